import { childAt, childCount, describe, isReference } from '../decode/tree';
import type { OutlineRow } from '../protocol/inspection';
import type { ValueNode } from '../model/value';
import { shortened } from './summaries';

const ROW_TEXT_LENGTH = 200;
/** Longer text is hard to read in one line. */
const SHORT_TEXT_LENGTH = 60;
const FIRST_VIEW_ROWS = 60;

/** An unfolded node. Folded ones take no memory, so a list of millions opens at once. */
interface Branch {
  node: ValueNode;
  parent?: Branch;
  /** Its place among the parent's children. */
  index: number;
  /** Unfolded children, by index. */
  open: Branch[];
  /** Visible rows below this one. */
  size: number;
}

interface Place {
  node: ValueNode;
  label: string;
  depth: number;
  parent?: Branch;
  parentRow: number;
  index: number;
  /** Present where the node is unfolded. */
  branch?: Branch;
}

/** The unfolded nodes, parents first. `parent` is a position in this list, and -1 for the root. */
export type Unfolded = { parent: number; index: number }[];

/** A value tree as numbered rows, of which the page asks for those on screen. */
export class Outline {
  private top?: Branch;

  constructor(
    readonly root: ValueNode,
    unfolded: Unfolded = [],
  ) {
    if (unfolded.length > 0) this.unfoldAgain(unfolded);
    else this.unfoldFirstView();
  }

  /** It holds no node, so it can outlive the value and be applied to the next version of it. */
  get unfolded(): Unfolded {
    const queue = this.top ? [{ branch: this.top, parent: -1 }] : [];
    for (const [parent, { branch }] of queue.entries()) {
      for (const child of branch.open) queue.push({ branch: child, parent });
    }
    return queue.map(({ branch, parent }) => ({ parent, index: branch.index }));
  }

  get rowCount(): number {
    return 1 + (this.top?.size ?? 0);
  }

  rows(start: number, count: number): OutlineRow[] {
    const length = Math.max(0, Math.min(count, this.rowCount - start));
    return Array.from({ length }, (_, offset) => rowOf(this.locate(start + offset)));
  }

  nodeAt(row: number): ValueNode {
    return this.locate(row).node;
  }

  /** The child indexes from the root. */
  pathTo(row: number): number[] {
    const path = [];
    for (let place: Pick<Place, 'parent' | 'index'> = this.locate(row); place.parent; place = place.parent) {
      path.push(place.index);
    }
    return path.reverse();
  }

  setExpanded(row: number, expanded: boolean): void {
    const { node, parent, index, branch } = this.locate(row);
    if (expanded && !branch && childCount(node) > 0) grow(this.attach(node, parent, index), childCount(node));
    if (!expanded && branch) {
      grow(parent, -branch.size);
      if (parent) parent.open = parent.open.filter((sibling) => sibling !== branch);
      else this.top = undefined;
    }
  }

  /** Unfolds the way to the node at `path` (child indexes from the root), and returns its row. */
  reveal(path: readonly number[]): number {
    if (path.length === 0) return 0;
    this.setExpanded(0, true);
    let branch = this.top!;
    for (const index of path.slice(0, -1)) {
      branch =
        branch.open.find((child) => child.index === index) ??
        this.attach(childAt(branch.node, index).node, branch, index);
    }
    // One pass upwards, rather than one for each level that was unfolded.
    let row = 0;
    let level: Branch | undefined = branch;
    for (const index of path.toReversed()) {
      if (!level) break;
      level.size = childCount(level.node) + totalSize(level.open);
      row += 1 + index + totalSize(level.open.filter((child) => child.index < index));
      level = level.parent;
    }
    return row;
  }

  private attach(node: ValueNode, parent: Branch | undefined, index: number): Branch {
    const branch: Branch = { node, parent, index, open: [], size: 0 };
    if (parent) parent.open = [...parent.open, branch].sort((a, b) => a.index - b.index);
    else this.top = branch;
    return branch;
  }

  private locate(row: number): Place {
    if (!(row >= 0 && row < this.rowCount)) throw new RangeError(`There is no row ${row}.`);
    let place: Place = { node: this.root, label: '', depth: 0, parentRow: -1, index: 0, branch: this.top };
    for (let placeRow = 0; placeRow < row;) {
      const parent = place.branch!;
      let rowsInOpenSiblings = 0;
      let branch: Branch | undefined;
      for (const child of parent.open) {
        const childRow = placeRow + 1 + child.index + rowsInOpenSiblings;
        if (row < childRow) break;
        if (row <= childRow + child.size) {
          branch = child;
          break;
        }
        rowsInOpenSiblings += child.size;
      }
      const index = branch?.index ?? row - placeRow - 1 - rowsInOpenSiblings;
      place = { ...childAt(parent.node, index), depth: place.depth + 1, parent, parentRow: placeRow, index, branch };
      placeRow += 1 + index + rowsInOpenSiblings;
    }
    return place;
  }

  private unfoldAgain(unfolded: Unfolded): void {
    const branches: (Branch | undefined)[] = [];
    for (const { parent, index } of unfolded) {
      const above = branches[parent];
      const isThere = above && index < childCount(above.node);
      const node = parent < 0 ? this.root : isThere ? childAt(above.node, index).node : undefined;
      branches.push(node && childCount(node) > 0 ? this.attach(node, above, index) : undefined);
    }
    for (const branch of branches.reverse()) if (branch) branch.size = childCount(branch.node) + totalSize(branch.open);
  }

  /** The root, then level by level as much as fits on about a screen. */
  private unfoldFirstView(): void {
    this.setExpanded(0, true);
    const queue = this.top ? [this.top] : [];
    for (const branch of queue) {
      for (let index = 0; index < childCount(branch.node) && this.rowCount < FIRST_VIEW_ROWS; index++) {
        const { node } = childAt(branch.node, index);
        const children = childCount(node);
        if (children === 0 || isReference(node) || this.rowCount + children > FIRST_VIEW_ROWS) continue;
        const child = this.attach(node, branch, index);
        grow(child, children);
        queue.push(child);
      }
    }
  }
}

function grow(from: Branch | undefined, rows: number): void {
  for (let branch = from; branch; branch = branch.parent) branch.size += rows;
}

function totalSize(branches: readonly Branch[]): number {
  return branches.reduce((sum, branch) => sum + branch.size, 0);
}

function rowOf({ node, label, depth, parentRow, branch }: Place): OutlineRow {
  const { kind, type, text } = describe(node);
  const shown = shortened(text, ROW_TEXT_LENGTH);
  return {
    depth,
    label: shortened(label, ROW_TEXT_LENGTH),
    kind,
    type,
    text: shown,
    ordinal: node.kind === 'text' ? node.ordinal : undefined,
    isPositional: node.kind === 'object' ? node.isPositional : undefined,
    hasMoreText: text.length > SHORT_TEXT_LENGTH || shown.includes('\n'),
    expanded: childCount(node) > 0 ? branch !== undefined : undefined,
    parentRow,
    start: node.start,
    end: node.end,
  };
}
