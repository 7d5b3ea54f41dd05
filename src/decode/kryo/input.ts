import type { Cursor } from '../cursor';
import { readUtf8Units } from '../java/modified-utf8';

// Kryo 5's Input. Fixed-width numbers are little-endian.

export function readVarInt(cursor: Cursor): number {
  return cursor.varint() | 0;
}

export function readZigZagInt(cursor: Cursor): number {
  const value = readVarInt(cursor);
  return (value >>> 1) ^ -(value & 1);
}

/** Seven bits to a byte, and eight in the ninth. */
export function readVarLong(cursor: Cursor): bigint {
  let value = 0n;
  for (let shift = 0n; shift < 56n; shift += 7n) {
    const byte = cursor.u8();
    value |= BigInt(byte & 0x7f) << shift;
    if (byte < 0x80) return value;
  }
  return BigInt.asIntN(64, value | (BigInt(cursor.u8()) << 56n));
}

export function readZigZagLong(cursor: Cursor): bigint {
  const value = BigInt.asUintN(64, readVarLong(cursor));
  return (value >> 1n) ^ -(value & 1n);
}

export function readInt(cursor: Cursor): number {
  return cursor.littleEndian(4) | 0;
}

export function readLong(cursor: Cursor): bigint {
  return cursor.bytes.readBigInt64LE(cursor.take(8));
}

export function readBoolean(cursor: Cursor): boolean {
  const byte = cursor.u8();
  if (byte > 1) throw cursor.unexpected('a boolean');
  return byte === 1;
}

/** A count whose first byte gives its top bit to a flag. */
export function readFlaggedCount(cursor: Cursor): { flag: boolean; count: number } {
  const first = cursor.u8();
  return { flag: first >= 0x80, count: (first & 0x3f) + (first & 0x40 ? cursor.varint() * 64 : 0) };
}

/** Short ASCII marks its last byte; anything else has its length first. Undefined stands for null. */
export function readString(cursor: Cursor): string | undefined {
  if (cursor.peek() >= 0x80) {
    const { count } = readFlaggedCount(cursor);
    return count === 0 ? undefined : readUtf8Units(cursor, count - 1);
  }
  const from = cursor.position;
  let last = cursor.u8();
  while (last < 0x80) last = cursor.u8();
  return cursor.latin1(from, cursor.position - 1) + String.fromCharCode(last & 0x7f);
}
