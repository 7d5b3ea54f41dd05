import { bytesOfEntries, type Entry, type EntryPage } from '../model/stored-keys';
import { asBytes, asList, asNumber, asPairs, asText, expecting, type Command, type Outcome } from './commands';

export const PAGE_SIZE = 200;
/** For a collection whose size the server will not tell. */
const CAUTIOUS_PAGE_SIZE = 4;
/** What the protocol adds to an entry, with room for numbers that the server stores in a few bytes. */
const ENTRY_FRAMING = 64;

/** How one Redis type is measured and paged. `cursor` is undefined for the first page. */
export interface Collection {
  lengthCommand: string;
  /** It is stored in fewer bytes than it is sent in, so its memory does not bound a reply. */
  isCompact?: boolean;
  /** The same entries from the last to the first, if they have an order. */
  reversed?: Collection;
  /** The cursor of the first page, if it depends on the length. */
  startOf?(length: Outcome | undefined): string;
  pageCommand(key: Uint8Array, cursor: string | undefined, size: number): Command;
  readPage(reply: Outcome | undefined, cursor: string | undefined, size: number): EntryPage;
}

/** A command, and how to take its reply. The page's `next` also carries how many bytes an entry takes. */
interface PageRequest {
  command: Command;
  read: (reply: Outcome | undefined) => EntryPage;
}

/** Their replies are the `length` and the `memory` for `firstPageOf`. */
export function measuringCommands(key: Uint8Array, { lengthCommand }: Collection): Command[] {
  // With as many samples as a page has entries, the memory of a collection of one page is exact.
  return [
    [lengthCommand, key],
    ['MEMORY', 'USAGE', key, 'SAMPLES', PAGE_SIZE],
  ];
}

/** A page of about `maxBytes`: a collection of large members gets small pages. */
export function firstPageOf(
  key: Uint8Array,
  collection: Collection,
  { length, memory }: { length: Outcome | undefined; memory: Outcome | undefined },
  maxBytes: number,
): PageRequest {
  const start = collection.startOf?.(length);
  if (typeof length !== 'number' || typeof memory !== 'number') {
    return pageOf(key, collection, start, CAUTIOUS_PAGE_SIZE);
  }
  const size = memory <= maxBytes ? PAGE_SIZE : pageSizeFor(memory / Math.max(length, 1), maxBytes);
  const page = pageOf(key, collection, start, size);
  const isBounded = length <= size && !collection.isCompact;
  return isBounded ? { ...page, command: expecting(memory + ENTRY_FRAMING * length, page.command) } : page;
}

/** `next` is that of the page before. */
export function nextPageOf(key: Uint8Array, collection: Collection, next: string, maxBytes: number): PageRequest {
  const [position, entryBytes] = next.split('/');
  return pageOf(key, collection, position, pageSizeFor(Number(entryBytes), maxBytes));
}

function pageSizeFor(entryBytes: number, maxBytes: number): number {
  return Math.max(1, Math.min(PAGE_SIZE, Math.floor(maxBytes / entryBytes)));
}

function pageOf(key: Uint8Array, collection: Collection, position: string | undefined, size: number): PageRequest {
  return {
    command: collection.pageCommand(key, position, size),
    read(reply) {
      const { entries, next } = collection.readPage(reply, position, size);
      const entryBytes = Math.ceil(bytesOfEntries(entries) / Math.max(1, Math.min(entries.length, size)));
      return { entries, next: next && `${next}/${entryBytes + ENTRY_FRAMING}` };
    },
  };
}

function scanned(lengthCommand: string, scanCommand: string, entriesOf: (items?: Outcome) => Entry[]): Collection {
  return {
    lengthCommand,
    pageCommand: (key, cursor = '0', size) => [scanCommand, key, cursor, 'COUNT', size],
    readPage(reply) {
      const [position, items] = asList(reply);
      return { entries: entriesOf(items), next: asText(position) === '0' ? undefined : asText(position) };
    },
  };
}

/** A collection that is read by index. A cursor is the index of a page's first entry. */
function ranged(
  lengthCommand: string,
  rangeCommand: (key: Uint8Array, first: number, last: number) => Command,
  entriesOf: (reply: Outcome | undefined, first: number) => Entry[],
): Collection {
  const lowestOf = (cursor: string | undefined, size: number): number => Math.max(0, Number(cursor) - size + 1);
  return {
    lengthCommand,
    // It asks for one entry more than a page, which tells whether another page follows.
    pageCommand: (key, cursor = '0', size) => rangeCommand(key, Number(cursor), Number(cursor) + size),
    readPage(reply, cursor = '0', size) {
      const entries = entriesOf(reply, Number(cursor));
      const next = entries.length > size ? String(Number(cursor) + size) : undefined;
      return { entries: entries.slice(0, size), next };
    },
    reversed: {
      lengthCommand,
      startOf: (length) => String(Math.max(0, asNumber(length) - 1)),
      pageCommand: (key, cursor, size) => rangeCommand(key, lowestOf(cursor, size), Number(cursor)),
      readPage(reply, cursor, size) {
        const lowest = lowestOf(cursor, size);
        return { entries: entriesOf(reply, lowest).reverse(), next: lowest > 0 ? String(lowest - 1) : undefined };
      },
    },
  };
}

/** A cursor is the id of a page's first message. */
function streamed(rangeCommand: string, from: string, to: string): Collection {
  return {
    lengthCommand: 'XLEN',
    isCompact: true,
    pageCommand: (key, cursor = from, size) => [rangeCommand, key, cursor, to, 'COUNT', size + 1],
    readPage(reply, _, size) {
      const messages = asList(reply).map(streamMessage);
      return { entries: messages.slice(0, size).flat(), next: messages[size]?.[0]?.id };
    },
  };
}

/** One message of an XRANGE or XREAD reply. */
export function streamMessage(message: Outcome): Entry[] {
  const [id, fields] = asList(message);
  return asPairs(fields).map(([field, value]) => ({ id: asText(id), field: asBytes(field), value: asBytes(value) }));
}

export const COLLECTIONS: ReadonlyMap<string, Collection> = new Map(
  Object.entries<Collection>({
    hash: scanned('HLEN', 'HSCAN', (items) =>
      asPairs(items).map(([field, value]) => ({ field: asBytes(field), value: asBytes(value) })),
    ),
    set: scanned('SCARD', 'SSCAN', (items) => asList(items).map((value) => ({ value: asBytes(value) }))),
    list: ranged(
      'LLEN',
      (key, first, last) => ['LRANGE', key, first, last],
      (reply, first) => asList(reply).map((value, offset) => ({ index: first + offset, value: asBytes(value) })),
    ),
    zset: ranged(
      'ZCARD',
      (key, first, last) => ['ZRANGE', key, first, last, 'WITHSCORES'],
      (reply) => asPairs(reply).map(([value, score]) => ({ value: asBytes(value), score: asText(score) })),
    ),
    stream: { ...streamed('XRANGE', '-', '+'), reversed: streamed('XREVRANGE', '+', '-') },
  }),
);
