import type { BytesNode, ObjectNode, ValueNode } from '../../model/value';
import { Cursor, startsWith } from '../cursor';
import { descend, nest, nestCounted, type Nested, type Steps } from '../descend';
import { readModifiedUtf8 } from '../java/modified-utf8';
import { bytesNode, fieldOf, listNode, nullNode, objectNode, scalar, textOf } from '../nodes';
import { startsLikeStream } from '../signatures';
import { Stop } from '../stop';
import type { Descriptor } from './descriptor';
import { DescriptorReader } from './descriptor-reader';
import { Handles } from './handles';
import { present, type OwnData } from './present';
import { PRIMITIVES, readPacked, readPrimitive, type Primitive } from './primitives';
import * as protocol from './protocol';

/** For a `writeObject` that never writes its class's fields. */
export const NO_FIELDS = -1;

/**
 * How many items a class's `writeObject` writes before its fields, by class name. The specification says none, but
 * nothing enforces it, and the stream does not say.
 */
export type FieldPositions = ReadonlyMap<string, number>;

const MAX_ANNOTATION_DEPTH = 16;
const PRIMITIVE_ARRAYS = new Map(Array.from(PRIMITIVES.values(), (primitive) => [`${primitive.name}[]`, primitive]));

/** One pass over a stream, by the grammar of the Java Object Serialization Specification. */
export class StreamReader {
  readonly cursor: Cursor;
  readonly descriptors: DescriptorReader;
  readonly streams: BytesNode[] = [];
  /** The application's classes whose `writeObject` data was read, with the offset of the latest. */
  readonly customClasses = new Map<string, number>();
  private readonly handles: Handles;
  private annotationDepth = 0;

  constructor(
    bytes: Buffer,
    private readonly fieldPositions: FieldPositions,
    private readonly useViews: boolean,
  ) {
    this.cursor = new Cursor(bytes, protocol.STREAM_HEADER.length);
    this.handles = new Handles(this.cursor);
    this.descriptors = new DescriptorReader(this.cursor, this.handles, () => this.skipClassAnnotation());
  }

  /** Moves past resets, and the header of a stream that was appended to this one. */
  skipResets(): void {
    const { cursor } = this;
    for (;;) {
      if (startsWith(cursor.bytes, protocol.STREAM_HEADER, cursor.position)) cursor.take(protocol.STREAM_HEADER.length);
      else if (!cursor.skipIf(protocol.TC_RESET)) return;
      this.handles.reset();
    }
  }

  /** Reads an object or a run of block data. */
  readonly readContent = (into: ValueNode[]): Nested | undefined => {
    if (!protocol.isBlockData(this.cursor.peek())) return this.readObject(into);
    into.push(this.readBlocks());
    return undefined;
  };

  private readonly readObject = (into: ValueNode[]): Nested | undefined => {
    const { cursor, handles } = this;
    const start = cursor.position;
    cursor.countValue();
    switch (cursor.u8()) {
      case protocol.TC_OBJECT:
        return this.readInstance(into, start);
      case protocol.TC_ARRAY:
        return this.readArray(into, start);
      case protocol.TC_NULL:
        into.push(nullNode(start, cursor.position));
        return undefined;
      case protocol.TC_REFERENCE:
        into.push(handles.readValue(start));
        return undefined;
      case protocol.TC_STRING:
        return this.add(into, this.readString(cursor.u16(), start));
      case protocol.TC_LONGSTRING:
        return this.add(into, this.readString(Number(cursor.i64()), start));
      case protocol.TC_ENUM:
        into.push(this.readEnum(start));
        return undefined;
      case protocol.TC_CLASS:
        return this.add(into, scalar('text', 'java.lang.Class', this.descriptors.read().name, start, cursor.position));
      case protocol.TC_CLASSDESC:
      case protocol.TC_PROXYCLASSDESC:
        cursor.position = start;
        into.push(scalar('text', 'java.io.ObjectStreamClass', this.descriptors.read().name, start, cursor.position));
        return undefined;
      case protocol.TC_EXCEPTION:
        return this.readAbort(into, start);
      default:
        throw cursor.unexpected('a value');
    }
  };

  private add(into: ValueNode[], node: ValueNode): undefined {
    this.handles.add(node);
    into.push(node);
  }

  private readString(byteLength: number, start: number): ValueNode {
    return scalar('string', 'java.lang.String', readModifiedUtf8(this.cursor, byteLength), start, this.cursor.position);
  }

  private readEnum(start: number): ValueNode {
    const descriptor = this.descriptors.read();
    const node = scalar('text', descriptor.name, '', start, start);
    this.handles.add(node);
    node.text = this.descriptors.readName();
    node.end = this.cursor.position;
    (descriptor.constants ??= new Set()).add(node.text);
    return node;
  }

  private readArray(into: ValueNode[], start: number): Nested | undefined {
    const { cursor } = this;
    const type = this.descriptors.read().name;
    const length = cursor.i32();
    if (length < 0) throw cursor.malformed(`An array's length is negative (${length}).`, cursor.position - 4);
    if (type === 'byte[]') {
      const node = bytesNode(type, cursor.bytes, cursor.take(length), cursor.position, start);
      if (startsLikeStream(node)) this.streams.push(node);
      return this.add(into, node);
    }
    const primitive = PRIMITIVE_ARRAYS.get(type);
    if (primitive && length * primitive.width <= cursor.remaining) {
      return this.add(into, readPacked(cursor, primitive, length, start));
    }
    const node = listNode(type, start);
    this.handles.add(node);
    if (!primitive) return nestCounted(into, node, length, this.readObject);
    // The array is cut off: keep the elements that are there.
    return nestCounted(into, node, length, (elements) => {
      cursor.countValue();
      elements.push(readPrimitive(cursor, primitive));
      return undefined;
    });
  }

  private readInstance(into: ValueNode[], start: number): Nested {
    const descriptor = this.descriptors.read();
    const node = objectNode(descriptor.name, descriptor.layout.names, start);
    return nest(into, node, this.readClassData(descriptor, node, this.handles.add(node), into));
  }

  private *readClassData(descriptor: Descriptor, node: ObjectNode, handle: number, siblings: ValueNode[]): Steps {
    const { cursor } = this;
    const { values } = node;
    const { layout } = descriptor;
    const place = siblings.length - 1;
    const ownData: OwnData[] | undefined = layout.custom ? [] : undefined;
    let whole = false;
    try {
      for (const owner of layout.classes) {
        if (ownData && owner.writesOwnData) {
          yield* this.readOwnData(owner, values, ownData);
          continue;
        }
        for (const { primitive } of owner.fields) {
          const nested = primitive ? this.readPrimitiveField(values, primitive) : this.readObject(values);
          if (nested) yield nested;
        }
      }
      whole = true;
    } finally {
      if (layout.view || ownData) {
        node.end = whole ? cursor.position : cursor.end;
        const shown = present(node, layout, ownData ?? [], this.useViews, whole);
        if (shown !== node) this.handles.replace(handle, node, (siblings[place] = shown));
      }
    }
  }

  private readPrimitiveField(into: ValueNode[], primitive: Primitive): undefined {
    this.cursor.countValue();
    into.push(readPrimitive(this.cursor, primitive));
  }

  /** Reads what a class's own `writeObject` or `writeExternal` wrote. */
  private *readOwnData(owner: Descriptor, values: ValueNode[], ownData: OwnData[]): Steps {
    const { cursor } = this;
    if (owner.flags & protocol.SC_EXTERNALIZABLE && !(owner.flags & protocol.SC_BLOCK_DATA)) {
      const reason = `${owner.name} was written with stream protocol 1, which only its own readExternal can read.`;
      throw new Stop('class-needed', cursor.position, reason);
    }
    const own: OwnData = { owner, firstField: values.length, hasFields: true, items: [] };
    ownData.push(own);
    let itemsBeforeFields = 0;
    if (owner.fields.length > 0 && !owner.name.startsWith('java.')) {
      this.customClasses.set(owner.name, cursor.position);
      itemsBeforeFields = this.fieldPositions.get(owner.name) ?? 0;
    }
    while (own.items.length < itemsBeforeFields) yield this.readContent(own.items);
    own.hasFields = itemsBeforeFields !== NO_FIELDS;
    for (const { primitive } of own.hasFields ? owner.fields : []) {
      const nested = primitive ? this.readPrimitiveField(values, primitive) : this.readObject(values);
      if (nested) yield nested;
    }
    while (!cursor.skipIf(protocol.TC_ENDBLOCKDATA)) {
      const nested = this.readContent(own.items);
      if (nested) yield nested;
    }
  }

  /** The writer splits primitive data into blocks wherever its buffer fills, so neighbours are joined. */
  private readBlocks(): BytesNode {
    const { cursor } = this;
    const start = cursor.position;
    const from = this.takeBlock();
    if (!protocol.isBlockData(cursor.peek())) return bytesNode(undefined, cursor.bytes, from, cursor.position, start);
    const blocks = [cursor.bytes.subarray(from, cursor.position)];
    while (protocol.isBlockData(cursor.peek())) blocks.push(cursor.bytes.subarray(this.takeBlock(), cursor.position));
    const joined = Buffer.concat(blocks);
    return bytesNode(undefined, joined, 0, joined.length, start, cursor.position);
  }

  private takeBlock(): number {
    const { cursor } = this;
    cursor.countValue();
    return cursor.take(cursor.u8() === protocol.TC_BLOCKDATA ? cursor.u8() : cursor.i32());
  }

  /** The writer failed, and wrote its exception in place of the rest. */
  private readAbort(into: ValueNode[], start: number): Nested {
    const node = objectNode(undefined, ['@abortedBy'], start);
    return nest(into, node, this.readAbortCause(node));
  }

  private *readAbortCause(node: ObjectNode): Steps {
    this.handles.reset();
    yield this.readObject(node.values);
    const [cause] = node.values;
    const message = cause?.kind === 'object' ? textOf(fieldOf(cause, 'detailMessage')) : undefined;
    const reason = `The writer gave up here with ${cause?.type ?? 'an exception'}${message ? `: ${message}` : ''}.`;
    throw new Stop('aborted-write', node.start, reason);
  }

  private skipClassAnnotation(): void {
    if (++this.annotationDepth > MAX_ANNOTATION_DEPTH) {
      const reason = `Class annotations are nested more than ${MAX_ANNOTATION_DEPTH} deep, which is the limit.`;
      throw new Stop('limit-exceeded', this.cursor.position, reason);
    }
    const stop = descend(this.cursor, [], this.readContent);
    if (stop) throw stop;
    this.annotationDepth--;
  }
}
