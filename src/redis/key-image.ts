import { createHash } from 'node:crypto';
import { chunksOf, pairsOf } from '../model/lists';
import type { Entry, WholeKey } from '../model/stored-keys';
import { RedisFailure } from './failure';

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
export class TooLarge extends RedisFailure {
  constructor() {
    super('server', 'The key is too large to back up.');
  }
}

export function isImage(reading: ImageReading): reading is KeyImage {
  return reading !== undefined && !(reading instanceof RedisFailure);
}

export function sizeOf({ items }: Pick<KeyImage, 'items'>): number {
  return items.reduce((sum, { length }) => sum + length, 0);
}

export function wholeKeyOf(key: Uint8Array, image: KeyImage): WholeKey {
  return { key, redisType: image.redisType, entries: image.isDump ? [] : entriesOf(image) };
}

function entriesOf({ redisType, items }: KeyImage): Entry[] {
  if (redisType === 'hash') return pairsOf(items).map(([field, value]) => ({ field, value }));
  if (redisType === 'zset') return pairsOf(items).map(([score, value]) => ({ value, score: String(score) }));
  return items.map((value, index) => (redisType === 'list' ? { index, value } : { value }));
}

/** A large collection takes several commands. */
export function commandSizedParts(items: readonly Buffer[]): Buffer[][] {
  return [...chunksOf(items, ITEMS_PER_COMMAND)];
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
