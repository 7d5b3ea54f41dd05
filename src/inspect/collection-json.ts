import { EntryPages } from '../browse/key-contents';
import { sentences, t } from '../language/messages';
import { byteSize, withCommas } from '../wording/quantities';
import type { DecodeWorker } from './decode-worker';
import { MAX_ENTRIES, MAX_ENTRY_BYTES, type EntrySource } from './entry-list';

export interface CollectionJson {
  text: string;
  /** A stream's message counts as one. */
  entries: number;
  /** How many values could not be decoded to their end. */
  incomplete: number;
  /** The formats of the values, with their layers. */
  chains: string[];
}

/**
 * Reads a whole collection anew. It gives all of it or throws, so a part never passes for the whole.
 * The worker gathers the JSON, so it must be used for nothing else meanwhile.
 */
export async function collectionJson(
  { reader, key, redisType, length, format }: Omit<EntrySource, 'firstPage'>,
  worker: DecodeWorker,
  maxLength: number,
  signal?: AbortSignal,
  isSorted = false,
): Promise<CollectionJson> {
  const tooMany = t('The key has more than {count} entries or {size}, so nothing was copied or opened.', {
    count: withCommas(MAX_ENTRIES),
    size: byteSize(MAX_ENTRY_BYTES),
  });
  const tooLong = t(
    'The JSON would be longer than {size}, or a value is too large to decode, so nothing was copied or opened.',
    { size: byteSize(maxLength) },
  );
  if (length > MAX_ENTRIES) throw refusal(tooMany);
  const pages = new EntryPages(reader, key, redisType, { maxEntries: MAX_ENTRIES, maxBytes: MAX_ENTRY_BYTES });
  for await (const page of pages) {
    signal?.throwIfAborted();
    if (!(await worker.call('gatherJson', page, format, maxLength))) throw refusal(tooLong);
  }
  if (pages.isCut) throw refusal(tooMany);
  signal?.throwIfAborted();
  const { text, incomplete, chains } = await worker.call('takeJson', redisType, isSorted);
  if (text.length > maxLength) throw refusal(tooLong);
  return { text, entries: pages.count, incomplete, chains };
}

function refusal(reason: string): Error {
  return new Error(sentences(reason, t('Use redis-lens get --all --json.')));
}
