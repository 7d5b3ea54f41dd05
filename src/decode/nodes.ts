import { isUtf8 } from 'node:buffer';
import { t } from '../language/messages';
import type {
  BytesNode,
  ContainerNode,
  ListNode,
  MapNode,
  MissingNode,
  ObjectNode,
  ReferenceNode,
  ScalarNode,
  Span,
  ValueNode,
} from '../model/value';
import type { Stop, StopRule } from './stop';

type Type = string | undefined;

/** A repeated scalar up to this length is simply copied. */
const MAX_COPIED_TEXT = 256;
const MAX_REFERENCE_HOPS = 64;

export function scalar(kind: ScalarNode['kind'], type: Type, text: string, start: number, end: number): ScalarNode {
  return { kind, type, start, end, text };
}

export function nullNode(start: number, end: number): ScalarNode {
  return scalar('null', undefined, 'null', start, end);
}

export function bytesNode(type: Type, source: Buffer, from: number, to: number, start = from, end = to): BytesNode {
  return { kind: 'bytes', type, start, end, source, from, to };
}

/** For the languages whose strings are bytes. */
export function stringOrBytes(bytes: Buffer, start: number, end: number): ValueNode {
  return isUtf8(bytes)
    ? scalar('string', undefined, bytes.toString(), start, end)
    : bytesNode(undefined, bytes, 0, bytes.length, start, end);
}

/** The bytes that `stringOrBytes` was given. */
export function storedBytesOf(node: ValueNode): Buffer | undefined {
  if (node.kind === 'bytes') return bytesOf(node);
  return node.kind === 'string' ? Buffer.from(node.text) : undefined;
}

export function objectNode(type: Type, names: readonly string[], start: number, values: ValueNode[] = []): ObjectNode {
  return { kind: 'object', type, start, end: start, names, values };
}

export function listNode(type: Type, start: number, values: ValueNode[] = []): ListNode {
  return { kind: 'list', type, start, end: start, values };
}

export function mapNode(type: Type, start: number, values: ValueNode[] = []): MapNode {
  return { kind: 'map', type, start, end: start, values };
}

/** Its `reason` is in the user's language. Its JSON form depends on `rule` alone, and so is the same in all. */
export interface UnreadNode extends MissingNode {
  rule: StopRule;
}
export function missingNode(
  { rule, message }: Pick<Stop, 'rule' | 'message'>,
  start: number,
  end: number,
  values: ValueNode[] = [],
): UnreadNode {
  return { kind: 'missing', type: undefined, start, end, rule, reason: message, values };
}

export function referenceNode(target: ValueNode, start: number, end: number): ReferenceNode {
  return { kind: 'reference', type: target.type, start, end, target };
}

export function isCopiedWhenRepeated(node: ValueNode): node is ScalarNode {
  return isScalar(node) && node.text.length <= MAX_COPIED_TEXT;
}

/** The node for a second mention of `target`. */
export function repeated(target: ValueNode, start: number, end: number): ValueNode {
  return isCopiedWhenRepeated(target)
    ? scalar(target.kind, target.type, target.text, start, end)
    : referenceNode(target, start, end);
}

export function spanning<Node extends ValueNode>(node: Node, { start, end }: Span): Node {
  node.start = start;
  node.end = end;
  return node;
}

/** Changes a node in place and keeps its span, as references may already lead to it. */
export function becomes(node: ValueNode, other: ValueNode): void {
  Object.assign(node, { values: [] }, spanning(other, node));
}

/** The values of a member that may repeat, as in XML and Protobuf. */
export function oneOrList(nodes: ValueNode[]): ValueNode {
  const [first, last] = [nodes[0]!, nodes.at(-1)!];
  return nodes.length === 1 ? first : spanning(listNode(undefined, 0, nodes), { start: first.start, end: last.end });
}

/** An object's members as the keys and values of a map. */
export function asMapEntries({ names, values }: ObjectNode): ValueNode[] {
  const entries: ValueNode[] = [];
  values.forEach((value, index) => {
    entries.push(scalar('string', undefined, names[index]!, value.start, value.start), value);
  });
  return entries;
}

export function isScalar(node: ValueNode): node is ScalarNode {
  const { kind } = node;
  return kind === 'number' || kind === 'string' || kind === 'text' || kind === 'null' || kind === 'boolean';
}

export function isContainer(node: ValueNode): node is ContainerNode {
  return node.kind === 'object' || node.kind === 'list' || node.kind === 'map';
}

/** What a reference stands for; any other node is itself. */
export function resolved(node: ValueNode): Exclude<ValueNode, ReferenceNode> {
  let current = node;
  for (let hops = 0; hops < MAX_REFERENCE_HOPS; hops++) {
    if (current.kind !== 'reference') return current;
    current = current.target;
  }
  return missingNode(
    { rule: 'malformed', message: t('This reference leads only to other references.') },
    node.start,
    node.end,
  );
}

export function bytesOf(node: BytesNode): Buffer {
  return node.source.subarray(node.from, node.to);
}

export function fieldOf(node: ObjectNode, name: string): ValueNode | undefined {
  return node.values[node.names.indexOf(name)];
}

export function textOf(node: ValueNode | undefined): string | undefined {
  const value = node && resolved(node);
  return value && isScalar(value) && value.kind !== 'null' ? value.text : undefined;
}

/** Visits each node once, or the first `limit`: parents first and in order, without following references. */
export function walk(root: ValueNode, visit: (node: ValueNode) => void, limit = Infinity): void {
  const pending = [root];
  for (let node = pending.pop(), visited = 0; node && visited < limit; node = pending.pop(), visited++) {
    visit(node);
    if (!isContainer(node) && node.kind !== 'missing') continue;
    const { values } = node;
    for (let index = values.length - 1; index >= 0; index--) pending.push(values[index]!);
  }
}
