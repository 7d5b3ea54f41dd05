import type { Entry, EntryPage } from '../model/stored-keys';
import { asBytes, asList, asPairs, asText, type Command, type Outcome } from './commands';

export const PAGE_SIZE = 200;

/** How one Redis type is measured and paged. `cursor` is undefined for the first page. */
interface Collection {
  lengthCommand: string;
  pageCommand(key: Uint8Array, cursor: string | undefined): Command;
  readPage(reply: Outcome | undefined, cursor: string | undefined): EntryPage;
}

function scanned(lengthCommand: string, scanCommand: string, entriesOf: (items?: Outcome) => Entry[]): Collection {
  return {
    lengthCommand,
    pageCommand: (key, cursor = '0') => [scanCommand, key, cursor, 'COUNT', PAGE_SIZE],
    readPage(reply) {
      const [position, items] = asList(reply);
      return { entries: entriesOf(items), next: asText(position) === '0' ? undefined : asText(position) };
    },
  };
}

// A range asks for one entry more than a page, which tells whether another page follows.
function ranged(entries: Entry[], start: number): EntryPage {
  const next = entries.length > PAGE_SIZE ? String(start + PAGE_SIZE) : undefined;
  return { entries: entries.slice(0, PAGE_SIZE), next };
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
      pageCommand: (key, cursor = '0') => ['LRANGE', key, cursor, Number(cursor) + PAGE_SIZE],
      readPage(reply, cursor = '0') {
        const start = Number(cursor);
        const entries = asList(reply).map((value, offset) => ({ index: start + offset, value: asBytes(value) }));
        return ranged(entries, start);
      },
    },
    zset: {
      lengthCommand: 'ZCARD',
      pageCommand: (key, cursor = '0') => ['ZRANGE', key, cursor, Number(cursor) + PAGE_SIZE, 'WITHSCORES'],
      readPage(reply, cursor = '0') {
        const entries = asPairs(reply).map(([value, score]) => ({ value: asBytes(value), score: asText(score) }));
        return ranged(entries, Number(cursor));
      },
    },
    stream: {
      lengthCommand: 'XLEN',
      pageCommand: (key, cursor = '-') => ['XRANGE', key, cursor, '+', 'COUNT', PAGE_SIZE + 1],
      readPage(reply) {
        const messages = asList(reply).map(streamMessage);
        return { entries: messages.slice(0, PAGE_SIZE).flat(), next: messages[PAGE_SIZE]?.[0]?.id };
      },
    },
  }),
);
