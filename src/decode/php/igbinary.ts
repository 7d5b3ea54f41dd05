import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ScalarNode, ValueNode } from '../../model/value';
import { Cursor, startsWith } from '../cursor';
import { readWhole, type Nested } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { doubleText } from '../java/numbers';
import { mapNode, objectNode, repeated, scalar, stringOrBytes, textOf } from '../nodes';
import { within } from '../tags';
import { nestMembers } from './members';

declare module '../../model/formats' {
  interface Formats {
    igbinary: true;
  }
}

const HEADER = [0, 0, 0, 2];
/** Each of these is the first of three tags, for a number of 8, 16 or 32 bits. */
const [REFERENCE, STRING_ID, STRING, ARRAY, OBJECT, OBJECT_ID, OWN_DATA, OBJECT_REFERENCE] = [
  0x01, 0x0e, 0x11, 0x14, 0x17, 0x1a, 0x1d, 0x22,
];
const [INTEGER, DOUBLE, EMPTY_STRING, LONG, BY_REFERENCE, ENUM_CASE] = [0x06, 0x0c, 0x0d, 0x20, 0x25, 0x27];

class IgbinaryReader {
  private readonly strings: ValueNode[] = [];
  /** Arrays, objects, and other values that are held by reference. */
  private readonly shared: ValueNode[] = [];

  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor, shared } = this;
    const start = cursor.position;
    const isByReference = cursor.skipIf(BY_REFERENCE);
    const tag = cursor.u8();
    if (within(tag, ARRAY, 3)) return this.openMembers(into, undefined, tag, start);
    if (within(tag, OBJECT, 6)) return this.readObject(into, tag, start);
    if (within(tag, REFERENCE, 3) || within(tag, OBJECT_REFERENCE, 3)) {
      return void into.push(this.recall(shared, tag - (tag < OBJECT_REFERENCE ? REFERENCE : OBJECT_REFERENCE), start));
    }
    const node = this.readLeaf(tag, start);
    if (isByReference) shared.push(node);
    return void into.push(node);
  };

  private readonly readKey = (): ValueNode => {
    const start = this.cursor.position;
    return this.readLeaf(this.cursor.u8(), start);
  };

  private openMembers(into: ValueNode[], type: string | undefined, tag: number, start: number): Nested {
    const node = mapNode(type, start);
    this.shared.push(node);
    return nestMembers(into, node, this.cursor.unsigned(tag - ARRAY), this.readKey, this.readValue);
  }

  private readObject(into: ValueNode[], classTag: number, start: number): Nested | undefined {
    const { cursor } = this;
    const nameTag = classTag < OBJECT_ID ? STRING + classTag - OBJECT : STRING_ID + classTag - OBJECT_ID;
    const type = textOf(this.readLeaf(nameTag, start)) ?? '';
    const tag = cursor.u8();
    if (within(tag, ARRAY, 3)) return this.openMembers(into, type, tag, start);
    if (tag !== ENUM_CASE && !within(tag, OWN_DATA, 3)) throw cursor.unexpected('a value');
    const node =
      tag === ENUM_CASE
        ? scalar('text', type, textOf(this.readKey()) ?? '', start, start)
        : objectNode(type, ['@data'], start, [this.readString(tag - OWN_DATA, start)]);
    node.end = cursor.position;
    this.shared.push(node);
    return void into.push(node);
  }

  private readLeaf(tag: number, start: number): ValueNode {
    const { cursor, strings } = this;
    cursor.countValue();
    const leaf = (kind: ScalarNode['kind'], text: string): ValueNode =>
      scalar(kind, undefined, text, start, cursor.position);
    if (tag === 0) return leaf('null', 'null');
    if (tag === 4 || tag === 5) return leaf('boolean', `${tag === 5}`);
    if (within(tag, INTEGER, 6) || within(tag, LONG, 2)) {
      const magnitude = tag < LONG ? this.cursor.unsigned((tag - INTEGER) >> 1) : cursor.u64();
      return leaf('number', `${tag & 1 ? -magnitude : magnitude}`);
    }
    if (tag === DOUBLE) return leaf('number', doubleText(cursor.f64()));
    if (tag === EMPTY_STRING) return leaf('string', '');
    if (within(tag, STRING_ID, 3)) return this.recall(strings, tag - STRING_ID, start);
    if (!within(tag, STRING, 3)) throw cursor.unexpected('a value');
    strings.push(this.readString(tag - STRING, start));
    return strings.at(-1)!;
  }

  private readString(widthLog: number, start: number): ValueNode {
    return stringOrBytes(this.cursor.slice(this.cursor.unsigned(widthLog)), start, this.cursor.position);
  }

  private recall(table: ValueNode[], widthLog: number, start: number): ValueNode {
    const { cursor } = this;
    cursor.countValue();
    const target = table[this.cursor.unsigned(widthLog)];
    if (!target) throw cursor.malformed(MALFORMED.messages.danglingReference, start);
    return repeated(target, start, cursor.position);
  }
}

function read(bytes: Buffer): Reading {
  const reader = new IgbinaryReader(new Cursor(bytes, Math.min(HEADER.length, bytes.length)));
  const evidence = t("It has the header of PHP's igbinary format.");
  return { format: 'igbinary', evidence, ...readWhole(reader.cursor, reader.readValue) };
}

/** The header is the number 2, which proves little. An array with a name for its first key, or a class, does. */
// eslint-disable-next-line no-control-regex
const CONTAINER = /^....(?:(?:\x14.|\x15..)(?:\x06\0(?:\x14.)?)?\x11|\x17).[A-Za-z_]{2}/s;

export const igbinary: FormatReader = {
  formats: ['igbinary'],
  writers: [],
  otherClients: t("Only PHP's igbinary extension reads it. To share it with Java, store JSON."),
  read,
  detect: (bytes) => (startsWith(bytes, HEADER) ? afterHeader(read(bytes), bytes, CONTAINER) : undefined),
};
