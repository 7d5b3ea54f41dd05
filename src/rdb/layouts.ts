import { t } from '../language/messages';
import type { Entry } from '../model/stored-keys';
import { RdbDamage } from './damage';
import { intsetItems, LISTPACK, listpackItems, ZIPLIST, zipmapItems, type Packing } from './packed';
import type { RdbReader } from './reader';
import { readStreamEnd, readStreamNode } from './streams';

export const STRING_TYPE = 0;
export const MODULE_TYPE = 7;

/** Valkey 9 gives some bytes another meaning than Redis does. */
export type Dialect = 'redis' | 'valkey';

export interface Head {
  parts: number;
  /** The expiries of a hash's fields may be counted from this time. */
  earliest?: number;
}

/**
 * How one type byte stores a collection: a head, and then parts. A part is one entry, or a string into which many
 * are packed. So a collection of any size can be read a part at a time.
 */
export interface Layout {
  redisType: string;
  hasFieldTtls?: boolean;
  /** For a sorted set whose parts need not be in order. Each is a member, and then its score. */
  readScore?: (reader: RdbReader) => number;
  readHead(reader: RdbReader): Head;
  readPart(reader: RdbReader, head: Head): Entry[];
  skipPart(reader: RdbReader): void;
  /** Skips a part too, and gives the number of its entries. Absent where a part is one entry. */
  countPart?(reader: RdbReader, head: Head): number;
  skipEnd?(reader: RdbReader): void;
}

type EntriesOf = (items: Buffer[]) => Entry[];

const counted = (reader: RdbReader): Head => ({ parts: reader.length() });
const members: EntriesOf = (items) => items.map((value) => ({ value }));

function grouped(size: number, entryAt: (items: Buffer[], at: number) => Entry): EntriesOf {
  return (items) => {
    if (items.length % size !== 0) throw new RdbDamage(t('a packed collection lacks an item'));
    const entries: Entry[] = [];
    for (let at = 0; at < items.length; at += size) entries.push(entryAt(items, at));
    return entries;
  };
}

const fields = grouped(2, (items, at) => ({ field: items[at], value: items[at + 1]! }));
const scored = grouped(2, (items, at) => ({ value: items[at]!, score: scoreText(scoreOf(String(items[at + 1]))) }));
const expiringFields = grouped(3, (items, at) => field(items[at]!, items[at + 1]!, Number(String(items[at + 2]))));

function field(name: Buffer, value: Buffer, expiresAt: number): Entry {
  return expiresAt > 0 ? { field: name, value, expiresAt } : { field: name, value };
}

export function scoreOf(text: string): number {
  return text === 'inf' ? Infinity : text === '-inf' ? -Infinity : Number(text);
}

/** The shortest text that gives the same number, as Redis prints it since 7.2. */
function scoreText(score: number): string {
  if (Number.isNaN(score)) throw new RdbDamage(t('a score is not a number'));
  if (!Number.isFinite(score)) return score > 0 ? 'inf' : '-inf';
  return Object.is(score, -0) ? '-0' : String(score);
}

function readTextScore(reader: RdbReader): number {
  const length = reader.byte();
  return length < 253 ? scoreOf(String(reader.bytes(length))) : [NaN, Infinity, -Infinity][length - 253]!;
}

function plain(
  redisType: string,
  skipPart: Layout['skipPart'],
  readEntry: (reader: RdbReader, head: Head) => Entry,
): Layout {
  return { redisType, readHead: counted, skipPart, readPart: (reader, head) => [readEntry(reader, head)] };
}

function skipPair(reader: RdbReader): void {
  reader.skipString();
  reader.skipString();
}

const skipOne = (reader: RdbReader): void => void reader.skipString();
const readMember = (reader: RdbReader): Entry => ({ value: reader.string() });

function sortedSet(readScore: (reader: RdbReader) => number): Layout {
  const skipPart = (reader: RdbReader): void => void [reader.skipString(), readScore(reader)];
  const readEntry = (reader: RdbReader): Entry => ({ value: reader.string(), score: scoreText(readScore(reader)) });
  return { ...plain('zset', skipPart, readEntry), readScore };
}

function packed(redisType: string, itemsOf: Packing['items'], entriesOf: EntriesOf): Layout {
  const readPart = (reader: RdbReader): Entry[] => entriesOf(itemsOf(reader.string()));
  const countPart = (reader: RdbReader): number => readPart(reader).length;
  return { redisType, readHead: () => ({ parts: 1 }), skipPart: skipOne, readPart, countPart };
}

/** A list in nodes. Since Redis 7, a node says whether it is packed or is one large item. */
function quicklist(packing: Packing, isPlain: (reader: RdbReader) => boolean): Layout {
  const readPart = (reader: RdbReader): Entry[] =>
    members(isPlain(reader) ? [reader.string()] : packing.items(reader.string()));
  return {
    redisType: 'list',
    readHead: counted,
    readPart,
    skipPart: (reader) => void [isPlain(reader), reader.skipString()],
    countPart(reader) {
      const { position } = reader;
      const [isOne, header] = [isPlain(reader), reader.string(packing.countOffset + 2)];
      const count = isOne ? 1 : header.readUInt16LE(packing.countOffset);
      return count < 0xffff ? count : readPart(reader.seek(position)).length;
    },
  };
}

function stream(type: number): Layout {
  const skipEnd = (reader: RdbReader): void => void readStreamEnd(reader, type);
  return { redisType: 'stream', readHead: counted, readPart: readStreamNode, skipPart: skipPair, skipEnd };
}

/** A field's expiry stands before it. In the release candidates of Redis 7.4, it counts from 1970. */
const HASH_WITH_TTLS: Layout = {
  ...plain(
    'hash',
    (reader) => void [reader.length(), skipPair(reader)],
    (reader, { earliest = 1 }) => {
      const offset = reader.length();
      return field(reader.string(), reader.string(), offset && earliest + offset - 1);
    },
  ),
  hasFieldTtls: true,
};

const VALKEY_HASH_WITH_TTLS: Layout = {
  ...plain(
    'hash',
    (reader) => void [skipPair(reader), reader.time()],
    (reader) => field(reader.string(), reader.string(), reader.time()),
  ),
  hasFieldTtls: true,
};

const PACKED_HASH_WITH_TTLS: Layout = { ...packed('hash', listpackItems, expiringFields), hasFieldTtls: true };

function afterEarliest(layout: Layout): Layout {
  return { ...layout, readHead: (reader) => ({ earliest: reader.time(), ...layout.readHead(reader) }) };
}

/** An item has an index, and a tag that says whether it is a number. We do not read arrays from a server either. */
function skipArrayItem(reader: RdbReader): Entry[] {
  reader.length();
  const tag = reader.length();
  if (tag === 1 || tag === 2) reader.skip(8);
  else reader.skipString();
  return [];
}

const ARRAY: Layout = {
  redisType: 'array',
  readHead(reader) {
    const head = counted(reader);
    const hasInsertCursor = reader.length() !== 0;
    if (hasInsertCursor) reader.length();
    return head;
  },
  readPart: skipArrayItem,
  skipPart: skipArrayItem,
};

const COMMON: Readonly<Record<number, Layout>> = {
  1: plain('list', skipOne, readMember),
  2: plain('set', skipOne, readMember),
  3: sortedSet(readTextScore),
  4: plain('hash', skipPair, (reader) => ({ field: reader.string(), value: reader.string() })),
  5: sortedSet((reader) => reader.double()),
  9: packed('hash', zipmapItems, fields),
  10: packed('list', ZIPLIST.items, members),
  11: packed('set', intsetItems, members),
  12: packed('zset', ZIPLIST.items, scored),
  13: packed('hash', ZIPLIST.items, fields),
  14: quicklist(ZIPLIST, () => false),
  15: stream(15),
  16: packed('hash', listpackItems, fields),
  17: packed('zset', listpackItems, scored),
  18: quicklist(LISTPACK, (reader) => reader.length() === 1),
  19: stream(19),
  20: packed('set', listpackItems, members),
  21: stream(21),
};

/** By the type byte. Strings and the values of modules have none. */
export const LAYOUTS: Readonly<Record<Dialect, Readonly<Record<number, Layout | undefined>>>> = {
  redis: {
    ...COMMON,
    22: HASH_WITH_TTLS,
    23: PACKED_HASH_WITH_TTLS,
    24: afterEarliest(HASH_WITH_TTLS),
    25: afterEarliest(PACKED_HASH_WITH_TTLS),
    26: stream(26),
    27: stream(27),
    28: ARRAY,
  },
  valkey: { ...COMMON, 22: VALKEY_HASH_WITH_TTLS },
};
