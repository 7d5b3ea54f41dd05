import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ContainerNode, ScalarNode, ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { nest, readWhole, type Nested, type Steps } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { decimalText, doubleText, uuidText } from '../java/numbers';
import { epochMillisText } from '../java/time';
import { bytesNode, listNode, mapNode, scalar } from '../nodes';

const [DOCUMENT, ARRAY, BINARY] = [0x03, 0x04, 0x05];
const UUID_SUBTYPE = 4;
const DECIMAL_BIAS = 6176;

function readString(cursor: Cursor): string {
  const text = cursor.utf8(cursor.littleEndian(4) - 1);
  cursor.take(1);
  return text;
}

function readRegex(cursor: Cursor): string {
  return `/${cursor.until(0).toString()}/${cursor.until(0).toString()}`;
}

/** IEEE 754's decimal128: a sign, an exponent of 14 bits and 113 bits of digits. */
function readDecimal(cursor: Cursor): string {
  const low = BigInt.asUintN(64, cursor.i64LittleEndian());
  const high = cursor.i64LittleEndian();
  const sign = high < 0n ? '-' : '';
  const exponent = Number((high >> 49n) & 0x3fffn);
  if (exponent >> 12 === 3) return exponent >> 9 === 0x1e ? `${sign}Infinity` : 'NaN';
  return decimalText(`${sign}${(BigInt.asUintN(49, high) << 64n) | low}`, DECIMAL_BIAS - exponent);
}

type Leaf = [kind: ScalarNode['kind'], read: (cursor: Cursor) => string, type?: string];

const LEAVES: Readonly<Partial<Record<number, Leaf>>> = {
  0x01: ['number', (cursor) => doubleText(cursor.bytes.readDoubleLE(cursor.take(8)))],
  0x02: ['string', readString],
  0x06: ['null', () => 'null'],
  0x07: ['text', (cursor) => cursor.bytes.toString('hex', cursor.take(12), cursor.position), 'ObjectId'],
  0x08: ['boolean', (cursor) => `${cursor.u8() !== 0}`],
  0x09: ['text', (cursor) => epochMillisText(cursor.i64LittleEndian()), 'Date'],
  0x0a: ['null', () => 'null'],
  0x0b: ['text', readRegex, 'Regex'],
  0x0d: ['string', readString, 'JavaScript'],
  0x0e: ['string', readString, 'Symbol'],
  0x10: ['number', (cursor) => `${cursor.littleEndian(4) | 0}`],
  0x11: ['number', (cursor) => `${BigInt.asUintN(64, cursor.i64LittleEndian())}`, 'Timestamp'],
  0x12: ['number', (cursor) => `${cursor.i64LittleEndian()}`],
  0x13: ['number', readDecimal, 'Decimal128'],
  0x7f: ['text', () => 'MaxKey'],
  0xff: ['text', () => 'MinKey'],
};

function readElement(cursor: Cursor, into: ValueNode[], tag: number): Nested | undefined {
  const start = cursor.position;
  cursor.countValue();
  if (tag === DOCUMENT || tag === ARRAY) {
    cursor.take(4);
    const node = tag === ARRAY ? listNode(undefined, start) : mapNode(undefined, start);
    return nest(into, node, readMembers(cursor, node));
  }
  if (tag === BINARY) return void into.push(readBinary(cursor, start));
  const leaf = LEAVES[tag];
  if (!leaf) throw cursor.malformed(MALFORMED.messages.noValue);
  const [kind, read, type] = leaf;
  return void into.push(scalar(kind, type, read(cursor), start, cursor.position));
}

function* readMembers(cursor: Cursor, { kind, values }: ContainerNode): Steps {
  for (let tag = cursor.u8(); tag !== 0; tag = cursor.u8()) {
    const start = cursor.position;
    const name = cursor.until(0).toString();
    if (kind === 'map') values.push(scalar('string', undefined, name, start, cursor.position));
    yield readElement(cursor, values, tag);
  }
}

function readBinary(cursor: Cursor, start: number): ValueNode {
  const length = cursor.littleEndian(4);
  return cursor.u8() === UUID_SUBTYPE && length === 16
    ? scalar('text', 'UUID', uuidText(cursor.u64(), cursor.u64()), start, cursor.position)
    : bytesNode(undefined, cursor.bytes, cursor.take(length), cursor.position, start);
}

function read(bytes: Buffer): Reading {
  const cursor = new Cursor(bytes);
  const evidence = t('It starts with its own length and then a field, as a BSON document does.');
  return { format: 'bson', evidence, ...readWhole(cursor, (into) => readElement(cursor, into, DOCUMENT)) };
}

/** After the length: the type of the first field, and its name. */
// eslint-disable-next-line no-control-regex
const FIRST_FIELD = /^....[\x01-\x13][\w$@.-]{2,}\0/s;

export const bson: FormatReader = {
  formats: ['bson'],
  writers: [],
  otherClients: t("The value is BSON, which MongoDB's driver for any language reads."),
  read,
  detect(bytes) {
    const isFramed = bytes.length > 8 && bytes.readUInt32LE(0) === bytes.length && bytes.at(-1) === 0;
    return isFramed ? afterHeader(read(bytes), bytes, FIRST_FIELD) : undefined;
  },
};
