import { isUtf8 } from 'node:buffer';
import { say } from '../../faults/fault';
import { TRUNCATED } from '../../faults/truncated';
import { firstControl, isOrdinaryText, readLegacyText, readUtf16 } from '../charsets';
import { chanceBits, SURE_TEXT_BITS } from '../evidence';
import type { Reading } from '../format-reader';
import { nulPaddingFinding } from '../layers/nul-padding';
import { Stop } from '../stop';
import { textReading } from './text';

const MIN_LENGTH = 8;
/** Random bytes can be UTF-8 for a while, but not for this many bytes, or bytes inside characters. */
const PROVING_LENGTH = 32;
const PROVING_CONTINUATIONS = 6;
const MIN_PADDING = Buffer.alloc(4);
const BYTES_PER_SEPARATOR = 4;

/** Text in another character set, or with a flaw. It is tried after the binary formats, which can look like it. */
export function detectOtherText(bytes: Buffer): Reading | undefined {
  const cut = cutInsideCharacter(bytes);
  if (cut) return cut;
  const text = readUtf16(bytes) ?? readLegacyText(bytes);
  if (text) return textReading(bytes, text, 'guess');
  return bytes.length >= MIN_LENGTH && isUtf8(bytes) ? (paddedInside(bytes) ?? withSeparators(bytes)) : undefined;
}

/** The bytes of the UTF-8 character that starts with `lead`; 0 if none of several bytes does. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

function cutInsideCharacter(bytes: Buffer): Reading | undefined {
  let end = bytes.length - 1;
  while (end > bytes.length - 3 && bytes[end]! >> 6 === 0b10) end--;
  const isUnfinished = bytes.length - end < sequenceLength(bytes[end]!);
  if (end < MIN_LENGTH || !isUnfinished || !isOrdinaryText(bytes.subarray(0, end))) return undefined;
  const text = bytes.toString('utf8', 0, end);
  // After ASCII alone, the last byte is as likely a Latin-1 letter.
  const continuations = end - text.length;
  if (continuations < 2 || (continuations < PROVING_CONTINUATIONS && end < PROVING_LENGTH)) return undefined;
  return {
    ...textReading(bytes, { text }),
    stop: Stop.at(end, say(TRUNCATED, 'inCharacter')),
  };
}

/** SETRANGE past the end of an existing value. */
function paddedInside(bytes: Buffer): Reading | undefined {
  const start = bytes.indexOf(MIN_PADDING);
  let end = start;
  while (bytes[end] === 0) end++;
  const parts = [bytes.subarray(0, start), bytes.subarray(end)];
  if (start < 0 || !parts.every((part) => part.length > 2 && isOrdinaryText(part))) return undefined;
  if (chanceBits(parts.join('')) < SURE_TEXT_BITS) return undefined;
  return {
    ...textReading(bytes, { text: bytes.toString() }),
    findings: [nulPaddingFinding(end - start, start, 'before')],
  };
}

/** Fields joined by a control character, as in FIX messages and Hive rows. */
function withSeparators(bytes: Buffer): Reading | undefined {
  const separator = bytes[firstControl(bytes)];
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte >= 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09) continue;
    if (byte !== separator) return undefined;
    count++;
  }
  const isText = bytes[0]! >= 0x20 && bytes.at(-1) !== 0 && count * BYTES_PER_SEPARATOR <= bytes.length;
  return isText ? textReading(bytes, { text: bytes.toString() }, 'guess') : undefined;
}
