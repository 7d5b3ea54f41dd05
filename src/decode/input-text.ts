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
const REPLY_PREFIX = /^(?:\d+[)#~] +)+(?=")/;

const NO_VALUE = /^\((?:nil|empty [a-z ]+)\)$|^\(error\) /;
const HEX_PREFIXES = /\b0x|\\x/gi;
const HEX_SEPARATORS = /[\s,:-]+/;
const HEX_DUMP = /^0{7,8}(?::| ) [\da-f]{2}/i;
/** A line of xxd or of hexdump -C: an offset, the bytes, and the same bytes as text. */
const DUMP_LINE = /^[\da-f]{7,8}(?::((?: [\da-f]{2,4})+)(?: {2}.*)?| ((?: {1,2}[\da-f]{2})+) +\|.*|)$/gim;

const JAVA_ARRAY =
  /^(?:[\w\s[\]:]{1,200}=\s*)?(?:new\s+byte\s*\[\s*\]\s*)?(?:\{([^{}]*)\}|\[([^[\]]*)\]|byteArrayOf\((.*)\));?$/s;
const JAVA_BYTE = /^(?:\(\s*byte\s*\)\s*)?([+-]?)\s*(?:(0x[\da-f]+|0b[01]+|\d+)|'([ -~])')(?:\.toByte\(\))?$/i;
const JAVA_COMMENTS = /\/\/.*|\/\*[^]{0,1000}?\*\//g;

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
  if (/^[\da-f\s,:-]+$/i.test(text.replace(HEX_PREFIXES, ''))) return 'hex';
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  if (/^[\w+/-]+={0,2}$/.test(lines.join(''))) return 'base64';
  throw new Error("The text is not redis-cli's escaped output, hex, Base64 or a Java byte array.");
}

function unquoted(text: string): string {
  return text.length > 1 && /^["']/.test(text) && text.endsWith(text.charAt(0)) ? text.slice(1, -1) : text;
}

function parseHex(text: string): Buffer {
  const bare = HEX_DUMP.test(text) ? text.replace(DUMP_LINE, '$1$2') : unquoted(text.replace(REPLY_PREFIX, ''));
  const groups = bare.replace(HEX_PREFIXES, ' ').split(HEX_SEPARATORS).filter(Boolean);
  // Integer.toHexString drops a leading zero.
  const bytewise = groups.length > 1 && groups.every((group) => group.length <= 2);
  const digits = (bytewise ? groups.map((group) => group.padStart(2, '0')) : groups).join('');
  const stray = /[^\da-f]/iu.exec(digits);
  if (stray) throw new Error(`"${stray[0]}" is not a hex digit.`);
  if (digits.length % 2 === 1) throw new Error(`The hex has an odd number of digits (${digits.length}).`);
  return Buffer.from(digits, 'hex');
}

function parseBase64(text: string): Buffer {
  const digits = unquoted(text.replace(REPLY_PREFIX, ''))
    .replace(/\s+/g, '')
    .replace(/={1,2}$/, '');
  const stray = /[^\w+/-]/u.exec(digits);
  if (stray) throw new Error(`"${stray[0]}" at position ${stray.index + 1} is not a Base64 digit.`);
  if (digits.length % 4 === 1) throw new Error('The Base64 ends in the middle of a byte.');
  return Buffer.from(digits, 'base64');
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07' };

function parseEscaped(text: string): Buffer {
  const reply = text.replace(REPLY_PREFIX, '').replace(/^b(?=["'])/, '');
  if (reply.startsWith('"') && /[^\\]"\r?\n *(?:\d+[)#~] +)*"/.test(reply)) {
    throw new Error('The text holds several values. Select one of them.');
  }
  const body = unquoted(reply);
  if (body === reply && reply.startsWith('"')) throw new Error('The closing quote is missing, so the text is cut off.');
  // Unquoted JSON and XML have escapes and line breaks of their own, which belong to the value.
  if (body === reply && /^(?:[{[]\s*["{[]|<)/.test(reply) && !/\\x|^[{[]+\\"/.test(reply)) return Buffer.from(reply);
  // redis-cli prints no line breaks inside a value: these are a terminal's.
  const latin1 = Buffer.from(body.replace(/[\r\n]/g, '')).toString('latin1');
  const unescaped = latin1.replace(/\\(x[\da-fA-F]{2}|.?)/gs, (whole, escape: string, at: number) => {
    if (escape.length === 3) return String.fromCharCode(parseInt(escape.slice(1), 16));
    const character = /^["'\\]$/.test(escape) ? escape : ESCAPES[escape];
    if (character === undefined) throw new Error(`"${whole}" at position ${at + 1} is not an escape of redis-cli's.`);
    return character;
  });
  return Buffer.from(unescaped, 'latin1');
}

function parseJavaArray(text: string): Buffer {
  const code = text.replace(JAVA_COMMENTS, '').trim();
  const match = JAVA_ARRAY.exec(code);
  const elements = (match ? (match[1] ?? match[2] ?? match[3]!) : code).split(',').map((element) => element.trim());
  if (elements.at(-1) === '') elements.pop();
  return Buffer.from(elements.map(javaByte));
}

function javaByte(element: string, index: number): number {
  const [, sign, digits = 'NaN', character] = JAVA_BYTE.exec(element) ?? [];
  const magnitude = character?.charCodeAt(0) ?? (/^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits));
  const value = sign === '-' ? -magnitude : magnitude;
  if (value >= -128 && value <= 255) return value & 0xff;
  throw new Error(`Element ${index + 1} of the array, "${element.slice(0, 40)}", is not a byte.`);
}
