import type { ValueNode } from '../../../model/value';
import { fieldOf, mapNode, textOf } from '../../nodes';
import { sameView, type Stored, type View, type Views } from './view';

/** Undefined for keys whose order only their own class knows. */
function sortable(key: ValueNode): string | bigint | undefined {
  if (key.kind === 'string') return key.text;
  return key.kind === 'number' && /^-?\d+$/.test(key.text) ? BigInt(key.text) : undefined;
}

/** Whether a key is on the inner side of one bound. */
function boundTest({ node }: Stored, side: 'lo' | 'hi'): ((key: string | bigint) => boolean) | undefined {
  const boundNode = fieldOf(node, side);
  if (boundNode?.kind === 'null') return () => true;
  const bound = boundNode && sortable(boundNode);
  if (bound === undefined) return undefined;
  const inclusive = textOf(fieldOf(node, `${side}Inclusive`)) === 'true';
  return (key) => (key === bound ? inclusive : key > bound === (side === 'lo'));
}

/** A range of a sorted map is stored as the whole map and two bounds. */
const subMap: View = (stored) => {
  const { node } = stored;
  const whole = fieldOf(node, 'm');
  const [aboveLow, belowHigh] = [boundTest(stored, 'lo'), boundTest(stored, 'hi')];
  if (whole?.kind !== 'map' || !whole.naturalOrder || !aboveLow || !belowHigh) return undefined;
  const entries: ValueNode[][] = [];
  for (let index = 0; index < whole.values.length; index += 2) {
    const key = sortable(whole.values[index]!);
    if (key === undefined) return undefined;
    if (aboveLow(key) && belowHigh(key)) entries.push(whole.values.slice(index, index + 2));
  }
  if (node.type?.endsWith('DescendingSubMap') || textOf(fieldOf(node, 'isDescending')) === 'true') entries.reverse();
  return mapNode(node.type, node.start, entries.flat());
};

export const SUB_MAP_VIEWS: Views = sameView(
  'java.util.',
  ['TreeMap$NavigableSubMap', 'concurrent.ConcurrentSkipListMap$SubMap'],
  subMap,
);
