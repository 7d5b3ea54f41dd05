import { bytesOfEntries, messagesOf, type Entry, type EntryPage } from '../../model/stored-keys';
import { scoreOf, type Head, type Layout } from '../../rdb/layouts';
import type { RdbReader } from '../../rdb/reader';
import { readStreamEnd, type StreamEnd } from '../../rdb/streams';
import { PAGE_SIZE } from '../../redis/collections';
import type { KeyPlace } from './key-table';
import { Turns } from './turns';

const PAGE_BYTES = 32 * 1024;

/** Where a page begins: its place in the file, and how many parts and entries are before it. */
interface Mark {
  offset: number;
  part: number;
  index: number;
}

/** What one pass over a collection finds. */
interface Outline {
  /** The start of each page, and then the end of the last. */
  marks: Mark[];
  /** A sorted set whose order in the file is no use. Servers before Redis 4 wrote such. */
  sorted?: Entry[];
}

/** A hash, list, set, sorted set or stream in a file, page by page. The file can only be read forwards. */
export class StoredCollection {
  private readonly head: Head;
  private readonly start: Mark;
  private outlining?: Promise<Outline>;

  constructor(
    private readonly reader: RdbReader,
    private readonly layout: Layout,
    private readonly place: KeyPlace,
  ) {
    this.head = layout.readHead(reader.seek(place.valueOffset));
    this.start = { offset: reader.position, part: 0, index: 0 };
  }

  /** All its entries, if they make one page. */
  whole(): Entry[] | undefined {
    if (this.head.parts > PAGE_SIZE) return undefined;
    const { entries, next } = this.pageInFileOrder();
    if (next !== undefined) return undefined;
    return this.layout.readScore ? entries.reverse().sort(byScore) : entries;
  }

  async page(cursor: string | undefined, reversed: boolean): Promise<EntryPage> {
    const isUnordered = this.layout.readScore !== undefined;
    if (!isUnordered && !reversed) return this.pageInFileOrder(cursor);
    // Here a cursor counts the pages that have been given.
    const given = Number(cursor ?? 0);
    const { marks, sorted } = await this.outline();
    const pages = marks.length - 1;
    if (given >= pages) return { entries: [] };
    // A server writes a large sorted set from its highest score down.
    const isBackwards = reversed !== (isUnordered && !sorted);
    const page = isBackwards ? pages - 1 - given : given;
    const [from, to] = [marks[page]!, marks[page + 1]!];
    const entries = sorted?.slice(from.index, to.index) ?? this.read(from, to.part, () => false).entries;
    return {
      entries: !isBackwards ? entries : entries[0]?.id ? messagesOf(entries).reverse().flat() : entries.reverse(),
      next: given + 1 < pages ? String(given + 1) : undefined,
    };
  }

  async length(): Promise<number> {
    if (this.layout.redisType === 'stream') return (await this.streamEnd()).length;
    return this.layout.countPart ? (await this.outline()).marks.at(-1)!.index : this.head.parts;
  }

  async streamEnd(): Promise<StreamEnd> {
    const { offset } = (await this.outline()).marks.at(-1)!;
    return readStreamEnd(this.reader.seek(offset), this.place.type);
  }

  private pageInFileOrder(cursor?: string): EntryPage {
    const [offset = this.start.offset, part = 0, index = 0] = cursor?.split(':').map(Number) ?? [];
    const { entries, end } = this.read({ offset, part, index }, this.head.parts, isFull);
    return { entries, next: end.part < this.head.parts ? `${end.offset}:${end.part}:${end.index}` : undefined };
  }

  private read(from: Mark, lastPart: number, isEnough: typeof isFull): { entries: Entry[]; end: Mark } {
    const { reader, layout, head } = this;
    const entries: Entry[] = [];
    let [part, bytes] = [from.part, 0];
    for (reader.seek(from.offset); part < lastPart && !isEnough(entries.length, bytes); part++) {
      const read = layout.readPart(reader, head);
      bytes += bytesOfEntries(read);
      for (const entry of read) {
        if (layout.redisType === 'list') entry.index = from.index + entries.length;
        entries.push(entry);
      }
    }
    return { entries, end: { offset: reader.position, part, index: from.index + entries.length } };
  }

  private outline(): Promise<Outline> {
    return (this.outlining ??= this.drawOutline());
  }

  private async drawOutline(): Promise<Outline> {
    const { reader, layout, head } = this;
    const turns = new Turns(reader.seek(this.start.offset));
    const order = layout.readScore && new ScoreOrder(reader, layout.readScore);
    const marks = [this.start];
    for (let part = 1, index = 0, last = this.start; part <= head.parts; part++) {
      if (order) order.skipMember();
      else if (!layout.countPart) layout.skipPart(reader);
      // A stream's nodes are not counted, and each makes a page.
      index += layout.countPart?.(reader, head) ?? (layout.redisType === 'stream' ? PAGE_SIZE : 1);
      const offset = reader.position;
      if (part === head.parts || isFull(index - last.index, offset - last.offset)) {
        marks.push((last = { offset, part, index }));
      }
      if (turns.isDue) await turns.giveWay();
    }
    if (!order || order.isDescending) return { marks };
    return { marks, sorted: this.read(this.start, head.parts, () => false).entries.sort(byScore) };
  }
}

/** Finds out whether a sorted set is stored from its last member to its first. */
class ScoreOrder {
  isDescending = true;
  private last?: { offset: number; score: number };

  constructor(
    private readonly reader: RdbReader,
    private readonly readScore: (reader: RdbReader) => number,
  ) {}

  skipMember(): void {
    const { reader, last } = this;
    const offset = reader.position;
    reader.skipString();
    const score = this.readScore(reader);
    this.last = { offset, score };
    if (!last || !this.isDescending || last.score > score) return;
    const end = reader.position;
    this.isDescending =
      last.score === score && reader.seek(last.offset).string().compare(reader.seek(offset).string()) > 0;
    reader.seek(end);
  }
}

function isFull(entries: number, bytes: number): boolean {
  return entries >= PAGE_SIZE || bytes >= PAGE_BYTES;
}

/** Two infinite scores give NaN, which counts as equal. */
function byScore(a: Entry, b: Entry): number {
  return scoreOf(a.score!) - scoreOf(b.score!) || Buffer.compare(a.value, b.value);
}
