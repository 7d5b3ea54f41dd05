import type { Format } from '../model/formats';
import * as protocol from './jdk/protocol';

export interface KeySpelling {
  bytes: Uint8Array;
  format: Format;
}

const NUMBER_UID = -8742448824652078965n;
const BOXES = [
  { name: 'java.lang.Long', uid: 4290774380558885855n, code: 'J', width: 8 },
  { name: 'java.lang.Integer', uid: 1360826667806852920n, code: 'I', width: 4 },
] as const;

/** The bytes that each of Spring's usual key serializers would write for `name`, plain text first. */
export function keySpellings(name: string): KeySpelling[] {
  const spellings: KeySpelling[] = [
    { bytes: Buffer.from(name), format: 'string' },
    { bytes: jdkString(name), format: 'jdk' },
  ];
  for (const quoted of jsonStrings(name)) spellings.push({ bytes: Buffer.from(quoted), format: 'json' });
  if (!/^(?:0|-?[1-9]\d{0,18})$/.test(name)) return spellings;
  const number = BigInt(name);
  for (const box of BOXES) {
    if (BigInt.asIntN(box.width * 8, number) === number) spellings.push({ bytes: jdkBox(box, number), format: 'jdk' });
  }
  return spellings;
}

/** Jackson writes its escapes in upper case, and some versions escape characters beyond the basic plane. */
function jsonStrings(name: string): Set<string> {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const quoted = JSON.stringify(name).replace(/\\(?:u(.{4})|.)/g, (whole, hex?: string) =>
    hex ? `\\u${hex.toUpperCase()}` : whole,
  );
  return new Set([quoted, quoted.replace(/[\ud800-\udfff]/g, escape)]);
}

function integer(value: bigint | number, width: number): number[] {
  return Array.from({ length: width }, (_, at) => Number((BigInt(value) >> BigInt(8 * (width - 1 - at))) & 0xffn));
}

function modifiedUtf8(text: string): number[] {
  return text.split('').flatMap((character) => {
    const unit = character.charCodeAt(0);
    if (unit > 0 && unit < 0x80) return [unit];
    const last = 0x80 | (unit & 0x3f);
    return unit < 0x800 ? [0xc0 | (unit >> 6), last] : [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), last];
  });
}

function utf(text: string): number[] {
  return [...integer(text.length, 2), ...modifiedUtf8(text)];
}

function jdkString(name: string): Buffer {
  const text = modifiedUtf8(name);
  const [tag, width] = text.length > 0xffff ? [protocol.TC_LONGSTRING, 8] : [protocol.TC_STRING, 2];
  return Buffer.from([...protocol.STREAM_HEADER, tag, ...integer(text.length, width), ...text]);
}

function descriptor(name: string, uid: bigint, fields: number[][]): number[] {
  const head = [protocol.TC_CLASSDESC, ...utf(name), ...integer(uid, 8), protocol.SC_SERIALIZABLE];
  return [...head, ...integer(fields.length, 2), ...fields.flat(), protocol.TC_ENDBLOCKDATA];
}

function jdkBox({ name, uid, code, width }: (typeof BOXES)[number], value: bigint): Buffer {
  return Buffer.from([
    ...protocol.STREAM_HEADER,
    protocol.TC_OBJECT,
    ...descriptor(name, uid, [[code.charCodeAt(0), ...utf('value')]]),
    ...descriptor('java.lang.Number', NUMBER_UID, []),
    protocol.TC_NULL,
    ...integer(value, width),
  ]);
}
