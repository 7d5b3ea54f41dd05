import { t } from '../../language/messages';
import { byteSet } from '../charsets';
import { hexDigit } from './hex';
import { without } from './without';

const LINE_BREAKS = byteSet(/[\r\n]/);
const [BACKSLASH, LETTER_X] = [0x5c, 0x78];
/** Those of redis-cli, and the further ones of Python, Ruby and C. */
const ESCAPES = new Map(
  Object.entries({
    ...{ n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07', '"': '"', "'": "'", '\\': '\\' },
    ...{ f: '\f', v: '\v', e: '\x1b', '#': '#', '/': '/' },
  }).map(([letter, character]) => [letter.charCodeAt(0), character.charCodeAt(0)]),
);
const NUMBERED_ESCAPE = /^\\(?:([0-3][0-7]{2}|[0-7]{1,2})|u([\da-fA-F]{4}))/;

/** The bytes of a string without its quotes. No program prints a line break inside one, so those are a terminal's. */
export function unescaped(text: string): Buffer {
  const bytes = without(LINE_BREAKS, text);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    if (bytes[at] !== BACKSLASH) {
      bytes[length++] = bytes[at++]!;
      continue;
    }
    const high = bytes[at + 1] === LETTER_X ? hexDigit(bytes[at + 2]) : -1;
    const low = hexDigit(bytes[at + 3]);
    const isHex = high >= 0 && low >= 0;
    const byte = isHex ? 16 * high + low : ESCAPES.get(bytes[at + 1]!);
    if (byte !== undefined) {
      bytes[length++] = byte;
      at += isHex ? 4 : 2;
      continue;
    }
    const [escape, octal, unit] =
      NUMBERED_ESCAPE.exec(bytes.toString('latin1', at, at + 6)) ?? unknownEscape(bytes, at);
    if (octal) bytes[length++] = parseInt(octal, 8);
    else length += bytes.write(String.fromCharCode(parseInt(unit!, 16)), length);
    at += escape.length;
  }
  return bytes.subarray(0, length);
}

function unknownEscape(bytes: Buffer, at: number): never {
  const escape = bytes.toString('latin1', at, at + 4);
  if (/^\\(?:x[\da-f]?)?$/i.test(escape)) {
    throw new Error(t('The text ends in the middle of an escape, so it is cut off.'));
  }
  throw new Error(
    t('"{escape}" at position {position} is not an escape of redis-cli\'s.', {
      escape: escape.slice(0, 2),
      position: at + 1,
    }),
  );
}

/** For text in which a backslash or a percent sign may also stand for itself. */
export function withHexEscapesRead(text: string, mark: string): Buffer {
  const [bytes, marker] = [without(LINE_BREAKS, text), Buffer.from(mark)];
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const digits = at + marker.length;
    const [high, low] = [hexDigit(bytes[digits]), hexDigit(bytes[digits + 1])];
    const isEscape = high >= 0 && low >= 0 && bytes[at] === marker[0] && bytes[digits - 1] === marker.at(-1);
    bytes[length++] = isEscape ? 16 * high + low : bytes[at]!;
    at = isEscape ? digits + 2 : at + 1;
  }
  return bytes.subarray(0, length);
}
