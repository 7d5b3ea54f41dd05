import { createHash } from 'node:crypto';
import {
  COLLECTION_TYPES,
  STRING_PREVIEW_BYTES,
  VALUE_TYPES,
  type Entry,
  type EntryPage,
  type KeyDescription,
  type KeyReader,
  type StreamGroup,
} from '../model/stored-keys';
import { latin1Of } from '../util/bytes';
import { ByteTable } from './byte-table';

export interface ContentLimits {
  maxBytes: number;
  /** A stream's message counts as one, however many fields it has. */
  maxEntries: number;
}

/** How much of one key is read and judged, unless the user asks for all of it. */
export const KEY_LIMITS: ContentLimits = { maxBytes: STRING_PREVIEW_BYTES, maxEntries: 10_000 };
export const NO_LIMITS: ContentLimits = { maxBytes: Infinity, maxEntries: Infinity };

/** A key that is being read: `value` for a string or a document, `pages` for a collection, neither for other types. */
export interface OpenedKey extends KeyDescription {
  value?: Uint8Array;
  /** The value is longer than the limit. */
  isCut?: boolean;
  pages?: EntryPages;
  groups?: StreamGroup[];
}

export interface KeyContents extends Omit<OpenedKey, 'isCut' | 'pages'> {
  entries?: Entry[];
  /** True where a limit was reached before the end. */
  truncated: boolean;
}

/** Undefined where it does not exist. */
export async function openKey(
  reader: KeyReader,
  key: Uint8Array,
  limits: ContentLimits,
): Promise<OpenedKey | undefined> {
  const description = await reader.describe(key);
  if (!description) return undefined;
  const { redisType } = description;
  if (VALUE_TYPES.includes(redisType)) {
    const value = await reader.readValue(key, redisType, limits.maxBytes + 1);
    return { ...description, value: value.subarray(0, limits.maxBytes), isCut: value.length > limits.maxBytes };
  }
  if (!COLLECTION_TYPES.includes(redisType)) return description;
  const groups = redisType === 'stream' ? await reader.readStreamGroups(key) : undefined;
  return { ...description, groups, pages: new EntryPages(reader, key, redisType, limits) };
}

/** All of a key that fits the limits, in memory. Undefined where it does not exist. */
export async function readContents(
  reader: KeyReader,
  key: Uint8Array,
  limits: ContentLimits,
): Promise<KeyContents | undefined> {
  const opened = await openKey(reader, key, limits);
  if (!opened) return undefined;
  const { isCut = false, pages, ...contents } = opened;
  return pages
    ? { ...contents, entries: await pages.all(), truncated: pages.isCut }
    : { ...contents, truncated: isCut };
}

/** The entries of a collection, each once, as far as the limits allow. It can be gone through once. */
export class EntryPages {
  /** The entries so far, counted as the limit counts them. */
  count = 0;
  /** A limit was reached before the end. */
  isCut = false;

  constructor(
    private readonly reader: KeyReader,
    private readonly key: Uint8Array,
    private readonly redisType: string,
    private readonly limits: ContentLimits,
    /** If it has been read already. */
    private readonly firstPage?: EntryPage,
  ) {}

  async all(): Promise<Entry[]> {
    const pages: Entry[][] = [];
    for await (const page of this) pages.push(page);
    return pages.flat();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Entry[], void> {
    const { reader, key, redisType, limits } = this;
    // A scan may repeat a member, and so may the ranges of a sorted set that is being written.
    const seen = redisType === 'list' || redisType === 'stream' ? undefined : new ByteTable();
    let page = this.firstPage ?? (await reader.readEntries(key, redisType));
    let bytes = 0;
    for (;;) {
      const taken: Entry[] = [];
      for (const entry of page.entries) {
        if (seen && !seen.add(shortened(entry.field ?? entry.value))) continue;
        if (entry.id === undefined || entry.id !== taken.at(-1)?.id) {
          this.isCut = this.count === limits.maxEntries || bytes >= limits.maxBytes;
          if (this.isCut) break;
          this.count++;
        }
        bytes += entry.value.length + (entry.field?.length ?? 0);
        taken.push(entry);
      }
      if (taken.length > 0) yield taken;
      if (this.isCut || page.next === undefined) return;
      page = await reader.readEntries(key, redisType, page.next);
    }
  }
}

/** What stays the same when an entry moves. A list's item is known by its bytes, since a push changes its index. */
export function entryIdentity({ id = '', field, value }: Entry): string {
  return `${id} ${latin1Of(shortened(field ?? value))}`;
}

function shortened(member: Uint8Array): Uint8Array {
  return member.length < 32 ? member : createHash('sha256').update(member).digest();
}
