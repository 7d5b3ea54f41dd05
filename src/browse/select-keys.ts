import { decodeKey } from '../decode/key-name';
import type { KeyStore, WholeKey } from '../model/stored-keys';
import { ByteTable } from './byte-table';
import { compileKeyFilter, type KeyFilter } from './key-filter';

/** Keys in batches, each key once. */
export type KeyBatches = AsyncIterable<readonly Uint8Array[]> | Iterable<readonly Uint8Array[]>;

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
  for await (const batch of store.scan(filter.redisType)) {
    yield batch.filter((bytes) => {
      const key = decodeKey(bytes);
      return prefixes.some((prefix) => key.name.startsWith(prefix)) && matches(key, bytes) && seen.add(bytes);
    });
  }
}
