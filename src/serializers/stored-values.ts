// Walking a value in a binary format, whether the model wrote it or it was decoded from real bytes.
import type { ClassLookup } from '../model/class-description';
import { NULL_VALUE } from '../model/java-types';
import { classOf, NULL, scalar, UNKNOWN_VALUE, type JavaValue } from '../model/java-value';
import type { ValueNode } from '../model/value';
import { isSubtype } from './classes';
import { OBJECT, SCALAR_SAMPLES, STRING } from './jdk-types';
import type { Cause, Place } from './outcome';

export type Spot = Pick<Place, 'holder'> & { path: string };

export const ROOT: Spot = { path: '$' };

const MAX_NODES = 5000;
const MAX_DEPTH = 100;
const OUTLINED_ITEMS = 2;
const OUTLINED_DEPTH = 3;

/** Spring's and Redisson's marks for a cached null, which have no fields. */
export function isNullMark(name: string): boolean {
  return name === NULL_VALUE || name === 'org.redisson.spring.cache.NullValue';
}

export function fieldPlace({ path }: Spot, className: string, field: string): Spot {
  return { path: `${path}.${field}`, holder: { className, field } };
}

/** An outcome for a part that was written or read by itself, with its place in the whole value. */
export function placedWithin<Placed extends Place>(inner: Placed, outer: Spot): Placed & Spot {
  return { ...inner, path: outer.path + (inner.path ?? '$').slice(1), holder: inner.holder ?? outer.holder };
}

export function causeAndPlace({ fault, reason, fix, path, className, member, holder }: Cause & Place): Cause & Place {
  return { fault, reason, fix, path, className, member, holder };
}

/** False only if a field of this type surely cannot hold the value. */
export function mayHold(declared: string, value: JavaValue | undefined, classes: ClassLookup): boolean {
  let [actual, wanted] = [value && classOf(value), declared];
  while (actual?.endsWith('[]') && wanted.endsWith('[]')) [actual, wanted] = [actual.slice(0, -2), wanted.slice(0, -2)];
  if (!actual || actual === wanted || wanted === 'java.io.Serializable') return true;
  if (wanted.endsWith('[]') || !wanted.includes('.')) return false;
  if (actual.endsWith('[]')) return wanted === OBJECT || wanted === 'java.lang.Cloneable';
  const isFinalTime = (name: string): boolean => SCALAR_SAMPLES.has(name) && name.startsWith('java.time.');
  if (isFinalTime(wanted) || (isFinalTime(actual) && SCALAR_SAMPLES.has(wanted))) return false;
  return isSubtype(actual, wanted, classes) !== false;
}

/** The container with each of its parts replaced. Any other value stays as it is. */
export function mapParts(
  value: JavaValue,
  place: Spot,
  replace: (part: JavaValue, place: Spot) => JavaValue,
): JavaValue {
  const at = (step: string): Spot => ({ ...place, path: place.path + step });
  if (value.kind === 'optional') return { ...value, value: replace(value.value, place) };
  if (value.kind === 'collection' || value.kind === 'array') {
    return { ...value, items: value.items.map((item, index) => replace(item, at(`[${index}]`))) };
  }
  if (value.kind !== 'map') return value;
  return {
    ...value,
    entries: value.entries.map(([key, held]) => [replace(key, at('[key]')), replace(held, at('[*]'))]),
  };
}

/** Enough of a decoded value to check a cast. It opens no object, since their fields are decoded on first use. */
export function outlineOf(node: ValueNode, depth = 0): JavaValue {
  if ((node.kind !== 'list' && node.kind !== 'map') || depth === OUTLINED_DEPTH) return leafOf(node);
  return containerFrom(
    node,
    node.values.slice(0, OUTLINED_ITEMS).map((item) => outlineOf(item, depth + 1)),
  );
}

/** A decoded value with its objects opened, up to a limit. */
export function openedValue(root: ValueNode): { value: JavaValue; isWhole: boolean } {
  let left = MAX_NODES;
  let isWhole = true;
  const open = (node: ValueNode, depth: number): JavaValue => {
    left--;
    if (node.kind !== 'object' && node.kind !== 'list' && node.kind !== 'map') return leafOf(node);
    const parts: JavaValue[] = [];
    for (const part of node.values) {
      if (left <= 0 || depth === MAX_DEPTH) break;
      parts.push(open(part, depth + 1));
    }
    if (parts.length < node.values.length) isWhole = false;
    if (node.kind !== 'object') return containerFrom(node, parts);
    const fields = Object.fromEntries(parts.map((part, index) => [node.names[index] ?? '', part]));
    return { kind: 'object', type: node.type ?? '', fields };
  };
  const value = open(root, 0);
  return { value, isWhole };
}

function containerFrom({ kind, type }: ValueNode, parts: JavaValue[]): JavaValue {
  if (!type) return { kind: 'collection', type: '', items: parts };
  if (type.endsWith('[]')) return { kind: 'array', element: { name: type.slice(0, -2), args: [] }, items: parts };
  if (kind === 'list') return { kind: 'collection', type, items: parts };
  const entries: [JavaValue, JavaValue][] = [];
  for (let at = 1; at < parts.length; at += 2) entries.push([parts[at - 1]!, parts[at]!]);
  return { kind: 'map', type, entries };
}

function leafOf(node: ValueNode): JavaValue {
  if (node.kind === 'null') return NULL;
  if (node.kind === 'missing') return UNKNOWN_VALUE;
  const type = node.type ?? (node.kind === 'string' ? STRING : undefined);
  return type && 'text' in node && SCALAR_SAMPLES.has(type) ? scalar(type, node.text) : { kind: 'unknown', type };
}
