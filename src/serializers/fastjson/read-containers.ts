// Collections and maps with a declared type.
import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import { NULL, scalar, type JavaValue } from '../../model/java-value';
import { isSubtype, isVague, OBJECT_TYPE } from '../classes';
import { containerOf, isNumberClass, STRING } from '../jdk-types';
import * as causes from './causes';

import { readTyped } from './read-typed';
import { readMap, readNamedMap, readUntyped, TYPE_KEY, withoutHint } from './read-untyped';
import { JSON_EXCEPTION, type Reading } from './reading';
import { parse, textOf, type ListNode, type MembersNode, type Node } from './syntax';
import { Thrown } from './trail';

const HASH_SET = 'java.util.HashSet';

export function readItems(items: Node[], type: JavaType, reading: Reading): JavaValue[] {
  return items.map((item, index) => {
    reading.steps.push(index);
    const value = readTyped(item, type, reading);
    reading.steps.pop();
    return value;
  });
}

export function readCollection(node: Node, type: JavaType, reading: Reading): JavaValue {
  const { isV1 } = reading.settings;
  const item = type.args[0] ?? OBJECT_TYPE;
  if (textOf(node) === '') return NULL;
  // A field takes one value for a list of one.
  const isSingle = node.kind === 'members' ? !isVague(item) : !isV1 && textOf(node) !== undefined;
  if (node.kind !== 'list' && (!isSingle || reading.steps.length === 0)) return reading.unconverted(type);
  const list: ListNode = node.kind === 'list' ? node : { kind: 'list', mark: '', items: [node] };
  if (
    !isV1 &&
    reading.argumentDepth === reading.steps.length &&
    item.args.length > 0 &&
    reading.has('convertsArgumentsTwice')
  ) {
    reading.doubt ??= t('fastjson 2 converts nested collections again for a constructor, and may change them.');
  }
  const made = isV1 ? collectionClass1(list, type, reading) : collectionClass2(list, type, reading);
  return { kind: 'collection', type: made, items: readItems(list.items, item, reading) };
}

function collectionClass1({ mark }: ListNode, type: JavaType, reading: Reading): string {
  const { name, args } = type;
  const { family, usually } = containerOf(name)!;
  const isQueue = family === 'queue' && !!usually;
  if ((usually === 'java.util.TreeSet' && family === 'set') || (isQueue && !reading.has('makesQueues'))) {
    reading.fail(causes.noContainer({ class: simpleName(type) }), 'NoSuchMethodException', { className: name });
  }
  if (mark === 'TreeSet' && isField(reading) && args[0] && args[0].name !== STRING && !isVague(args[0])) {
    if (reading.isGenerated) {
      reading.fail(causes.treeSetUnreadable({}), JSON_EXCEPTION, { className: 'java.util.TreeSet' });
    }
  }
  if (family !== 'collection') return isQueue ? 'java.util.LinkedList' : (usually ?? name);
  // The generated code for strings takes the first class that fits the field, and that is a HashSet.
  const isSet = mark
    ? reading.has('keepsSetInCollection')
    : args[0]?.name === STRING && isField(reading) && reading.isGenerated;
  return isSet ? HASH_SET : (usually ?? name);
}

function collectionClass2({ mark }: ListNode, type: JavaType, reading: Reading): string {
  const { name, args } = type;
  const { family, usually } = containerOf(name)!;
  const made = family === 'queue' && usually ? 'java.util.LinkedList' : (usually ?? name);
  if (!mark) return made;
  const { hasAutoType, hasFilter } = reading.settings;
  const isArgument = reading.argumentDepth === reading.steps.length;
  if (isArgument && (hasAutoType || hasFilter) && reading.has('refusesSetArgument')) {
    reading.fail(causes.setUnreadable({}), JSON_EXCEPTION, { className: name });
  }
  if (isArgument && !isSubtype(HASH_SET, name, reading.classes) && family === 'set') reading.unconverted(type);
  // These have readers of their own.
  const keepsClass = args[0]?.name === 'java.lang.Long' || name === 'java.util.EnumSet' || isArgument;
  if (keepsClass || family !== 'set') return family === 'collection' ? HASH_SET : made;
  const isChecked = isField(reading) && !reading.settings.reads.has('FieldBased');
  if (isChecked && !isSubtype(HASH_SET, name, reading.classes)) {
    reading.fail(causes.setAsHashSet({ class: simpleName(type) }), 'ClassCastException', { className: name });
  }
  return HASH_SET;
}

function isField({ steps }: Reading): boolean {
  return typeof steps.at(-1) === 'string';
}

export function readTypedMap(node: Node, type: JavaType, reading: Reading): JavaValue {
  if (node.kind !== 'members') {
    return node.kind === 'scalar' && node.type !== STRING
      ? reading.misfit(type, JSON_EXCEPTION)
      : reading.unconverted(type);
  }
  const { name, args } = type;
  const made = containerOf(name)!.usually ?? name;
  const hint = textOf(node.keys[0]) === TYPE_KEY ? textOf(node.values[0]) : undefined;
  const [key, held] = args;
  if (!key || !held) return readRawMap(node, made, hint, reading);
  if (name === 'java.util.EnumMap' && !reading.settings.isV1 && !reading.has('makesEnumMap')) {
    reading.fail(causes.noContainer({ class: 'EnumMap' }), 'NoSuchMethodException', { className: name });
  }
  const stray = hint !== undefined && !skipsHint(hint, key, reading) ? [strayEntry(node, key, held, reading)] : [];
  const { keys, values } = hint === undefined ? node : withoutHint(node);
  const entries = keys.map((one, index): [JavaValue, JavaValue] => {
    reading.steps.push({ key: one.kind === 'scalar' ? one.text : '' });
    const entry: [JavaValue, JavaValue] = [readKey(one, key, reading), readTyped(values[index]!, held, reading)];
    reading.steps.pop();
    return entry;
  });
  return { kind: 'map', type: made, entries: [...stray, ...entries] };
}

function readRawMap(node: MembersNode, made: string, hint: string | undefined, reading: Reading): JavaValue {
  const { isV1, hasAutoType } = reading.settings;
  if (isV1 && hint) {
    return made.endsWith('JSONObject') ? reading.unconverted({ name: made, args: [] }) : readUntyped(node, reading);
  }
  const { loss } = reading;
  const map = readMap(hasAutoType && hint === made ? withoutHint(node) : node, made, true, reading);
  // Who asks for a JSONObject expects no other class in it.
  if (made.endsWith('JSONObject')) reading.loss = loss;
  return map;
}

function skipsHint(hint: string, key: JavaType, reading: Reading): boolean {
  const { isV1, hasAutoType, hasFilter } = reading.settings;
  if (isV1) {
    const isChecked =
      key.name === STRING && !/(?:Hash|Tree|Empty)Map$/.test(hint) && !reading.has('skipsHintOfTypedMap');
    if (isChecked) readNamedMap(hint, { kind: 'members', keys: [], values: [] }, reading);
    return true;
  }
  const isEnumKey = isEnum(key, reading);
  if (hasAutoType && isEnumKey && reading.has('takesHintForEnumKey')) reading.fail(causes.keyUnreadable({}), undefined);
  return hasAutoType || (hasFilter && key.name !== STRING && !isEnumKey && reading.has('filterSkipsMapHint'));
}

/** `"@type":"java.util.HashMap"`, converted to the map's own types. */
function strayEntry(
  { keys, values }: MembersNode,
  key: JavaType,
  held: JavaType,
  reading: Reading,
): [JavaValue, JavaValue] {
  const { steps, loss } = reading;
  const depth = steps.length;
  const why = causes.strayHint(reading.holder);
  try {
    steps.push({ key: TYPE_KEY });
    const name = isEnum(key, reading) ? scalar(STRING, TYPE_KEY) : readTyped(keys[0]!, key, reading);
    const entry: [JavaValue, JavaValue] = [name, readTyped(values[0]!, held, reading)];
    steps.length = depth;
    reading.loss = loss;
    // An empty map that gains this entry is common, and harms nothing that is stored.
    if (keys.length > 1) reading.lose(why);
    return entry;
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    steps.length = depth;
    return reading.fail(why, undefined);
  }
}

function isEnum({ name }: JavaType, { beans }: Reading): boolean {
  return name !== STRING && beans.find(name)?.described.kind === 'enum';
}

function readKey(key: Node, type: JavaType, reading: Reading): JavaValue {
  const text = textOf(key);
  if (!reading.settings.isV1 || text === undefined || type.name === STRING || isVague(type)) {
    return readTyped(key, type, reading);
  }
  // fastjson 1 may have put the key's JSON in a string. It takes that out again only for an object.
  if (text.startsWith('"') && !isNumberClass(type.name)) {
    reading.fail(causes.keyUnreadable({}), undefined, { className: type.name });
  }
  const inner = text.startsWith('{') ? parse(text, true) : key;
  return typeof inner === 'string' ? reading.unconverted(type) : readTyped(inner, type, reading);
}
