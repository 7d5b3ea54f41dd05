import { isUtf8 } from 'node:buffer';

export interface Text {
  text: string;
  /** Absent for UTF-8. */
  charset?: string;
}

/** A table with 1 for each byte whose Latin-1 character matches. */
export function byteSet(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

/** Tab, the line breaks and escape, as a bit for each code below 32. */
const TEXT_CONTROLS = (1 << 0x09) | (1 << 0x0a) | (1 << 0x0d) | (1 << 0x1b);

/** The offset of the first control character that text does not hold, or -1. */
export function firstControl(bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte < 0x20 ? !((TEXT_CONTROLS >> byte) & 1) : byte === 0x7f) return at;
  }
  return -1;
}

/** Bytes like these are never taken for a format that has no magic number. */
export function isOrdinaryText(bytes: Uint8Array): boolean {
  return firstControl(bytes) < 0 && isUtf8(bytes);
}

const NOT_TEXT = /[^\P{C}\t\n\r\u200d]|\ufffd/u;
/** Latin, Greek, Cyrillic and their neighbours, and punctuation. */
const ALPHABETIC = /^[\t\n\r\x20-\u06ff\u2000-\u20cf]*$/;
const MIN_UNMARKED_UNITS = 3;

function utf16(bytes: Buffer, bigEndian: boolean): Text | undefined {
  const text = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  return NOT_TEXT.test(text) ? undefined : { text, charset: bigEndian ? 'UTF-16BE' : 'UTF-16LE' };
}

/** UTF-16 with a byte-order mark, or without one where most of it is ASCII. */
export function readUtf16(bytes: Buffer): Text | undefined {
  if (bytes.length % 2 === 1 || bytes.length < 4) return undefined;
  const mark = bytes.readUInt16BE(0);
  if (mark === 0xfeff || mark === 0xfffe) return utf16(bytes.subarray(2), mark === 0xfeff);
  const units = bytes.length / 2;
  if (units < MIN_UNMARKED_UNITS) return undefined;
  for (const highByte of [0, 1]) {
    let ascii = 0;
    for (let at = 0; at < bytes.length; at += 2) {
      const low = bytes[at + 1 - highByte]!;
      if (bytes[at + highByte] === 0 && low >= 0x20 && low < 0x7f) ascii++;
    }
    const read = ascii >= MIN_UNMARKED_UNITS && ascii * 2 >= units ? utf16(bytes, highByte === 0) : undefined;
    if (read && (ascii > 2 * MIN_UNMARKED_UNITS || ALPHABETIC.test(read.text) || ascii * 3 >= units * 2)) return read;
  }
  return undefined;
}

/** Any two high bytes are some GBK character, so nearly all must be the common ones of GB 2312. */
function readGbk(bytes: Buffer): Text | undefined {
  let common = 0;
  let rare = 0;
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at]!;
    if (lead < 0x80) continue;
    const trail = bytes[++at] ?? 0;
    if (trail >= 0xa1 && ((lead >= 0xb0 && lead <= 0xd7) || lead === 0xa1 || lead === 0xa3)) common++;
    else if (trail >= 0xa1 && lead >= 0xd8 && lead <= 0xf7) rare++;
    else rare += 3;
  }
  if (common === 0 || 2 * rare > common + 1 || (common === 1 && bytes.length > 2 && readLatin1(bytes))) {
    return undefined;
  }
  const text = new TextDecoder('gbk').decode(bytes);
  return NOT_TEXT.test(text) ? undefined : { text, charset: 'GBK' };
}

const LATIN1_WORDS = /^[\t\n\r\x20-\x7e\xa0-\xa3\xa5\xa7\xa9-\xab\xae\xb0-\xb3\xb5\xb7\xba-\xff]+$/;
/** What random bytes have and prose does not: runs of accents, a change of case at one, or a symbol against one. */
const LATIN1_NOISE =
  /[\xa1-\xff]{4}|[a-z\xe0-\xff][\xc0-\xd6\xd8-\xde]|[\xe0-\xf6\xf8-\xff][A-Z]|[#$%*+@\\^`|~][\xc0-\xff]|[\xc0-\xff][#$%*+\\^`|~]/;

function readLatin1(bytes: Buffer): Text | undefined {
  const text = bytes.toString('latin1');
  if (!LATIN1_WORDS.test(text) || LATIN1_NOISE.test(text) || !/[A-Za-z]{2}|\d{2}/.test(text)) return undefined;
  let high = 0;
  for (const byte of bytes) high += byte >> 7;
  return high * 5 <= bytes.length * 2 ? { text, charset: 'ISO-8859-1' } : undefined;
}

/** Up to this length, random bytes often pass the other tests. */
const SHORT_TEXT = 32;
const ODD_IN_SHORT_TEXT = /[\\^`|~{}[\]<>$*\t]|\r(?!\n)|[a-z][A-Z].*[a-z][A-Z]/;

/** Text that is not UTF-8 and does not say what it is. */
export function readLegacyText(bytes: Buffer): Text | undefined {
  if (firstControl(bytes) >= 0 || isUtf8(bytes)) return undefined;
  const read = readGbk(bytes) ?? readLatin1(bytes);
  return read && (bytes.length > SHORT_TEXT || /^[{[]"/.test(read.text) || !ODD_IN_SHORT_TEXT.test(read.text))
    ? read
    : undefined;
}
