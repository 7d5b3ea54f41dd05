import type { ObjectNode, ValueNode } from '../../model/value';
import { startsWith, type Cursor } from '../cursor';
import { descend, nest, type Nested, type Steps } from '../descend';
import { readModifiedUtf8 } from '../java/modified-utf8';
import { fieldOf, nullNode, objectNode, scalar, textOf } from '../nodes';
import { Stop } from '../stop';
import { DescriptorReader } from './descriptor-reader';
import { Handles } from './handles';
import { ObjectReader, type FieldPositions } from './object-reader';
import * as protocol from './protocol';

const MAX_ANNOTATION_DEPTH = 16;

/** One pass over a stream, by the grammar of the Java Object Serialization Specification. */
export class StreamReader extends ObjectReader {
  readonly descriptors: DescriptorReader;
  protected readonly endOfData = protocol.TC_ENDBLOCKDATA;
  private annotationDepth = 0;

  constructor(cursor: Cursor, fieldPositions: FieldPositions, useViews: boolean) {
    super(cursor, new Handles(cursor), fieldPositions, useViews);
    this.descriptors = new DescriptorReader(cursor, this.handles, () => this.skipClassAnnotation());
  }

  protected startsBlock(tag: number): boolean {
    return tag === protocol.TC_BLOCKDATA || tag === protocol.TC_BLOCKDATALONG;
  }

  protected readBlockLength(): number {
    return this.cursor.u8() === protocol.TC_BLOCKDATA ? this.cursor.u8() : this.cursor.i32();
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

  readonly readObject = (into: ValueNode[]): Nested | undefined => {
    const { cursor, handles } = this;
    const start = cursor.position;
    cursor.countValue();
    switch (cursor.u8()) {
      case protocol.TC_OBJECT:
        return this.readInstance(into, this.descriptors.read(), start);
      case protocol.TC_ARRAY:
        return this.readArray(into, start);
      case protocol.TC_NULL:
        into.push(nullNode(start, cursor.position));
        return undefined;
      case protocol.TC_REFERENCE:
        into.push(handles.valueAt(cursor.i32() - protocol.FIRST_HANDLE, start));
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
    return this.readElements(into, type, length, start);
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
