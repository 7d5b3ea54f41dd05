import { MALFORMED } from '../../faults/malformed';
import { Cursor } from '../cursor';

export const [VARINT, FIXED64, DELIMITED, START_GROUP, END_GROUP, FIXED32] = [0, 1, 2, 3, 4, 5];
/** Protostuff names the class of a polymorphic field in this field. */
export const CLASS_FIELD = 127;

export function readVarint64(cursor: Cursor): bigint {
  let value = 0n;
  for (let shift = 0n; shift < 70n; shift += 7n) {
    const byte = cursor.u8();
    value |= BigInt(byte & 0x7f) << shift;
    if (byte < 0x80) return BigInt.asIntN(64, value);
  }
  throw cursor.malformed(MALFORMED.messages.longVarlong);
}

/** A field whose meaning is still open. `from` and `to` are those of its contents. */
export interface WireField {
  number: number;
  wireType: number;
  start: number;
  end: number;
  from: number;
  to: number;
  /** Of a group. */
  fields?: WireField[];
}

export const MAX_NESTING = 200;

/** The fields up to the cursor's end, or up to the end of the group with this number. */
export function readWireFields(cursor: Cursor, depth = 0, group?: number): WireField[] {
  const fields: WireField[] = [];
  while (group !== undefined || cursor.remaining > 0) {
    const start = cursor.position;
    const tag = cursor.varint();
    const [number, wireType] = [Math.floor(tag / 8), tag % 8];
    if (wireType === END_GROUP && number === group) break;
    cursor.countValue();
    let from = cursor.position;
    let inner: WireField[] | undefined;
    if (wireType === VARINT) readVarint64(cursor);
    else if (wireType === DELIMITED) from = cursor.take(cursor.varint());
    else if (wireType === FIXED64 || wireType === FIXED32) cursor.take(wireType === FIXED64 ? 8 : 4);
    else if (wireType === START_GROUP && depth < MAX_NESTING) inner = readWireFields(cursor, depth + 1, number);
    else throw cursor.unexpected('the tag of a field');
    const end = cursor.position;
    fields.push({ number, wireType, start, end, from, to: inner ? (inner.at(-1)?.end ?? from) : end, fields: inner });
  }
  return fields;
}
