import { resolved } from '../decode/nodes';
import { childAt, childCount } from '../decode/tree';
import { sentences, t } from '../language/messages';
import type { ValueNode } from '../model/value';

/** A node of a value, and the way to it from the root. */
export interface Position {
  node: ValueNode;
  parent?: Position;
  /** Among its parent's children. */
  index: number;
  label: string;
}

const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;
const STEP = /\.([^.[]+)|\[(-?\d+)\]|\[("(?:[^"\\]|\\.)*")\]|\['((?:[^'\\]|\\.)*)'\]/y;

export function rootOf(node: ValueNode): Position {
  return { node, index: 0, label: '' };
}

export function below(parent: Position, index: number): Position {
  return { ...childAt(parent.node, index), parent, index };
}

/** From the root to `last`. */
export function positionsTo(last: Position): Position[] {
  const positions = [];
  for (let position: Position | undefined = last; position; position = position.parent) positions.push(position);
  return positions.reverse();
}

/** As `$.lines[0]["unit price"]`. */
export function pathText(last: Position): string {
  const stepOf = ({ parent, label }: Position): string => {
    if (!parent) return '$';
    if (isList(parent.node)) return `[${label}]`;
    return PLAIN_NAME.test(label) ? `.${label}` : `[${JSON.stringify(label)}]`;
  };
  return positionsTo(last).map(stepOf).join('');
}

/** `path` is written out, or is the index of each child on the way. */
export function follow(root: ValueNode, path: string | readonly number[]): Position {
  if (typeof path !== 'string') return path.reduce(below, rootOf(root));
  return labelsOf(path).reduce((parent, label) => below(parent, indexOf(parent, label)), rootOf(root));
}

function labelsOf(path: string): string[] {
  const malformed = new Error(
    t('{path} is not a path. Write it as $.lines[0].price, or as $["unit price"].', { path }),
  );
  if (!path.startsWith('$')) throw malformed;
  const labels = [];
  const steps = new RegExp(STEP);
  for (steps.lastIndex = 1; steps.lastIndex < path.length;) {
    const [whole, name, index, quoted, singleQuoted] = steps.exec(path) ?? [];
    if (!whole) throw malformed;
    try {
      labels.push(name ?? index ?? singleQuoted?.replace(/\\(.)/g, '$1') ?? (JSON.parse(quoted!) as string));
    } catch {
      throw malformed;
    }
  }
  return labels;
}

function indexOf(parent: Position, label: string): number {
  const count = childCount(parent.node);
  const where = pathText(parent);
  if (isList(parent.node)) {
    if (/^\d+$/.test(label) && Number(label) < count) return Number(label);
    throw new Error(
      t('{where} has no item {label}. Its length is {count}, and the first item is 0.', { where, label, count }),
    );
  }
  const labels = Array.from({ length: count }, (_, index) => childAt(parent.node, index).label);
  const index = labels.indexOf(label);
  if (index !== labels.lastIndexOf(label)) {
    throw new Error(t('{where} has several fields named {label}.', { where, label }));
  }
  if (index >= 0) return index;
  const known = `${labels.slice(0, 20).join(', ')}${count > 20 ? ', …' : ''}`;
  throw new Error(
    sentences(t('{where} has no field {label}.', { where, label }), count > 0 && t('It has {known}.', { known })),
  );
}

function isList(node: ValueNode): boolean {
  const { kind } = resolved(node);
  return kind === 'list' || kind === 'packed';
}
