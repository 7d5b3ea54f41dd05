import { createHash } from 'node:crypto';
import { ByteTable } from '../browse/byte-table';
import { selectKeys, type KeyBatches } from '../browse/select-keys';
import { chunksOf } from '../model/lists';
import { countOf } from '../model/quantities';
import {
  COLLECTION_TYPES,
  FORBIDDEN_TYPE,
  VALUE_TYPES,
  type Entry,
  type KeySample,
  type KeyStore,
} from '../model/stored-keys';
import { RedisFailure } from '../redis/failure';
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
  /** Of a module's type, so kept by name, type and TTL alone. */
  withoutContents: number;
}

type Counts = Omit<SnapshotResult, 'bytes'>;

/** Cancelled or failed, it leaves whatever was at `path` as it was. */
export async function writeSnapshot(
  store: KeyStore,
  path: string,
  options: SnapshotOptions = {},
): Promise<SnapshotResult> {
  const counts: Counts = { keys: 0, vanished: 0, denied: 0, withoutContents: 0 };
  const bytes = await writeRecordFile(path, SNAPSHOT_FILE, snapshotRecords(store, options, counts));
  return { ...counts, bytes };
}

/** What a snapshot lacks, as sentences. */
export function omissionsOf({ vanished, denied, withoutContents }: SnapshotResult): string[] {
  return [
    vanished > 0 && `${countOf(vanished, 'key')} vanished meanwhile.`,
    denied > 0 && `The server denied access to ${countOf(denied, 'key')}.`,
    withoutContents > 0 && `The contents of ${countOf(withoutContents, 'key')} of a module's type were left out.`,
  ].filter((sentence) => sentence !== false);
}

async function* snapshotRecords(
  store: KeyStore,
  { keys = selectKeys(store), signal, onProgress }: SnapshotOptions,
  counts: Counts,
): AsyncGenerator<RecordParts, void> {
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
        throw new Error(`A snapshot holds at most ${countOf(MAX_SNAPSHOT_KEYS, 'key')}. Choose fewer.`);
      }
      onProgress?.(counts.keys);
    }
  }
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
      for await (const page of pagesOf(store, key, sample)) yield [TAGS.entries, ...page.flatMap(partsOfEntry)];
    } else counts.withoutContents++;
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

async function* pagesOf(store: KeyStore, key: Uint8Array, sample: KeySample): AsyncGenerator<Entry[], void> {
  const { redisType, entries, complete } = sample;
  if (complete && entries?.length) {
    yield entries;
    return;
  }
  // A scan may repeat a member, and so may the ranges of a sorted set that is being written.
  const seen = redisType === 'list' || redisType === 'stream' ? undefined : new ByteTable();
  const isNew = ({ field, value }: Entry): boolean => seen?.add(shortened(field ?? value)) ?? true;
  let cursor: string | undefined;
  do {
    const page = await store.readEntries(key, redisType, cursor);
    const fresh = page.entries.filter(isNew);
    if (fresh.length > 0) yield fresh;
    cursor = page.next;
  } while (cursor !== undefined);
}

function shortened(member: Uint8Array): Uint8Array {
  return member.length < 32 ? member : createHash('sha256').update(member).digest();
}
