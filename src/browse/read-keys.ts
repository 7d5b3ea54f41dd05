import {
  bytesOfEntries,
  FORBIDDEN_TYPE,
  JSON_TYPE,
  type Entry,
  type KeySample,
  type KeyStore,
  type WholeKey,
} from '../model/stored-keys';
import { RedisFailure } from '../redis/failure';
import { EntryPages, KEY_LIMITS } from './key-contents';

/** Read for every key of a batch at once, so it bounds the memory that a batch takes. */
const FIRST_READ_BYTES = 16 * 1024;
const LEAST_GUESS_BYTES = 256;
/** Larger keys are read in groups of this size, and one that is larger still by itself. */
const GROUP = { bytes: 8 * 1024 * 1024, collections: 32 };
/** Above this share of small strings, it is cheaper to take each key for one and be wrong now and then. */
const MOSTLY = 0.9;

/** A key with as much of its contents as the limits allow. */
export interface StoredKey extends WholeKey {
  /** Of all its contents. For a collection that was not read to its end, it is an estimate. */
  size: number;
  /** Why `entries` are not all that it holds. With `value-too-large`, the one entry is the value's beginning. */
  gap?: 'denied' | 'other-type' | 'value-too-large' | 'entries-left';
  /** With `entries-left`: how many. */
  entriesLeft?: number;
}

type Sample = Omit<KeySample, 'ttlMs'>;

interface LargeKey {
  key: Uint8Array;
  sample: Sample;
}

/** Reads keys for judging, batch after batch, in the same way from a server and from a snapshot. */
export class KeyBatchReader {
  /** How much to ask of each key of the next batch, if the last was mostly small strings. */
  private guessBytes?: number;

  constructor(private readonly store: KeyStore) {}

  /** The keys in parts of a bounded size, in any order. Those that have vanished are left out. */
  async *read(keys: readonly Uint8Array[]): AsyncGenerator<StoredKey[], void> {
    const samples = await this.beginnings(keys);
    const done: StoredKey[] = [];
    const large: LargeKey[] = [];
    samples.forEach((sample, position) => {
      if (!sample) return;
      const key = keys[position]!;
      const stored = storedFrom(key, sample);
      if (stored) done.push(stored);
      else large.push({ key, sample });
    });
    if (done.length > 0) yield done;
    for (const group of groupsOf(large)) yield await this.readGroup(group);
  }

  private async beginnings(keys: readonly Uint8Array[]): Promise<(Sample | undefined)[]> {
    const { store, guessBytes } = this;
    const guessed = (guessBytes && (await store.readStrings?.(keys, guessBytes + 1))) || [];
    const isWhole = (position: number): boolean => (guessed[position]?.length ?? Infinity) <= guessBytes!;
    const others = keys.filter((_, position) => !isWhole(position));
    const sampled = others.length > 0 ? await store.sample(others, FIRST_READ_BYTES) : [];
    let [next, strings, longest] = [0, 0, 0];
    const samples = keys.map((_, position): Sample | undefined => {
      const sample = isWhole(position)
        ? { redisType: 'string', value: guessed[position], complete: true }
        : sampled[next++];
      if (sample?.value && sample.complete) [strings, longest] = [strings + 1, Math.max(longest, sample.value.length)];
      return sample;
    });
    const guess = Math.min(FIRST_READ_BYTES, LEAST_GUESS_BYTES + 2 * longest);
    this.guessBytes = strings > MOSTLY * keys.length ? guess : undefined;
    return samples;
  }

  private async readGroup(group: readonly LargeKey[]): Promise<StoredKey[]> {
    const strings = group.filter(({ sample }) => sample.value).map(({ key }) => key);
    const others = group.filter(({ sample }) => !sample.value);
    const [samples, read] = await Promise.all([
      strings.length > 0 ? this.store.sample(strings, KEY_LIMITS.maxBytes) : [],
      Promise.all(others.map((large) => this.readAlone(large))),
    ]);
    for (const [position, sample] of samples.entries()) {
      const key = strings[position]!;
      if (sample) read.push(storedFrom(key, sample) ?? (await this.readAlone({ key, sample })));
    }
    return read.filter((stored) => stored !== undefined);
  }

  private async readAlone({ key, sample }: LargeKey): Promise<StoredKey | undefined> {
    const { redisType, entries: first, next, length } = sample;
    try {
      if (!first) {
        const value = await this.store.readValue(key, redisType, KEY_LIMITS.maxBytes + 1);
        const gap = value.length > KEY_LIMITS.maxBytes ? 'value-too-large' : undefined;
        return { key, redisType, entries: [{ value }], size: Math.max(value.length, length ?? 0), gap };
      }
      const pages = new EntryPages(this.store, key, redisType, KEY_LIMITS, { entries: first, next });
      const entries = await pages.all();
      const size = bytesOfEntries(entries);
      if (!pages.isCut) return { key, redisType, entries, size };
      const entriesLeft = Math.max(1, (length ?? 0) - pages.count);
      const estimate = Math.round(size * (1 + entriesLeft / pages.count));
      return { key, redisType, entries, size: estimate, gap: 'entries-left', entriesLeft };
    } catch (error) {
      if (error instanceof RedisFailure && error.kind === 'changed') return undefined;
      if (!(error instanceof RedisFailure) || (error.kind !== 'denied' && error.kind !== 'server')) throw error;
      return { key, redisType, entries: [], size: 0, gap: error.kind === 'denied' ? 'denied' : 'value-too-large' };
    }
  }
}

/** Undefined if there is more to read. */
function storedFrom(
  key: Uint8Array,
  { redisType, value, entries, complete, length, refusal }: Sample,
): StoredKey | undefined {
  const holding = (entries: Entry[], size: number, gap?: StoredKey['gap']): StoredKey => ({
    key,
    redisType,
    entries,
    size,
    gap,
  });
  if (value && complete) return holding([{ value }], value.length);
  if (value) return (length ?? 0) > KEY_LIMITS.maxBytes ? holding([{ value }], length!, 'value-too-large') : undefined;
  if (entries) {
    const size = bytesOfEntries(entries);
    return complete && size < KEY_LIMITS.maxBytes && entries.length <= KEY_LIMITS.maxEntries
      ? holding(entries, size)
      : undefined;
  }
  if (refusal !== undefined || redisType === FORBIDDEN_TYPE) return holding([], 0, 'denied');
  return redisType === JSON_TYPE ? undefined : holding([], 0, 'other-type');
}

function* groupsOf(keys: readonly LargeKey[]): Generator<LargeKey[], void> {
  let group: LargeKey[] = [];
  let bytes = 0;
  for (const large of keys) {
    const size = expectedBytes(large.sample);
    if (group.length > 0 && bytes + size > GROUP.bytes) {
      yield group;
      [group, bytes] = [[], 0];
    }
    group.push(large);
    bytes += size;
  }
  if (group.length > 0) yield group;
}

function expectedBytes({ value, entries = [], length }: Sample): number {
  if (value) return length ?? KEY_LIMITS.maxBytes;
  // The first entries may be small and the others large, so no collection counts for less than its share.
  const estimate = length !== undefined && entries.length > 0 ? (bytesOfEntries(entries) * length) / entries.length : 0;
  return Math.max(estimate, GROUP.bytes / GROUP.collections);
}
