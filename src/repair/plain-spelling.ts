import { decodeKey, jdkStreamStart } from '../decode/key-name';
import { keySpellings } from '../decode/key-spellings';
import { latin1Of } from '../util/bytes';
import { pairsOf } from '../util/lists';
import type { KeyImage } from '../redis/key-image';

export function isSerialized(name: Uint8Array): boolean {
  const { format } = decodeKey(name);
  return format === 'jdk' || format === 'json';
}

/**
 * What StringRedisSerializer writes for a JDK-serialized or JSON-quoted name. Undefined where the text would not say
 * all that the bytes do, as for an object.
 */
export function plainSpelling(serialized: Buffer): Buffer | undefined {
  const { name, format } = decodeKey(serialized);
  if (format !== 'json' && !(format === 'jdk' && isStringOrNumber(serialized))) return undefined;
  const plain = Buffer.from(name);
  // Half a surrogate pair does not survive UTF-8. A name that is still quoted would be renamed again by the next run.
  return plain.toString() === name && !isSerialized(plain) ? plain : undefined;
}

/** Perhaps after a text prefix, as Spring 1.x caches and prefixing serializers write. */
function isStringOrNumber(serialized: Buffer): boolean {
  const stream = serialized.subarray(jdkStreamStart(serialized));
  return keySpellings(decodeKey(stream).name).some(({ bytes }) => stream.equals(bytes));
}

interface FieldRenames {
  /** Each old name, then its new one. */
  renamed: Buffer[];
  /** Serialized fields that stay, as they have no plain spelling or the hash has it already. */
  kept: Buffer[];
}

export function fieldRenamesOf({ redisType, items }: KeyImage): FieldRenames {
  const renames: FieldRenames = { renamed: [], kept: [] };
  if (redisType !== 'hash') return renames;
  const fields = pairsOf(items).map(([field]) => field);
  const taken = new Set(fields.map((field) => latin1Of(field)));
  // Sorted, so that of two spellings of one name the same one is renamed in every run.
  for (const field of fields.filter(isSerialized).sort((a, b) => a.compare(b))) {
    const plain = plainSpelling(field);
    if (plain && !taken.has(latin1Of(plain))) {
      taken.add(latin1Of(plain));
      renames.renamed.push(field, plain);
    } else renames.kept.push(field);
  }
  return renames;
}

export function withFieldsRenamed(image: KeyImage, renamed: readonly Buffer[]): KeyImage {
  if (renamed.length === 0) return image;
  const names = new Map(pairsOf(renamed).map(([from, to]) => [latin1Of(from), to]));
  const items = image.items.map((item, at) => (at % 2 === 0 && names.get(latin1Of(item))) || item);
  return { ...image, items };
}
