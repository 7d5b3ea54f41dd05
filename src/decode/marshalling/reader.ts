import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import type { ContainerNode, ScalarNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { Stepped, type Steps } from '../descend';
import { readUtf8Units } from '../java/modified-utf8';
import { isMapClass } from '../java/names';
import { Handles } from '../jdk/handles';
import { ObjectReader, type Opened } from '../jdk/object-reader';
import { PRIMITIVES } from '../jdk/primitives';
import { SC_ENUM } from '../jdk/protocol';
import { listNode, mapNode, nullNode, objectNode, scalar, textOf } from '../nodes';
import { within } from '../tags';
import { ClassReader } from './class-reader';
import * as protocol from './protocol';

const SIZE_CLASSES = 4;
const SORTED = new Set(['java.util.TreeSet', 'java.util.TreeMap']);
const FIXED_SIZES = /^java\.util\.Collections\$(?:(Empty)|(Singleton)|(Unmodifiable)|ReverseComparator(2?)$)/;

/** River, the format of JBoss Marshalling: JDK serialization's objects in a tighter grammar. */
export class RiverReader extends ObjectReader {
  readonly classes: ClassReader;
  readonly endOfData = protocol.END_BLOCK;

  constructor(cursor: Cursor) {
    super(cursor, new Handles(cursor), new Map(), true);
    this.classes = new ClassReader(cursor, () => this.readName());
  }

  protected startsBlock(tag: number): boolean {
    return tag >= protocol.BLOCK_SMALL && tag <= protocol.BLOCK_LARGE;
  }

  protected readBlockLength(): number {
    return this.readSize(this.cursor.u8() - protocol.BLOCK_SMALL + 1);
  }

  protected open(start: number): Opened {
    const { cursor } = this;
    const tag = cursor.u8();
    if (tag === protocol.NEW_OBJECT || tag === protocol.NEW_OBJECT_UNSHARED) return this.openNew(start);
    if (within(tag, protocol.ARRAY_EMPTY, 2 * SIZE_CLASSES)) {
      const length = this.readSize((tag - protocol.ARRAY_EMPTY) % SIZE_CLASSES);
      const element = this.classes.read().name;
      if (element === 'boolean') return this.remember(this.readBits(length, start));
      return this.openArray(`${element}[]`, length, start);
    }
    if (within(tag, protocol.COLLECTION_EMPTY, 2 * SIZE_CLASSES)) {
      return this.openCollection(this.readSize((tag - protocol.COLLECTION_EMPTY) % SIZE_CLASSES), start);
    }
    const known = protocol.KNOWN_CLASSES.get(tag);
    return known ? this.openKnown(known, start) : this.readLeaf(tag, start);
  }

  private readLeaf(tag: number, start: number): ValueNode {
    const { cursor, handles } = this;
    if (tag === protocol.NULL) return nullNode(start, cursor.position);
    if (tag === protocol.REPEAT_OBJECT_FAR) return handles.valueAt(cursor.i32(), start);
    if (tag === protocol.REPEAT_OBJECT_NEAR) return handles.valueAt(handles.count + cursor.u8() - 0x100, start);
    if (tag === protocol.REPEAT_OBJECT_NEARISH) return handles.valueAt(handles.count + cursor.u16() - 0x10000, start);
    if (tag === protocol.TRUE || tag === protocol.FALSE) {
      return scalar('boolean', 'java.lang.Boolean', `${tag === protocol.TRUE}`, start, cursor.position);
    }
    if (within(tag, protocol.STRING_EMPTY, SIZE_CLASSES)) {
      const text = readUtf8Units(cursor, this.readSize(tag - protocol.STRING_EMPTY));
      const node = scalar('string', 'java.lang.String', text, start, cursor.position);
      if (text) handles.add(node);
      return node;
    }
    const box = tag - protocol.BYTE_OBJECT;
    const primitive = PRIMITIVES.get(protocol.BOX_CODES.charAt(box));
    if (!primitive) throw cursor.unexpected('a value');
    return scalar(
      primitive.kind,
      `java.lang.${protocol.BOX_NAMES[box]}`,
      primitive.read(cursor),
      start,
      cursor.position,
    );
  }

  /** A `boolean[]` has eight elements to a byte. */
  private readBits(length: number, start: number): ValueNode {
    const { bytes } = this.cursor;
    const first = this.cursor.take(Math.ceil(length / 8));
    const elementAt = (index: number): ScalarNode => {
      const at = first + Math.floor(index / 8);
      return scalar('boolean', 'boolean', `${((bytes[at]! >> (index % 8)) & 1) === 1}`, at, at + 1);
    };
    return { kind: 'packed', type: 'boolean[]', start, end: this.cursor.position, length, elementAt };
  }

  private readName(): string {
    const start = this.cursor.position;
    const name = textOf(this.readLeaf(this.cursor.u8(), start));
    if (name === undefined) throw this.cursor.malformed(MALFORMED.messages.noName, start);
    return name;
  }

  /** For an empty, small, medium or large thing. A zero stands for the largest size of its class. */
  private readSize(sizeClass: number): number {
    const { cursor } = this;
    if (sizeClass <= 1) return sizeClass && (cursor.u8() || 0x100);
    return sizeClass === 2 ? cursor.u16() || 0x10000 : cursor.u32();
  }

  private openNew(start: number): Opened {
    const { cursor, classes } = this;
    const descriptor = classes.read();
    if (descriptor.name === 'java.lang.Class') {
      // Unlike in a JDK stream, a Class gets no handle.
      return scalar('text', descriptor.name, classes.read().name, start, cursor.position);
    }
    if (descriptor.flags & SC_ENUM) {
      const name = classes.readText();
      (descriptor.constants ??= new Set()).add(name);
      return this.remember(scalar('text', descriptor.name, name, start, cursor.position));
    }
    if (descriptor.flags === 0 || descriptor.depth === 0) {
      throw cursor.malformed(say(MALFORMED, 'wrongForm', { className: descriptor.name }).message, start);
    }
    return this.openInstance(descriptor, start);
  }

  private openCollection(size: number, start: number): Opened {
    const { cursor } = this;
    const tag = cursor.u8();
    const type = protocol.KNOWN_CLASSES.get(tag);
    if (!type) throw cursor.unexpected('a kind of collection');
    if (tag === protocol.N_COPIES) {
      const node = objectNode(type, ['n', 'element'], start, [
        scalar('number', 'int', `${size}`, start, cursor.position),
      ]);
      this.handles.add(node);
      return this.withObjects(node, 1);
    }
    const isMap = isMapClass(type);
    const node = isMap ? mapNode(type, start) : listNode(type, start);
    if (tag === protocol.ENUM_SET_PROXY) this.classes.read();
    this.handles.add(node);
    if (tag === protocol.ENUM_MAP) this.classes.read();
    return new Stepped(node, this.readMembers(node, isMap ? 2 * size : size));
  }

  private *readMembers(node: ContainerNode, count: number): Steps {
    if (SORTED.has(node.type!)) yield this.readObject([]);
    for (let index = 0; index < count; index++) yield this.readObject(node.values);
  }

  /** In a value's place, a known class's tag stands for a small collection of that class, or for the `Class` itself. */
  private openKnown(type: string, start: number): Opened {
    const [fixed, empty, singleton, wrapper, reversed] = FIXED_SIZES.exec(type) ?? [];
    if (!fixed) return scalar('text', 'java.lang.Class', type, start, this.cursor.position);
    if (wrapper) return this.openInstance(this.classes.wrapper(type), start);
    const isMap = type.endsWith('Map');
    const collection = isMap ? mapNode(type, start) : listNode(type, start);
    const node = empty || singleton ? collection : objectNode(type, ['cmp'], start);
    const count = singleton || reversed ? 1 + Number(isMap) : 0;
    if (count > 0) this.handles.add(node);
    return this.withObjects(node, count);
  }
}
