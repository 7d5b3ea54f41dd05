import { say } from '../../../faults/fault';
import { MALFORMED } from '../../../faults/malformed';
import type { ObjectNode, ScalarNode, ValueNode } from '../../../model/value';
import { Cursor } from '../../cursor';
import { fieldOf, scalar, textOf } from '../../nodes';
import { Stop } from '../../stop';

/** An object as the stream holds it. */
export interface Stored {
  node: ObjectNode;
  /** What its class's `writeObject` or `writeExternal` wrote beside the fields. */
  items: readonly ValueNode[];
  /** False where reading stopped inside it. */
  whole: boolean;
}

/** Shows an object as a Java developer thinks of it. Returning nothing, or throwing a Stop, leaves it as stored. */
export type View = (stored: Stored) => ValueNode | undefined;

export type Views = Readonly<Record<string, View>>;

export function sameView(prefix: string, names: readonly string[], view: View): Views {
  return Object.fromEntries(names.map((name) => [prefix + name, view]));
}

export function shownAs({ node }: Stored, kind: ScalarNode['kind'], text: string, type = node.type): ScalarNode {
  return scalar(kind, type, text, node.start, node.end);
}

export function requiredText({ node }: Stored, field: string): string {
  const text = textOf(fieldOf(node, field));
  if (text === undefined) throw Stop.at(node.start, say(MALFORMED, 'missingField', { field }));
  return text;
}

export function requiredInteger(stored: Stored, field: string): string {
  const text = requiredText(stored, field);
  if (!/^-?\d+$/.test(text)) throw Stop.at(stored.node.start, say(MALFORMED, 'notAnInteger', { field }));
  return text;
}

/** The primitive data that the object wrote first. */
export function blockOf({ node, items }: Stored): Cursor {
  const [block] = items;
  if (block?.kind !== 'bytes') throw Stop.at(node.start, say(MALFORMED, 'noPrimitiveData'));
  return new Cursor(block.source, block.from, block.to);
}

/** Primitive data, and not a `byte[]`. */
export function isBlock(item: ValueNode): boolean {
  return item.kind === 'bytes' && item.type === undefined;
}
