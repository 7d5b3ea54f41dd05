import { MALFORMED } from '../../faults/malformed';
import type { ScalarNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { decimalText, doubleText, floatText, readTwosComplement, uuidText } from '../java/numbers';
import * as time from '../java/time';
import { readBoolean, readVarInt, readZigZagInt } from '../kryo/input';

type Scalar = [kind: ScalarNode['kind'], read: (cursor: Cursor) => string];

const ENCODINGS = ['latin1', 'utf16le', 'utf8'] as const;

function int32(cursor: Cursor): number {
  return cursor.littleEndian(4) | 0;
}

function string(cursor: Cursor): string {
  const header = cursor.varint();
  const encoding = ENCODINGS[header % 4];
  if (!encoding) throw cursor.unexpected('a string');
  return cursor.slice(Math.floor(header / 4)).toString(encoding);
}

/** Four bytes if it is small, else a mark and eight. */
function long(cursor: Cursor): string {
  if (cursor.skipIf(1)) return `${cursor.i64LittleEndian()}`;
  if (cursor.peek() % 2 === 1) throw cursor.malformed(MALFORMED.messages.noValue);
  return `${int32(cursor) >> 1}`;
}

function bigInteger(cursor: Cursor): string {
  return readTwosComplement(cursor, cursor.varint());
}

function bigDecimal(cursor: Cursor): string {
  const scale = readVarInt(cursor);
  // The precision follows from the digits.
  cursor.varint();
  return decimalText(bigInteger(cursor), scale);
}

const date = (cursor: Cursor): string => time.dateText(int32(cursor), cursor.u8(), cursor.u8());
const dateTime = (cursor: Cursor): string => `${date(cursor)}T${time.readClock(cursor, int32)}`;
const millis: Scalar = ['text', (cursor) => time.epochMillisText(cursor.i64LittleEndian())];

const PRIMITIVES: [primitive: string, box: string, Scalar][] = [
  ['boolean', 'Boolean', ['boolean', (cursor) => `${readBoolean(cursor)}`]],
  ['byte', 'Byte', ['number', (cursor) => `${cursor.i8()}`]],
  ['char', 'Character', ['text', (cursor) => String.fromCharCode(cursor.littleEndian(2))]],
  ['short', 'Short', ['number', (cursor) => `${(cursor.littleEndian(2) << 16) >> 16}`]],
  ['int', 'Integer', ['number', (cursor) => `${readZigZagInt(cursor)}`]],
  ['long', 'Long', ['number', long]],
  ['float', 'Float', ['number', (cursor) => floatText(cursor.bytes.readFloatLE(cursor.take(4)))]],
  ['double', 'Double', ['number', (cursor) => doubleText(cursor.bytes.readDoubleLE(cursor.take(8)))]],
];

export const SCALARS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ...PRIMITIVES.flatMap(([primitive, box, read]) =>
    [primitive, `java.lang.${box}`].map((name): [string, Scalar] => [name, read]),
  ),
  ['java.lang.String', ['string', string]],
  ['java.util.Currency', ['text', string]],
  ['java.net.URI', ['text', string]],
  ['java.math.BigInteger', ['number', bigInteger]],
  ['java.math.BigDecimal', ['number', bigDecimal]],
  ['java.util.UUID', ['text', (cursor) => uuidText(cursor.i64LittleEndian(), cursor.i64LittleEndian())]],
  ['java.util.Date', millis],
  ['java.sql.Date', millis],
  ['java.sql.Time', millis],
  ['java.sql.Timestamp', ['text', (cursor) => time.epochMillisText(cursor.i64LittleEndian(), int32(cursor))]],
  ['java.time.Instant', ['text', (cursor) => time.instantText(cursor.i64LittleEndian(), int32(cursor))]],
  ['java.time.Duration', ['text', (cursor) => time.durationText(cursor.i64LittleEndian(), int32(cursor))]],
  ['java.time.LocalDate', ['text', date]],
  ['java.time.LocalTime', ['text', (cursor) => time.readClock(cursor, int32)]],
  ['java.time.LocalDateTime', ['text', dateTime]],
  ['java.time.OffsetDateTime', ['text', (cursor) => dateTime(cursor) + time.readOffset(cursor, int32)]],
]);

/** In an array, these have their full width. */
export const IN_ARRAYS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['int', ['number', (cursor) => `${int32(cursor)}`]],
  ['long', ['number', (cursor) => `${cursor.i64LittleEndian()}`]],
]);
