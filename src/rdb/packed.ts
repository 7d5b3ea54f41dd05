import { t } from '../language/messages';
import { RdbDamage } from './damage';

// The strings into which a server packs small collections. Numbers come as their digits, as a server gives them.

const END = 0xff;
const LONG_LENGTH = 0xfe;

export interface Packing {
  items: (packed: Buffer) => Buffer[];
  /** Where its header counts the items, in 16 bits. */
  countOffset: number;
}

export const LISTPACK: Packing = { items: listpackItems, countOffset: 4 };
export const ZIPLIST: Packing = { items: ziplistItems, countOffset: 8 };

function digits(number: number | bigint): Buffer {
  return Buffer.from(String(number), 'latin1');
}

export function listpackItems(listpack: Buffer): Buffer[] {
  const items: Buffer[] = [];
  for (let at = 6, first; (first = listpack.readUInt8(at)) !== END;) {
    let size;
    if (first < 0x80 || (first >= 0xc0 && first < 0xe0)) {
      size = first < 0x80 ? 1 : 2;
      items.push(digits(first < 0x80 ? first : (listpack.readUInt16BE(at) << 19) >> 19));
    } else if (first <= 0xf0) {
      const head = first < 0xc0 ? 1 : first < 0xf0 ? 2 : 5;
      const length =
        head === 1 ? first & 0x3f : head === 2 ? listpack.readUInt16BE(at) & 0xfff : listpack.readUInt32LE(at + 1);
      size = head + length;
      items.push(listpack.subarray(at + head, at + size));
    } else {
      if (first > 0xf4) throw new RdbDamage(t('a packed item has an unknown encoding'));
      const width = first === 0xf4 ? 8 : first - 0xef;
      size = 1 + width;
      items.push(numberAt(listpack, at + 1, width));
    }
    at += size + sizeOfSize(size);
  }
  return items;
}

/** Each item of a listpack is followed by its size, for reading backwards. */
function sizeOfSize(size: number): number {
  return size <= 127 ? 1 : size <= 16382 ? 2 : size <= 2097150 ? 3 : size <= 268435454 ? 4 : 5;
}

const ZIPLIST_NUMBER_WIDTHS: Readonly<Record<number, number>> = { 0xc0: 2, 0xd0: 4, 0xe0: 8, 0xf0: 3, 0xfe: 1 };

function ziplistItems(ziplist: Buffer): Buffer[] {
  const items: Buffer[] = [];
  for (let at = 10; ziplist.readUInt8(at) !== END;) {
    // Each item begins with the size of the one before.
    at += ziplist[at] === LONG_LENGTH ? 5 : 1;
    const first = ziplist.readUInt8(at);
    const width = ZIPLIST_NUMBER_WIDTHS[first];
    if (first < 0xc0) {
      const head = first < 0x40 ? 1 : first < 0x80 ? 2 : 5;
      const length = head === 1 ? first : head === 2 ? ziplist.readUInt16BE(at) & 0x3fff : ziplist.readUInt32BE(at + 1);
      items.push(ziplist.subarray(at + head, (at += head + length)));
    } else if (width || (first > 0xf0 && first < LONG_LENGTH)) {
      items.push(width ? numberAt(ziplist, at + 1, width) : digits(first - 0xf1));
      at += 1 + (width ?? 0);
    } else throw new RdbDamage(t('a packed item has an unknown encoding'));
  }
  return items;
}

/** Fields and values by turns. */
export function zipmapItems(zipmap: Buffer): Buffer[] {
  const items: Buffer[] = [];
  for (let at = 1; zipmap.readUInt8(at) !== END;) {
    const isLong = zipmap[at] === LONG_LENGTH;
    const length = isLong ? zipmap.readUInt32LE(at + 1) : zipmap[at]!;
    at += isLong ? 5 : 1;
    // A value may have room to grow.
    const spare = items.length % 2 === 1 ? zipmap.readUInt8(at++) : 0;
    items.push(zipmap.subarray(at, at + length));
    at += length + spare;
  }
  return items;
}

export function intsetItems(intset: Buffer): Buffer[] {
  const [width, count] = [intset.readUInt32LE(0), intset.readUInt32LE(4)];
  if (![2, 4, 8].includes(width) || 8 + width * count !== intset.length) {
    throw new RdbDamage(t('a set of numbers is malformed'));
  }
  return Array.from({ length: count }, (_, position) => numberAt(intset, 8 + width * position, width));
}

function numberAt(bytes: Buffer, at: number, width: number): Buffer {
  return digits(width === 8 ? bytes.readBigInt64LE(at) : bytes.readIntLE(at, width));
}
