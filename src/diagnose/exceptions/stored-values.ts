import { KEY_LIMITS, openKey } from '../../browse/key-contents';
import { decode } from '../../decode/decode';
import { isKnownToExist, type KeyStore } from '../../model/stored-keys';
import { storedFormOf } from '../../serializers/stored-form';
import type { CodeView } from '../code-view';
import { spellingsOf } from '../find-key';
import type { StoredValue } from './predictions';

const LIMITS = { ...KEY_LIMITS, maxEntries: 100 };

/** The values under each spelling of a name: of a collection, the first hundred. One that was cut short is left out. */
export async function storedValuesAt(
  name: string,
  store: KeyStore,
  code: CodeView | undefined,
): Promise<StoredValue[]> {
  const spellings = spellingsOf(name, code?.uses);
  const summaries = await store.summarize(spellings.map(({ bytes }) => bytes));
  const values: StoredValue[] = [];
  for (const spelling of spellings.filter((_, index) => isKnownToExist(summaries[index]))) {
    const { value, pages, isCut } = (await openKey(store, spelling.bytes, LIMITS)) ?? {};
    for await (const page of pages ?? (value && !isCut ? [[{ value }]] : [])) {
      for (const { value: bytes } of page) {
        values.push({
          key: spelling.name,
          stored: storedFormOf(bytes, code ? await code.decode(bytes) : decode(bytes)),
        });
      }
    }
  }
  return values;
}
