import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import type { Cursor } from '../cursor';
import { skipModifiedUtf8 } from '../java/modified-utf8';
import { startsLikeStream } from '../signatures';
import { Stop } from '../stop';
import type { Descriptor } from './descriptor';
import type { DescriptorReader } from './descriptor-reader';
import type { Handles } from './handles';
import { elementPrimitive } from './primitives';
import * as protocol from './protocol';

/** Indexing recurses, so deeper values are left to `descend`. */
const MAX_INDEXED_DEPTH = 200;

// The table has a row for each handle.
/** The offset of the value's tag, or 0 for a descriptor or a name, which are read once and kept. */
const START = 0;
/** The next handle at that offset. New descriptors come between it and the value's own. */
const FIRST_HANDLE = 1;
/** For an object, the offset after it. */
const END = 2;
/** For an object, the first handle after those inside it. */
const NEXT_HANDLE = 3;
/** The offset of the last reference to the value. */
const LAST_USE = 4;
const COLUMNS = 5;

const USUAL_BYTES_PER_HANDLE = 16;
/** A long stream may be one array of bytes. */
const MAX_FIRST_ROWS = 4_000_000;
const LARGE_TABLE_BYTES = 1024 * 1024;
const AFTER_THE_STREAM = 2 ** 31 - 1;

/** Where a reader stands: its cursor's position, and the next handle. */
export interface Place {
  offset: number;
  handle: number;
}

/** A small table comes from Buffer's pool, as an ArrayBuffer of its own is slow to make and to collect. */
function emptyTable(rows: number): Int32Array {
  const size = rows * COLUMNS * Int32Array.BYTES_PER_ELEMENT;
  // A large one comes zeroed from the system, and its unused rows then cost nothing.
  if (size > LARGE_TABLE_BYTES) return new Int32Array(rows * COLUMNS);
  const { buffer, byteOffset } = Buffer.allocUnsafe(size);
  return new Int32Array(buffer, byteOffset, rows * COLUMNS).fill(0);
}

/**
 * Checks every byte of a value as `StreamReader` would, and notes where its objects lie in place of making nodes.
 * It throws a Stop at damage, and at the rarer parts of the grammar too.
 */
export class StreamIndex {
  private table: Int32Array;

  constructor(
    private readonly cursor: Cursor,
    private readonly handles: Handles,
    private readonly descriptors: DescriptorReader,
  ) {
    const rows = Math.min(Math.ceil(cursor.end / USUAL_BYTES_PER_HANDLE), MAX_FIRST_ROWS);
    this.table = emptyTable(rows);
    handles.expect(rows);
  }

  startOf(handle: number): Place {
    return { offset: this.cell(handle, START), handle: this.cell(handle, FIRST_HANDLE) };
  }

  endOf(handle: number): Place {
    return { offset: this.cell(handle, END), handle: this.cell(handle, NEXT_HANDLE) };
  }

  /** The next value inside `object`, after the handle `previous`, that the rest of the stream refers to. */
  nextShared(object: number, previous: number): number | undefined {
    const end = this.cell(object, END);
    const nextHandle = this.cell(object, NEXT_HANDLE);
    for (let inner = previous + 1; inner < nextHandle; inner++) {
      if (this.cell(inner, LAST_USE) >= end && this.cell(inner, START) > 0) return inner;
    }
    return undefined;
  }

  addValue(depth = 0): void {
    const { cursor, descriptors } = this;
    if (depth > MAX_INDEXED_DEPTH) throw this.tooDeep();
    cursor.countValue();
    const start = cursor.position;
    const firstHandle = this.handles.count;
    const tag = cursor.u8();
    if (tag === protocol.TC_NULL) return;
    if (tag === protocol.TC_REFERENCE) return this.addReference(start, cursor.i32() - protocol.FIRST_HANDLE);
    if (tag === protocol.TC_STRING || tag === protocol.TC_LONGSTRING) {
      this.addRow(start, firstHandle);
      return skipModifiedUtf8(cursor, tag === protocol.TC_STRING ? cursor.u16() : Number(cursor.i64()));
    }
    const descriptor = descriptors.read();
    const handle = this.addRow(start, firstHandle);
    if (tag === protocol.TC_OBJECT) this.addInstance(handle, descriptor, depth);
    else if (tag === protocol.TC_ARRAY) this.addArray(handle, descriptor.name, depth);
    else if (tag === protocol.TC_ENUM) (descriptor.constants ??= new Set()).add(descriptors.readName());
    else if (tag !== protocol.TC_CLASS) throw cursor.malformed(MALFORMED.messages.noValue, start);
  }

  private addInstance(handle: number, descriptor: Descriptor, depth: number): void {
    this.addClassData(descriptor, depth + 1);
    this.note(handle, END, this.cursor.position);
    this.note(handle, NEXT_HANDLE, this.handles.count);
  }

  /** It needs no layout, which spares working one out for the classes that are never opened. */
  private addClassData(owner: Descriptor, depth: number): void {
    if (depth > MAX_INDEXED_DEPTH) throw this.tooDeep();
    if (owner.storedSuperclass) this.addClassData(owner.storedSuperclass, depth + 1);
    for (const { primitive } of owner.fields) {
      if (primitive) this.addBytes(primitive.width);
      else this.addValue(depth);
    }
    if (owner.writesOwnData) this.addOwnData(owner, depth);
  }

  private addOwnData(owner: Descriptor, depth: number): void {
    const { cursor } = this;
    owner.requireDelimitedData(cursor.position);
    while (!cursor.skipIf(protocol.TC_ENDBLOCKDATA)) {
      if (cursor.skipIf(protocol.TC_BLOCKDATA)) this.addBytes(cursor.u8());
      else if (cursor.skipIf(protocol.TC_BLOCKDATALONG)) this.addBytes(cursor.i32());
      else this.addValue(depth);
    }
  }

  /** A primitive, or a block of them. */
  private addBytes(length: number): void {
    this.cursor.countValue();
    this.cursor.take(length);
  }

  private addArray(handle: number, type: string, depth: number): void {
    const { cursor } = this;
    const length = cursor.u32();
    const primitive = elementPrimitive(type);
    if (!primitive) {
      for (let index = 0; index < length; index++) this.addValue(depth + 1);
      return;
    }
    const from = cursor.take(length * primitive.width);
    // A stream inside it is decoded as soon as the outer one has been, which takes its node.
    if (type === 'byte[]' && startsLikeStream({ source: cursor.bytes, from, to: cursor.position })) {
      this.note(handle, LAST_USE, AFTER_THE_STREAM);
    }
  }

  private addReference(start: number, handle: number): void {
    if (handle < 0 || handle >= this.handles.count) {
      throw this.cursor.malformed(MALFORMED.messages.danglingReference, start);
    }
    if (start > this.cell(handle, LAST_USE)) this.note(handle, LAST_USE, start);
  }

  private addRow(start: number, firstHandle: number): number {
    const handle = this.handles.reserve();
    this.note(handle, START, start);
    this.note(handle, FIRST_HANDLE, firstHandle);
    return handle;
  }

  private tooDeep(): Stop {
    return Stop.at(this.cursor.position, say(LIMIT_EXCEEDED, 'tooDeepToIndex'));
  }

  private cell(handle: number, column: number): number {
    return this.table[handle * COLUMNS + column] ?? 0;
  }

  private note(handle: number, column: number, value: number): void {
    if (this.handles.count * COLUMNS > this.table.length) this.grow();
    this.table[handle * COLUMNS + column] = value;
  }

  private grow(): void {
    const larger = emptyTable(2 * this.handles.count);
    larger.set(this.table);
    this.table = larger;
  }
}
