import { Cursor } from '../cursor';
import { readUtf8Units } from '../java/modified-utf8';
import { isEverydaySize } from '../java/numbers';

export interface Setup {
  version: 4 | 5;
  references: boolean;
  /** Kryo has no serializer of its own for a UUID. Redisson adds one, and without it the two fields are written. */
  uuidByFields?: boolean;
}

const UNFINISHED_BYTES = 64;

/** Kryo's Input. Fixed-width numbers are little-endian in Kryo 5, and big-endian in Kryo 4. */
export class KryoInput extends Cursor {
  /** Floats that are far too large or small, as most are if read in the wrong byte order. */
  oddFloats = 0;
  /** Where the characters start of a string that is still being read. */
  textStart: number | undefined;

  constructor(
    bytes: Buffer,
    readonly setup: Setup,
    /** The input that these bytes were taken from, which counts their values as its own. */
    private readonly outer?: KryoInput,
  ) {
    super(bytes);
  }

  override countValue(): void {
    if (this.outer) this.outer.countValue();
    else super.countValue();
  }

  fixedChar(): number {
    return this.setup.version === 5 ? this.littleEndian(2) : this.u16();
  }

  fixedInt(): number {
    return this.setup.version === 5 ? this.littleEndian(4) | 0 : this.i32();
  }

  fixedLong(): bigint {
    return this.setup.version === 5 ? this.bytes.readBigInt64LE(this.take(8)) : BigInt(this.i64());
  }

  float(): number {
    return this.noting(this.setup.version === 5 ? this.bytes.readFloatLE(this.take(4)) : this.f32());
  }

  double(): number {
    return this.noting(this.setup.version === 5 ? this.bytes.readDoubleLE(this.take(8)) : this.f64());
  }

  /** The start of the string that the data ends in, if it ends in one. */
  unfinishedText(): string | undefined {
    const start = this.textStart;
    return start === undefined ? undefined : this.bytes.toString('latin1', start, start + UNFINISHED_BYTES);
  }

  private noting(value: number): number {
    if (value !== 0 && Number.isFinite(value) && !isEverydaySize(value)) this.oddFloats++;
    return value;
  }
}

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
export function readString(cursor: KryoInput): string | undefined {
  // After a length, the characters start up to two bytes later.
  cursor.textStart = cursor.position + (cursor.peek() >= 0xc0 ? 2 : Number(cursor.peek() >= 0x80));
  const text = readCharacters(cursor);
  cursor.textStart = undefined;
  return text;
}

/** Like `readString`, for any bytes. */
export function readCharacters(cursor: Cursor): string | undefined {
  if (cursor.peek() >= 0x80) {
    const { count } = readFlaggedCount(cursor);
    return count === 0 ? undefined : readUtf8Units(cursor, count - 1);
  }
  const from = cursor.position;
  let last = cursor.u8();
  while (last < 0x80) last = cursor.u8();
  return cursor.latin1(from, cursor.position - 1) + String.fromCharCode(last & 0x7f);
}
