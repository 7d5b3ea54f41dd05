import type { Entry, EntryPage } from '../model/stored-keys';
import { asBytes, asList, asPairs, asText, type Command, type Outcome } from './commands';

export const PAGE_SIZE = 200;

/** How one Redis type is measured and paged. `cursor` is undefined for the first page. */
export interface Collection {
  lengthCommand: string;
  pageCommand(key: Uint8Array, cursor: string | undefined, size: number): Command;
  readPage(reply: Outcome | undefined, cursor: string | undefined, size: number): EntryPage;
}

/** How many entries of average size fit in `maxBytes`, given the replies to MEMORY USAGE and the length command. */
export function pageSizeFor(memory: Outcome | undefined, length: Outcome | undefined, maxBytes: number): number {
  if (typeof memory !== 'number' || typeof length !== 'number') return PAGE_SIZE;
  return memory <= maxBytes ? PAGE_SIZE : Math.max(1, Math.min(PAGE_SIZE, Math.floor((maxBytes * length) / memory)));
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

// A range asks for one entry more than a page, which tells whether another page follows.
function ranged(entries: Entry[], start: number, size: number): EntryPage {
  const next = entries.length > size ? String(start + size) : undefined;
  return { entries: entries.slice(0, size), next };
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
    list: {
      lengthCommand: 'LLEN',
      pageCommand: (key, cursor = '0', size) => ['LRANGE', key, cursor, Number(cursor) + size],
      readPage(reply, cursor = '0', size) {
        const start = Number(cursor);
        const entries = asList(reply).map((value, offset) => ({ index: start + offset, value: asBytes(value) }));
        return ranged(entries, start, size);
      },
    },
    zset: {
      lengthCommand: 'ZCARD',
      pageCommand: (key, cursor = '0', size) => ['ZRANGE', key, cursor, Number(cursor) + size, 'WITHSCORES'],
      readPage(reply, cursor = '0', size) {
        const entries = asPairs(reply).map(([value, score]) => ({ value: asBytes(value), score: asText(score) }));
        return ranged(entries, Number(cursor), size);
      },
    },
    stream: {
      lengthCommand: 'XLEN',
      pageCommand: (key, cursor = '-', size) => ['XRANGE', key, cursor, '+', 'COUNT', size + 1],
      readPage(reply, _, size) {
        const messages = asList(reply).map(streamMessage);
        return { entries: messages.slice(0, size).flat(), next: messages[size]?.[0]?.id };
      },
    },
  }),
);
