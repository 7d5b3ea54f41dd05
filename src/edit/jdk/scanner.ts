import { Cursor } from '../../decode/cursor';
import { readModifiedUtf8 } from '../../decode/java/modified-utf8';
import { signatureName, typeName } from '../../decode/java/names';
import * as protocol from '../../decode/jdk/protocol';
import { boxOf } from '../java-scalars';
import type { Part, Thing } from './graph';

export interface Scanned extends Thing {
  start: number;
  /** Where it was first written. */
  owner?: Scanned;
  /** A string's text, or a descriptor's class. */
  name: string;
  /** Of a descriptor. */
  flags: number;
  fieldTypes: string[];
  /** Of an instance, its class. Of a descriptor, its superclass. */
  descriptor?: Scanned;
}

/** One mention of a value. */
export interface Slot {
  owner: Scanned;
  /** Among the owner's parts. */
  index: number;
  /** The type of the field, or of the array's elements. */
  declared: string;
}

export const OBJECT = 'java.lang.Object';

/** Reads a stream's structure by the grammar alone. It throws if the stream does not follow that. */
export class Scanner {
  readonly stream: Scanned;
  /** By the name of their class. */
  readonly descriptors = new Map<string, Scanned>();
  /** The mention that starts at `wanted`. */
  slot?: Slot;
  private readonly cursor: Cursor;
  private handles: Scanned[] = [];
  /** The bytes before this are in some thing's parts. */
  private taken = 0;

  constructor(
    bytes: Buffer,
    private readonly wanted: number,
  ) {
    const cursor = (this.cursor = new Cursor(bytes, protocol.STREAM_HEADER.length));
    const stream = (this.stream = newThing(0));
    while (cursor.remaining > 0) {
      if (cursor.peek() !== protocol.TC_RESET) this.content(stream);
      else {
        this.add(stream, 'reset');
        this.taken = ++cursor.position;
        this.handles = [];
      }
    }
    this.flush(stream);
  }

  private content(owner: Scanned): void {
    const { cursor } = this;
    if (cursor.skipIf(protocol.TC_BLOCKDATA)) cursor.take(cursor.u8());
    else if (cursor.skipIf(protocol.TC_BLOCKDATALONG)) cursor.take(cursor.u32());
    else this.mention(owner);
  }

  private contentsToEnd(owner: Scanned): void {
    while (!this.cursor.skipIf(protocol.TC_ENDBLOCKDATA)) this.content(owner);
  }

  private mention(owner: Scanned, declared = OBJECT): Scanned | undefined {
    const { cursor } = this;
    const start = cursor.position;
    this.flush(owner);
    if (start === this.wanted) this.slot = { owner, index: owner.parts.length, declared };
    const tag = cursor.u8();
    let thing: Scanned | undefined;
    if (tag === protocol.TC_REFERENCE) {
      thing = this.handles[cursor.i32() - protocol.FIRST_HANDLE];
      if (!thing) throw cursor.unexpected('a value');
    } else if (tag !== protocol.TC_NULL) {
      this.read(tag, (thing = newThing(start, owner)));
      this.flush(thing);
    }
    owner.parts.push(thing ?? null);
    this.taken = cursor.position;
    return thing;
  }

  private read(tag: number, thing: Scanned): void {
    const { cursor } = this;
    if (tag === protocol.TC_STRING || tag === protocol.TC_LONGSTRING) {
      thing.name = readModifiedUtf8(cursor, tag === protocol.TC_STRING ? cursor.u16() : Number(cursor.i64()));
      return this.giveHandle(thing);
    }
    if (tag === protocol.TC_CLASSDESC || tag === protocol.TC_PROXYCLASSDESC) return this.readDescriptor(tag, thing);
    const isInstance = [protocol.TC_OBJECT, protocol.TC_ARRAY, protocol.TC_ENUM, protocol.TC_CLASS].includes(tag);
    const descriptor = (thing.descriptor = isInstance ? this.mention(thing) : undefined);
    if (!descriptor) throw cursor.unexpected('a value');
    this.giveHandle(thing);
    if (tag === protocol.TC_ENUM) thing.constantName = this.mention(thing);
    if (tag === protocol.TC_ARRAY) this.readValues(thing, descriptor.name.slice(0, -2), cursor.u32());
    if (tag !== protocol.TC_OBJECT) return;
    if (descriptor.flags & protocol.SC_EXTERNALIZABLE) this.contentsToEnd(thing);
    else this.readFields(thing, descriptor);
  }

  private readDescriptor(tag: number, thing: Scanned): void {
    const { cursor } = this;
    this.giveHandle(thing);
    if (tag === protocol.TC_PROXYCLASSDESC) {
      for (let count = cursor.u32(); count > 0; count--) cursor.take(cursor.u16());
    } else {
      thing.name = typeName(readModifiedUtf8(cursor, cursor.u16()));
      cursor.take(8);
      thing.flags = cursor.u8();
      for (let count = cursor.u16(); count > 0; count--) {
        const code = String.fromCharCode(cursor.u8());
        cursor.take(cursor.u16());
        thing.fieldTypes.push(signatureName('L['.includes(code) ? (this.mention(thing)?.name ?? '') : code));
      }
      this.descriptors.set(thing.name, thing);
    }
    this.contentsToEnd(thing);
    thing.descriptor = this.mention(thing);
  }

  private readFields(thing: Scanned, { descriptor: superclass, fieldTypes, flags }: Scanned): void {
    if (superclass) this.readFields(thing, superclass);
    for (const type of fieldTypes) this.readValues(thing, type, 1);
    if (flags & protocol.SC_WRITE_METHOD) this.contentsToEnd(thing);
  }

  private readValues(thing: Scanned, type: string, count: number): void {
    const primitive = type.includes('.') ? undefined : boxOf(type);
    if (primitive) this.cursor.take(count * primitive.width);
    else for (let left = count; left > 0; left--) this.mention(thing, type);
  }

  private giveHandle(thing: Scanned): void {
    this.add(thing, 'handle');
    this.handles.push(thing);
  }

  private add(thing: Scanned, part: Part): void {
    this.flush(thing);
    thing.parts.push(part);
  }

  private flush({ parts }: Scanned): void {
    const { bytes, position } = this.cursor;
    if (position > this.taken) parts.push(bytes.subarray(this.taken, position));
    this.taken = position;
  }
}

function newThing(start: number, owner?: Scanned): Scanned {
  return { parts: [], start, owner, name: '', flags: 0, fieldTypes: [] };
}
