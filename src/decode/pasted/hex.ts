import { t } from '../../language/messages';
import { cutOff, ELLIPSIS, PRINTER } from './cut-off';

/** Anything but digits, separators and the prefixes 0x and \x. */
const NOT_HEX = /[^\da-fx\s,:\\-]|(?<!\b0|\\)x|\\(?!x)/i;
const SEPARATOR = /[\s,:-]|\b0x|\\x/iy;
/** Node's Buffer, SQL's literal, and PostgreSQL's bytea. */
const WRAPPED = /^<Buffer(?:@0x[\da-f]+)? ?([^>]*)|^x'([\da-f]*)'$|^\\x([\da-f]{8,})$/i;
/** The first row of xxd, hexdump, od, Wireshark, Format-Hex or Netty: an offset of zero, and bytes. */
const FIRST_ROW = /^ *\|?0{4,16}(?:[:|] *| +)(?:[\da-f]{2}){1,2}(?: |$)/im;
const ROW = /^ *\|?([\da-f]{4,16})(?:[:|] *| +|$)(.*)|^\*$/gim;
const ROW_BYTES = /^(?:[\da-f]{2}){1,4}(?: {1,2}(?:[\da-f]{2}){1,4}(?= |$)){0,255}/i;
const HEADING_LENGTH = 600;

export function isHex(text: string): boolean {
  return !NOT_HEX.test(text);
}

/** Hex with something around it that says so. */
export function isMarkedHex(text: string): boolean {
  return WRAPPED.test(text) || isDump(text);
}

function isDump(text: string): boolean {
  const row = FIRST_ROW.exec(text.slice(0, HEADING_LENGTH));
  // Plain hex may have a line that begins with zeros, and may be in groups of four digits.
  return (
    !!row &&
    (row.index === 0
      ? /^\|?0{4,16}(?:[:|]| {2})|^0{6,} [\da-f]{2} |^0{7} /i.test(text)
      : !isHex(text.slice(0, row.index)))
  );
}

export function parseHex(text: string): Buffer {
  if (isDump(text)) return parseDump(text);
  const [, ...inner] = WRAPPED.exec(text) ?? [text, text];
  const bare = inner.find((part) => part !== undefined)!;
  if (ELLIPSIS.test(bare)) throw cutOff(PRINTER);
  let [groups, digits, longest] = [0, 0, 0];
  forEachGroup(bare, (from, to) => {
    groups++;
    digits += to - from;
    longest = Math.max(longest, to - from);
  });
  // Integer.toHexString drops a leading zero.
  const bytewise = groups > 1 && longest <= 2;
  if (!bytewise && digits % 2 === 1) throw new Error(t('The hex has an odd number of digits ({digits}).', { digits }));
  const bytes = Buffer.alloc(bytewise ? groups : digits / 2);
  let nibbles = 0;
  forEachGroup(bare, (from, to) => {
    if (bytewise && to - from === 1) nibbles++;
    for (let at = from; at < to; at++, nibbles++) {
      bytes[nibbles >> 1]! |= hexDigit(bare.charCodeAt(at)) << (nibbles % 2 === 0 ? 4 : 0);
    }
  });
  return bytes;
}

/** Each row has an offset, the bytes, and perhaps the same bytes as text, which may look like hex too. */
function parseDump(text: string): Buffer {
  const first = FIRST_ROW.exec(text)!;
  if (/^0{7} [\da-f]{4}\b/i.test(first[0])) {
    throw new Error(
      t('This is the output of hexdump or od -x, which swaps the bytes of each pair. Use hexdump -C or xxd.'),
    );
  }
  const bytes = Buffer.alloc(text.length >> 1);
  let length = 0;
  for (const [, offset, rest = ''] of text.slice(first.index).matchAll(ROW)) {
    if (offset === undefined) throw new Error(t('The dump has a * in place of repeated rows. Make it again with -v.'));
    // od counts in octal.
    if (parseInt(offset, 16) !== length && parseInt(offset, 8) !== length) {
      throw new Error(t('A row is missing or changed before offset {offset} of the dump.', { offset }));
    }
    length += bytes.write(bytesOfRow(rest.trimEnd()).replaceAll(' ', ''), length, 'hex');
  }
  return bytes.subarray(0, length);
}

function bytesOfRow(row: string): string {
  const digits = ROW_BYTES.exec(row)?.[0] ?? '';
  const halves = digits.split('  ');
  // Two spaces part the halves of a row, and also the bytes from their text.
  const isHalved =
    halves.length > 1 && /^(?:\w\w ){7}\w\w$/.test(halves[0]!) && /^\w\w(?: \w\w){0,7}$/.test(halves[1]!);
  const bytes = halves.slice(0, isHalved ? 2 : 1).join(' ');
  return /^\w\w /.test(bytes) ? /^\w\w(?: \w\w(?= |$))*/.exec(bytes)![0] : bytes;
}

/** The value of a hex digit, or -1. */
export function hexDigit(code = 0): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lowerCase = code | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : -1;
}

/** Visits each run of digits. A list of them would take many times the room of the text. */
function forEachGroup(text: string, visit: (from: number, to: number) => void): void {
  for (let at = 0; at < text.length;) {
    SEPARATOR.lastIndex = at;
    if (SEPARATOR.test(text)) {
      at = SEPARATOR.lastIndex;
      continue;
    }
    const from = at;
    while (hexDigit(text.charCodeAt(at)) >= 0) at++;
    if (at === from) {
      throw new Error(
        t('"{character}" is not a hex digit.', { character: String.fromCodePoint(text.codePointAt(at)!) }),
      );
    }
    visit(from, at);
  }
}
