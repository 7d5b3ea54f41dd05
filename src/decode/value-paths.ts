import type { MapNode, ValueNode } from '../model/value';
import { isScalar, resolved } from './nodes';
import { hasStringKeys, pathStep } from './to-json';
import { childAt, childCount } from './tree';

/** Names the nodes of one value by where `toJson` writes them. */
export class ValuePaths {
  private readonly isWrittenAsObject = new Map<MapNode, boolean>();

  constructor(private readonly root: ValueNode) {}

  /** `route` has the index of each child on the way. Undefined if it leads nowhere. */
  follow(route: readonly number[]): { node: ValueNode; path: string } | undefined {
    let node = this.root;
    let path = '$';
    let isPair = false;
    for (const index of route) {
      const parent = resolved(node);
      if (index >= childCount(parent)) return undefined;
      const child = childAt(parent, index);
      path += isPair ? pathStep(index) : this.stepInto(parent, index, child.label);
      isPair = parent.kind === 'map' && !hasScalarKey(parent, index);
      node = child.node;
    }
    return { node, path };
  }

  private stepInto(parent: ValueNode, index: number, label: string): string {
    // JSON has a stream inside a byte[] as Base64, so the path goes on as if the field held the stream's value.
    if (parent.kind === 'bytes') return '';
    if (parent.kind === 'object') return pathStep(label);
    if (parent.kind === 'missing') return pathStep('@readable') + pathStep(index);
    if (parent.kind !== 'map') return pathStep(index);
    if (!this.isWrittenAsObject.has(parent)) this.isWrittenAsObject.set(parent, hasStringKeys(parent));
    if (this.isWrittenAsObject.get(parent)) return pathStep(label);
    return pathStep(index) + (hasScalarKey(parent, index) ? pathStep(1) : '');
  }
}

function hasScalarKey({ values }: MapNode, index: number): boolean {
  return isScalar(resolved(values[2 * index]!));
}
