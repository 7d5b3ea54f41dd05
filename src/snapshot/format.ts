import { t } from '../language/messages';
import type { Entry } from '../model/stored-keys';
import type { FileKind } from './record-file';

export const SNAPSHOT_EXTENSION = 'redis-snapshot';
export const RDB_EXTENSION = 'rdb';
export const MAX_SNAPSHOT_KEYS = 2_000_000;

export const SNAPSHOT_FILE: FileKind = {
  noun: t('snapshot'),
  signature: 'REDIS-LENS-SNAPSHOT',
  version: 1,
  maxBytes: 1024 ** 3,
};

/** The first part of each record after the header. A key's contents follow its `key` record. */
export const TAGS = {
  /** The name, the Redis type, and the TTL in milliseconds or nothing. */
  key: 'k',
  /** A whole string or JSON document. */
  value: 'v',
  /** A page of a collection: for each entry its value, its field, and its score or stream id. */
  entries: 'e',
  /** A stream's group: its name, consumers, pending messages and last delivered id. */
  group: 'g',
  /** Withdraws the key before it, which vanished while it was being read. */
  withdrawn: 'x',
} as const;

export const PARTS_PER_ENTRY = 3;

export function partsOfEntry({ value, field = new Uint8Array(), score, id }: Entry): (Uint8Array | string)[] {
  return [value, field, score ?? id ?? ''];
}

export function entriesOfParts(parts: readonly Buffer[], redisType: string, firstIndex: number): Entry[] {
  return Array.from({ length: parts.length / PARTS_PER_ENTRY }, (_, position): Entry => {
    const at = position * PARTS_PER_ENTRY;
    const [value, field, place] = [parts[at]!, parts[at + 1], String(parts[at + 2])];
    switch (redisType) {
      case 'hash':
        return { field, value };
      case 'list':
        return { index: firstIndex + position, value };
      case 'zset':
        return { value, score: place };
      case 'stream':
        return { id: place, field, value };
      default:
        return { value };
    }
  });
}
