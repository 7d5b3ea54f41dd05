import { entryIdentity } from '../browse/key-contents';
import { decodeKey } from '../decode/key-name';
import type { Format } from '../model/formats';
import type { MatchPlace } from '../model/search';
import { opensReversed, type EntryBatch, type EntryRow } from '../protocol/inspection';
import { bytesOfEntries, type Entry, type EntryPage, type KeyReader } from '../model/stored-keys';
import type { StoredCell } from './cell-decoder';
import type { DecodeWorker } from './decode-worker';

export const MAX_ENTRIES = 100_000;
export const MAX_ENTRY_BYTES = 256 * 1024 * 1024;
/** A refresh reads this many entries again, and as many more in search of the selected one. */
export const REREAD_ENTRIES = 2000;

export interface EntrySource {
  reader: KeyReader;
  key: Uint8Array;
  redisType: string;
  length: number;
  /** In the order in which the type opens. */
  firstPage: EntryPage;
  layout?: string;
  /** Replaces detection for the values. */
  format?: Format;
}

export interface EntryView {
  query: string;
  reversed: boolean;
}

interface HeldEntry {
  id: number;
  identity: string;
  entry: Entry;
}

/** Entries by their id, and by what stays the same when they move. */
class HeldEntries {
  readonly byId = new Map<number, HeldEntry>();
  readonly byIdentity = new Map<string, HeldEntry>();

  add(held: HeldEntry): void {
    this.byId.set(held.id, held);
    this.byIdentity.set(held.identity, held);
  }
}

/** The entries of a collection that have been read so far and hold the query. */
export class EntryList {
  private readonly held = new HeldEntries();
  /** Those of the list that this one refreshes. An entry that is still there keeps its id. */
  private readonly earlier = new HeldEntries();
  private readonly occurrences = new Map<string, number>();
  private nextId = 0;
  private cursor?: string;
  private scanned = 0;
  /** How far the page has asked to read. */
  private wanted = 0;
  private heldBytes = 0;
  private status: EntryBatch['status'] = 'more';

  constructor(
    private readonly source: EntrySource,
    private readonly view: EntryView,
    private readonly series: number,
    private readonly worker: DecodeWorker,
  ) {}

  /** A refresh would not reach all that has been read. */
  get isLong(): boolean {
    return this.wanted > REREAD_ENTRIES;
  }

  isOf({ redisType }: EntrySource, { query, reversed }: EntryView): boolean {
    return redisType === this.source.redisType && query === this.view.query && reversed === this.view.reversed;
  }

  /** An entry that the last refresh did not find is given as it was. */
  entry(id: number): Entry | undefined {
    return this.find(id)?.entry;
  }

  /** Reads one more page. A failure leaves the list as it was, so the page can be asked for again. */
  async more(): Promise<EntryBatch> {
    const rows = await this.readPage();
    this.wanted = this.scanned;
    return this.batchOf(rows);
  }

  /** Reads pages until one has the entry that a search found. A list may hold it twice, and it may have moved. */
  async upTo({ identity, index = 0 }: NonNullable<MatchPlace['entry']>): Promise<EntryBatch> {
    const pages: EntryRow[][] = [];
    let sought: number | undefined;
    do {
      const rows = await this.readPage();
      pages.push(rows);
      for (const { id } of rows) {
        const entry = this.entry(id)!;
        if (entryIdentity(entry) === identity && (sought === undefined || entry.index === index)) sought = id;
      }
    } while (this.status === 'more' && (sought === undefined || this.scanned <= index));
    this.wanted = this.scanned;
    return { ...this.batchOf(pages.flat()), sought };
  }

  /** The same entries as they are now. It gives up once `isWanted` is false. */
  async refreshed(
    source: EntrySource,
    selected: number | undefined,
    isWanted: () => boolean,
  ): Promise<[EntryList, EntryBatch]> {
    const list = new EntryList(source, this.view, this.series, this.worker);
    list.nextId = this.nextId;
    list.wanted = Math.min(this.wanted, REREAD_ENTRIES);
    const kept = selected === undefined ? undefined : this.find(selected);
    for (const held of [...(kept ? [kept] : []), ...this.held.byId.values()]) list.earlier.add(held);
    const sought = kept && this.held.byId.has(kept.id) ? kept.id : undefined;
    const reach = (): number =>
      sought === undefined || list.held.byId.has(sought) ? list.wanted : list.wanted + REREAD_ENTRIES;
    const pages: EntryRow[][] = [];
    do pages.push(await list.readPage());
    while (list.status === 'more' && list.scanned < reach() && isWanted());
    return [list, list.batchOf(pages.flat())];
  }

  private find(id: number): HeldEntry | undefined {
    return this.held.byId.get(id) ?? this.earlier.byId.get(id);
  }

  private batchOf(rows: EntryRow[]): EntryBatch {
    return { rows, series: this.series, scanned: this.scanned, status: this.status };
  }

  private async readPage(): Promise<EntryRow[]> {
    if (this.status !== 'more') return [];
    const { reader, key, redisType, firstPage } = this.source;
    const { reversed } = this.view;
    const isAtHand = this.cursor === undefined && reversed === opensReversed(redisType);
    const page = isAtHand ? firstPage : await reader.readEntries(key, redisType, this.cursor, reversed);
    const rows: EntryRow[] = [];
    for (const { entry, row } of await this.summarize(page.entries)) {
      const identity = this.identityOf(entry);
      // A scan may give an entry twice, and so may the ranges of a sorted set that is being written.
      if (this.held.byIdentity.has(identity)) continue;
      const id = this.earlier.byIdentity.get(identity)?.id ?? this.nextId++;
      this.held.add({ id, identity, entry });
      this.heldBytes += bytesOfEntries([entry]);
      rows.push({ ...row, id });
    }
    this.scanned += page.entries.length;
    this.cursor = page.next;
    if (page.next === undefined) this.status = 'done';
    else if (this.held.byId.size >= MAX_ENTRIES || this.heldBytes >= MAX_ENTRY_BYTES) this.status = 'full';
    return rows;
  }

  private identityOf(entry: Entry): string {
    const identity = entryIdentity(entry);
    if (!['list', 'stream'].includes(this.source.redisType)) return identity;
    const occurrence = (this.occurrences.get(identity) ?? 0) + 1;
    this.occurrences.set(identity, occurrence);
    return `${occurrence} ${identity}`;
  }

  private async summarize(entries: Entry[]): Promise<{ entry: Entry; row: Omit<EntryRow, 'id'> }[]> {
    const { format, layout } = this.source;
    const { query } = this.view;
    const [values, fields] = await Promise.all([
      this.worker.call(
        'summarize',
        entries.map((entry) => ({ bytes: entry.value, format, place: placeOf(entry, layout) })),
        query,
      ),
      this.worker.call(
        'summarize',
        entries.flatMap(({ field }) => (field ? [{ bytes: field }] : [])),
        query,
      ),
    ]);
    return entries.flatMap((entry, index) => {
      const [value, field] = [values[index]!, fields[index]];
      const position = entry.id ?? entry.score ?? entry.index?.toString();
      // Nearly every index holds a short number, so only the whole of one matches.
      const isAtQuery = entry.index === undefined ? position?.includes(query) : position === query;
      const matches = value.matches || field?.matches || isAtQuery;
      return matches ? [{ entry, row: { position, field: field?.summary, value: value.summary } }] : [];
    });
  }
}

export function placeOf({ field, score }: Partial<Entry>, layout: string | undefined): StoredCell['place'] {
  return { layout, field: field && decodeKey(field).name, score };
}
