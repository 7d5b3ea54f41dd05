import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ContainerNode, ObjectNode, ScalarNode, ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { nest, nestCounted, nestUntil, readWhole, type Nested, type Steps } from '../descend';
import { onEvidence } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { readUtf8Units } from '../java/modified-utf8';
import { classesNamed } from '../java/names';
import { doubleText } from '../java/numbers';
import { epochMillisText } from '../java/time';
import { bytesNode, listNode, mapNode, objectNode, repeated, scalar } from '../nodes';
import { code, within } from '../tags';
import { hessianValue } from './hessian-values';

const END = code('Z');
const CLASS_DEFINITION = code('C');
const ARRAY_ELEMENTS: Readonly<Record<string, string>> = {
  string: 'java.lang.String',
  object: 'java.lang.Object',
  date: 'java.util.Date',
};

const isString = (tag: number): boolean => tag < 0x20 || within(tag, 0x30, 4) || tag === code('R') || tag === code('S');
const isBinary = (tag: number): boolean =>
  within(tag, 0x20, 16) || within(tag, 0x34, 4) || tag === code('A') || tag === code('B');
const isInt = (tag: number): boolean => (tag >= 0x80 && tag <= 0xd7) || tag === code('I');
const isList = (tag: number): boolean => within(tag, 0x70, 16) || (tag >= code('U') && tag <= code('X'));

/** Hessian 2.0, as Hessian2Output writes it. */
class HessianReader {
  readonly types: string[] = [];
  readonly definitions: { type: string; names: string[] }[] = [];
  private readonly containers: ValueNode[] = [];

  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    cursor.countValue();
    while (cursor.skipIf(CLASS_DEFINITION)) this.readDefinition();
    const tag = cursor.u8();
    if (within(tag, 0x60, 16) || tag === code('O')) {
      return this.readObject(into, tag === code('O') ? this.readInt() : tag & 15, start);
    }
    if (isList(tag)) return this.readList(into, tag, start);
    if (tag === code('H') || tag === code('M')) {
      const node = this.remember(mapNode(tag === code('M') ? this.readType() : 'java.util.HashMap', start));
      return nestUntil(into, node, cursor, END, this.readValue);
    }
    into.push(this.readLeaf(tag, start));
    return undefined;
  };

  private remember<Node extends ContainerNode>(node: Node): Node {
    this.containers.push(node);
    return node;
  }

  private readDefinition(): void {
    const type = this.readString();
    const names: string[] = [];
    for (let count = this.readInt(); count > 0; count--) names.push(this.readString());
    this.definitions.push({ type, names });
  }

  private readObject(into: ValueNode[], index: number, start: number): Nested {
    const definition = this.definitions[index];
    if (!definition) throw this.cursor.malformed(MALFORMED.messages.undefinedClass, start);
    const node = this.remember(objectNode(definition.type, definition.names, start));
    return nest(into, node, this.readFields(node, into, this.containers.length - 1));
  }

  private *readFields(node: ObjectNode, siblings: ValueNode[], reference: number): Steps {
    while (node.values.length < node.names.length) yield this.readValue(node.values);
    node.end = this.cursor.position;
    siblings[siblings.length - 1] = this.containers[reference] = hessianValue(node) ?? node;
  }

  private readList(into: ValueNode[], tag: number, start: number): Nested {
    const typed = tag === code('U') || tag === code('V') || within(tag, 0x70, 8);
    const node = this.remember(listNode(typed ? this.readType() : 'java.util.ArrayList', start));
    if (tag === code('U') || tag === code('W')) return nestUntil(into, node, this.cursor, END, this.readValue);
    return nestCounted(into, node, tag >= 0x70 ? tag & 7 : this.readInt(), this.readValue);
  }

  private readType(): string {
    if (isString(this.cursor.peek())) {
      const name = this.readString();
      const element = name.replace(/^\[+/, '');
      const known = Object.hasOwn(ARRAY_ELEMENTS, element) ? ARRAY_ELEMENTS[element] : undefined;
      this.types.push((known ?? element) + '[]'.repeat(name.length - element.length));
      return this.types.at(-1)!;
    }
    const type = this.types[this.readInt()];
    if (type === undefined) throw this.cursor.malformed(MALFORMED.messages.undefinedType);
    return type;
  }

  private readLeaf(tag: number, start: number): ValueNode {
    const { cursor } = this;
    const leaf = (kind: ScalarNode['kind'], type: string | undefined, text: string): ValueNode =>
      scalar(kind, type && `java.${type}`, text, start, cursor.position);
    if (isString(tag)) return leaf('string', 'lang.String', this.readString(tag));
    if (isInt(tag)) return leaf('number', 'lang.Integer', `${this.readInt(tag)}`);
    if (isBinary(tag)) return this.readBinary(tag, start);
    if (tag >= 0x5b && tag <= 0x5f) return leaf('number', 'lang.Double', doubleText(this.readShortDouble(tag)));
    if (tag >= 0xd8 || within(tag, 0x38, 8)) return leaf('number', 'lang.Long', `${this.readShortLong(tag)}`);
    switch (String.fromCharCode(tag)) {
      case 'N':
        return leaf('null', undefined, 'null');
      case 'T':
      case 'F':
        return leaf('boolean', 'lang.Boolean', `${tag === code('T')}`);
      case 'D':
        return leaf('number', 'lang.Double', doubleText(cursor.f64()));
      case 'L':
        return leaf('number', 'lang.Long', `${cursor.i64()}`);
      case 'Y':
        return leaf('number', 'lang.Long', `${cursor.i32()}`);
      case 'J':
        return leaf('text', 'util.Date', epochMillisText(cursor.i64()));
      case 'K':
        return leaf('text', 'util.Date', epochMillisText(cursor.i32() * 60_000));
      case 'Q': {
        const target = this.containers[this.readInt()];
        if (!target) throw cursor.malformed(MALFORMED.messages.danglingReference, start);
        return repeated(target, start, cursor.position);
      }
      default:
        throw cursor.unexpected('a Hessian value');
    }
  }

  private readInt(tag = this.cursor.u8()): number {
    const { cursor } = this;
    if (!isInt(tag)) throw cursor.unexpected('an integer');
    if (tag === code('I')) return cursor.i32();
    if (tag < 0xc0) return tag - 0x90;
    return tag < 0xd0 ? (tag - 0xc8) * 256 + cursor.u8() : (tag - 0xd4) * 65_536 + cursor.u16();
  }

  private readShortLong(tag: number): number {
    if (tag < 0x40) return (tag - 0x3c) * 65_536 + this.cursor.u16();
    return tag < 0xf0 ? tag - 0xe0 : (tag - 0xf8) * 256 + this.cursor.u8();
  }

  private readShortDouble(tag: number): number {
    if (tag <= 0x5c) return tag - 0x5b;
    if (tag === 0x5f) return 0.001 * this.cursor.i32();
    return tag === 0x5d ? this.cursor.i8() : this.cursor.i16();
  }

  private readString(first = this.cursor.u8()): string {
    const { cursor } = this;
    let text = '';
    for (let tag = first; ; tag = cursor.u8()) {
      cursor.countValue();
      if (!isString(tag)) throw cursor.unexpected('a string');
      if (tag < 0x40) return text + readUtf8Units(cursor, tag < 0x20 ? tag : (tag - 0x30) * 256 + cursor.u8());
      text += readUtf8Units(cursor, cursor.u16());
      if (tag === code('S')) return text;
    }
  }

  private readBinary(first: number, start: number): ValueNode {
    const { cursor } = this;
    const chunks: Buffer[] = [];
    for (let tag = first; ; tag = cursor.u8()) {
      cursor.countValue();
      if (!isBinary(tag)) throw cursor.unexpected('binary data');
      const length = tag < 0x30 ? tag - 0x20 : tag < 0x40 ? (tag - 0x34) * 256 + cursor.u8() : cursor.u16();
      chunks.push(cursor.bytes.subarray(cursor.take(length), cursor.position));
      if (tag !== code('A')) break;
    }
    const bytes = Buffer.concat(chunks);
    return bytesNode('byte[]', bytes, 0, bytes.length, start, cursor.position);
  }
}

function read(bytes: Buffer): Reading {
  const reader = new HessianReader(new Cursor(bytes));
  const { value, stop } = readWhole(reader.cursor, reader.readValue);
  const classes = classesNamed([...reader.definitions.map(({ type }) => type), ...reader.types]);
  return {
    format: 'hessian',
    evidence: stop
      ? t('It reads as {format}.', { format: 'Hessian 2' })
      : t('It reads as {format} to its last byte.', { format: 'Hessian 2' }),
    value,
    stop,
    classes,
  };
}

const opensValue = (tag: number): boolean =>
  isString(tag) || isList(tag) || tag === CLASS_DEFINITION || tag === code('H') || tag === code('M');

export const hessian: FormatReader = {
  formats: ['hessian'],
  writers: [],
  otherClients: t('The value is Hessian 2. Read it as bytes, and give them to a Hessian 2 library.'),
  read,
  detect: onEvidence(read, opensValue),
};
