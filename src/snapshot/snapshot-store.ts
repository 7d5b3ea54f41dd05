import { setImmediate as nextTurn } from 'node:timers/promises';
import { t } from '../language/messages';
import { latin1Of } from '../util/bytes';
import {
  COLLECTION_TYPES,
  messagesOf,
  ORDERED_TYPES,
  type Entry,
  type EntryPage,
  type KeyDescription,
  type KeySample,
  type KeyStore,
  type KeySummary,
  type StreamGroup,
} from '../model/stored-keys';
import { MAX_SNAPSHOT_KEYS, PARTS_PER_ENTRY, SNAPSHOT_FILE, TAGS, entriesOfParts } from './format';
import { RecordFile } from './record-file';

const BATCH_KEYS = 1000;
const RECORDS_PER_TURN = 5000;

/** The keys of a snapshot file. It holds the file's bytes, so the file may be moved or replaced meanwhile. */
export class SnapshotStore implements KeyStore {
  private constructor(
    private readonly source: RecordFile,
    /** Where each key's record is, by the key's bytes as Latin-1. */
    private readonly offsets: ReadonlyMap<string, number>,
    readonly takenAt: number,
  ) {}

  static async open(path: string): Promise<SnapshotStore> {
    const file = await RecordFile.read(path, SNAPSHOT_FILE);
    const takenAt = Date.parse(String(file.header().takenAt));
    if (Number.isNaN(takenAt)) throw file.damaged(t('its header has no date'));
    return new SnapshotStore(file, await indexKeys(file), takenAt);
  }

  async *scan(redisType?: string): AsyncGenerator<Uint8Array[], void> {
    let batch: Uint8Array[] = [];
    let passed = 0;
    for (const name of this.offsets.keys()) {
      const key = Buffer.from(name, 'latin1');
      if (!redisType || this.summaryOf(key)?.redisType === redisType) batch.push(key);
      if (++passed % BATCH_KEYS > 0) continue;
      yield batch;
      batch = [];
      // The editor shares this thread.
      await nextTurn();
    }
    yield batch;
  }

  countKeys(): Promise<number> {
    return Promise.resolve(this.offsets.size);
  }

  summarize(keys: readonly Uint8Array[]): Promise<(KeySummary | undefined)[]> {
    return Promise.resolve(keys.map((key) => this.summaryOf(key)));
  }

  sample(keys: readonly Uint8Array[], maxBytes: number): Promise<(KeySample | undefined)[]> {
    const sampleOf = (key: Uint8Array): KeySample | undefined => {
      const summary = this.summaryOf(key);
      if (summary?.redisType === 'string') {
        const value = this.valueOf(key);
        return {
          ...summary,
          value: value.subarray(0, maxBytes),
          length: value.length,
          complete: value.length <= maxBytes,
        };
      }
      if (!summary || !COLLECTION_TYPES.includes(summary.redisType)) return summary && { ...summary, complete: false };
      const { entries, next } = this.pageOf(key, summary.redisType);
      const length = next === undefined ? undefined : (this.lengthOf(key, summary.redisType) ?? undefined);
      return { ...summary, entries, next, length, complete: next === undefined };
    };
    return Promise.resolve(keys.map(sampleOf));
  }

  describe(key: Uint8Array): Promise<KeyDescription | undefined> {
    const summary = this.summaryOf(key);
    return Promise.resolve(summary && { ...summary, length: this.lengthOf(key, summary.redisType) });
  }

  readValue(key: Uint8Array, _redisType: string, maxBytes: number): Promise<Uint8Array> {
    return Promise.resolve(this.valueOf(key).subarray(0, maxBytes));
  }

  readEntries(key: Uint8Array, redisType: string, cursor?: string, reversed = false): Promise<EntryPage> {
    const isReversed = reversed && ORDERED_TYPES.includes(redisType);
    return Promise.resolve(
      isReversed ? this.reversedPageOf(key, redisType, cursor) : this.pageOf(key, redisType, cursor),
    );
  }

  readStreamGroups(key: Uint8Array): Promise<StreamGroup[]> {
    const groups = [...this.contents(key, TAGS.group)].map(({ parts: [name, consumers, pending, id] }) => ({
      name: name!,
      consumers: Number(consumers),
      pending: Number(pending),
      lastDeliveredId: String(id),
    }));
    return Promise.resolve(groups);
  }

  onKeyChange(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  private offsetOf(key: Uint8Array): number | undefined {
    return this.offsets.get(latin1Of(key));
  }

  private summaryOf(key: Uint8Array): KeySummary | undefined {
    const offset = this.offsetOf(key);
    if (offset === undefined) return undefined;
    const [record] = this.source.records(offset);
    const [, , redisType, ttl] = record!.parts;
    return { redisType: String(redisType), ttlMs: ttl?.length ? Number(ttl) : null, takenAt: this.takenAt };
  }

  private valueOf(key: Uint8Array): Buffer {
    const [record] = this.contents(key, TAGS.value);
    return record?.parts[0] ?? Buffer.alloc(0);
  }

  /** A cursor is a page's offset in the file, and the index of its first entry. */
  private pageOf(key: Uint8Array, redisType: string, cursor?: string): EntryPage {
    const [offset, firstIndex = 0] = cursor?.split(':').map(Number) ?? [];
    const [page, following] = this.contents(key, TAGS.entries, offset);
    const entries: Entry[] = entriesOfParts(page?.parts ?? [], redisType, firstIndex);
    return { entries, next: following && `${following.offset}:${firstIndex + entries.length}` };
  }

  /** The file can only be read forwards, so a cursor lists the cursors of all the pages that are left. */
  private reversedPageOf(key: Uint8Array, redisType: string, cursor?: string): EntryPage {
    const left = cursor?.split(' ') ?? this.pageCursorsOf(key);
    const { entries } = this.pageOf(key, redisType, left.pop());
    return { entries: messagesOf(entries).reverse().flat(), next: left.join(' ') || undefined };
  }

  private pageCursorsOf(key: Uint8Array): string[] {
    const cursors: string[] = [];
    let firstIndex = 0;
    for (const { offset, parts } of this.contents(key, TAGS.entries)) {
      cursors.push(`${offset}:${firstIndex}`);
      firstIndex += parts.length / PARTS_PER_ENTRY;
    }
    return cursors;
  }

  private lengthOf(key: Uint8Array, redisType: string): number | null {
    if (redisType === 'string') return this.valueOf(key).length;
    if (!COLLECTION_TYPES.includes(redisType)) return null;
    let length = 0;
    for (const { parts } of this.contents(key, TAGS.entries)) {
      // A stream's length counts messages, of which none spans two pages.
      const messages = (): number => new Set(entriesOfParts(parts, redisType, 0).map(({ id }) => id)).size;
      length += redisType === 'stream' ? messages() : parts.length / PARTS_PER_ENTRY;
    }
    return length;
  }

  private *contents(key: Uint8Array, tag: string, from?: number): Generator<{ offset: number; parts: Buffer[] }, void> {
    const start = this.offsetOf(key);
    if (start === undefined) return;
    for (const { offset, parts } of this.source.records(from ?? start)) {
      const found = String(parts[0]);
      if (found === TAGS.key && offset !== start) return;
      if (found === tag) yield { offset, parts: parts.slice(1) };
    }
  }
}

async function indexKeys(file: RecordFile): Promise<Map<string, number>> {
  const offsets = new Map<string, number>();
  let name = '';
  let count = 0;
  for (const { offset, parts } of file.records()) {
    if (count++ === 0) continue;
    if (!isWellFormed(parts)) throw file.damaged(t('record {count} is malformed', { count }));
    const tag = String(parts[0]);
    if (tag === TAGS.key) offsets.set((name = parts[1]!.toString('latin1')), offset);
    if (tag === TAGS.withdrawn) offsets.delete(name);
    if (offsets.size > MAX_SNAPSHOT_KEYS + 1) throw file.damaged(t('it has more keys than a snapshot may'));
    if (count % RECORDS_PER_TURN === 0) await nextTurn();
  }
  return offsets;
}

function isWellFormed(parts: readonly Buffer[]): boolean {
  switch (String(parts[0])) {
    case TAGS.key:
      return parts.length === 4 && /^\d*$/.test(String(parts[3]));
    case TAGS.value:
      return parts.length === 2;
    case TAGS.entries:
      return parts.length % PARTS_PER_ENTRY === 1;
    case TAGS.group:
      return parts.length === 5;
    case TAGS.withdrawn:
      return parts.length === 1;
    default:
      return false;
  }
}
