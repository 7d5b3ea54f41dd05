import { byteSet } from './charsets';

export const NOTATIONS = ['hex', 'base64', 'escaped', 'java-array'] as const;
export type Notation = (typeof NOTATIONS)[number];

interface ParsedBytes {
  bytes: Uint8Array;
  notation: Notation;
}

const PARSERS: Readonly<Record<Notation, (text: string) => Buffer>> = {
  hex: parseHex,
  base64: parseBase64,
  escaped: parseEscaped,
  'java-array': parseJavaArray,
};

/** A line with redis-cli's prompt, as `127.0.0.1:6379[2]> GET key`. */
const PROMPT_LINE = /^[\w.[\]:-]{1,255}:\d+(?:\[\d+\])?>(?: .*)?$/gm;
/** The position that redis-cli prints before an element of a reply. */
const REPLY_PREFIX = /^(?:\d+[)#~] +){1,32}(?=")/;

const NO_VALUE = /^\((?:nil|empty [a-z ]+)\)$|^\(error\) /;
/** Anything but digits, separators and the prefixes 0x and \x. */
const NOT_HEX = /[^\da-fx\s,:\\-]|(?<!\b0|\\)x|\\(?!x)/i;
const HEX_SEPARATOR = /[\s,:-]|\b0x|\\x/iy;
const HEX_DUMP = /^0{7,8}(?::| ) [\da-f]{2}/i;
/** A line of xxd or of hexdump -C: an offset, the bytes, and the same bytes as text. */
const DUMP_LINE = /^[\da-f]{7,8}(?::((?: [\da-f]{2,4}){1,256})(?: {2}.*)?| ((?: {1,2}[\da-f]{2}){1,256}) +\|.*|)$/gim;

const JAVA_ARRAY =
  /^(?:[\w\s[\]:]{1,200}=\s*)?(?:new\s+byte\s*\[\s*\]\s*)?(?:\{([^{}]*)\}|\[([^[\]]*)\]|byteArrayOf\((.*)\));?$/s;
const JAVA_BYTE = /^(?:\(\s*byte\s*\)\s*)?(?:([+-])\s*)?(?:(0x[\da-f]+|0b[01]+|\d+)|'([ -~])')(?:\.toByte\(\))?$/i;
const JAVA_COMMENTS = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const SMALL_DECIMAL = /^-?(?:0|[1-9]\d?\d?)$/;

/** The bytes that pasted text spells. Throws an Error that names the cause where it spells none. */
export function parseBytesText(text: string, notation?: Notation): ParsedBytes {
  const trimmed = text.replace(PROMPT_LINE, '').trim();
  if (trimmed === '') throw new Error('There is no text to decode.');
  if (NO_VALUE.test(trimmed)) throw new Error(`redis-cli printed no value, only ${trimmed.slice(0, 200)}`);
  const chosen = notation ?? detectNotation(trimmed);
  return { bytes: PARSERS[chosen](trimmed), notation: chosen };
}

function detectNotation(text: string): Notation {
  if (HEX_DUMP.test(text)) return 'hex';
  const body = unquoted(text);
  // In quotes, a short word is likelier a stored word than the Base64 or hex of something.
  if (body !== text && body.length >= 12 && /^(?:aced|rO0|H4sI|1f8b|eyJ)[\w+/=-]+$/i.test(body)) {
    return detectNotation(body);
  }
  if (/^b?["']/.test(text) || REPLY_PREFIX.test(text) || /\\x[\da-f]{2}/i.test(text)) return 'escaped';
  const code = text.replace(JAVA_COMMENTS, '').trim();
  if (JAVA_ARRAY.test(code) && !code.includes('"')) return 'java-array';
  if (/^[\d\s,-]+$/.test(text) && text.includes(',') && /(?:^|[\s,])-\d|\d{3}/.test(text)) return 'java-array';
  // JSON or XML that was copied as it is stored.
  if (/^[{[<]/.test(text)) return 'escaped';
  if (!NOT_HEX.test(text)) return 'hex';
  // Base64 may be wrapped and indented, but has no space inside a line.
  if (/^[\w+/-][\w+/\s-]*(?:=(?:\s*=)?)?$/.test(text) && !/\S[^\S\r\n]+\S/.test(text)) return 'base64';
  throw new Error("The text is not redis-cli's escaped output, hex, Base64 or a Java byte array.");
}

function unquoted(text: string): string {
  return text.length > 1 && /^["']/.test(text) && text.endsWith(text.charAt(0)) ? text.slice(1, -1) : text;
}

function parseHex(text: string): Buffer {
  const bare = HEX_DUMP.test(text) ? text.replace(DUMP_LINE, '$1$2') : unquoted(text.replace(REPLY_PREFIX, ''));
  let [groups, digits, longest] = [0, 0, 0];
  forEachHexGroup(bare, (from, to) => {
    groups++;
    digits += to - from;
    longest = Math.max(longest, to - from);
  });
  // Integer.toHexString drops a leading zero.
  const bytewise = groups > 1 && longest <= 2;
  if (!bytewise && digits % 2 === 1) throw new Error(`The hex has an odd number of digits (${digits}).`);
  const bytes = Buffer.alloc(bytewise ? groups : digits / 2);
  let nibbles = 0;
  forEachHexGroup(bare, (from, to) => {
    if (bytewise && to - from === 1) nibbles++;
    for (let at = from; at < to; at++, nibbles++) {
      bytes[nibbles >> 1]! |= hexDigit(bare.charCodeAt(at)) << (nibbles % 2 === 0 ? 4 : 0);
    }
  });
  return bytes;
}

/** The value of a hex digit, or -1. */
function hexDigit(code = 0): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lowerCase = code | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : -1;
}

/** Visits each run of digits. A list of them would take many times the room of the text. */
function forEachHexGroup(text: string, visit: (from: number, to: number) => void): void {
  for (let at = 0; at < text.length;) {
    HEX_SEPARATOR.lastIndex = at;
    if (HEX_SEPARATOR.test(text)) {
      at = HEX_SEPARATOR.lastIndex;
      continue;
    }
    const from = at;
    while (hexDigit(text.charCodeAt(at)) >= 0) at++;
    if (at === from) throw new Error(`"${String.fromCodePoint(text.codePointAt(at)!)}" is not a hex digit.`);
    visit(from, at);
  }
}

function parseBase64(text: string): Buffer {
  const digits = without(SPACES, unquoted(text.replace(REPLY_PREFIX, '')).replaceAll('\u00a0', ' '))
    .toString()
    .replace(/={1,2}$/, '');
  const stray = /[^\w+/-]/u.exec(digits);
  if (stray) throw new Error(`"${stray[0]}" at position ${stray.index + 1} is not a Base64 digit.`);
  if (digits.length % 4 === 1) throw new Error('The Base64 ends in the middle of a byte.');
  return Buffer.from(digits, 'base64');
}

const SPACES = byteSet(/[ \t-\r]/);
const LINE_BREAKS = byteSet(/[\r\n]/);

/** The text as UTF-8, less some bytes. `replace` would keep a few strings for each match until it is done. */
function without(unwanted: Uint8Array, text: string): Buffer {
  const bytes = Buffer.from(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) if (!unwanted[bytes[at]!]) bytes[length++] = bytes[at]!;
  return bytes.subarray(0, length);
}

const [BACKSLASH, LETTER_X] = [0x5c, 0x78];
const ESCAPES = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07', '"': '"', "'": "'", '\\': '\\' }).map(
    ([letter, character]) => [letter.charCodeAt(0), character.charCodeAt(0)],
  ),
);

function parseEscaped(text: string): Buffer {
  const reply = text.replace(REPLY_PREFIX, '').replace(/^b(?=["'])/, '');
  if (reply.startsWith('"') && /[^\\]"\r?\n *(?:\d+[)#~] +){0,32}"/.test(reply)) {
    throw new Error('The text holds several values. Select one of them.');
  }
  const body = unquoted(reply);
  if (body === reply && reply.startsWith('"')) throw new Error('The closing quote is missing, so the text is cut off.');
  // Unquoted JSON and XML have escapes and line breaks of their own, which belong to the value.
  if (body === reply && /^(?:[{[]\s*["{[]|<)/.test(reply) && !/\\x|^[{[]+\\"/.test(reply)) return Buffer.from(reply);
  // redis-cli prints no line breaks inside a value: these are a terminal's.
  return unescapeInPlace(without(LINE_BREAKS, body));
}

function unescapeInPlace(bytes: Buffer): Buffer {
  let length = 0;
  for (let at = 0; at < bytes.length; length++) {
    if (bytes[at] !== BACKSLASH) {
      bytes[length] = bytes[at++]!;
      continue;
    }
    const high = bytes[at + 1] === LETTER_X ? hexDigit(bytes[at + 2]) : -1;
    const low = hexDigit(bytes[at + 3]);
    const isHex = high >= 0 && low >= 0;
    const byte = isHex ? 16 * high + low : ESCAPES.get(bytes[at + 1]!);
    if (byte === undefined) {
      throw new Error(
        `"${bytes.toString('latin1', at, at + 2)}" at position ${at + 1} is not an escape of redis-cli's.`,
      );
    }
    bytes[length] = byte;
    at += isHex ? 4 : 2;
  }
  return bytes.subarray(0, length);
}

function parseJavaArray(text: string): Buffer {
  const code = text.replace(JAVA_COMMENTS, '').trim();
  const match = JAVA_ARRAY.exec(code);
  const elements = (match ? (match[1] ?? match[2] ?? match[3]!) : code).trim();
  const bytes = Buffer.alloc(Math.ceil(elements.length / 2));
  let length = 0;
  for (let from = 0; from < elements.length; length++) {
    const comma = elements.indexOf(',', from);
    const to = comma < 0 ? elements.length : comma;
    bytes[length] = javaByte(elements.slice(from, to).trim(), length);
    from = to + 1;
  }
  return bytes.subarray(0, length);
}

function javaNumber(element: string): number {
  if (SMALL_DECIMAL.test(element)) return Number(element);
  const [, sign, digits = 'NaN', character] = JAVA_BYTE.exec(element) ?? [];
  const magnitude = character?.charCodeAt(0) ?? (/^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits));
  return sign === '-' ? -magnitude : magnitude;
}

function javaByte(element: string, index: number): number {
  const value = javaNumber(element);
  if (value >= -128 && value <= 255) return value & 0xff;
  throw new Error(`Element ${index + 1} of the array, "${element.slice(0, 40)}", is not a byte.`);
}
