import { setImmediate as nextTurn } from 'node:timers/promises';
import { t } from '../../language/messages';
import {
  COLLECTION_TYPES,
  JSON_TYPE,
  ORDERED_TYPES,
  type EntryPage,
  type FileFacts,
  type KeyDescription,
  type KeySample,
  type KeyStore,
  type KeySummary,
  type StreamGroup,
} from '../../model/stored-keys';
import { damageOf } from '../../rdb/damage';
import { LAYOUTS } from '../../rdb/layouts';
import { readJsonDocument } from '../../rdb/modules';
import { RdbReader } from '../../rdb/reader';
import { RedisFailure } from '../../redis/failure';
import { factsOf } from './facts';
import type { KeyPlace, KeyTable } from './key-table';
import { RdbFile } from './rdb-file';
import { StoredCollection } from './stored-collection';
import { surveyOf } from './survey';

const BATCH_KEYS = 1000;
/** So that the pages of a collection that is being read share one pass over it. */
const KEPT_COLLECTIONS = 64;

/** One database of an RDB file. It holds the keys' names and places, and reads each value when it is asked for. */
export class RdbStore implements KeyStore {
  private readonly reader: RdbReader;
  private readonly recent = new Map<number, StoredCollection>();

  private constructor(
    private readonly source: RdbFile,
    private readonly keys: KeyTable,
    readonly takenAt: number,
    readonly file: FileFacts,
  ) {
    this.reader = new RdbReader(source);
  }

  /** It rejects only if the file is no RDB file or cannot be read. Damage is in `file`. */
  static async open(path: string, database = 0, signal?: AbortSignal): Promise<RdbStore> {
    const source = new RdbFile(path);
    try {
      const survey = await surveyOf(source, database, signal);
      const takenAt = survey.savedAt ?? Math.floor(source.modifiedAt);
      return new RdbStore(source, survey.keys, takenAt, factsOf(source, survey, database));
    } catch (error) {
      source.close();
      throw error;
    }
  }

  async *scan(redisType?: string): AsyncGenerator<Uint8Array[], void> {
    const { keys } = this;
    for (let first = 1; first <= keys.lastId; first += BATCH_KEYS) {
      const batch: Uint8Array[] = [];
      for (let id = first; id < first + BATCH_KEYS; id++) {
        const place = keys.placeOf(id);
        if (place && (!redisType || place.redisType === redisType)) batch.push(keys.nameOf(id));
      }
      yield batch;
      // The editor shares this thread.
      await nextTurn();
    }
  }

  countKeys(): Promise<number> {
    return Promise.resolve(this.keys.count);
  }

  summarize(keys: readonly Uint8Array[]): Promise<(KeySummary | undefined)[]> {
    const places = keys.map((key) => this.keys.find(key));
    return Promise.resolve(places.map((place) => place && this.summaryOf(place)));
  }

  sample(keys: readonly Uint8Array[], maxBytes: number): Promise<(KeySample | undefined)[]> {
    return this.reading(async () => {
      const samples: (KeySample | undefined)[] = [];
      for (const key of keys) {
        const place = this.keys.find(key);
        const sample = place && this.quickSampleOf(place, maxBytes);
        samples.push(place && (sample ?? (await this.firstPageOf(place))));
      }
      return samples;
    });
  }

  describe(key: Uint8Array): Promise<KeyDescription | undefined> {
    return this.reading(async () => {
      const place = this.keys.find(key);
      if (!place) return undefined;
      const { redisType, valueOffset, expiresAt } = place;
      const described = { ...this.summaryOf(place), ...(expiresAt < Infinity && { expiresAt }) };
      if (redisType === 'string') return { ...described, length: this.reader.seek(valueOffset).skipString() };
      return { ...described, length: COLLECTION_TYPES.includes(redisType) ? await this.kept(place).length() : null };
    });
  }

  readValue(key: Uint8Array, redisType: string, maxBytes: number): Promise<Uint8Array> {
    return this.reading(() => {
      const reader = this.reader.seek(this.placeOf(key, redisType).valueOffset);
      return redisType === JSON_TYPE ? readJsonDocument(reader, maxBytes) : reader.string(maxBytes);
    });
  }

  readEntries(key: Uint8Array, redisType: string, cursor?: string, reversed = false): Promise<EntryPage> {
    const isReversed = reversed && ORDERED_TYPES.includes(redisType);
    return this.reading(() => this.kept(this.placeOf(key, redisType)).page(cursor, isReversed));
  }

  readStreamGroups(key: Uint8Array): Promise<StreamGroup[]> {
    return this.reading(async () => {
      const { groups } = await this.kept(this.placeOf(key, 'stream')).streamEnd();
      return groups.map(({ name, consumers, pendingCount, lastDeliveredId }) => ({
        name,
        consumers: consumers.length,
        pending: pendingCount,
        lastDeliveredId,
      }));
    });
  }

  onKeyChange(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  close(): void {
    this.source.close();
  }

  private summaryOf({ redisType, expiresAt }: KeyPlace): KeySummary {
    const { takenAt } = this;
    return { redisType, ttlMs: expiresAt === Infinity ? null : Math.max(0, expiresAt - takenAt), takenAt };
  }

  /** Undefined for a collection of several pages. */
  private quickSampleOf(place: KeyPlace, maxBytes: number): KeySample | undefined {
    const { redisType, ttlMs, takenAt } = this.summaryOf(place);
    if (redisType === 'string') {
      const value = this.reader.seek(place.valueOffset).string(maxBytes);
      const length = value.length < maxBytes ? value.length : this.reader.seek(place.valueOffset).skipString();
      return { redisType, ttlMs, takenAt, value, length, complete: length <= maxBytes };
    }
    if (!COLLECTION_TYPES.includes(redisType)) return { redisType, ttlMs, takenAt, complete: false };
    const entries = this.collectionAt(place).whole();
    return entries && { redisType, ttlMs, takenAt, entries, complete: true };
  }

  private async firstPageOf(place: KeyPlace): Promise<KeySample> {
    const collection = this.kept(place);
    const { entries, next } = await collection.page(undefined, false);
    return { ...this.summaryOf(place), entries, next, length: await collection.length(), complete: next === undefined };
  }

  private placeOf(key: Uint8Array, redisType: string): KeyPlace {
    const place = this.keys.find(key);
    if (place?.redisType !== redisType) {
      throw new RedisFailure('changed', t('The file has no such {redisType}.', { redisType }));
    }
    return place;
  }

  private collectionAt(place: KeyPlace): StoredCollection {
    return new StoredCollection(this.reader, LAYOUTS[this.source.header.dialect][place.type]!, place);
  }

  private kept(place: KeyPlace): StoredCollection {
    const { recent } = this;
    const collection = recent.get(place.valueOffset) ?? this.collectionAt(place);
    recent.delete(place.valueOffset);
    recent.set(place.valueOffset, collection);
    if (recent.size > KEPT_COLLECTIONS) recent.delete(recent.keys().next().value!);
    return collection;
  }

  private async reading<Result>(read: () => Result | Promise<Result>): Promise<Result> {
    this.source.checkUnchanged();
    try {
      return await read();
    } catch (error) {
      throw new RedisFailure(
        'snapshot',
        t('The RDB file {path} is damaged: {cause}.', { path: this.source.path, cause: damageOf(error) }),
      );
    }
  }
}
