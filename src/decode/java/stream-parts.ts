// The pieces of a JDK stream, as ObjectOutputStream writes them.
import { SC_SERIALIZABLE, TC_CLASSDESC, TC_LONGSTRING, TC_STRING } from '../jdk/protocol';

export const NUMBER_CLASS = { name: 'java.lang.Number', uid: -8742448824652078965n };

export interface Box {
  name: string;
  uid: bigint;
  /** The type code of its one field. */
  code: string;
  width: number;
}

export const BOXES = {
  long: { name: 'java.lang.Long', uid: 4290774380558885855n, code: 'J', width: 8 },
  int: { name: 'java.lang.Integer', uid: 1360826667806852920n, code: 'I', width: 4 },
  short: { name: 'java.lang.Short', uid: 7515723908773894738n, code: 'S', width: 2 },
  byte: { name: 'java.lang.Byte', uid: -7183698231559129828n, code: 'B', width: 1 },
  double: { name: 'java.lang.Double', uid: -9172774392245257468n, code: 'D', width: 8 },
  float: { name: 'java.lang.Float', uid: -2671257302660747028n, code: 'F', width: 4 },
  boolean: { name: 'java.lang.Boolean', uid: -3665804199014368530n, code: 'Z', width: 1 },
  char: { name: 'java.lang.Character', uid: 3786198910865385080n, code: 'C', width: 2 },
} satisfies Record<string, Box>;

export function integer(value: bigint | number, width: number): number[] {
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
  const bytes = modifiedUtf8(text);
  return [...integer(bytes.length, 2), ...bytes];
}

export function stringObject(text: string): number[] {
  const bytes = modifiedUtf8(text);
  const [tag, width] = bytes.length > 0xffff ? [TC_LONGSTRING, 8] : [TC_STRING, 2];
  return [tag, ...integer(bytes.length, width), ...bytes];
}

/** A class descriptor up to its fields. */
export function descriptorHead(name: string, uid: bigint, fields: number, flags = SC_SERIALIZABLE): number[] {
  return [TC_CLASSDESC, ...utf(name), ...integer(uid, 8), flags, ...integer(fields, 2)];
}

/** The signature of a field that is no primitive follows this. */
export function fieldHead(code: string, name: string): number[] {
  return [code.charCodeAt(0), ...utf(name)];
}
