import type { Format } from '../model/formats';
import { BOXES, descriptorHead, fieldHead, integer, NUMBER_CLASS, stringObject, type Box } from './java/stream-parts';
import * as protocol from './jdk/protocol';

export interface KeySpelling {
  bytes: Uint8Array;
  format: Format;
}

/** The bytes that each of Spring's usual key serializers would write for `name`, plain text first. */
export function keySpellings(name: string): KeySpelling[] {
  const spellings: KeySpelling[] = [
    { bytes: Buffer.from(name), format: 'string' },
    { bytes: jdkString(name), format: 'jdk' },
  ];
  for (const quoted of jsonStrings(name)) spellings.push({ bytes: Buffer.from(quoted), format: 'json' });
  if (!/^(?:0|-?[1-9]\d{0,18})$/.test(name)) return spellings;
  const number = BigInt(name);
  for (const box of [BOXES.long, BOXES.int]) {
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

function jdkString(name: string): Buffer {
  return Buffer.from([...protocol.STREAM_HEADER, ...stringObject(name)]);
}

function jdkBox({ name, uid, code, width }: Box, value: bigint): Buffer {
  return Buffer.from([
    ...protocol.STREAM_HEADER,
    protocol.TC_OBJECT,
    ...descriptorHead(name, uid, 1),
    ...fieldHead(code, 'value'),
    protocol.TC_ENDBLOCKDATA,
    ...descriptorHead(NUMBER_CLASS.name, NUMBER_CLASS.uid, 0),
    protocol.TC_ENDBLOCKDATA,
    protocol.TC_NULL,
    ...integer(value, width),
  ]);
}
