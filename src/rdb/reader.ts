import { t } from '../language/messages';
import { RdbDamage } from './damage';
import { unpackLzf } from './lzf';

const FIRST_ENCODED = 0xc0;
const LZF_STRING = 0xc3;
const LENGTH_32 = 0x80;
const LENGTH_64 = 0x81;
/** No server takes a longer string, unless it is told to. */
const MAX_STRING_BYTES = 512 * 1024 * 1024;

/** Bytes that need not be in memory. */
export interface ByteSource {
  size: number;
  /** At least `count` bytes from `position` on. They must not change afterwards. */
  read(position: number, count: number): Buffer;
}

/** The primitives of Redis's RDB format. Each method throws `RdbDamage` if the bytes end too soon. */
export class RdbReader {
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;
  /** Counted from the window's start. It may lie outside the window. */
  private at = 0;

  constructor(private readonly source: ByteSource) {}

  static of(bytes: Buffer): RdbReader {
    return new RdbReader({ size: bytes.length, read: (position) => bytes.subarray(position) });
  }

  get position(): number {
    return this.windowStart + this.at;
  }

  seek(position: number): this {
    this.at = position - this.windowStart;
    return this;
  }

  skip(count: number): void {
    if (this.position + count > this.source.size) throw new RdbDamage(t('the data ends too soon'));
    this.at += count;
  }

  byte(): number {
    const at = this.take(1);
    return this.window[at]!;
  }

  bytes(count: number): Buffer {
    const at = this.take(count);
    return this.window.subarray(at, at + count);
  }

  /** Any count or unsigned number. Above 2^53 it is rounded. */
  length(first = this.byte()): number {
    if (first < 0x40) return first;
    if (first < LENGTH_32) return ((first & 0x3f) << 8) | this.byte();
    if (first === LENGTH_32) return this.bytes(4).readUInt32BE();
    if (first === LENGTH_64) return Number(this.bytes(8).readBigUInt64BE());
    throw new RdbDamage(t('a length is malformed'));
  }

  exactLength(): bigint {
    const first = this.byte();
    return first === LENGTH_64 ? this.bytes(8).readBigUInt64BE() : BigInt(this.length(first));
  }

  double(): number {
    const at = this.take(8);
    return this.window.readDoubleLE(at);
  }

  /** Milliseconds since 1970. */
  time(): number {
    const at = this.take(8);
    return this.window.readUInt32LE(at) + this.window.readInt32LE(at + 4) * 2 ** 32;
  }

  /** A number comes as its digits, as a server gives it. With `maxBytes`, only so much is read or unpacked. */
  string(maxBytes = Infinity): Buffer {
    const first = this.byte();
    if (first < FIRST_ENCODED) {
      const length = this.length(first);
      return this.beginningOf(length, checked(Math.min(length, maxBytes)));
    }
    if (first === LZF_STRING) {
      const [packedLength, length] = [this.length(), this.length()];
      const wanted = checked(Math.min(length, maxBytes));
      // At worst, each byte has a control byte of its own.
      return unpackLzf(this.beginningOf(packedLength, Math.min(packedLength, 2 * wanted + 64)), length, wanted);
    }
    const width = widthOfNumber(first);
    return Buffer.from(String(this.bytes(width).readIntLE(0, width))).subarray(0, maxBytes);
  }

  /** Gives the length that `string` would, without reading the string. */
  skipString(): number {
    const first = this.byte();
    if (first >= FIRST_ENCODED && first !== LZF_STRING) return this.seek(this.position - 1).string().length;
    const stored = first === LZF_STRING ? this.length() : this.length(first);
    const length = first === LZF_STRING ? this.length() : stored;
    this.skip(stored);
    return length;
  }

  /** Skips a string, and unpacks it on the way if it is compressed, since only that shows its damage. */
  checkString(): void {
    const isCompressed = this.byte() === LZF_STRING;
    this.seek(this.position - 1);
    if (isCompressed) this.string();
    else this.skipString();
  }

  skipLengths(count: number): void {
    for (let left = count; left > 0; left--) this.length();
  }

  /** A count, and that many items. Each takes a byte or more, so a wrong count ends with the data. */
  repeat(readItem: () => unknown): number {
    const count = this.length();
    for (let left = count; left > 0; left--) readItem();
    return count;
  }

  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.repeat(() => items.push(readItem()));
    return items;
  }

  private beginningOf(length: number, wanted: number): Buffer {
    const bytes = this.bytes(wanted);
    this.skip(length - wanted);
    return bytes;
  }

  /** Brings the next bytes into the window, and gives their place in it. */
  private take(count: number): number {
    if (this.at < 0 || this.at + count > this.window.length) {
      const { position } = this;
      this.skip(count);
      [this.window, this.windowStart, this.at] = [this.source.read(position, count), position, 0];
    }
    return (this.at += count) - count;
  }
}

function widthOfNumber(first: number): number {
  if (first > LZF_STRING) throw new RdbDamage(t('a string has an unknown encoding'));
  return 2 ** (first - FIRST_ENCODED);
}

function checked(length: number): number {
  if (length > MAX_STRING_BYTES) throw new RdbDamage(t('a string is longer than 512 MiB'));
  return length;
}
