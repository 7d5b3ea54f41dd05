import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import type { Cursor } from '../cursor';
import { Stop } from '../stop';

/** Longer integers would take seconds to print in decimal. */
export const MAX_INTEGER_BYTES = 256 * 1024;

const FLOAT_DIGITS = 9;

/** As `Double.toString` prints it. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  // Java prints at least two digits, and the closest two: 4.9E-324.
  const shortest = value.toExponential();
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E');
}

/** As `Float.toString` prints it: the fewest digits, though at least two, that name this float. */
export function floatText(value: number): string {
  // Sixteenths below a thousand have so few digits that none can be dropped.
  const isShort = Math.abs(value) < 1000 && Number.isInteger(value * 16);
  if (isShort || !Number.isFinite(value)) return doubleText(value);
  let digits = 2;
  while (digits < FLOAT_DIGITS && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  // Exactly halfway, Java rounds to the even digit, and toPrecision away from zero.
  const longer = value.toExponential(digits);
  const evenBelow = /[02468]5e/.test(longer) && Number(longer) === value ? Number(longer.replace('5e', 'e')) : NaN;
  return doubleText(Math.fround(evenBelow) === value ? evenBelow : Number(value.toPrecision(digits)));
}

/** As `BigDecimal.toString` prints `unscaled` × 10^-`scale`. */
export function decimalText(unscaled: string, scale: number): string {
  if (scale === 0) return unscaled;
  const sign = unscaled.startsWith('-') ? '-' : '';
  const digits = sign ? unscaled.slice(1) : unscaled;
  const exponent = digits.length - 1 - scale;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, '0');
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  return `${sign}${digits.charAt(0)}${fraction}E${exponent > 0 ? '+' : ''}${exponent}`;
}

/** The big-endian unsigned integer in `bytes[from..to)`. */
export function magnitudeOf(bytes: Buffer, from: number, to: number): number | bigint {
  if (to - from > 6) return BigInt(`0x${bytes.toString('hex', from, to)}`);
  let value = 0;
  for (let at = from; at < to; at++) value = value * 256 + bytes[at]!;
  return value;
}

/** The integer that `BigInteger.toByteArray` wrote. */
export function readTwosComplement(cursor: Cursor, length: number): string {
  const from = cursor.take(length);
  if (length > MAX_INTEGER_BYTES) throw Stop.at(from, say(LIMIT_EXCEEDED, 'longInteger'));
  return String(BigInt.asIntN(length * 8, BigInt(magnitudeOf(cursor.bytes, from, cursor.position))));
}

/** An unsigned integer with its lowest byte first. */
export function readLittleEndianInteger(cursor: Cursor, length: number): bigint {
  const bytes = cursor.slice(length);
  if (length > MAX_INTEGER_BYTES) throw Stop.at(cursor.position - length, say(LIMIT_EXCEEDED, 'longInteger'));
  return BigInt(magnitudeOf(Buffer.from(bytes).reverse(), 0, length));
}

export function uuidText(mostSignificant: bigint, leastSignificant: bigint): string {
  const high = BigInt.asUintN(64, mostSignificant).toString(16).padStart(16, '0');
  const low = BigInt.asUintN(64, leastSignificant).toString(16).padStart(16, '0');
  return `${high.slice(0, 8)}-${high.slice(8, 12)}-${high.slice(12)}-${low.slice(0, 4)}-${low.slice(4)}`;
}

/** Bits that are not really a floating-point number nearly always give one outside this range. */
export function isEverydaySize(value: number): boolean {
  return Math.abs(value) > 1e-9 && Math.abs(value) < 1e15;
}
