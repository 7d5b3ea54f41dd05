import { createHash } from 'node:crypto';
import { latin1Of } from '../util/bytes';
import { pairsOf } from '../util/lists';
import { isImage, withFieldsKept, type Expiry, type ImageReading, type KeyImage, type StreamState } from './key-image';

/** A time worked out from PTTL is off by however long the reply took. */
const ESTIMATE_TOLERANCE_MS = 2000;
/** A DUMP payload ends with the server's version and a checksum. */
const PAYLOAD_TRAILER_BYTES = 10;

/** Stands for an image where keeping it would cost too much memory. */
export interface Fingerprint {
  digest: string;
  expiry: Expiry | null;
}

export function fingerprintOf(image: KeyImage): Fingerprint {
  return { digest: digestOf(image), expiry: image.expiry };
}

export function hasFingerprint(reading: ImageReading, { digest, expiry }: Fingerprint): reading is KeyImage {
  return isImage(reading) && digestOf(reading) === digest && isSameExpiry(expiry, reading.expiry);
}

export function isSameExpiry(a: Expiry | null, b: Expiry | null): boolean {
  if (!a || !b) return a === b;
  return Math.abs(a.at - b.at) <= (a.exact && b.exact ? 0 : ESTIMATE_TOLERANCE_MS);
}

export function isSameImage(reading: ImageReading, image: KeyImage): boolean {
  return hasFingerprint(reading, fingerprintOf(image));
}

/** Like `isSameImage`, but TTLs may have been set again, and fields may have expired when they were due. */
export function hasSameContents(reading: ImageReading, image: KeyImage): boolean {
  if (!isImage(reading)) return false;
  // A version 1 backup has no text of a JSON document.
  const found = image.isDump ? { ...reading, items: reading.items.slice(0, image.items.length) } : reading;
  const expected = image.fieldExpiries ? withoutExpiredFields(image, reading) : image;
  return digestOf({ ...found, fieldExpiries: undefined }) === digestOf({ ...expected, fieldExpiries: undefined });
}

function withoutExpiredFields(image: KeyImage, now: KeyImage): KeyImage {
  const present = new Set(pairsOf(now.items).map(([field]) => latin1Of(field)));
  const due = Date.now() + ESTIMATE_TOLERANCE_MS;
  return withFieldsKept(image, (field, expiresAt) => !expiresAt || expiresAt > due || present.has(latin1Of(field)));
}

function digestOf(image: KeyImage): string {
  const hash = createHash('sha256').update(image.redisType);
  for (const part of contentsOf(image)) hash.update(` ${part.length} `).update(part);
  if (image.stream) hash.update(JSON.stringify(lastingStateOf(image.stream)));
  return hash.digest().toString('latin1');
}

/** The same on every server that holds the same data. */
function contentsOf({ redisType, items, isDump, fieldExpiries }: KeyImage): (Buffer | string)[] {
  if (isDump) return [items[1] ?? items[0]!.subarray(0, -PAYLOAD_TRAILER_BYTES)];
  // A server lists the members of a hash or a set in an order of its own.
  if (redisType === 'set') return items.toSorted((a, b) => a.compare(b));
  if (redisType === 'hash') {
    return pairsOf(items)
      .map(([field, value], at) => [field, value, String(fieldExpiries?.[at] || '')] as const)
      .sort(([a], [b]) => a.compare(b))
      .flat();
  }
  // Redis 7.0 prints 0.1 as 0.10000000000000001, and later versions do not.
  if (redisType === 'zset') return items.map((item, at) => (at % 2 === 0 ? scoreOf(item) : item));
  return items;
}

function scoreOf(printed: Buffer): string {
  return String(Number(String(printed).replace('inf', 'Infinity')));
}

/** Without the times, which are estimates, and the counters, which an upgrade makes up. */
function lastingStateOf({ lastId, groups }: StreamState): unknown[] {
  return [
    lastId,
    groups.map(({ name, lastDeliveredId, consumers, pending }) => [
      name,
      lastDeliveredId,
      consumers,
      pending.map(({ id, consumer, deliveries }) => [id, consumer, deliveries]),
    ]),
  ];
}
