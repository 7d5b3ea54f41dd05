import { ByteTable } from '../browse/byte-table';
import { decodeKey } from '../decode/key-name';
import type { Format } from '../model/formats';
import type { EntryBatch, EntryRow } from '../model/inspection';
import type { Entry, EntryPage } from '../model/stored-keys';
import type { StoredCell } from './cell-decoder';
import type { DecodeWorker } from './decode-worker';

const MAX_ENTRIES = 100_000;
const MAX_BYTES = 256 * 1024 * 1024;

export interface EntrySource {
  readPage: (cursor: string | undefined) => Promise<EntryPage>;
  redisType: string;
  layout?: string;
  /** Replaces detection for the values. */
  format?: Format;
}

/** The entries of a collection that have been read so far and hold the query. */
export class EntryList {
  readonly entries: Entry[] = [];
  private readonly held = new ByteTable();
  private cursor?: string;
  private scanned = 0;
  private heldBytes = 0;
  private status: EntryBatch['status'] = 'more';

  constructor(
    private readonly source: EntrySource,
    private readonly query: string,
    private readonly worker: DecodeWorker,
  ) {}

  /** Reads one more page. A failure leaves the list as it was, so the page can be asked for again. */
  async more(): Promise<EntryBatch> {
    const rows: EntryRow[] = [];
    if (this.status === 'more') {
      const page = await this.source.readPage(this.cursor);
      const decoded = await this.summarize(page.entries);
      for (const { entry, row } of decoded) {
        if (this.isRepeat(entry)) continue;
        rows.push(row);
        this.entries.push(entry);
        this.heldBytes += entry.value.length + (entry.field?.length ?? 0);
      }
      this.scanned += page.entries.length;
      this.cursor = page.next;
      if (page.next === undefined) this.status = 'done';
      else if (this.entries.length >= MAX_ENTRIES || this.heldBytes >= MAX_BYTES) this.status = 'full';
    }
    return { rows, scanned: this.scanned, status: this.status };
  }

  /** HSCAN and SSCAN may give an entry twice. */
  private isRepeat({ field, value }: Entry): boolean {
    return ['hash', 'set'].includes(this.source.redisType) && !this.held.add(field ?? value);
  }

  private async summarize(entries: Entry[]): Promise<{ entry: Entry; row: EntryRow }[]> {
    const { format, layout } = this.source;
    const [values, fields] = await Promise.all([
      this.worker.call(
        'summarize',
        entries.map((entry) => ({ bytes: entry.value, format, place: placeOf(entry, layout) })),
        this.query,
      ),
      this.worker.call(
        'summarize',
        entries.flatMap(({ field }) => (field ? [{ bytes: field }] : [])),
        this.query,
      ),
    ]);
    return entries.flatMap((entry, index) => {
      const [value, field] = [values[index]!, fields[index]];
      const position = entry.id ?? entry.score ?? entry.index?.toString();
      const matches = value.matches || field?.matches || entry.id?.includes(this.query);
      return matches ? [{ entry, row: { position, field: field?.summary, value: value.summary } }] : [];
    });
  }
}

export function placeOf({ field, score }: Partial<Entry>, layout: string | undefined): StoredCell['place'] {
  return { layout, field: field && decodeKey(field).name, score };
}
