import { createHash } from 'node:crypto';
import { asBytes, asList, asText, type Command, type Outcome } from './commands';
import { RedisFailure } from './failure';
import type { Request } from './router';

export const MAX_IMAGE_BYTES = 64 * 1024 * 1024;
export const MAX_IMAGE_ENTRIES = 500_000;
const ITEMS_PER_COMMAND = 1000;
/** A time worked out from PTTL is off by however long the reply took. */
const ESTIMATE_TOLERANCE_MS = 2000;

export interface Expiry {
  /** Milliseconds since 1970. */
  at: number;
  /** By the server's clock. Before Redis 7 it is an estimate by this machine's. */
  exact: boolean;
}

/** All that a key holds, enough to write it again. */
export interface KeyImage {
  redisType: string;
  expiry: Expiry | null;
  /**
   * A string's value; a list's or set's members; a hash's fields and values, or a sorted set's scores and members, by
   * turns. These compare equal across servers and need neither DUMP nor RESTORE, which many ACLs deny.
   */
  items: Buffer[];
  /** The one item is a DUMP payload: of a stream, a module's type, or a hash whose fields expire. */
  isDump: boolean;
}

/** Undefined stands for a missing key. */
export type ImageReading = KeyImage | RedisFailure | undefined;
export type Send = (requests: readonly Request[]) => Promise<Outcome[]>;

interface PlainType {
  read(key: Uint8Array): Command;
  /** Undefined where the reply is only a part. */
  itemsOf(reply: Outcome | undefined): Buffer[] | undefined;
  writeCommand: string;
}

function scanned(scanCommand: string, writeCommand: string, width: number): PlainType {
  return {
    read: (key) => [scanCommand, key, 0, 'COUNT', width * (MAX_IMAGE_ENTRIES + 1)],
    itemsOf(reply) {
      const [cursor, items] = asList(reply);
      return asText(cursor) === '0' ? within(asList(items) as Buffer[], width) : undefined;
    },
    writeCommand,
  };
}

function within(items: Buffer[], width: number): Buffer[] | undefined {
  return items.length <= width * MAX_IMAGE_ENTRIES ? items : undefined;
}

const PLAIN_TYPES: ReadonlyMap<string, PlainType> = new Map(
  Object.entries<PlainType>({
    string: {
      read: (key) => ['GETRANGE', key, 0, MAX_IMAGE_BYTES],
      itemsOf: (reply) => [asBytes(reply)],
      writeCommand: 'SET',
    },
    list: {
      read: (key) => ['LRANGE', key, 0, MAX_IMAGE_ENTRIES],
      itemsOf: (reply) => within(asList(reply) as Buffer[], 1),
      writeCommand: 'RPUSH',
    },
    zset: {
      read: (key) => ['ZRANGE', key, 0, MAX_IMAGE_ENTRIES, 'WITHSCORES'],
      // ZADD takes each score before its member.
      itemsOf: (reply) => within(asList(reply) as Buffer[], 2)?.map((_, at, items) => items[at ^ 1]!),
      writeCommand: 'ZADD',
    },
    hash: scanned('HSCAN', 'HSET', 2),
    set: scanned('SSCAN', 'SADD', 1),
  }),
);

const DUMPED: Omit<PlainType, 'writeCommand'> = {
  read: (key) => ['DUMP', key],
  itemsOf: (reply) => [asBytes(reply)],
};

export class TooLarge extends RedisFailure {
  constructor() {
    super('server', 'The key is too large to back up.');
  }
}

/** Reads whole keys. It learns which commands a server lacks, and then stops sending them. */
export class ImageReader {
  private readonly lacking = new Set<string>();

  /** An image is of one moment only if the key is watched throughout. */
  async read(send: Send, keys: readonly Uint8Array[]): Promise<ImageReading[]> {
    const askedAt = Date.now();
    const [types, ttls, times] = await this.askEach(send, keys, ['TYPE', 'PTTL', 'PEXPIRETIME']);
    const readings = keys.map((_, at): ImageReading => {
      const [type, ttl, time] = [types?.[at], ttls?.[at], times?.[at]];
      if (type instanceof RedisFailure) return type;
      if (ttl instanceof RedisFailure) return ttl;
      const redisType = asText(type);
      if (redisType === 'none' || ttl === -2) return undefined;
      const exact = typeof time === 'number' && time >= 0;
      const expiry = ttl === -1 ? null : { at: exact ? time : askedAt + Number(ttl), exact };
      return { redisType, expiry, items: [], isDump: !PLAIN_TYPES.has(redisType) };
    });
    await readContents(send, keys, readings, () => true);
    const expiring = await this.hashesWithExpiringFields(send, keys, readings);
    for (const image of expiring) image.isDump = true;
    await readContents(send, keys, readings, (image) => expiring.includes(image));
    return readings;
  }

  /** For each command, its outcome for each key. */
  private async askEach(send: Send, keys: readonly Uint8Array[], names: string[]): Promise<Outcome[][]> {
    const offered = names.filter((name) => !this.lacking.has(name));
    const outcomes = await send(offered.flatMap((name) => keys.map((key) => ({ key, command: [name, key] }))));
    const columns = offered.map((_, at) => outcomes.slice(at * keys.length, (at + 1) * keys.length));
    offered.forEach((name, at) => this.noteIfLacking(name, columns[at]?.[0]));
    return names.map((name) => columns[offered.indexOf(name)] ?? []);
  }

  /** From Redis 7.4 a field can have a TTL of its own, which HSET would drop. */
  private async hashesWithExpiringFields(
    send: Send,
    keys: readonly Uint8Array[],
    readings: readonly ImageReading[],
  ): Promise<KeyImage[]> {
    if (this.lacking.has('HPEXPIRETIME')) return [];
    const requests = keys.flatMap((key, at) => {
      const image = readings[at];
      if (!isImage(image) || image.redisType !== 'hash') return [];
      return slicesOf(pairsOf(image.items).map(([field]) => field)).map((fields) => {
        const command: Command = ['HPEXPIRETIME', key, 'FIELDS', fields.length, ...fields];
        return { key, command, image };
      });
    });
    const outcomes = requests.length > 0 ? await send(requests) : [];
    this.noteIfLacking('HPEXPIRETIME', outcomes[0]);
    const expires = (times?: Outcome): boolean => Array.isArray(times) && times.some((time) => Number(time) >= 0);
    return requests.filter((_, at) => expires(outcomes[at])).map(({ image }) => image);
  }

  private noteIfLacking(name: string, outcome: Outcome | undefined): void {
    const isOptional = name.endsWith('EXPIRETIME');
    if (isOptional && outcome instanceof RedisFailure && outcome.message.includes('not offer')) this.lacking.add(name);
  }
}

async function readContents(
  send: Send,
  keys: readonly Uint8Array[],
  readings: ImageReading[],
  isWanted: (image: KeyImage) => boolean,
): Promise<void> {
  const requests = keys.flatMap((key, at) => {
    const image = readings[at];
    if (!isImage(image) || !isWanted(image)) return [];
    const type = (!image.isDump && PLAIN_TYPES.get(image.redisType)) || DUMPED;
    return [{ key, command: type.read(key), at, image, type }];
  });
  const outcomes = requests.length > 0 ? await send(requests) : [];
  requests.forEach(({ at, image, type }, position) => {
    const outcome = outcomes[position];
    if (outcome instanceof RedisFailure) return void (readings[at] = outcome);
    const items = type.itemsOf(outcome);
    if (outcome === null || items?.length === 0) readings[at] = undefined;
    else if (!items || sizeOf({ items }) > MAX_IMAGE_BYTES) readings[at] = new TooLarge();
    else image.items = items;
  });
}

export function isImage(reading: ImageReading): reading is KeyImage {
  return reading !== undefined && !(reading instanceof RedisFailure);
}

export function sizeOf({ items }: Pick<KeyImage, 'items'>): number {
  return items.reduce((sum, { length }) => sum + length, 0);
}

export function pairsOf(items: readonly Buffer[]): [Buffer, Buffer][] {
  return Array.from({ length: items.length >> 1 }, (_, pair) => [items[2 * pair]!, items[2 * pair + 1]!]);
}

/** Stands for an image where keeping it would cost too much memory. */
export interface Fingerprint {
  digest: string;
  expiry: Expiry | null;
}

export function fingerprintOf({ redisType, expiry, items, isDump }: KeyImage): Fingerprint {
  // A server lists the members of a hash or a set in an order of its own.
  let ordered = items;
  if (!isDump && redisType === 'set') ordered = items.toSorted((a, b) => a.compare(b));
  if (!isDump && redisType === 'hash') {
    ordered = pairsOf(items)
      .sort(([a], [b]) => a.compare(b))
      .flat();
  }
  const hash = createHash('sha256').update(redisType);
  for (const item of ordered) hash.update(` ${item.length} `).update(item);
  return { digest: hash.digest('base64'), expiry };
}

export function hasFingerprint(reading: ImageReading, { digest, expiry }: Fingerprint): reading is KeyImage {
  if (!isImage(reading) || fingerprintOf(reading).digest !== digest) return false;
  if (!expiry || !reading.expiry) return expiry === reading.expiry;
  return Math.abs(expiry.at - reading.expiry.at) <= (expiry.exact && reading.expiry.exact ? 0 : ESTIMATE_TOLERANCE_MS);
}

export function isSameImage(reading: ImageReading, image: KeyImage): boolean {
  return hasFingerprint(reading, fingerprintOf(image));
}

/** Commands that write an image to a key that does not exist. */
export function commandsToCreate(key: Buffer, { redisType, expiry, items, isDump }: KeyImage): Command[] {
  const name = !isDump && PLAIN_TYPES.get(redisType)?.writeCommand;
  const commands = slicesOf(items).map((slice): Command =>
    name ? [name, key, ...slice] : ['RESTORE', key, 0, ...slice],
  );
  if (expiry) commands.push(expiry.exact ? ['PEXPIREAT', key, expiry.at] : ['PEXPIRE', key, expiry.at - Date.now()]);
  return commands;
}

/** Commands that give a hash other field names. New fields come first, as an emptied hash would lose its TTL. */
export function commandsToRenameFields(key: Buffer, before: KeyImage, after: KeyImage): Command[] {
  if (before.items === after.items) return [];
  const without = (image: KeyImage, other: KeyImage): [Buffer, Buffer][] => {
    const known = new Set(pairsOf(other.items).map(([field]) => field.toString('latin1')));
    return pairsOf(image.items).filter(([field]) => !known.has(field.toString('latin1')));
  };
  return [
    ...slicesOf(without(after, before).flat()).map((items): Command => ['HSET', key, ...items]),
    ...slicesOf(without(before, after).map(([field]) => field)).map((fields): Command => ['HDEL', key, ...fields]),
  ];
}

function slicesOf(items: readonly Buffer[]): Buffer[][] {
  return Array.from({ length: Math.ceil(items.length / ITEMS_PER_COMMAND) }, (_, slice) =>
    items.slice(slice * ITEMS_PER_COMMAND, (slice + 1) * ITEMS_PER_COMMAND),
  );
}
