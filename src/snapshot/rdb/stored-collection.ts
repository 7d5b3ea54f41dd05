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
    return this.layout.isUnordered ? entries.reverse().sort(byScore) : entries;
  }

  async page(cursor: string | undefined, reversed: boolean): Promise<EntryPage> {
    const { isUnordered = false } = this.layout;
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
      entries: isBackwards ? messagesOf(entries).reverse().flat() : entries,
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
    return (this.outlining ??= this.layout.isUnordered ? this.outlineSortedSet() : this.outlineBySkipping());
  }

  private async outlineBySkipping(): Promise<Outline> {
    const { reader, layout, head } = this;
    const turns = new Turns(reader.seek(this.start.offset));
    const marks = [this.start];
    for (let part = 1, index = 0; part <= head.parts; part++) {
      if (!layout.countPart) layout.skipPart(reader);
      // A stream's nodes are not counted, and each makes a page.
      index += layout.countPart?.(reader, head) ?? (layout.redisType === 'stream' ? PAGE_SIZE : 1);
      const [last, offset] = [marks.at(-1)!, reader.position];
      if (part === head.parts || isFull(index - last.index, offset - last.offset)) marks.push({ offset, part, index });
      if (turns.isDue) await turns.giveWay();
    }
    return { marks };
  }

  private async outlineSortedSet(): Promise<Outline> {
    const marks = [this.start];
    let previous: Entry | undefined;
    let isDescending = true;
    await this.forEachPage((entries, end) => {
      marks.push(end);
      for (const entry of entries) {
        isDescending &&= !previous || byScore(previous, entry) > 0;
        previous = entry;
      }
    });
    if (isDescending) return { marks };
    const pages: Entry[][] = [];
    await this.forEachPage((entries) => pages.push(entries));
    return { marks, sorted: pages.flat().sort(byScore) };
  }

  private async forEachPage(visit: (entries: Entry[], end: Mark) => void): Promise<void> {
    const turns = new Turns(this.reader.seek(this.start.offset));
    for (let mark = this.start; mark.part < this.head.parts;) {
      const { entries, end } = this.read(mark, this.head.parts, isFull);
      visit(entries, (mark = end));
      if (turns.isDue) await turns.giveWay();
    }
  }
}

function isFull(entries: number, bytes: number): boolean {
  return entries >= PAGE_SIZE || bytes >= PAGE_BYTES;
}

/** Two infinite scores give NaN, which counts as equal. */
function byScore(a: Entry, b: Entry): number {
  return scoreOf(a.score!) - scoreOf(b.score!) || Buffer.compare(a.value, b.value);
}
