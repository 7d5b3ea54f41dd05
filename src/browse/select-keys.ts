import { setImmediate as nextTurn } from 'node:timers/promises';
import { decodeKey } from '../decode/key-name';
import { t } from '../language/messages';
import { chunksOf } from '../util/lists';
import type { KeyStore, WholeKey } from '../model/stored-keys';
import { countOf } from '../wording/quantities';
import { ByteTable } from './byte-table';
import { compileKeyFilter, type KeyFilter } from './key-filter';

const BATCH_KEYS = 1000;

/** Keys in batches, each key once. */
export type KeyBatches = AsyncIterable<readonly Uint8Array[]> | Iterable<readonly Uint8Array[]>;

export const MAX_REPAIR_KEYS = 1_000_000;

export function tooManyKeys(): Error {
  return new Error(t('A repair takes at most {keys}. Choose fewer.', { keys: countOf(MAX_REPAIR_KEYS, 'key') }));
}

/** The keys that a repair is asked to take. */
export interface KeySelection {
  keys: KeyBatches;
  /**
   * For keys that were chosen for what they hold: whether each still deserves it. A repair passes the very contents
   * that it will back up and change.
   */
  confirm?: (keys: readonly WholeKey[]) => Promise<boolean[]>;
}

/** Scans for the keys that pass a filter and, with `prefixes`, whose decoded names begin with one of them. */
export async function* selectKeys(
  store: KeyStore,
  filter: KeyFilter = {},
  prefixes: readonly string[] = [''],
): AsyncGenerator<Uint8Array[], void> {
  const matches = compileKeyFilter(filter);
  const seen = new ByteTable();
  for await (const batch of candidatesOf(store, filter)) {
    yield batch.filter((bytes) => {
      const key = decodeKey(bytes);
      return prefixes.some((prefix) => key.name.startsWith(prefix)) && matches(key, bytes) && seen.add(bytes);
    });
  }
}

/** The keys that a filter's names are tried on: those that were counted, or else a scan. */
export function candidatesOf(store: KeyStore, { counted, redisType }: KeyFilter): AsyncGenerator<Uint8Array[], void> {
  if (!counted || typeof counted.keys === 'function') return store.scan(redisType);
  return givenKeys(store, counted.keys, redisType);
}

/** A key that has gone since it was counted stays in the list, where its row says so. */
async function* givenKeys(
  store: KeyStore,
  keys: readonly Uint8Array[],
  redisType: string | undefined,
): AsyncGenerator<Uint8Array[], void> {
  for (const batch of chunksOf(keys, BATCH_KEYS)) {
    const summaries = redisType === undefined ? undefined : await store.summarize(batch);
    yield batch.filter((_, position) => !summaries || summaries[position]?.redisType === redisType);
    // The editor shares this thread.
    await nextTurn();
  }
}
