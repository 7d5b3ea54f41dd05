import type { ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { scalar } from '../nodes';
import { SALVAGED_BYTES } from '../salvage';
import { unlessStopped } from '../stop';
import { readCharacters } from './input';

const MIN_LENGTH = 3;
const MAX_LENGTH_BYTES = 3;
const SHORT_ASCII = /[\x20-\x7e]{2,}[\xa0-\xfe]/y;
const READABLE = /^[^\p{C}]+$/u;

/** The strings among fields whose layout is unknown. A number just before one can add a stray first character. */
export function salvageStrings(bytes: Buffer, from: number): ValueNode[] {
  const window = bytes.subarray(from, from + SALVAGED_BYTES);
  const cursor = new Cursor(window);
  const latin1 = cursor.latin1(0, window.length);
  const shortAscii = new RegExp(SHORT_ASCII);
  const parts: ValueNode[] = [];
  for (let start = 0; start < window.length;) {
    shortAscii.lastIndex = cursor.position = start;
    const text =
      opensCountedString(window, start) || shortAscii.test(latin1)
        ? unlessStopped(() => readCharacters(cursor))
        : undefined;
    const isWide = text !== undefined && cursor.position - start > text.length + MAX_LENGTH_BYTES;
    if (text !== undefined && (text.length >= MIN_LENGTH || isWide) && READABLE.test(text.replace(/\s/g, ' '))) {
      parts.push(scalar('string', undefined, text, from + start, from + cursor.position));
      start = cursor.position;
    } else {
      start++;
      // No later start inside the same run of ASCII can end differently.
      if (text === undefined && isPrintable(window[start - 1])) while (isPrintable(window[start])) start++;
    }
  }
  return parts;
}

function isPrintable(byte = 0): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

/** A length of one or two bytes, and then something that can start a character. */
function opensCountedString(bytes: Buffer, start: number): boolean {
  const first = bytes[start]!;
  const next = bytes[start + (first & 0x40 ? 2 : 1)] ?? 0;
  return (
    first > 0x82 && (first < 0xc0 || bytes[start + 1]! < 0x20) && (isPrintable(next) || (next >= 0xc2 && next < 0xf0))
  );
}
