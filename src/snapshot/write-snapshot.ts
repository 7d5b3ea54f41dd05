import { EntryPages, NO_LIMITS } from '../browse/key-contents';
import { selectKeys, type KeyBatches } from '../browse/select-keys';
import { t } from '../language/messages';
import { chunksOf } from '../util/lists';
import { COLLECTION_TYPES, FORBIDDEN_TYPE, VALUE_TYPES, type KeySample, type KeyStore } from '../model/stored-keys';
import { RedisFailure } from '../redis/failure';
import { countOf } from '../wording/quantities';
import { MAX_SNAPSHOT_KEYS, SNAPSHOT_FILE, TAGS, partsOfEntry } from './format';
import { writeRecordFile, type RecordParts } from './record-file';

const BATCH_KEYS = 500;
/** Read for every key of a batch at once. A longer string is read by itself. */
const FIRST_READ_BYTES = 32 * 1024;

interface SnapshotOptions {
  /** All keys by default. */
  keys?: KeyBatches;
  signal?: AbortSignal;
  onProgress?: (keys: number) => void;
}

interface SnapshotResult {
  keys: number;
  bytes: number;
  /** Left out, as they expired, were deleted or changed type while the snapshot was taken. */
  vanished: number;
  /** Left out, as the server would not let them be read. */
  denied: number;
  /** Of a type that we cannot read, so kept by name, type and TTL alone. */
  withoutContents: number;
  unreadTypes: string[];
  /** Reading reset the keys' idle times. */
  touchedKeys: boolean;
}

type Counts = Omit<SnapshotResult, 'bytes' | 'touchedKeys'>;

/** Cancelled or failed, it leaves whatever was at `path` as it was. */
export async function writeSnapshot(
  store: KeyStore,
  path: string,
  options: SnapshotOptions = {},
): Promise<SnapshotResult> {
  const counts: Counts = { keys: 0, vanished: 0, denied: 0, withoutContents: 0, unreadTypes: [] };
  const touchedKeys = (await store.touchesKeys?.()) ?? false;
  const bytes = await writeRecordFile(path, SNAPSHOT_FILE, snapshotRecords(store, options, counts));
  return { ...counts, bytes, touchedKeys };
}

/** What a snapshot lacks, as sentences. */
export function omissionsOf({ vanished, denied, withoutContents, unreadTypes }: SnapshotResult): string[] {
  return [
    vanished > 0 && t('{keys} vanished meanwhile.', { keys: countOf(vanished, 'key') }),
    denied > 0 && t('The server denied access to {keys}.', { keys: countOf(denied, 'key') }),
    withoutContents > 0 &&
      t('The contents of {keys} were left out, because we cannot read the type: {types}.', {
        keys: countOf(withoutContents, 'key'),
        types: [...unreadTypes].sort().join(', '),
      }),
  ].filter((sentence) => sentence !== false);
}

async function* snapshotRecords(
  store: KeyStore,
  { keys = selectKeys(store), signal, onProgress }: SnapshotOptions,
  counts: Counts,
): AsyncGenerator<RecordParts, void> {
  const checkForRestart = await store.watchForRestart?.();
  yield [JSON.stringify({ takenAt: new Date(store.takenAt ?? Date.now()).toISOString() })];
  for await (const found of keys) {
    signal?.throwIfAborted();
    for (const batch of chunksOf(found, BATCH_KEYS)) {
      const samples = await store.sample(batch, FIRST_READ_BYTES);
      for (const [position, key] of batch.entries()) {
        for await (const record of keyRecords(store, key, samples[position], counts)) {
          signal?.throwIfAborted();
          yield record;
        }
      }
      if (counts.keys > MAX_SNAPSHOT_KEYS) {
        throw new Error(
          t('A snapshot holds at most {keys}. Choose fewer.', { keys: countOf(MAX_SNAPSHOT_KEYS, 'key') }),
        );
      }
      onProgress?.(counts.keys);
    }
  }
  await checkForRestart?.();
}

async function* keyRecords(
  store: KeyStore,
  key: Uint8Array,
  sample: KeySample | undefined,
  counts: Counts,
): AsyncGenerator<RecordParts, void> {
  if (!sample) return void counts.vanished++;
  const { redisType, ttlMs } = sample;
  if (redisType === FORBIDDEN_TYPE) return void counts.denied++;
  yield [TAGS.key, key, redisType, String(ttlMs ?? '')];
  try {
    if (VALUE_TYPES.includes(redisType)) {
      // An empty sample is also what a key that has just vanished gives.
      const sampled = sample.complete && sample.value?.length ? sample.value : undefined;
      yield [TAGS.value, sampled ?? (await store.readValue(key, redisType, SNAPSHOT_FILE.maxBytes))];
    } else if (COLLECTION_TYPES.includes(redisType)) {
      const { entries, next } = sample;
      const pages = new EntryPages(store, key, redisType, NO_LIMITS, entries && { entries, next });
      for await (const page of pages) yield [TAGS.entries, ...page.flatMap(partsOfEntry)];
    } else {
      counts.withoutContents++;
      if (!counts.unreadTypes.includes(redisType)) counts.unreadTypes.push(redisType);
    }
    for (const group of redisType === 'stream' ? await store.readStreamGroups(key) : []) {
      yield [TAGS.group, group.name, String(group.consumers), String(group.pending), group.lastDeliveredId];
    }
    counts.keys++;
  } catch (error) {
    if (!(error instanceof RedisFailure) || (error.kind !== 'changed' && error.kind !== 'denied')) throw error;
    counts[error.kind === 'changed' ? 'vanished' : 'denied']++;
    yield [TAGS.withdrawn];
  }
}
