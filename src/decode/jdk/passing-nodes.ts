// Nodes that a view is about to replace. V8 allocates straight into its old generation at each literal whose objects
// nearly all survive, which spares a large tree being copied twice. So these must not share the literals in nodes.ts.
import type { ObjectNode, ScalarNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import type { Primitive } from './primitives';

export function passingObject(type: string, names: readonly string[], start: number, size: number): ObjectNode {
  return { kind: 'object', type, start, end: start, names, values: new Array<ValueNode>(size) };
}

export function passingPrimitive(cursor: Cursor, primitive: Primitive): ScalarNode {
  const start = cursor.position;
  const text = primitive.read(cursor);
  return { kind: primitive.kind, type: primitive.name, start, end: cursor.position, text };
}
