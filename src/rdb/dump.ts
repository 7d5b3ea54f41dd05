import type { Entry } from '../model/stored-keys';
import { Crc64 } from './crc64';
import { dialectOf } from './header';
import { LAYOUTS, MODULE_TYPE, STRING_TYPE } from './layouts';
import { readModuleType } from './modules';
import { RdbReader } from './reader';
import { readStreamEnd, type StreamEnd } from './streams';

// What DUMP gives: a type byte, the value as in an RDB file, a version of two bytes, and a checksum.

const FOOTER_BYTES = 10;
const CHECKSUM_BYTES = 8;

export interface Dumped {
  redisType: string;
  /** A string is one entry, and a type that we cannot read has none. */
  entries: Entry[];
  stream?: StreamEnd;
}

/** The checksum decides, so no other value is taken for a payload. */
export function isDumpPayload(bytes: Buffer): boolean {
  // The version rules out most values at no cost, and also a run of zeros, whose checksum is zero.
  const version = bytes.length > FOOTER_BYTES ? bytes.readUInt16LE(bytes.length - FOOTER_BYTES) : 0;
  if (version === 0 || version > 0xff) return false;
  return new Crc64().update(bytes.subarray(0, -CHECKSUM_BYTES)).matches(bytes.subarray(-CHECKSUM_BYTES));
}

/** Undefined if its type byte is unknown. */
export function readDumpPayload(payload: Buffer): Dumped | undefined {
  const reader = RdbReader.of(payload);
  const type = reader.byte();
  if (type === STRING_TYPE) return { redisType: 'string', entries: [{ value: reader.string() }] };
  if (type === MODULE_TYPE) return { redisType: readModuleType(reader), entries: [] };
  const layout = LAYOUTS[dialectOf(payload.readUInt16LE(payload.length - FOOTER_BYTES))][type];
  if (!layout) return undefined;
  const head = layout.readHead(reader);
  const parts: Entry[][] = [];
  while (parts.length < head.parts) parts.push(layout.readPart(reader, head));
  const stream = layout.redisType === 'stream' ? readStreamEnd(reader, type, { withPending: true }) : undefined;
  return { redisType: layout.redisType, entries: parts.flat(), stream };
}
