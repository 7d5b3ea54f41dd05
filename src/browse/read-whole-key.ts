import { MAX_BYTES } from '../decode/limits';
import { bytesOfEntries, VALUE_TYPES, type KeyReader } from '../model/stored-keys';
import { RedisFailure } from '../redis/failure';
import { EntryPages, NO_LIMITS } from './key-contents';
import type { StoredKey } from './read-keys';

/** Reads a key that was past the limits again from its start, a page at a time. It ends early if the key has changed. */
export async function* readWholeKey(reader: KeyReader, stored: StoredKey): AsyncGenerator<StoredKey, void> {
  const { key, redisType, size } = stored;
  try {
    if (!VALUE_TYPES.includes(redisType)) {
      for await (const entries of new EntryPages(reader, key, redisType, NO_LIMITS)) {
        yield { key, redisType, entries, size: bytesOfEntries(entries) };
      }
    } else if (size > MAX_BYTES) yield stored;
    else yield { key, redisType, entries: [{ value: await reader.readValue(key, redisType, MAX_BYTES + 1) }], size };
  } catch (error) {
    if (!(error instanceof RedisFailure) || !['changed', 'denied', 'server'].includes(error.kind)) throw error;
    if (error.kind !== 'changed') yield { ...stored, entries: [] };
  }
}
