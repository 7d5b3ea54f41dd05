import { pairsOf } from '../model/lists';
import { asBytes, asList, asText, type Command, type Outcome } from './commands';
import { RedisFailure } from './failure';
import {
  commandSizedParts,
  isImage,
  MAX_IMAGE_BYTES,
  MAX_IMAGE_ENTRIES,
  sizeOf,
  TooLarge,
  type ImageReading,
  type KeyImage,
} from './key-image';
import type { Request } from './router';

type Send = (requests: readonly Request[]) => Promise<Outcome[]>;

interface ContentsRead {
  read(key: Uint8Array): Command;
  /** Undefined where the reply is only a part. */
  itemsOf(reply: Outcome | undefined): Buffer[] | undefined;
}

function scanned(scanCommand: string, width: number): ContentsRead {
  return {
    read: (key) => [scanCommand, key, 0, 'COUNT', width * (MAX_IMAGE_ENTRIES + 1)],
    itemsOf(reply) {
      const [cursor, items] = asList(reply);
      return asText(cursor) === '0' ? within(asList(items) as Buffer[], width) : undefined;
    },
  };
}

function within(items: Buffer[], width: number): Buffer[] | undefined {
  return items.length <= width * MAX_IMAGE_ENTRIES ? items : undefined;
}

const PLAIN_TYPES: ReadonlyMap<string, ContentsRead> = new Map(
  Object.entries<ContentsRead>({
    string: {
      read: (key) => ['GETRANGE', key, 0, MAX_IMAGE_BYTES],
      itemsOf: (reply) => [asBytes(reply)],
    },
    list: {
      read: (key) => ['LRANGE', key, 0, MAX_IMAGE_ENTRIES],
      itemsOf: (reply) => within(asList(reply) as Buffer[], 1),
    },
    zset: {
      read: (key) => ['ZRANGE', key, 0, MAX_IMAGE_ENTRIES, 'WITHSCORES'],
      // ZADD takes each score before its member.
      itemsOf: (reply) => within(asList(reply) as Buffer[], 2)?.map((_, at, items) => items[at ^ 1]!),
    },
    hash: scanned('HSCAN', 2),
    set: scanned('SSCAN', 1),
  }),
);

const DUMPED: ContentsRead = {
  read: (key) => ['DUMP', key],
  itemsOf: (reply) => [asBytes(reply)],
};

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
      return commandSizedParts(pairsOf(image.items).map(([field]) => field)).map((fields) => {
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
