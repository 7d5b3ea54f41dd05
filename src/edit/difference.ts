import { bytesOf, isScalar, resolved } from '../decode/nodes';
import { childCount } from '../decode/tree';
import type { ValueNode } from '../model/value';
import { below, positionsTo, rootOf, type Position } from './path';

/**
 * Another position than `edited` at which `after` differs from the value that `edited` is in. An object that is shared
 * differs at each of its positions, but a cycle back to an object on the way is no further position.
 */
export function otherDifference(edited: Position, after: ValueNode): Position | undefined {
  const way = positionsTo(edited);
  const seen = new Set<ValueNode>();
  let twin = rootOf(after);
  for (const next of way.slice(1)) {
    const holder = next.parent!;
    if (!isAlike(holder, twin)) return holder;
    seen.add(resolved(holder.node));
    for (let index = 0; index < childCount(holder.node); index++) {
      const found = index === next.index ? undefined : difference(below(holder, index), below(twin, index), seen);
      if (found) return found;
    }
    twin = below(twin, next.index);
  }
  return twin.label === edited.label ? undefined : edited.parent;
}

function difference(before: Position, after: Position, seen: Set<ValueNode>): Position | undefined {
  const pending = [[before, after] as const];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [old, now] = pair;
    if (!isAlike(old, now)) return old;
    const node = resolved(old.node);
    if (isScalar(node) || node.kind === 'bytes' || seen.has(node)) continue;
    seen.add(node);
    for (let index = 0; index < childCount(node); index++) pending.push([below(old, index), below(now, index)]);
  }
  return undefined;
}

/** Without their children. */
function isAlike(before: Position, after: Position): boolean {
  const [old, now] = [resolved(before.node), resolved(after.node)];
  if (before.label !== after.label || old.kind !== now.kind || old.type !== now.type) return false;
  if (isScalar(old) && isScalar(now)) return old.text === now.text;
  if (old.kind === 'bytes' && now.kind === 'bytes') return bytesOf(old).equals(bytesOf(now));
  return childCount(old) === childCount(now);
}
