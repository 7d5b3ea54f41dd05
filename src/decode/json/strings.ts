import { t } from '../../language/messages';
import type { Cursor } from '../cursor';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Reads the string whose opening quote is next. */
export function readJsonString(cursor: Cursor): string {
  const { bytes, end } = cursor;
  const from = cursor.position + 1;
  let escaped = false;
  let bits = 0;
  let to = from;
  for (; to < end; to++) {
    const byte = bytes[to]!;
    if (byte === QUOTE) break;
    bits |= byte;
    if (byte === BACKSLASH) {
      escaped = true;
      to++;
    } else if (byte < 0x20) {
      throw cursor.malformed(t('A JSON string holds a control character that is not escaped.'), to);
    }
  }
  if (to >= end) throw cursor.truncated();
  const text = escaped ? unescaped(cursor, to + 1) : undefined;
  cursor.position = to + 1;
  return text ?? (bits < 0x80 ? cursor.latin1(from, to) : bytes.toString('utf8', from, to));
}

function unescaped(cursor: Cursor, end: number): string {
  try {
    // One string literal holds no number to round.
    return JSON.parse(cursor.bytes.toString('utf8', cursor.position, end)) as string;
  } catch {
    throw cursor.malformed(t('A JSON string holds an escape that JSON does not have.'));
  }
}
