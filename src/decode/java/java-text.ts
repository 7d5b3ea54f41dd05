import type { ValueNode } from '../../model/value';
import { isScalar, resolved } from '../nodes';

const MAX_PARTS = 64;
const MAX_DEPTH = 2;

/** A small collection as its `toString()` prints it, such as `{a=[1, 2]}`. Any other object is its class. */
export function javaText(node: ValueNode, depth = 0): string {
  const value = resolved(node);
  if (isScalar(value)) return value.text;
  if ((value.kind !== 'list' && value.kind !== 'map') || depth === MAX_DEPTH) return value.type ?? '?';
  const texts = value.values.slice(0, MAX_PARTS).map((element) => javaText(element, depth + 1));
  const parts = value.kind === 'map' ? texts.flatMap((key, at) => (at % 2 ? [] : `${key}=${texts[at + 1]}`)) : texts;
  if (value.values.length > MAX_PARTS) parts.push('…');
  return value.kind === 'map' ? `{${parts.join(', ')}}` : `[${parts.join(', ')}]`;
}
