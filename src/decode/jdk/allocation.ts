// V8 allocates straight into its old generation at each literal whose objects nearly all survive, which spares a large
// tree being copied twice. So what stays in the tree comes from literals, and what passes must not share those.
import type { ObjectNode, ScalarNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import type { Primitive } from './primitives';

/** An array to be filled. `new Array(size)` is no literal. */
// prettier-ignore
export function lastingArray(size: number): ValueNode[] {
  const _ = undefined as never;
  switch (size) {
    case 1: return [_];
    case 2: return [_, _];
    case 3: return [_, _, _];
    case 4: return [_, _, _, _];
    case 5: return [_, _, _, _, _];
    case 6: return [_, _, _, _, _, _];
    case 7: return [_, _, _, _, _, _, _];
    case 8: return [_, _, _, _, _, _, _, _];
    case 9: return [_, _, _, _, _, _, _, _, _];
    case 10: return [_, _, _, _, _, _, _, _, _, _];
    case 11: return [_, _, _, _, _, _, _, _, _, _, _];
    case 12: return [_, _, _, _, _, _, _, _, _, _, _, _];
    default: return new Array<ValueNode>(size);
  }
}

/** For an object that a view is about to replace. */
export function passingObject(type: string, names: readonly string[], start: number, size: number): ObjectNode {
  return { kind: 'object', type, start, end: start, names, values: new Array<ValueNode>(size) };
}

export function passingPrimitive(cursor: Cursor, primitive: Primitive): ScalarNode {
  const start = cursor.position;
  const text = primitive.read(cursor);
  return { kind: primitive.kind, type: primitive.name, start, end: cursor.position, text };
}
