import { MAX_IMAGE_BYTES } from '../redis/key-image';

const LZF_STRING = 3;
const LISTPACK_HEADER_BYTES = 6;
const LISTPACK_END = 0xff;

/** The primitives of Redis's RDB format. Each method throws if the bytes end too soon. */
export class RdbReader {
  private at = 0;

  constructor(private readonly source: Buffer) {}

  bytes(count: number): Buffer {
    if (this.at + count > this.source.length) throw new RangeError('The payload ends too soon.');
    return this.source.subarray(this.at, (this.at += count));
  }

  /** Any count or unsigned number. */
  length(): bigint {
    const first = this.bytes(1)[0]!;
    if (first < 0x40) return BigInt(first);
    if (first < 0x80) return BigInt(((first & 0x3f) << 8) | this.bytes(1)[0]!);
    if (first === 0x80) return BigInt(this.bytes(4).readUInt32BE());
    if (first === 0x81) return this.bytes(8).readBigUInt64BE();
    throw new RangeError('The payload has no length where one is due.');
  }

  /** Milliseconds since 1970. */
  time(): number {
    return Number(this.bytes(8).readBigInt64LE());
  }

  string(): Buffer {
    if (this.source.readUInt8(this.at) < 0xc0) return this.bytes(Number(this.length()));
    const encoding = this.bytes(1)[0]! & 0x3f;
    if (encoding !== LZF_STRING) return Buffer.from(String(this.bytes(2 ** encoding).readIntLE(0, 2 ** encoding)));
    const [packedLength, length] = [Number(this.length()), Number(this.length())];
    return unpackLzf(this.bytes(packedLength), length);
  }

  /** A count, and that many items. */
  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = Number(this.length()); count > 0; count--) items.push(readItem());
    return items;
  }
}

function unpackLzf(packed: Buffer, length: number): Buffer {
  if (length > MAX_IMAGE_BYTES) throw new RangeError('A compressed string is too long.');
  const output = Buffer.alloc(length);
  let written = 0;
  for (let at = 0; at < packed.length;) {
    const control = packed.readUInt8(at++);
    if (control < 32) {
      written += packed.copy(output, written, at, (at += control + 1));
      continue;
    }
    const count = 2 + (control >> 5) + (control >> 5 === 7 ? packed.readUInt8(at++) : 0);
    const distance = ((control & 0x1f) << 8) + packed.readUInt8(at++) + 1;
    for (const end = written + count; written < end; written++) output[written] = output.readUInt8(written - distance);
  }
  if (written !== length) throw new RangeError('A compressed string has the wrong length.');
  return output;
}

/** Numbers come as their digits, as a server gives them. */
export function listpackItems(listpack: Buffer): Buffer[] {
  const items: Buffer[] = [];
  for (let at = LISTPACK_HEADER_BYTES; listpack.readUInt8(at) !== LISTPACK_END;) {
    const [item, size] = listpackItem(listpack.subarray(at));
    items.push(item);
    // Each item is followed by its size, in one to five bytes.
    at += size + 1 + [127, 16382, 2097150, 268435454].filter((limit) => size > limit).length;
  }
  return items;
}

function listpackItem(bytes: Buffer): [item: Buffer, size: number] {
  const number = (value: number | bigint, size: number): [Buffer, number] => [Buffer.from(String(value)), size];
  const text = (start: number, length: number): [Buffer, number] => [
    bytes.subarray(start, start + length),
    start + length,
  ];
  const first = bytes.readUInt8(0);
  if (first < 0x80) return number(first, 1);
  if (first < 0xc0) return text(1, first & 0x3f);
  if (first < 0xe0) return number((bytes.readUInt16BE(0) << 19) >> 19, 2);
  if (first < 0xf0) return text(2, bytes.readUInt16BE(0) & 0xfff);
  if (first === 0xf0) return text(5, bytes.readUInt32LE(1));
  if (first === 0xf4) return number(bytes.readBigInt64LE(1), 9);
  const width = first - 0xef;
  return number(bytes.readIntLE(1, width), 1 + width);
}
