import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ScalarNode, ValueNode } from '../../model/value';
import { Cursor, startsWith } from '../cursor';
import { nest, nestUntil, readWhole, type Nested, type Steps } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { decimalText, doubleText, floatText, readTwosComplement } from '../java/numbers';
import { hintedReading } from '../json/jackson-binary';
import { bytesNode, listNode, mapNode, repeated, scalar } from '../nodes';
import { within } from '../tags';

declare module '../../model/formats' {
  interface Formats {
    smile: true;
  }
}

const MAGIC = [...Buffer.from(':)\n')];
const [START_ARRAY, END_ARRAY, START_OBJECT, END_OBJECT, END_TEXT, RAW_BINARY, END_CONTENT] = [
  0xf8, 0xf9, 0xfa, 0xfb, 0xfc, 0xfd, 0xff,
];
/** A full table of shared names or values starts again. */
const TABLE_SIZE = 1024;
const LONGEST_NUMBER = 10;

function shared(table: ScalarNode[], node: ScalarNode): ScalarNode {
  if (table.length === TABLE_SIZE) table.length = 0;
  table.push(node);
  return node;
}

class SmileReader {
  private readonly names: ScalarNode[] = [];
  private readonly texts: ScalarNode[] = [];

  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    cursor.countValue();
    const tag = cursor.u8();
    if (tag === START_ARRAY) return nestUntil(into, listNode(undefined, start), cursor, END_ARRAY, this.readValue);
    if (tag !== START_OBJECT) return void into.push(this.readLeaf(tag, start));
    const node = mapNode(undefined, start);
    return nest(into, node, this.readMembers(node.values));
  };

  private *readMembers(into: ValueNode[]): Steps {
    while (!this.cursor.skipIf(END_OBJECT)) {
      into.push(this.readName());
      yield this.readValue(into);
    }
  }

  private readName(): ValueNode {
    const { cursor, names } = this;
    const start = cursor.position;
    cursor.countValue();
    const tag = cursor.u8();
    if (tag === 0x20) return this.text(0, start);
    if (within(tag, 0x30, 4)) return this.recall(names, ((tag & 3) << 8) | cursor.u8(), start);
    if (tag === 0x34) return shared(names, this.longText(start));
    if (within(tag, 0x40, 64)) return this.recall(names, tag & 63, start);
    if (tag < 0x80 || tag >= START_ARRAY) throw cursor.unexpected('a name');
    return shared(names, this.text((tag & 63) + (tag < 0xc0 ? 1 : 2), start));
  }

  private readLeaf(tag: number, start: number): ValueNode {
    const { cursor, texts } = this;
    const leaf = (kind: ScalarNode['kind'], text: string): ValueNode =>
      scalar(kind, undefined, text, start, cursor.position);
    if (within(tag, 0x01, 31)) return this.recall(texts, tag - 1, start);
    if (within(tag, 0x40, 128)) return shared(texts, this.text((tag & 63) + (tag < 0x80 ? 1 : 2), start));
    if (within(tag, 0xc0, 32)) return leaf('number', `${((tag & 31) >> 1) ^ -(tag & 1)}`);
    if (within(tag, 0xec, 4)) return this.recall(texts, ((tag & 3) << 8) | cursor.u8(), start);
    if (within(tag, 0x24, 7) && tag !== 0x27) return leaf('number', this.readNumber(tag));
    if (tag === 0x20) return this.text(0, start);
    if (tag === 0x21) return leaf('null', 'null');
    if (tag === 0x22 || tag === 0x23) return leaf('boolean', `${tag === 0x23}`);
    if (tag === 0xe0 || tag === 0xe4) return this.longText(start);
    if (tag === RAW_BINARY) {
      return bytesNode('byte[]', cursor.bytes, cursor.take(Number(this.unsigned())), cursor.position, start);
    }
    if (tag !== 0xe8) throw cursor.unexpected('a value');
    const bytes = this.sevenBitBytes(Number(this.unsigned()));
    return bytesNode('byte[]', bytes, 0, bytes.length, start, cursor.position);
  }

  private readNumber(tag: number): string {
    if (tag <= 0x25) return `${this.signed()}`;
    if (tag === 0x28) return floatText(this.floatBits(5).readFloatBE(4));
    if (tag === 0x29) return doubleText(this.floatBits(10).readDoubleBE());
    const scale = tag === 0x2a ? Number(this.signed()) : 0;
    const start = this.cursor.position;
    const bytes = this.sevenBitBytes(Number(this.unsigned()));
    if (bytes.length === 0) throw this.cursor.malformed(MALFORMED.messages.noValue, start);
    return decimalText(readTwosComplement(new Cursor(bytes), bytes.length), scale);
  }

  private text(length: number, start: number): ScalarNode {
    return scalar('string', undefined, this.cursor.utf8(length), start, this.cursor.position);
  }

  private longText(start: number): ScalarNode {
    return scalar('string', undefined, this.cursor.until(END_TEXT).toString(), start, this.cursor.position);
  }

  private recall(table: ScalarNode[], index: number, start: number): ValueNode {
    const known = table[index];
    if (!known) throw this.cursor.malformed(MALFORMED.messages.danglingReference, start);
    return repeated(known, start, this.cursor.position);
  }

  /** Seven bits to a byte, highest first. The last byte has its top bit set, and holds six. */
  private unsigned(): bigint {
    let value = 0n;
    for (let count = 0; count < LONGEST_NUMBER; count++) {
      const byte = this.cursor.u8();
      if (byte >= 0x80) return (value << 6n) | BigInt(byte & 63);
      value = (value << 7n) | BigInt(byte);
    }
    throw this.cursor.malformed(MALFORMED.messages.longVarlong);
  }

  private signed(): bigint {
    const value = this.unsigned();
    return (value >> 1n) ^ -(value & 1n);
  }

  private floatBits(length: number): Buffer {
    let value = 0n;
    for (let count = 0; count < length; count++) value = (value << 7n) | BigInt(this.cursor.u8() & 0x7f);
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64BE(BigInt.asUintN(64, value));
    return bytes;
  }

  /** Each byte holds seven bits, and the last one only those that are left. */
  private sevenBitBytes(length: number): Buffer {
    const { cursor } = this;
    let at = cursor.take(Math.ceil((length * 8) / 7));
    const bytes = Buffer.alloc(length);
    for (let left = length * 8, held = 0, bits = 0, filled = 0; left > 0; left -= 7) {
      const width = Math.min(7, left);
      bits = (bits << width) | (cursor.bytes[at++]! & 0x7f);
      held += width;
      if (held >= 8) bytes[filled++] = bits >> (held -= 8);
    }
    return bytes;
  }
}

/** The fourth byte has the version, which is 0, and three flags. */
function hasHeader(bytes: Buffer): boolean {
  return startsWith(bytes, MAGIC) && bytes.length > 4 && bytes[3]! <= 0x07;
}

function read(bytes: Buffer): Reading {
  return hintedReading('smile', () => {
    const reader = new SmileReader(new Cursor(bytes, hasHeader(bytes) ? MAGIC.length + 1 : 0));
    const { value, stop } = readWhole(reader.cursor, reader.readValue);
    const hasEndMark = stop?.offset === value.end && value.end === bytes.length - 1 && bytes.at(-1) === END_CONTENT;
    return { value, stop: hasEndMark ? undefined : stop };
  });
}

export const smile: FormatReader = {
  formats: ['smile'],
  writers: ['SmileJacksonCodec'],
  otherClients: t('The value is Smile, a binary form of JSON. It needs a Smile library, which few languages have.'),
  read,
  detect: (bytes) => (hasHeader(bytes) ? afterHeader(read(bytes), bytes, true) : undefined),
};
