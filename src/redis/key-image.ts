import { t } from '../language/messages';
import { chunksOf, pairsOf } from '../util/lists';
import type { Entry, WholeKey } from '../model/stored-keys';
import { RedisFailure } from './failure';

export const MAX_IMAGE_BYTES = 64 * 1024 * 1024;
export const MAX_IMAGE_ENTRIES = 500_000;
const ITEMS_PER_COMMAND = 1000;
/** What a server keeps beside each item's bytes. */
const ITEM_OVERHEAD = 32;

export interface Expiry {
  /** Milliseconds since 1970. */
  at: number;
  /** By the server's clock. Before Redis 7 it is an estimate by this machine's. */
  exact: boolean;
}

/** All that a key holds, enough to write it again. Backups store it as it is here. */
export interface KeyImage {
  redisType: string;
  expiry: Expiry | null;
  /**
   * A string's value; a list's or set's members; a hash's fields and values, or a sorted set's scores and members, by
   * turns; for each message of a stream its id, its number of fields, and then its fields and values. These compare
   * equal across servers and need neither DUMP nor RESTORE, which many ACLs deny.
   */
  items: Buffer[];
  /** The first item is a DUMP payload, as we cannot read this type. A JSON document has its text as a second. */
  isDump: boolean;
  /** When each field of a hash expires, or 0. Absent if none does. */
  fieldExpiries?: number[];
  stream?: StreamState;
}

/** What a stream holds beside its messages. Names are their bytes as Latin-1, and counters are exact as text. */
export interface StreamState {
  lastId: string;
  /** From Redis 7. */
  counters?: { entriesAdded: string; maxDeletedId: string };
  groups: GroupState[];
}

export interface GroupState {
  name: string;
  lastDeliveredId: string;
  /** From Redis 7, if the server knows it. */
  entriesRead?: string;
  consumers: string[];
  pending: PendingEntry[];
}

export interface PendingEntry {
  id: string;
  /** Absent after XNACK. */
  consumer?: string;
  deliveries: string;
  /** Milliseconds since 1970. */
  deliveredAt: number;
}

/** Undefined stands for a missing key. */
export type ImageReading = KeyImage | RedisFailure | undefined;
export class TooLarge extends RedisFailure {
  constructor() {
    super('server', t('The key is too large to back up.'));
  }
}

export function isImage(reading: ImageReading): reading is KeyImage {
  return reading !== undefined && !(reading instanceof RedisFailure);
}

export function hasExpired({ expiry, fieldExpiries }: KeyImage): boolean {
  const isPast = (at: number): boolean => at > 0 && at <= Date.now();
  return isPast(expiry?.at ?? 0) || (fieldExpiries?.every(isPast) ?? false);
}

export function sizeOf({ items }: Pick<KeyImage, 'items'>): number {
  return items.reduce((sum, { length }) => sum + length, 0);
}

/** About how much of a server's memory it takes. */
export function footprintOf(image: KeyImage): number {
  return sizeOf(image) + ITEM_OVERHEAD * image.items.length;
}

/** A large collection takes several commands. */
export function commandSizedParts(items: readonly Buffer[]): Buffer[][] {
  return [...chunksOf(items, ITEMS_PER_COMMAND)];
}

export interface Message {
  id: string;
  /** Names and values by turns. */
  fields: Buffer[];
}

export function itemsOfMessage({ id, fields }: Message): Buffer[] {
  return [Buffer.from(id), Buffer.from(String(fields.length / 2)), ...fields];
}

export function* messagesOf({ items }: KeyImage): Generator<Message, void> {
  for (let at = 0; at < items.length;) {
    const end = at + 2 + 2 * Number(String(items[at + 1]));
    yield { id: String(items[at]), fields: items.slice(at + 2, end) };
    at = end;
  }
}

/** A hash with only some of its fields. */
export function withFieldsKept(image: KeyImage, isKept: (field: Buffer, expiresAt: number) => boolean): KeyImage {
  const { items, fieldExpiries = [] } = image;
  const kept = pairsOf(items).map(([field], at) => isKept(field, fieldExpiries[at] ?? 0));
  const expiries = fieldExpiries.filter((_, at) => kept[at]);
  return {
    ...image,
    items: items.filter((_, at) => kept[at >> 1]),
    fieldExpiries: expiries.some(Boolean) ? expiries : undefined,
  };
}

export function wholeKeyOf(key: Uint8Array, image: KeyImage): WholeKey {
  return { key, redisType: image.redisType, entries: entriesOf(image) };
}

export function entriesOf(image: KeyImage): Entry[] {
  const { redisType, items, isDump } = image;
  if (isDump) return items.slice(1).map((value) => ({ value }));
  if (redisType === 'hash') return pairsOf(items).map(([field, value]) => ({ field, value }));
  if (redisType === 'zset') return pairsOf(items).map(([score, value]) => ({ value, score: String(score) }));
  if (redisType !== 'stream') return items.map((value, index) => (redisType === 'list' ? { index, value } : { value }));
  return [...messagesOf(image)].flatMap(({ id, fields }) =>
    pairsOf(fields).map(([field, value]) => ({ id, field, value })),
  );
}
