import { t } from '../language/messages';
import { COLLECTION_TYPES, VALUE_TYPES, type KeyReader } from '../model/stored-keys';
import type { Format } from '../model/formats';
import { byteSize, countOf } from '../wording/quantities';
import { collectionJson, type CollectionJson } from './collection-json';
import type { DecodeWorker } from './decode-worker';

/**
 * A whole key as JSON under a comment with its type and formats, for a comparison. It gives all of it or throws.
 * The worker gathers the JSON, so it must be used for nothing else.
 */
export async function keyDocument(
  { reader, key, format }: { reader: KeyReader; key: Uint8Array; format?: Format },
  worker: DecodeWorker,
  maxLength: number,
  signal?: AbortSignal,
): Promise<string> {
  const description = await reader.describe(key);
  if (!description) throw new Error(t('The key no longer exists.'));
  const { redisType } = description;
  let json: Omit<CollectionJson, 'entries'>;
  if (COLLECTION_TYPES.includes(redisType)) {
    const source = { reader, key, redisType, length: description.length ?? 0, format };
    json = await collectionJson(source, worker, maxLength, signal, true);
  } else {
    if (!VALUE_TYPES.includes(redisType)) {
      throw new Error(t('The contents of a {redisType} cannot be read.', { redisType }));
    }
    const value = await reader.readValue(key, redisType, maxLength + 1);
    const fits = value.length <= maxLength && (await worker.call('gatherJson', [{ value }], format, maxLength));
    if (!fits) throw new Error(t('The value or its JSON is larger than {size}.', { size: byteSize(maxLength) }));
    json = await worker.call('takeJson', redisType);
  }
  const cut =
    json.incomplete > 0
      ? `. ${t('{values} could not be decoded to the end', { values: countOf(json.incomplete, 'value') })}`
      : '';
  return `// ${redisType}: ${json.chains.join(', ')}${cut}\n${json.text}\n`;
}
