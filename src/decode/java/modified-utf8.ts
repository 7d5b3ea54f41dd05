import { MALFORMED } from '../../faults/malformed';
import type { Cursor } from '../cursor';

/** Text as `DataOutput.writeUTF` writes it: each UTF-16 unit apart, so lone surrogates survive, and NUL in two bytes. */
export function readModifiedUtf8(cursor: Cursor, byteLength: number): string {
  const from = cursor.take(byteLength);
  const to = cursor.position;
  if (cursor.isAscii(from, to)) return cursor.latin1(from, to);
  cursor.position = from;
  const text = readUnits(cursor, byteLength, to);
  if (cursor.position > to) throw cursor.malformed(MALFORMED.messages.splitCharacter, from);
  return text;
}

/** The same encoding, measured in UTF-16 units, as Kryo and Hessian measure it. */
export function readUtf8Units(cursor: Cursor, count: number): string {
  if (count > cursor.remaining) throw cursor.truncated(count - cursor.remaining);
  const from = cursor.position;
  if (!cursor.isAscii(from, from + count)) return readUnits(cursor, count, Infinity);
  cursor.position += count;
  return cursor.latin1(from, from + count);
}

const UNITS_PER_CHUNK = 4096;

function readUnits(cursor: Cursor, maxUnits: number, end: number): string {
  let text = '';
  let units: number[] = [];
  for (let count = 0; count < maxUnits && cursor.position < end; count++) {
    if (units.push(readUnit(cursor)) < UNITS_PER_CHUNK) continue;
    text += String.fromCharCode(...units);
    units = [];
  }
  return text + String.fromCharCode(...units);
}

function readUnit(cursor: Cursor): number {
  const lead = cursor.u8();
  if (lead < 0x80) return lead;
  if (lead >> 5 === 0b110) return ((lead & 0x1f) << 6) | continuation(cursor);
  if (lead >> 4 === 0b1110) return ((lead & 0x0f) << 12) | (continuation(cursor) << 6) | continuation(cursor);
  throw cursor.unexpected('a character');
}

function continuation(cursor: Cursor): number {
  const byte = cursor.u8();
  if (byte >> 6 !== 0b10) throw cursor.unexpected('the rest of a character');
  return byte & 0x3f;
}
