import { t } from '../language/messages';

/** A connection, and where it led at one time. Without `server` and `database`, it is wherever it leads now. */
export interface Place {
  connection: string;
  /** The server with its database, as `describeProfile` gives them, or a snapshot's path. */
  server?: string;
  database?: number;
}

/** Names one key at one place, in a form that survives JSON. */
export interface KeyReference extends Place {
  keyHex: string;
}

export interface KeyDescription {
  /** What Redis's TYPE says. */
  redisType: string;
  /** Milliseconds left; null for a key that never expires. */
  ttlMs: number | null;
  /** Set in a snapshot: the moment at which `ttlMs` was left. It does not run down. */
  takenAt?: number;
  /** Set in an RDB file: when the key expires, which may be before `takenAt`. */
  expiresAt?: number;
  /** Bytes of a string, entries of a collection; null for other types. */
  length: number | null;
  /** Absent where the server denies MEMORY. */
  memoryBytes?: number;
}

/** One member of a collection. A stream message gives one entry per field. */
export interface Entry {
  /** Hashes and streams. */
  field?: Uint8Array;
  value: Uint8Array;
  /** Lists. */
  index?: number;
  /** Sorted sets, as Redis prints it. */
  score?: string;
  /** Streams. */
  id?: string;
  /** A hash's field that has its own TTL, in an RDB file. */
  expiresAt?: number;
}

export function bytesOfEntries(entries: readonly Entry[]): number {
  let bytes = 0;
  for (const { field, value } of entries) bytes += value.length + (field?.length ?? 0);
  return bytes;
}

/** Each message of a stream with its fields, and each other entry by itself. */
export function messagesOf<Item extends Pick<Entry, 'id'>>(entries: readonly Item[]): Item[][] {
  const messages: Item[][] = [];
  for (const entry of entries) {
    const last = messages.at(-1);
    if (entry.id !== undefined && last?.[0]?.id === entry.id) last.push(entry);
    else messages.push([entry]);
  }
  return messages;
}

/** A key with all that it holds. A string or a JSON document is one entry, and a type that we cannot read has none. */
export interface WholeKey {
  key: Uint8Array;
  redisType: string;
  entries: readonly Entry[];
}

export interface EntryPage {
  entries: Entry[];
  /** Passed back to get the next page; absent on the last. */
  next?: string;
}

export interface StreamGroup {
  name: Uint8Array;
  consumers: number;
  pending: number;
  lastDeliveredId: string;
}

/** Bounded reads of single keys. A failed read rejects with a message that is fit to show. */
export interface KeyReader {
  /** Undefined where the key does not exist. */
  describe(key: Uint8Array): Promise<KeyDescription | undefined>;
  /** Up to `maxBytes` from the start of a string, or the text of a RedisJSON document. */
  readValue(key: Uint8Array, redisType: string, maxBytes: number): Promise<Uint8Array>;
  /** A page of a hash, list, set, sorted set or stream. With `reversed`, an ordered type is paged from its end. */
  readEntries(key: Uint8Array, redisType: string, cursor?: string, reversed?: boolean): Promise<EntryPage>;
  readStreamGroups(key: Uint8Array): Promise<StreamGroup[]>;
  /**
   * Resolves to a function that stops listening, or to undefined where keyspace notifications are off.
   * `onInterrupted` hears why changes go unheard. The end of an outage counts as a change, since one may have been missed.
   */
  onKeyChange(
    key: Uint8Array,
    listener: () => void,
    onInterrupted?: (reason: string) => void,
  ): Promise<(() => void) | undefined>;
}

/** Above this size a string is not judged. Its beginning is shown, and the rest is offered. */
export const STRING_PREVIEW_BYTES = 8 * 1024 * 1024;

export type KeySummary = Pick<KeyDescription, 'redisType' | 'ttlMs' | 'takenAt'>;

/** The beginning of a key's contents: `value` for a string, `entries` for a collection, neither for other types. */
export interface KeySample extends KeySummary {
  value?: Uint8Array;
  entries?: Entry[];
  complete: boolean;
  /** As in `KeyDescription`. Absent where the server will not say. */
  length?: number;
  /** With it, `readEntries` goes on after `entries`. */
  next?: string;
  /** The server's words, if it would not give the contents. */
  refusal?: string;
}

/** What an RDB file holds beside the keys of its open database. */
export interface FileFacts {
  database: number;
  /** The number of keys in each database that has any. */
  databases: ReadonlyMap<number, number>;
  /** Keys whose TTL has run out by now. They are in the store all the same. */
  expiredKeys: number;
  /** Why keys may be missing or wrong, as sentences. */
  damage?: string;
  notes: string[];
}

/** A database of keys, live or not. Methods that take many keys answer in their order, with undefined for a missing key. */
export interface KeyStore extends KeyReader {
  /** When a snapshot was taken, or an RDB file saved. */
  readonly takenAt?: number;
  readonly file?: FileFacts;
  /** Every key that exists throughout the scan, at least once, in batches that may be empty. */
  scan(redisType?: string): AsyncGenerator<Uint8Array[], void>;
  /** Undefined where the server will not say. */
  countKeys(): Promise<number | undefined>;
  /** One round trip. */
  summarize(keys: readonly Uint8Array[]): Promise<(KeySummary | undefined)[]>;
  /** About `maxBytes` of each, in three round trips on a server with room. */
  sample(keys: readonly Uint8Array[], maxBytes: number): Promise<(KeySample | undefined)[]>;
  /** A short cut of one round trip: up to `maxBytes` of each key that is a string and not empty. A full server gives none. */
  readStrings?(keys: readonly Uint8Array[], maxBytes: number): Promise<(Uint8Array | undefined)[]>;
  /** Resolves to a check that rejects if a server has restarted since, and so may have lost keys. */
  watchForRestart?(): Promise<() => Promise<void>>;
  /** Whether a read resets the idle time that eviction goes by. */
  touchesKeys?(): Promise<boolean>;
  close?(): void;
}

export interface FeedListener<Message> {
  message(message: Message): void;
  /** Called with the reason when the feed breaks, and with undefined when it works again. */
  interrupted(reason: string | undefined): void;
}

export interface ChannelMessage {
  channel: Uint8Array;
  payload: Uint8Array;
}

/** A store that is a running server. Each feed resolves, once it is listening, to a function that stops it. */
export interface LiveStore extends KeyStore {
  subscribe(channel: Uint8Array, isPattern: boolean, listener: FeedListener<ChannelMessage>): Promise<() => void>;
  /** The messages after an id, or else from the last few on, each as one entry per field. */
  followStream(key: Uint8Array, afterId: string | undefined, listener: FeedListener<Entry[]>): Promise<() => void>;
  close(): void;
}

/** What TYPE says of a RedisJSON document. */
export const JSON_TYPE = 'ReJSON-RL';
/** Stands in a summary for the type of a key that an ACL forbids. */
export const FORBIDDEN_TYPE = 'unknown';
export const COLLECTION_TYPES: readonly string[] = ['hash', 'list', 'set', 'zset', 'stream'];
export const ORDERED_TYPES: readonly string[] = ['list', 'zset', 'stream'];
/** The types that `readValue` reads. */
export const VALUE_TYPES: readonly string[] = ['string', JSON_TYPE];

/** An ACL that names keys by pattern forbids the others, whether they exist or not. */
export function isKnownToExist(summary: KeySummary | undefined): boolean {
  return summary !== undefined && summary.redisType !== FORBIDDEN_TYPE;
}

export const TOUCHED_KEYS_NOTE = t(
  'Reading resets the idle time of keys on this server. The server does not allow CLIENT NO-TOUCH, which came with Redis 7.2.',
);
