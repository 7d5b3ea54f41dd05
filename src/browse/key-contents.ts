import {
  COLLECTION_TYPES,
  VALUE_TYPES,
  type Entry,
  type KeyDescription,
  type KeyReader,
  type StreamGroup,
} from '../model/stored-keys';
import { ByteTable } from './byte-table';

export interface KeyContents extends KeyDescription {
  value?: Uint8Array;
  entries?: Entry[];
  groups?: StreamGroup[];
  /** True where a limit was reached before the end. */
  truncated: boolean;
}

interface ContentLimits {
  maxBytes: number;
  /** A stream's message counts as one, however many fields it has. */
  maxEntries: number;
}

/** All of a key that fits the limits. Undefined where it does not exist. */
export async function readContents(
  reader: KeyReader,
  key: Uint8Array,
  limits: ContentLimits,
): Promise<KeyContents | undefined> {
  const description = await reader.describe(key);
  if (!description) return undefined;
  const { redisType } = description;
  if (VALUE_TYPES.includes(redisType)) {
    const value = await reader.readValue(key, redisType, limits.maxBytes + 1);
    return { ...description, value: value.subarray(0, limits.maxBytes), truncated: value.length > limits.maxBytes };
  }
  if (!COLLECTION_TYPES.includes(redisType)) return { ...description, truncated: false };
  const groups = redisType === 'stream' ? await reader.readStreamGroups(key) : undefined;
  return { ...description, groups, ...(await readEntries(reader, key, redisType, limits)) };
}

async function readEntries(
  reader: KeyReader,
  key: Uint8Array,
  redisType: string,
  { maxBytes, maxEntries }: ContentLimits,
): Promise<{ entries: Entry[]; truncated: boolean }> {
  // HSCAN and SSCAN may repeat themselves.
  const seen = redisType === 'hash' || redisType === 'set' ? new ByteTable() : undefined;
  const entries: Entry[] = [];
  let count = 0;
  let bytes = 0;
  let cursor: string | undefined;
  do {
    const page = await reader.readEntries(key, redisType, cursor);
    for (const entry of page.entries) {
      if (seen && !seen.add(entry.field ?? entry.value)) continue;
      const continuesMessage = entry.id !== undefined && entry.id === entries.at(-1)?.id;
      if (!continuesMessage && (count++ === maxEntries || bytes >= maxBytes)) return { entries, truncated: true };
      bytes += entry.value.length;
      entries.push(entry);
    }
    cursor = page.next;
  } while (cursor !== undefined);
  return { entries, truncated: false };
}
