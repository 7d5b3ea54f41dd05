import { setTimeout as sleep } from 'node:timers/promises';
import { ByteTable } from '../../browse/byte-table';
import type { FormatOverrides } from '../../browse/format-overrides';
import { compileKeyFilter, globFilter } from '../../browse/key-filter';
import type { KeyBatches } from '../../browse/select-keys';
import { decodeKey } from '../../decode/key-name';
import type { KeyStore } from '../../model/stored-keys';
import type { CodeView } from '../code-view';
import { Examiner, type ExaminedKey, type Judging } from '../verdict/examiner';
import { Judge } from '../verdict/judge';

const BATCH_KEYS = 1000;
/** SCAN may repeat a key. Past this many, remembering them would cost more than the odd double count. */
const MAX_REMEMBERED_KEYS = 1_000_000;

/** Which keys to read, and how fast. */
export interface KeyScope {
  /** Stop after this many keys. SCAN's order is that of a hash table, so they are a fair sample. */
  sample?: number;
  keysPerSecond?: number;
  /** Globs for decoded names, of which one must match. */
  match?: string | readonly string[];
  /** These keys, in place of a scan. */
  keys?: Uint8Array[];
  /** The same, for keys that are still being found. */
  batches?: KeyBatches;
  signal?: AbortSignal;
}

export interface ExamineOptions extends KeyScope {
  code?: CodeView;
  formats?: FormatOverrides;
  /** A judge in another thread, which has its own `code` and `formats`. */
  judging?: Judging;
}

export function examinerFor(store: KeyStore, { code, formats, judging }: ExamineOptions): Examiner {
  return new Examiner(store, judging ?? { judge: new Judge({ code, formats }), uses: code?.uses });
}

/** Resolves to how it ended. It rejects if a server fails or restarts meanwhile. */
export async function examineAll(
  store: KeyStore,
  options: ExamineOptions,
  onKey: (key: ExaminedKey) => void,
): Promise<'finished' | 'sampled' | 'cancelled'> {
  const checkForRestart = await store.watchForRestart?.();
  const examiner = examinerFor(store, options);
  const batches = batchesOf(store, options);
  let step = await batches.next();
  for (; !step.done; step = await batches.next()) {
    for await (const part of examiner.examine(step.value)) {
      part.forEach(onKey);
      if (options.signal?.aborted) return 'cancelled';
    }
  }
  if (step.value !== 'cancelled') await checkForRestart?.();
  return step.value;
}

/** The keys of a scope, each once, no faster than it allows. */
export async function* batchesOf(
  store: KeyStore,
  { sample = Infinity, keysPerSecond = Infinity, match, keys: given, batches, signal }: KeyScope,
): AsyncGenerator<Uint8Array[], 'finished' | 'sampled' | 'cancelled'> {
  // Several small batches a second, so that a rate limit is not one burst and a long wait.
  const batchSize = Math.min(BATCH_KEYS, Math.ceil(keysPerSecond / 10));
  const matches = compileKeyFilter(globFilter(match));
  const seen = new ByteTable();
  const isNew = (key: Uint8Array): boolean => seen.size >= MAX_REMEMBERED_KEYS || seen.add(key);
  const started = performance.now();
  let taken = 0;

  for await (const scanned of given ? [given] : (batches ?? store.scan())) {
    const keys = scanned.filter((key) => (match === undefined || matches(decodeKey(key), key)) && isNew(key));
    // A scan gives a few more keys than it is asked for, and they are not worth a batch of their own.
    const size = Math.ceil(keys.length / Math.max(1, Math.floor(keys.length / batchSize)));
    for (let from = 0; from < keys.length;) {
      if (taken === sample) return 'sampled';
      const wait = started + (1000 * taken) / keysPerSecond - performance.now();
      if (wait > 0) await sleep(wait, undefined, { signal }).catch(() => {});
      if (signal?.aborted) break;
      const batch = keys.slice(from, from + Math.min(size, sample - taken));
      from += batch.length;
      taken += batch.length;
      yield batch;
    }
    if (signal?.aborted) return 'cancelled';
  }
  return 'finished';
}
