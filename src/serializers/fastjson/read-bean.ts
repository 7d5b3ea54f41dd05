// Makes an object of a known class, and gives it the stored properties.
import { t } from '../../language/messages';
import { has } from '../../model/class-description';
import { simpleName, type JavaType } from '../../model/java-types';
import { UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { bound, zeroOf } from '../classes';
import { setterFor, type Bean } from './bean';
import * as causes from './causes';
import { readTyped } from './read-typed';
import { readUntyped, TYPE_KEY } from './read-untyped';
import { JSON_EXCEPTION, type Reading } from './reading';
import type { Setter } from './setters';
import { textOf, type MembersNode, type Node } from './syntax';

type Fields = Record<string, JavaValue>;

const FIXED_CONTAINER = /Immutable|Unmodifiable|\$Empty/;

export function readBean(node: MembersNode, bean: Bean, type: JavaType, reading: Reading): JavaValue {
  const { described, creator } = bean;
  if (bean.doubt) return reading.unsure(bean.doubt, described.name);
  if (creator.kind === 'abstract' || described.kind === 'enum') return reading.unconverted(type);
  if (reading.settings.isV1) checkMakeable1(node, bean, reading);
  reading.doubt ??= bean.parentDoubt;

  const { holder, isGenerated, argumentDepth } = reading;
  const fields: Fields = { ...bean.blank };
  const bindings =
    type.args.length > 0 ? new Map(described.typeParameters.map((name, index) => [name, type.args[index]])) : undefined;
  const given = creator.kind === 'arguments' ? new Set<Setter>() : undefined;
  const dropped: number[] = [];
  reading.open.push(described.name);
  for (const [index, key] of node.keys.entries()) {
    const name = textOf(key) ?? '';
    const setter = setterFor(bean, name);
    if (!setter?.notes.isRead) {
      if (!setter?.notes.isUnreadOnPurpose && name !== TYPE_KEY) dropped.push(index);
      continue;
    }
    reading.steps.push(name);
    reading.holder = { className: described.name, field: setter.field ?? name };
    reading.isGenerated = creator.kind === 'plain' && has(described, 'public') && setter.by !== 'contents';
    reading.argumentDepth = setter.by === 'argument' ? reading.steps.length : undefined;
    const declared = bindings && setter.type ? bound(setter.type, bindings) : setter.type;
    set(fields, setter, readProperty(node.values[index]!, setter, declared, reading), bean, reading);
    given?.add(setter);
    reading.steps.pop();
  }
  reading.open.pop();
  Object.assign(reading, { holder, isGenerated, argumentDepth });
  if (given) passMissingArguments(fields, given, bean, reading);
  for (const index of dropped) drop(textOf(node.keys[index]) ?? '', node.values[index]!, fields, bean, reading);
  return { kind: 'object', type: described.name, fields };
}

function checkMakeable1(node: MembersNode, { described, creator }: Bean, reading: Reading): void {
  const names = { class: simpleName(described) };
  const place = { className: described.name };
  if (creator.kind === 'none') reading.fail(causes.noConstructor(names), JSON_EXCEPTION, place);
  if (described.isInner) {
    if (reading.steps.length === 0) reading.fail(causes.innerClass(names), JSON_EXCEPTION, place);
    if (!described.name.startsWith(`${reading.open.at(-1)}$`)) {
      reading.doubt ??= t('{class} is an inner class.', names);
    }
  }
  if (described.kind === 'record' && !hasProperties(node)) reading.lose(causes.recordInV1(names), place);
}

export function hasProperties({ keys }: MembersNode): boolean {
  return keys.some((key) => textOf(key) !== TYPE_KEY);
}

function readProperty(node: Node, { notes, name }: Setter, type: JavaType | undefined, reading: Reading): JavaValue {
  if (!notes.unfollowed) return readTyped(node, type, reading);
  const names = { annotation: notes.unfollowed, class: simpleName({ name: reading.open.at(-1)! }), name };
  return reading.unsure(t('This tool cannot check @{annotation} on {class}.{name}.', names));
}

function set(fields: Fields, setter: Setter, value: JavaValue, { described }: Bean, reading: Reading): void {
  const { field, mayChange } = setter;
  for (const name of mayChange === 'any' ? Object.keys(fields) : mayChange) fields[name] = UNKNOWN_VALUE;
  if (field === undefined) return;
  const held = fields[field];
  if (setter.by !== 'contents') fields[field] = value;
  else if (held?.kind === 'collection' || held?.kind === 'map') {
    if (!FIXED_CONTAINER.test(held.type)) fields[field] = filled(held, value);
  } else if (held?.kind === 'unknown' || (reading.settings.isV1 && reading.has('setsFieldOfGetter'))) {
    fields[field] = value;
  }
  if (fields[field] !== held || setter.by !== 'contents' || !hasContents(value)) return;
  reading.lose(causes.noSetter({ class: simpleName(described), field, name: setter.name }), {
    className: described.name,
    member: field,
  });
}

function filled(held: JavaValue, value: JavaValue): JavaValue {
  if (held.kind === 'collection' && value.kind === 'collection') return { ...held, items: value.items };
  return held.kind === 'map' && value.kind === 'map'
    ? { ...held, entries: value.entries }
    : value.kind === 'null'
      ? held
      : value;
}

function hasContents(value: JavaValue): boolean {
  return (value.kind === 'collection' && value.items.length > 0) || (value.kind === 'map' && value.entries.length > 0);
}

function passMissingArguments(
  fields: Fields,
  given: Set<Setter>,
  { creator, described, setters }: Bean,
  reading: Reading,
): void {
  if (creator.kind !== 'arguments') return;
  const { isV1 } = reading.settings;
  for (const [index, parameter] of creator.parameters.entries()) {
    const { name, isNonNull, default: declared } = creator.called.parameters[index]!;
    // fastjson 1 reaches Kotlin's defaults only through a constructor without parameters.
    const fallback = !isV1
      ? declared
      : described.constructors.some((one) => one.parameters.length === 0) && declared
        ? UNKNOWN_VALUE
        : undefined;
    if (given.has(parameter) || parameter.field === undefined) continue;
    // A setter of another name may have given the field its value after the constructor.
    if ([...setters.values()].some((other) => other.field === parameter.field && given.has(other))) continue;
    if (isNonNull && !fallback && !parameter.type?.primitive) {
      const names = { class: simpleName(described), field: name };
      // The model writes nothing for a part that it cannot follow.
      if (reading.isReal) {
        reading.fail(causes.nullArgument(names), 'NullPointerException', { className: described.name, member: name });
      }
    }
    fields[parameter.field] = fallback ?? zeroOf(parameter.type);
  }
}

/** A property that nothing takes. That is no loss if the class computes it, or already has that value. */
function drop(name: string, node: Node, fields: Fields, bean: Bean, reading: Reading): void {
  const { described, getters, parentDoubt } = bean;
  const { isV1, reads } = reading.settings;
  if (parentDoubt) return;
  const names = { class: simpleName(described), name };
  const getter = getters.find((one) => one.name === name);
  const field = getter?.field;
  const holder = field === undefined ? reading.holder : { className: described.name, field };
  reading.steps.push(name);
  const place = { className: described.name, member: field ?? name, holder };
  if (reads.has('ErrorOnUnknownProperties')) reading.fail(causes.refusedProperty(names), JSON_EXCEPTION, place);
  // fastjson 1 parses what it drops, and may refuse a class in it.
  if (isV1) {
    const { loss } = reading;
    readUntyped(node, reading);
    reading.loss = loss;
  }
  if (node.kind !== 'null' && name !== '@class') {
    if (!getter) reading.lose(causes.unknownProperty(names), place);
    else if (field !== undefined && getter.notes.isWritten && differs(fields[field], node)) {
      const why = setterFor(bean, name) ? causes.readOnly : causes.noSetter;
      if (!getter.notes.isUnreadOnPurpose) reading.lose(why({ ...names, field }), place);
    }
  }
  reading.steps.pop();
}

function differs(held: JavaValue | undefined, node: Node): boolean {
  if (held?.kind === 'scalar') {
    return node.kind === 'scalar' && node.text !== held.text && Number(node.text) !== Number(held.text);
  }
  return held?.kind === 'enum' ? textOf(node) !== undefined && textOf(node) !== held.constant : held?.kind === 'null';
}
