import { say } from '../faults/fault';
import { LIMIT_EXCEEDED } from '../faults/limit-exceeded';
import { MALFORMED } from '../faults/malformed';
import { TRUNCATED } from '../faults/truncated';
import { withCommas } from '../wording/quantities';
import { maxValuesIn } from './limits';
import { hexByte, Stop } from './stop';

type ExpectedIn<Name> = Name extends `expected ${infer What}` ? What : never;
export type Expected = ExpectedIn<keyof typeof MALFORMED.messages>;

const TWO_TO_32 = 2 ** 32;
/** With a high word below this, a 64-bit integer fits a double exactly. */
const SAFE_HIGH_WORD = 2 ** 21;
/** Text is made 256 KiB at a time, so reading a few names does not copy all of a large value. */
const TEXT_PAGE_BITS = 18;

export function startsWith(bytes: Uint8Array, prefix: readonly number[], offset = 0): boolean {
  for (let index = 0; index < prefix.length; index++) if (bytes[offset + index] !== prefix[index]) return false;
  return true;
}

/** Reads bytes in order, big-endian unless told otherwise. Every read is checked against the end first. */
export class Cursor {
  private valuesRead = 0;
  private readonly maxValues: number;
  private readonly latin1Pages: (string | undefined)[] = [];
  private madeView: DataView | undefined;

  constructor(
    readonly bytes: Buffer,
    public position = 0,
    readonly end = bytes.length,
  ) {
    this.maxValues = maxValuesIn(bytes.length);
  }

  get remaining(): number {
    return this.end - this.position;
  }

  private get view(): DataView {
    return (this.madeView ??= new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length));
  }

  /** Whether the next `length` bytes, four at least, are those of `part`. It does not move on. */
  isAt(part: DataView, length: number): boolean {
    const { view, position } = this;
    if (length > this.remaining) return false;
    for (let at = length - 4; at > 0; at -= 4) {
      if (view.getInt32(position + at, true) !== part.getInt32(at, true)) return false;
    }
    return view.getInt32(position, true) === part.getInt32(0, true);
  }

  /** Moves past `length` bytes and returns where they start. */
  take(length: number): number {
    const start = this.position;
    if (length > this.end - start || length < 0) throw this.cannotTake(length);
    this.position = start + length;
    return start;
  }

  slice(length: number): Buffer {
    return this.bytes.subarray(this.take(length), this.position);
  }

  /** The bytes before the next `terminator`, which is passed too. */
  until(terminator: number): Buffer {
    const end = this.bytes.indexOf(terminator, this.position);
    if (end < 0) throw this.truncated();
    return this.slice(end + 1 - this.position).subarray(0, -1);
  }

  /** The next byte without moving on, or -1 at the end. */
  peek(): number {
    return this.position < this.end ? this.bytes[this.position]! : -1;
  }

  /** Moves past the next byte if it is `byte`. */
  skipIf(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  u8(): number {
    return this.bytes[this.take(1)]!;
  }

  i8(): number {
    return (this.u8() << 24) >> 24;
  }

  u16(): number {
    const at = this.take(2);
    return (this.bytes[at]! << 8) | this.bytes[at + 1]!;
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  i32(): number {
    const at = this.take(4);
    const bytes = this.bytes;
    return (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
  }

  u32(): number {
    return this.i32() >>> 0;
  }

  /** A number where that is exact, as BigInt arithmetic is slow. */
  i64(): number | bigint {
    const high = this.i32();
    const low = this.u32();
    if (high < SAFE_HIGH_WORD && high > -SAFE_HIGH_WORD) return high * TWO_TO_32 + low;
    return this.view.getBigInt64(this.position - 8);
  }

  u64(): bigint {
    return this.bytes.readBigUInt64BE(this.take(8));
  }

  /** An unsigned integer of 2^`widthLog` bytes. */
  unsigned(widthLog: number): number {
    if (widthLog === 0) return this.u8();
    return widthLog === 1 ? this.u16() : this.u32();
  }

  i64LittleEndian(): bigint {
    return this.bytes.readBigInt64LE(this.take(8));
  }

  f32(): number {
    return this.bytes.readFloatBE(this.take(4));
  }

  f64(): number {
    return this.bytes.readDoubleBE(this.take(8));
  }

  littleEndian(width: 1 | 2 | 3 | 4): number {
    return this.bytes.readUIntLE(this.take(width), width);
  }

  /** An unsigned integer of up to 35 bits, seven to a byte, lowest first. */
  varint(): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 28; scale *= 128) {
      const byte = this.u8();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw this.malformed(MALFORMED.messages.longVarint);
  }

  /** Slices of a page's string cost far less than a call into Buffer for each. */
  latin1(from: number, to: number): string {
    const page = from >>> TEXT_PAGE_BITS;
    const start = page << TEXT_PAGE_BITS;
    const end = start + (1 << TEXT_PAGE_BITS);
    if (to > end) return this.bytes.toString('latin1', from, to);
    return (this.latin1Pages[page] ??= this.bytes.toString('latin1', start, end)).slice(from - start, to - start);
  }

  isAscii(from: number, to: number): boolean {
    const bytes = this.bytes;
    let bits = 0;
    for (let at = from; at < to; at++) bits |= bytes[at]!;
    return bits < 0x80;
  }

  utf8(length: number): string {
    const from = this.take(length);
    const to = this.position;
    return this.isAscii(from, to) ? this.latin1(from, to) : this.bytes.toString('utf8', from, to);
  }

  /** Readers call this for each node that they make. */
  countValue(count = 1): void {
    if ((this.valuesRead += count) > this.maxValues) throw this.tooManyValues();
  }

  malformed(reason: string | (() => string), offset = this.position): Stop {
    return new Stop('malformed', offset, reason);
  }

  /** For the byte that was just read. */
  unexpected(expected: Expected): Stop {
    const offset = this.position - 1;
    const byte = this.bytes[offset]!;
    return new Stop('malformed', offset, () => say(MALFORMED, `expected ${expected}`, { byte: hexByte(byte) }).message);
  }

  truncated(needed = 1): Stop {
    const { position, end } = this;
    return new Stop('truncated', position, () => say(TRUNCATED, 'atOffset', { end, needed: end + needed }).message);
  }

  private tooManyValues(): Stop {
    return Stop.at(this.position, say(LIMIT_EXCEEDED, 'values', { limit: withCommas(this.maxValues) }));
  }

  private cannotTake(length: number): Stop {
    return length < 0
      ? this.malformed(say(MALFORMED, 'negativeLength', { length }).message)
      : this.truncated(length - this.remaining);
  }
}
