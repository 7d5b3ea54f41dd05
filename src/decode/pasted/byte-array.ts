import { t } from '../../language/messages';
import { cutOff, DEBUGGER, ELLIPSIS } from './cut-off';

// Bytes as numbers: a literal in source code, or what a debugger or a console shows of an array.

const COMMENTS = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
/** A variable, and then a type: `new byte[]`, Go's `[]byte`, JShell's `byte[8]`, IntelliJ's `{byte[8]@1}` and so on. */
const OPENING =
  /^(?:[\w\s[\]:$]{1,200}=\s*)?(?:(?:new\s+)?byte\s*\[\s*\d*\s*\]|\[\](?:byte|uint8)|\{byte\[\d+\]@\w+\}|@byte\[\]|(?:Buffer|U?int8Array)\(\d+\)(?: \[Uint8Array\])?)?\s*(?:[{[]|byteArrayOf\()/i;
const CLOSING = /[}\])];?$/;
const NUMBER = /^(?:\(\s*byte\s*\)\s*)?(?:([+-])\s*)?(?:(0x[\da-f]+|0b[01]+|\d+)|'([ -~])')(?:\.toByte\(\))?$/i;
/** As Arthas prints each element. */
const BOXED = /^@Byte\[(-?\d+)\]$/;
const SMALL_DECIMAL = /^-?(?:0|[1-9]\d?\d?)$/;
/** A row of a debugger's Variables view: `0 = -84`, `[0]\t-84`, `0: 0xAC`, `0 = {Byte@1} -84 (0xAC)`. */
const ROW =
  /^[ \t]*(?:\[(\d+)\][ \t]*[=:]?|(\d+)[ \t]*[=:])[ \t]*(?:\{Byte@\w+\} )?"?(-?\d{1,3}|0x[\da-f]{1,2})\b(?![:.-])/gim;
const DECLARED_LENGTH = /\bbyte\[(\d+)\]/i;
/** What Java prints for an array, and what a debugger shows before it is opened. */
const ADDRESS = /(?:^|[\s=:])(?:\[B@[\da-f]{1,8}|\{?byte\[\d+\](?:@\w+\}?| +\(id=\d+\)))$/i;
const BEGINNING_LENGTH = 600;

export function isByteArray(text: string): boolean {
  if (hasRows(text) || (text.length < BEGINNING_LENGTH && ADDRESS.test(text))) return true;
  const code = text.replace(COMMENTS, '').trim();
  const opening = OPENING.exec(code.slice(0, BEGINNING_LENGTH));
  if (opening) return !code.includes('"') && !/^\s*[[{]/.test(code.slice(opening[0].length));
  return (
    /^[\d\s,-]+$/.test(text) &&
    (/(?:^|[\s,])-\d/.test(text) || /(?:^|[\s,])\d{3}[\s,]/.test(text) || (text.includes(',') && /\d{3}/.test(text)))
  );
}

function hasRows(text: string): boolean {
  const [first, second] = text.slice(0, BEGINNING_LENGTH).matchAll(ROW);
  return !!first && !!second && indexOf(second) === indexOf(first) + 1;
}

function indexOf([, bracketed, bare]: RegExpMatchArray): number {
  return Number(bracketed ?? bare);
}

/** `heading` is what stood above the text. A debugger gives the array's length there. */
export function parseByteArray(text: string, heading = ''): Buffer {
  if (text.length < BEGINNING_LENGTH && ADDRESS.test(text)) {
    throw new Error(
      t('This is the address of a byte array, not its bytes. Print it with Base64.getEncoder().encodeToString().'),
    );
  }
  const bytes = hasRows(text) ? parseRows(text) : parseList(text);
  const declared = Number(DECLARED_LENGTH.exec(`${heading} ${text.slice(0, BEGINNING_LENGTH)}`)?.[1] ?? 0);
  if (bytes.length < declared) throw cutOff(DEBUGGER, declared - bytes.length);
  return bytes;
}

function parseRows(text: string): Buffer {
  const bytes = Buffer.alloc(text.length >> 1);
  let length = 0;
  for (const row of text.matchAll(ROW)) {
    if (indexOf(row) !== length) {
      throw new Error(t("Element {index} is missing from the debugger's rows. Copy them all.", { index: length }));
    }
    bytes[length] = byteOf(row[3]!, length++);
  }
  if (ELLIPSIS.test(text.slice(text.lastIndexOf('\n')))) throw cutOff(DEBUGGER);
  return bytes.subarray(0, length);
}

function parseList(text: string): Buffer {
  const code = text.replace(COMMENTS, '').trim();
  const opening = OPENING.exec(code.slice(0, BEGINNING_LENGTH))?.[0];
  if (ELLIPSIS.test(code) || (opening && !CLOSING.test(code))) throw cutOff(DEBUGGER);
  const elements = (opening ? code.slice(opening.length).replace(CLOSING, '') : code).trim();
  // Go and PowerShell print no commas.
  const separator = elements.includes(',') || !/^[-\d\s]*$/.test(elements) ? /,|$/g : /\s+|$/g;
  const bytes = Buffer.alloc(Math.ceil(elements.length / 2));
  let length = 0;
  for (let from = 0; from < elements.length; length++) {
    separator.lastIndex = from;
    const { index, 0: gap } = separator.exec(elements)!;
    bytes[length] = byteOf(elements.slice(from, index).trim(), length);
    from = index + gap.length;
  }
  return bytes.subarray(0, length);
}

function numberOf(element: string): number {
  if (SMALL_DECIMAL.test(element)) return Number(element);
  const [, sign, digits = 'NaN', character] = NUMBER.exec(element.replace(BOXED, '$1')) ?? [];
  const magnitude = character?.charCodeAt(0) ?? (/^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits));
  return sign === '-' ? -magnitude : magnitude;
}

function byteOf(element: string, index: number): number {
  const value = numberOf(element);
  if (value >= -128 && value <= 255) return value & 0xff;
  throw new Error(
    t('Element {position} of the array, "{element}", is not a byte.', {
      position: index + 1,
      element: element.slice(0, 40),
    }),
  );
}
