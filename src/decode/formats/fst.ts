import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import { NOT_DECODED } from '../../faults/not-decoded';
import { t } from '../../language/messages';
import type { ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { nestCounted, readWhole, type Nested } from '../descend';
import { evidenceBits, weighed } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { looksLikeClassName, typeName } from '../java/names';
import { objectNode, scalar } from '../nodes';
import { Stop } from '../stop';

const [OBJECT, ARRAY, ENUM, STRING, INTEGER, LONG] = [0x00, 0xfb, 0xfa, 0xfc, 0xf7, 0xf6];
const WIDE = 255;

/** The numbers of the collections that FST 2 registers itself. */
const REGISTERED = new Map<number, string>([
  [14, 'java.util.TreeMap'],
  [15, 'java.util.HashMap'],
  [16, 'java.util.ArrayList'],
  [17, 'java.util.concurrent.ConcurrentHashMap'],
  [22, 'java.util.TreeSet'],
  [23, 'java.util.LinkedList'],
  [27, 'java.util.Hashtable'],
]);

/** One byte, or a marker and then two, four or eight. */
function readInteger(cursor: Cursor, isLong = false): number | bigint {
  const first = cursor.i8();
  if (first === -128) return (cursor.littleEndian(2) << 16) >> 16;
  if (first === -127) return cursor.littleEndian(4) | 0;
  return first === -126 && isLong ? cursor.bytes.readBigInt64LE(cursor.take(8)) : first;
}

function readString(cursor: Cursor): string {
  const length = Number(readInteger(cursor));
  if (length < 0) throw cursor.malformed(say(MALFORMED, 'negativeLength', { length }).message);
  const units = Buffer.alloc(2 * Math.min(length, cursor.remaining));
  for (let index = 0; index < length; index++) {
    const byte = cursor.u8();
    units.writeUInt16LE(byte === WIDE ? cursor.littleEndian(2) : byte, 2 * index);
  }
  return units.toString('utf16le');
}

function readClass(cursor: Cursor): string {
  const id = cursor.u8();
  const name = id <= 1 ? readString(cursor) : REGISTERED.get(id);
  if (name === undefined || !looksLikeClassName(name)) throw cursor.malformed(MALFORMED.messages.noClass, 1);
  return typeName(name);
}

function readRoot(cursor: Cursor, into: ValueNode[]): Nested | undefined {
  const tag = cursor.u8();
  if (tag === STRING) {
    return void into.push(scalar('string', 'java.lang.String', readString(cursor), 0, cursor.position));
  }
  if (tag === INTEGER || tag === LONG) {
    const type = tag === LONG ? 'java.lang.Long' : 'java.lang.Integer';
    return void into.push(scalar('number', type, `${readInteger(cursor, tag === LONG)}`, 0, cursor.position));
  }
  if (tag !== OBJECT && tag !== ARRAY && tag !== ENUM) throw cursor.unexpected('an FST value');
  return nestCounted(into, objectNode(readClass(cursor), ['@fields'], 0), 1, () => {
    throw Stop.at(cursor.position, say(NOT_DECODED, 'fst'));
  });
}

function read(bytes: Buffer): Reading {
  const cursor = new Cursor(bytes);
  const { value, stop } = readWhole(cursor, (into) => readRoot(cursor, into));
  if (value.kind !== 'object') {
    return { format: 'fst', evidence: t('It reads to its last byte as an FST value.'), value, stop };
  }
  const evidence = t('It starts with the class {type}, written as FST writes one.', { type: value.type! });
  return { format: 'fst', evidence, value, stop, classes: [{ name: value.type!.replaceAll('[]', '') }] };
}

const ENOUGH_BITS = 4;

/** A registered class is two bytes, so what follows must be a size and then the tag of an element. */
function continuesAsCollection(bytes: Buffer): boolean {
  const tag = bytes[bytes[2] === 0x80 ? 5 : 3];
  return (
    bytes.length > 4 &&
    bytes[2] !== 0 &&
    (tag === STRING || tag === INTEGER || tag === LONG || (tag === OBJECT && bytes[4] === 1))
  );
}

export const fst: FormatReader = {
  formats: ['fst'],
  writers: ['FstCodec'],
  otherClients: t('The value is FST, which only Java reads. To share it, store JSON.'),
  read,
  detect(bytes) {
    if (bytes[0] !== OBJECT && !(bytes[0]! >= LONG && bytes[0]! <= STRING)) return undefined;
    const reading = read(bytes);
    const { value, stop } = reading;
    if (value.kind === 'object') {
      if (bytes[1]! <= 1) return reading;
      return continuesAsCollection(bytes) ? { ...reading, confidence: 'guess' } : undefined;
    }
    // "÷2" in Latin-1 would be the Integer 50.
    const mayBeText = bytes.length === 2 && bytes[1]! >= 0x20;
    return stop || mayBeText || (value.kind === 'string' && evidenceBits(value) < ENOUGH_BITS)
      ? undefined
      : weighed(reading, bytes);
  },
};
