import type { PackedNode, ScalarNode } from '../../model/value';
import { Cursor } from '../cursor';
import { doubleText, floatText } from '../java/numbers';
import { scalar } from '../nodes';

export interface Primitive {
  name: string;
  width: number;
  kind: ScalarNode['kind'];
  read(cursor: Cursor): string;
}

/** By type code, as `DataOutput` writes them. */
export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map<string, Primitive>([
  ['B', { name: 'byte', width: 1, kind: 'number', read: (cursor) => `${cursor.i8()}` }],
  ['C', { name: 'char', width: 2, kind: 'text', read: (cursor) => String.fromCharCode(cursor.u16()) }],
  ['D', { name: 'double', width: 8, kind: 'number', read: (cursor) => doubleText(cursor.f64()) }],
  ['F', { name: 'float', width: 4, kind: 'number', read: (cursor) => floatText(cursor.f32()) }],
  ['I', { name: 'int', width: 4, kind: 'number', read: (cursor) => `${cursor.i32()}` }],
  ['J', { name: 'long', width: 8, kind: 'number', read: (cursor) => `${cursor.i64()}` }],
  ['S', { name: 'short', width: 2, kind: 'number', read: (cursor) => `${cursor.i16()}` }],
  ['Z', { name: 'boolean', width: 1, kind: 'boolean', read: (cursor) => (cursor.u8() === 0 ? 'false' : 'true') }],
]);

export const PRIMITIVES_BY_NAME: ReadonlyMap<string, Primitive> = new Map(
  Array.from(PRIMITIVES.values(), (primitive) => [primitive.name, primitive]),
);

const PRIMITIVES_BY_ARRAY_TYPE: ReadonlyMap<string, Primitive> = new Map(
  Array.from(PRIMITIVES.values(), (primitive) => [`${primitive.name}[]`, primitive]),
);

/** What an array of this type holds, unless that is objects. */
export function elementPrimitive(arrayType: string): Primitive | undefined {
  return PRIMITIVES_BY_ARRAY_TYPE.get(arrayType);
}

export function readPrimitive(cursor: Cursor, primitive: Primitive): ScalarNode {
  const start = cursor.position;
  return scalar(primitive.kind, primitive.name, primitive.read(cursor), start, cursor.position);
}

export function readPacked(cursor: Cursor, primitive: Primitive, length: number, start: number): PackedNode {
  const first = cursor.take(length * primitive.width);
  const { bytes } = cursor;
  const elementAt = (index: number): ScalarNode =>
    readPrimitive(new Cursor(bytes, first + index * primitive.width), primitive);
  return { kind: 'packed', type: `${primitive.name}[]`, start, end: cursor.position, length, elementAt };
}
