import { BOXES } from '../../decode/java/stream-parts';
import { SC_ENUM } from '../../decode/jdk/protocol';
import { resolved } from '../../decode/nodes';
import { childAt, childCount } from '../../decode/tree';
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import type { ValueNode } from '../../model/value';
import { setsAround } from '../collections';
import { boxOf, misfit, primitiveOf, STRING } from '../java-scalars';
import type { Rewrite, Rewritten } from '../new-value';
import type { Position } from '../path';
import { writeGraph } from './graph';
import { isValueClass, NewThings } from './new-things';
import { OBJECT, Scanner, type Scanned, type Slot } from './scanner';

const OWN_DATA = t('Its class has its own code to write this data, so it cannot be edited.');
const GENERAL_TYPES = [OBJECT, 'java.io.Serializable', 'java.lang.Comparable'];
const SORTED = /Tree(Set|Map)|SkipList|Sorted|Priority/;
/** Others throw on a null, or take it for their end. */
const HOLDS_NULL =
  /\[\]$|^java\.util\.(.*ArrayList|LinkedList|Vector|Stack|(Linked|Identity)?HashMap|TreeMap|EnumMap)$/;

export function rewriteJdk(rewrite: Rewrite): Rewritten {
  const { bytes, position, value } = rewrite;
  const { type, start, end } = position.node;
  requireUnsorted(bytes, position);
  const primitive = type && !isValueClass(type) ? boxOf(type) : undefined;
  if (primitive) {
    if (end - start !== primitive.width) throw new Error(OWN_DATA);
    const written = primitiveOf(type!, value.node);
    return { ...written, bytes: Buffer.concat([bytes.subarray(0, start), written.bytes, bytes.subarray(end)]) };
  }

  const { stream, descriptors, slot } = scan(bytes, start);
  if (!slot) throw new Error(OWN_DATA);
  if (value.node.kind === 'null') requireNullable(position);
  const made =
    value.node.kind === 'null' ? undefined : new NewThings(descriptors).make(...typed(rewrite, slot, descriptors));
  slot.owner.parts[slot.index] = made?.thing ?? null;
  return { bytes: writeGraph(stream), text: made?.text ?? 'null' };
}

function scan(bytes: Buffer, start: number): Scanner {
  try {
    return new Scanner(bytes, start);
  } catch (error) {
    const message =
      error instanceof RangeError
        ? t('This stream cannot be written back: it is nested too deeply.')
        : t('This stream cannot be written back: it is not written in the standard way.');
    throw new Error(message, { cause: error });
  }
}

/** A sorted set is read in its stored order, and only its comparator could say if that order is still right. */
function requireUnsorted(bytes: Buffer, position: Position): void {
  for (const { set } of setsAround(position)) {
    // A wrapper hides the class that holds the members.
    const names = [set.type];
    let thing = scan(bytes, set.values[0]!.start).slot?.owner;
    for (; thing && thing.start >= set.start; thing = thing.owner) names.push(thing.descriptor?.name);
    if (names.some((name) => SORTED.test(name ?? ''))) {
      throw new Error(t('It is in a sorted collection, and an edit could break the order.'));
    }
  }
}

function requireNullable({ parent }: Position): void {
  const holder = parent && resolved(parent.node);
  if (holder?.type === undefined || holder.kind === 'object' || HOLDS_NULL.test(holder.type)) return;
  throw new Error(t('It is in a {type}, which may not accept null.', { type: simpleName({ name: holder.type }) }));
}

/** The class of the new value, and the value. A value keeps its class, and a null takes that of its place. */
function typed(rewrite: Rewrite, { declared }: Slot, descriptors: Map<string, Scanned>): [string, ValueNode] {
  const { position, value, classes, note } = rewrite;
  const old = resolved(position.node);
  const isEnum = (type: string): boolean =>
    Boolean((descriptors.get(type)?.flags ?? 0) & SC_ENUM) || classes?.find(type)?.kind === 'enum';
  const [named, payload] = old.kind === 'null' && value.node.kind === 'list' ? value.node.values : [];
  const given = named?.kind === 'string' && payload ? named.text : undefined;
  const type = old.kind === 'null' ? (given ?? typeOfNull(position, declared, value.node)) : old.type;
  if (type === undefined) throw new Error(t('The stream does not say its type. Name it, as in ["java.lang.Long", 5].'));

  if (!isValueClass(type) && !isEnum(type)) {
    const mayBeEnum = old.kind === 'null' && !/^java\.|\[/.test(type) && !descriptors.has(type) && !classes?.find(type);
    if (!mayBeEnum) {
      throw misfit(
        type,
        t(
          'Its type is {type}, so the new value must be null. Only strings, numbers, booleans and enums can be written.',
        ),
      );
    }
    if (!given) {
      throw new Error(t('The stream does not say if {type} is an enum. If it is, write ["{type}", "NAME"].', { type }));
    }
  }
  if (given && !canHold(declared, type)) {
    throw misfit(declared, t('Its type is {type}, so the new value must be of that type.'));
  }
  if (!isValueClass(type) && !classes?.find(type)) note(t('Not checked: whether {type} has this constant.', { type }));
  return [type, given ? payload! : value.node];
}

function canHold(declared: string, type: string): boolean {
  const isNumber = isValueClass(type) && ![STRING, BOXES.boolean.name, BOXES.char.name].includes(type);
  return declared === type || GENERAL_TYPES.includes(declared) || (declared === 'java.lang.Number' && isNumber);
}

/** Generics are not stored, so a collection's other items are all that says what it holds. */
function typeOfNull({ parent }: Position, declared: string, node: ValueNode): string | undefined {
  if (!GENERAL_TYPES.includes(declared)) return declared === 'java.lang.Number' ? undefined : declared;
  const holder = parent && resolved(parent.node);
  const count = holder && holder.kind !== 'object' ? childCount(holder) : 0;
  const types = new Set(Array.from({ length: count }, (_, index) => childAt(holder!, index).node.type));
  types.delete(undefined);
  if (types.size === 1) return [...types][0];
  return node.kind === 'string' ? STRING : node.kind === 'boolean' ? BOXES.boolean.name : undefined;
}
