import type { ContainerNode, ValueNode } from '../../model/value';
import { isContainer, referenceNode, textOf } from '../nodes';

const STEP = /\[(\d+)\]|\['((?:[^'\\]|\\.)*)'\]|\.((?:[^.[\\]|\\.)+)/y;

/** The path that a node holds in place of a value, if it is such a node. */
type PathOf = (node: ValueNode) => string | undefined;

/** Replaces fastjson's paths (`$.a[0]`, `@` for the holder, `..` for its parent) with references. True if it found any. */
export function resolvePathReferences(root: ValueNode, pathOf: PathOf): boolean {
  const finder = new PathFinder(root);
  let found = false;
  const pending: [node: ContainerNode, parent?: ContainerNode][] = isContainer(root) ? [[root]] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    node.values.forEach((child, index) => {
      const path = pathOf(child);
      if (path === undefined) {
        if (isContainer(child)) pending.push([child, node]);
        return;
      }
      const target = path === '@' ? node : path === '..' ? parent : finder.find(path);
      if (!target || pathOf(target) !== undefined) return;
      node.values[index] = referenceNode(target, child.start, child.end);
      found = true;
    });
  }
  return found;
}

class PathFinder {
  private readonly members = new Map<ValueNode, Map<string | undefined, ValueNode>>();

  constructor(private readonly root: ValueNode) {}

  find(path: string): ValueNode | undefined {
    let node = path.startsWith('$') ? this.root : undefined;
    const steps = new RegExp(STEP);
    steps.lastIndex = 1;
    while (node && steps.lastIndex < path.length) {
      const step = steps.exec(path);
      if (!step || !isContainer(node)) return undefined;
      const name = (step[1] ?? step[2] ?? step[3]!).replace(/\\+(.)/g, '$1');
      node = node.kind === 'list' ? node.values[Number(name)] : this.membersOf(node).get(name);
    }
    return node;
  }

  private membersOf(node: ContainerNode): Map<string | undefined, ValueNode> {
    const known = this.members.get(node);
    if (known) return known;
    const members = new Map<string | undefined, ValueNode>();
    node.values.forEach((value, index) => {
      if (node.kind === 'object') members.set(node.names[index], value);
      else if (index % 2 === 1) members.set(textOf(node.values[index - 1]), value);
    });
    this.members.set(node, members);
    return members;
  }
}
