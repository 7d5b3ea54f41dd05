import { ABORTED_WRITE } from '../../faults/aborted-write';
import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import type { ObjectNode, ValueNode } from '../../model/value';
import { startsWith, type Cursor } from '../cursor';
import { descend, Stepped, type Steps } from '../descend';
import { readModifiedUtf8 } from '../java/modified-utf8';
import { fieldOf, nullNode, objectNode, scalar, textOf } from '../nodes';
import { Stop } from '../stop';
import { DescriptorReader } from './descriptor-reader';
import { Handles } from './handles';
import type { FieldPositions } from './layout';
import { ObjectReader, type Opened } from './object-reader';
import * as protocol from './protocol';

const MAX_ANNOTATION_DEPTH = 16;

/** One pass over a stream, by the grammar of the Java Object Serialization Specification. */
export class StreamReader extends ObjectReader {
  readonly descriptors: DescriptorReader;
  readonly endOfData = protocol.TC_ENDBLOCKDATA;
  private annotationDepth = 0;

  constructor(cursor: Cursor, fieldPositions: FieldPositions, useViews: boolean, expectedHandles = 0) {
    super(cursor, new Handles(cursor, expectedHandles), fieldPositions, useViews);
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

  protected open(start: number): Opened {
    const { cursor, descriptors } = this;
    switch (cursor.u8()) {
      case protocol.TC_OBJECT:
        return this.openInstance(descriptors.read(), start);
      case protocol.TC_ARRAY:
        return this.openArray(descriptors.read().name, this.readArrayLength(), start);
      case protocol.TC_NULL:
        return nullNode(start, cursor.position);
      case protocol.TC_REFERENCE:
        return this.handles.valueAt(cursor.i32() - protocol.FIRST_HANDLE, start);
      case protocol.TC_STRING:
        return this.remember(this.readString(cursor.u16(), start));
      case protocol.TC_LONGSTRING:
        return this.remember(this.readString(Number(cursor.i64()), start));
      case protocol.TC_ENUM:
        return this.readEnum(start);
      case protocol.TC_CLASS:
        return this.remember(scalar('text', 'java.lang.Class', descriptors.read().name, start, cursor.position));
      case protocol.TC_CLASSDESC:
      case protocol.TC_PROXYCLASSDESC:
        cursor.position = start;
        return scalar('text', 'java.io.ObjectStreamClass', descriptors.read().name, start, cursor.position);
      case protocol.TC_EXCEPTION: {
        const node = objectNode(undefined, ['@abortedBy'], start);
        return new Stepped(node, this.readAbortCause(node));
      }
      default:
        throw cursor.unexpected('a value');
    }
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

  private readArrayLength(): number {
    const length = this.cursor.i32();
    if (length < 0) {
      throw this.cursor.malformed(say(MALFORMED, 'negativeArray', { length }).message, this.cursor.position - 4);
    }
    return length;
  }

  /** The writer failed, and wrote its exception in place of the rest. */
  private *readAbortCause(node: ObjectNode): Steps {
    this.handles.reset();
    yield this.readObject(node.values);
    const [cause] = node.values;
    const message = cause?.kind === 'object' ? textOf(fieldOf(cause, 'detailMessage')) : undefined;
    const exception = message ? `${cause?.type}: ${message}` : cause?.type;
    throw Stop.at(
      node.start,
      exception ? say(ABORTED_WRITE, 'exception', { exception }) : say(ABORTED_WRITE, 'unnamed'),
    );
  }

  private skipClassAnnotation(): void {
    if (++this.annotationDepth > MAX_ANNOTATION_DEPTH) {
      throw Stop.at(this.cursor.position, say(LIMIT_EXCEEDED, 'annotations', { limit: MAX_ANNOTATION_DEPTH }));
    }
    const stop = descend(this.cursor, [], (into) => this.readContent(into));
    if (stop) throw stop;
    this.annotationDepth--;
  }
}
