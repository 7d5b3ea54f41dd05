/** Names one key on one connection, in a form that survives JSON. */
export interface KeyReference {
  connection: string;
  keyHex: string;
}

export interface KeyDescription {
  /** What Redis's TYPE says. */
  redisType: string;
  /** Milliseconds left; null for a key that never expires. */
  ttlMs: number | null;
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
  /** A page of a hash, list, set, sorted set or stream. */
  readEntries(key: Uint8Array, redisType: string, cursor?: string): Promise<EntryPage>;
  readStreamGroups(key: Uint8Array): Promise<StreamGroup[]>;
  /** Resolves to a function that stops listening, or to undefined where keyspace notifications are off. */
  onKeyChange(key: Uint8Array, listener: () => void): Promise<(() => void) | undefined>;
}

/** Above this size a string's beginning is shown, and the rest is offered. */
export const STRING_PREVIEW_BYTES = 8 * 1024 * 1024;
