// The decoded value folds class hints away. This gives back what is really stored at a place.
import type { Decoded } from '../../model/decoded';
import { isJsonFormat } from '../../model/formats';
import type { ValueNode } from '../../model/value';
import { asBuffer } from '../../util/bytes';
import { fieldOf, textOf } from '../nodes';

const MAX_SHOWN_BYTES = 120;
const STEP = /\.([^.[]+)|\[(\d+|\*)\]/y;

/** For a path such as `$.lines[0].price`. Undefined if the value is not JSON, or the path leads nowhere. */
export function storedTextAt(decoded: Decoded, path: string): string | undefined {
  if (!isJsonFormat(decoded.format)) return undefined;
  let node: ValueNode | undefined = decoded.value;
  STEP.lastIndex = 1;
  while (node && STEP.lastIndex < path.length) {
    const step = STEP.exec(path);
    node = step ? childOf(node, step[1], step[2]) : undefined;
  }
  return node && storedTextOf(node, decoded.bytes);
}

export function storedTextOf({ start, end }: ValueNode, bytes: Uint8Array, maxBytes = MAX_SHOWN_BYTES): string {
  const text = asBuffer(bytes).toString('utf8', start, Math.min(end, start + maxBytes));
  return end - start > maxBytes ? `${text.replace(/\ufffd$/, '')}…` : text;
}

/** `*` is any member, so it is known only if there is one. */
function childOf(node: ValueNode, name: string | undefined, index: string | undefined): ValueNode | undefined {
  if (!('values' in node)) return undefined;
  const { values } = node;
  if (index === '*') return values.length === (node.kind === 'map' ? 2 : 1) ? values.at(-1) : undefined;
  if (node.kind === 'list') return index === undefined ? undefined : values[Number(index)];
  if (node.kind === 'object') return name === undefined ? undefined : fieldOf(node, name);
  const key = values.findIndex((one, at) => at % 2 === 0 && textOf(one) === name);
  return key < 0 ? undefined : values[key + 1];
}
