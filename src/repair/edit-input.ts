import { hasByteEscape, unescapedName } from '../browse/escaped-names';
import { decodeKey, jdkStreamStart } from '../decode/key-name';
import { keySpellings } from '../decode/key-spellings';
import { t } from '../language/messages';

// What a user types for a TTL or a new name.

const UNIT_SECONDS: Readonly<Record<string, number>> = { d: 86_400, h: 3600, m: 60, s: 1 };
const MAX_TTL_SECONDS = 1000 * 365 * 86_400;

/** In milliseconds. */
export function parseTtl(typed: string): number {
  const text = typed.trim().replace(/^\d+$/, '$&s');
  let seconds = 0;
  for (const [, amount, unit] of text.matchAll(/(\d+)([dhms])/g)) seconds += Number(amount) * UNIT_SECONDS[unit!]!;
  if (/^(\d+[dhms] ?)+$/.test(text) && seconds > 0 && seconds <= MAX_TTL_SECONDS) return seconds * 1000;
  throw new Error(t('A TTL is from 1 second to 1,000 years. Write seconds, or a time such as 30m, 2h or 1d 12h.'));
}

/** The new name, serialized as the key's own is. A name with escapes such as `\xac` stands for those very bytes. */
export function spelledLike(key: Buffer, name: string): Uint8Array {
  if (name === '') throw new Error(t('Type the new name.'));
  const exact = hasByteEscape(name) && unescapedName(name);
  if (exact) return exact;
  const { format } = decodeKey(key);
  const prefix = key.subarray(0, format === 'jdk' ? jdkStreamStart(key) : 0);
  const rest = key.subarray(prefix.length);
  const alike = (text: string): Uint8Array[] =>
    keySpellings(text).flatMap((spelling) => (spelling.format === format ? [spelling.bytes] : []));
  const variant = alike(decodeKey(rest).name).findIndex((bytes) => rest.equals(bytes));
  if (variant < 0) {
    throw new Error(
      t('This name is not UTF-8 text or a serialized String or number. Write the new bytes with \\x escapes.'),
    );
  }
  if (!name.startsWith(prefix.toString())) {
    throw new Error(t('The new name must keep the prefix {prefix}', { prefix: prefix.toString() }));
  }
  const spellings = alike(name.slice(prefix.toString().length));
  const spelled = spellings[variant] ?? (format === 'jdk' ? undefined : spellings[0]);
  if (!spelled) {
    throw new Error(t('This name is a serialized number, so the new name must be a number of the same type.'));
  }
  return Buffer.concat([prefix, spelled]);
}
