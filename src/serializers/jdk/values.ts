// Walking a value, whether the model wrote it or it was decoded from real bytes.
import { NULL, scalar, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import type { ValueNode } from '../../model/value';
import { SCALAR_SAMPLES, STRING } from '../jdk-types';
import type { Place } from '../outcome';

export type Spot = Pick<Place, 'holder'> & { path: string };

export const ROOT: Spot = { path: '$' };

const MAX_NODES = 5000;
const MAX_DEPTH = 100;
const OUTLINED_ITEMS = 2;
const OUTLINED_DEPTH = 3;

export function fieldPlace({ path }: Spot, className: string, field: string): Spot {
  return { path: `${path}.${field}`, holder: { className, field } };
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
