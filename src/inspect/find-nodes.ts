import { isScalar, resolved } from '../decode/nodes';
import { childAt, childCount, describe, isReference } from '../decode/tree';
import type { ValueNode } from '../model/value';

/** A node with the way back to the root. Linked, so that deep matches share their common part. */
export interface Found {
  node: ValueNode;
  label: string;
  index: number;
  parent?: Found;
}

export function pathOf(found: Found): number[] {
  const path = [];
  for (let step = found; step.parent; step = step.parent) path.push(step.index);
  return path.reverse();
}

/** Every node once, parents first. It keeps its own stack, as values nest deeper than ours can. */
function* walk(root: ValueNode, enters: (node: ValueNode) => boolean = () => true): Generator<Found> {
  let current: Found | undefined = { node: root, label: '', index: 0 };
  while (current) {
    yield current;
    const descends: boolean = !isReference(current.node) && childCount(current.node) > 0 && enters(current.node);
    current = descends ? childOf(current, 0) : nextOutside(current);
  }
}

/** Nodes whose name, text or class holds `query`, in any case. */
export function* findText(root: ValueNode, query: string): Generator<Found> {
  const wanted = query.toLowerCase();
  const holds = (text: string | undefined): boolean => text?.toLowerCase().includes(wanted) ?? false;
  for (const found of walk(root)) {
    const { kind, type, text } = describe(found.node);
    // Counts such as "3 items" are ours, not stored data.
    const isCount = kind === 'object' || kind === 'list' || kind === 'map' || kind === 'reference';
    if ((hasStoredLabel(found) && holds(found.label)) || holds(isCount ? type : text)) yield found;
  }
}

/** The smallest node that was read from the byte at `offset`, or the root. */
export function findOffset(root: ValueNode, offset: number): Found {
  const covers = (node: ValueNode): boolean => node.start <= offset && offset < node.end;
  const length = (node: ValueNode): number => node.end - node.start;
  let best: Found = { node: root, label: '', index: 0 };
  for (const found of walk(root, (node) => node === root || covers(node))) {
    if (covers(found.node) && (!covers(best.node) || length(found.node) < length(best.node))) best = found;
  }
  return best;
}

/** A field's name, or a map's scalar key. Any other label is an index. */
function hasStoredLabel({ parent, index }: Found): boolean {
  if (parent?.node.kind === 'map') return isScalar(resolved(parent.node.values[2 * index]!));
  return parent?.node.kind === 'object';
}

function childOf(parent: Found, index: number): Found {
  const { node, label } = childAt(parent.node, index);
  return { node, label, index, parent };
}

function nextOutside(found: Found): Found | undefined {
  for (let step = found; step.parent; step = step.parent) {
    if (step.index + 1 < childCount(step.parent.node)) return childOf(step.parent, step.index + 1);
  }
  return undefined;
}
