import { t } from '../../language/messages';
import type { ScalarNode, ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { nestCounted, readWhole, type Nested } from '../descend';
import { onEvidence } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { doubleText, floatText } from '../java/numbers';
import { instantText } from '../java/time';
import { hintedReading } from '../json/jackson-binary';
import { bytesNode, listNode, mapNode, scalar } from '../nodes';

const TIMESTAMP = -1;

class MessagePackReader {
  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    cursor.countValue();
    const tag = cursor.u8();
    if (tag >> 4 === 0x8 || tag === 0xde || tag === 0xdf) {
      const size = tag < 0xde ? tag & 15 : this.cursor.unsigned(tag - 0xdd);
      return nestCounted(into, mapNode(undefined, start), 2 * size, this.readValue);
    }
    if (tag >> 4 === 0x9 || tag === 0xdc || tag === 0xdd) {
      const size = tag < 0xdc ? tag & 15 : this.cursor.unsigned(tag - 0xdb);
      return nestCounted(into, listNode(undefined, start), size, this.readValue);
    }
    into.push(this.readLeaf(tag, start));
    return undefined;
  };

  private readLeaf(tag: number, start: number): ValueNode {
    const { cursor } = this;
    const leaf = (kind: ScalarNode['kind'], text: string): ValueNode =>
      scalar(kind, undefined, text, start, cursor.position);
    if (tag < 0x80 || tag >= 0xe0) return leaf('number', `${(tag << 24) >> 24}`);
    if (tag < 0xc0) return leaf('string', cursor.utf8(tag & 31));
    if (tag === 0xc0) return leaf('null', 'null');
    if (tag === 0xc1) throw cursor.unexpected('a MessagePack value');
    if (tag <= 0xc3) return leaf('boolean', `${tag === 0xc3}`);
    if (tag <= 0xc6) {
      return bytesNode('byte[]', cursor.bytes, cursor.take(this.cursor.unsigned(tag - 0xc4)), cursor.position, start);
    }
    if (tag <= 0xc9) return this.readExtension(this.cursor.unsigned(tag - 0xc7), start);
    if (tag <= 0xcb) return leaf('number', tag === 0xca ? floatText(cursor.f32()) : doubleText(cursor.f64()));
    if (tag <= 0xcf) return leaf('number', `${tag === 0xcf ? cursor.u64() : this.cursor.unsigned(tag - 0xcc)}`);
    if (tag <= 0xd1) return leaf('number', `${tag === 0xd0 ? cursor.i8() : cursor.i16()}`);
    if (tag <= 0xd3) return leaf('number', `${tag === 0xd2 ? cursor.i32() : cursor.i64()}`);
    if (tag <= 0xd8) return this.readExtension(1 << (tag - 0xd4), start);
    return leaf('string', cursor.utf8(this.cursor.unsigned(tag - 0xd9)));
  }

  private readExtension(length: number, start: number): ValueNode {
    const { cursor } = this;
    const kind = cursor.i8();
    const instant = kind === TIMESTAMP ? this.readTimestamp(length) : undefined;
    if (instant) return scalar('text', 'java.time.Instant', instant, start, cursor.position);
    return bytesNode(`extension ${kind}`, cursor.bytes, cursor.take(length), cursor.position, start);
  }

  private readTimestamp(length: number): string | undefined {
    const { cursor } = this;
    if (length === 4) return instantText(cursor.u32(), 0);
    if (length !== 8 && length !== 12) return undefined;
    const first = cursor.u32();
    return length === 8
      ? instantText((first & 3) * 2 ** 32 + cursor.u32(), first >>> 2)
      : instantText(cursor.i64(), first);
  }
}

function read(bytes: Buffer): Reading {
  return hintedReading('msgpack', () => {
    const reader = new MessagePackReader(new Cursor(bytes));
    return readWhole(reader.cursor, reader.readValue);
  });
}

/** A map, an array or a string. */
const opensValue = (tag: number): boolean => (tag >= 0x80 && tag < 0xc0) || (tag >= 0xd9 && tag <= 0xdf);

export const msgpack: FormatReader = {
  formats: ['msgpack'],
  writers: ['MsgPackJacksonCodec'],
  otherClients: t('The value is MessagePack. Read it as bytes, and give them to a MessagePack library.'),
  read,
  detect: onEvidence(read, opensValue),
};
