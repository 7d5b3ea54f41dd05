import { t } from '../../language/messages';
import { byteSet } from '../charsets';
import { isUnmistakable, type Layer } from './layer';

const OPENING = /^[\w+/-]{2}/;
const STRAY = /[^\w+/\r\n-]/;
/** Counters, UUIDs and digests are common, and trying every format under them would be most of their cost. */
const NUMBER_OR_HEX = /^[\da-f-]+$/;
/** Nearly all other values have a stray byte this early, which is found without making a string. */
const OPENING_BYTES = 16;
const ALLOWED_BYTES = byteSet(/[\w+/=\s-]/);

function opensLikeBase64(bytes: Buffer): boolean {
  const end = Math.min(bytes.length, OPENING_BYTES);
  for (let at = 0; at < end; at++) if (!ALLOWED_BYTES[bytes[at]!]) return false;
  return true;
}

/** Any token or long word is valid Base64, so it counts only around contents that leave no doubt. */
export const base64: Layer = (bytes) => {
  if (!opensLikeBase64(bytes)) return undefined;
  const text = bytes.toString('latin1');
  if (!OPENING.test(text) || NUMBER_OR_HEX.test(text)) return undefined;
  const end = text.search(STRAY);
  if (end >= 0 && !/^==?\s*$/.test(text.slice(end))) return undefined;
  return {
    name: 'base64',
    undo: t('Decode the Base64.'),
    bytes: Buffer.from(text, 'base64'),
    confirmedBy: isUnmistakable,
  };
};
