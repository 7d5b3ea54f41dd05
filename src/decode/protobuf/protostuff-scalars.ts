import { isUtf8 } from 'node:buffer';
import type { ScalarNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { doubleText, floatText, readTwosComplement, uuidText } from '../java/numbers';
import * as time from '../java/time';
import { DELIMITED, FIXED32, FIXED64, readVarint64, VARINT } from './wire';

interface Inline {
  /** The field number that stands for this class where the declared type is Object. */
  id: number;
  names: string[];
  wireType: number;
  kind: ScalarNode['kind'];
  /** Undefined if the class cannot have this value. */
  read: (cursor: Cursor) => string | undefined;
}

function inline(id: number, names: string, wireType: number, kind: Inline['kind'], read: Inline['read']): Inline {
  return { id, names: names.split(' '), wireType, kind, read };
}

/** A negative number takes five bytes or ten, by its class and the version. */
function integer(bits: number): Inline['read'] {
  return (cursor) => {
    const stored = readVarint64(cursor);
    const value = bits < 64 && stored >> 32n === 0n ? BigInt.asIntN(32, stored) : stored;
    return BigInt.asIntN(bits, value) === value ? `${value}` : undefined;
  };
}

function text(pattern = /^/): Inline['read'] {
  return (cursor) => {
    const bytes = cursor.slice(cursor.remaining);
    return isUtf8(bytes) && pattern.test(bytes.toString()) ? bytes.toString() : undefined;
  };
}

/** The classes that Protostuff writes as one field. */
export const INLINE: readonly Inline[] = [
  inline(1, 'java.lang.Boolean boolean', VARINT, 'boolean', (cursor) => ['false', 'true'][cursor.u8()]),
  inline(2, 'java.lang.Byte byte', VARINT, 'number', integer(8)),
  inline(3, 'java.lang.Character char', VARINT, 'text', (cursor) => String.fromCharCode(cursor.varint())),
  inline(4, 'java.lang.Short short', VARINT, 'number', integer(16)),
  inline(5, 'java.lang.Integer int', VARINT, 'number', integer(32)),
  inline(6, 'java.lang.Long long', VARINT, 'number', integer(64)),
  inline(7, 'java.lang.Float float', FIXED32, 'number', ({ bytes, position }) =>
    floatText(bytes.readFloatLE(position)),
  ),
  inline(8, 'java.lang.Double double', FIXED64, 'number', ({ bytes, position }) =>
    doubleText(bytes.readDoubleLE(position)),
  ),
  inline(9, 'java.lang.String', DELIMITED, 'string', text()),
  inline(12, 'java.math.BigDecimal', DELIMITED, 'number', text(/^-?\d+(?:\.\d+)?(?:E[+-]\d+)?$/)),
  inline(13, 'java.math.BigInteger', DELIMITED, 'number', (cursor) => readTwosComplement(cursor, cursor.remaining)),
  inline(14, 'java.util.Date', FIXED64, 'text', (cursor) => time.epochMillisText(cursor.i64LittleEndian())),
];

type Parts = (...parts: bigint[]) => string;

function day(...parts: bigint[]): string {
  return time.dateText(...(parts.map(Number) as [number, number, number]));
}

function clock(...parts: bigint[]): string {
  return time.timeText(...(parts.map(Number) as [number, number, number, number]));
}

/** The JDK's classes that it writes as objects, with how many numbers those hold. */
export const FROM_NUMBERS: ReadonlyMap<string, [count: number, text: Parts]> = new Map<string, [number, Parts]>([
  ['java.util.UUID', [2, uuidText]],
  ['java.time.Instant', [2, (seconds, nanos) => time.instantText(seconds, Number(nanos))]],
  ['java.time.Duration', [2, (seconds, nanos) => time.durationText(seconds, Number(nanos))]],
  ['java.time.LocalDate', [3, day]],
  ['java.time.LocalTime', [4, clock]],
  ['java.time.LocalDateTime', [7, (...parts) => `${day(...parts)}T${clock(...parts.slice(3))}`]],
]);
