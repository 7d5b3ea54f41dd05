import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import type { Cursor } from '../cursor';
import { readModifiedUtf8 } from '../java/modified-utf8';
import { typeName } from '../java/names';
import { scalar } from '../nodes';
import { Stop } from '../stop';
import { Descriptor, MAX_SUPERCLASSES, type Field } from './descriptor';
import type { Handles } from './handles';
import { PRIMITIVES } from './primitives';
import {
  TC_CLASSDESC,
  TC_ENDBLOCKDATA,
  TC_LONGSTRING,
  TC_NULL,
  TC_PROXYCLASSDESC,
  TC_REFERENCE,
  TC_STRING,
} from './protocol';

const MAX_INTERFACES = 65_535;

/** Reads class descriptors and the strings inside them. */
export class DescriptorReader {
  /** Every descriptor of the stream, in order. */
  readonly all: Descriptor[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly handles: Handles,
    /** Reads past one item that `annotateClass` wrote. */
    private readonly skipAnnotation: () => void,
  ) {}

  read(): Descriptor {
    const { cursor, handles } = this;
    if (cursor.skipIf(TC_REFERENCE)) return handles.readDescriptor();
    const indexed = handles.upcomingDescriptor();
    if (!indexed) return this.readChain();
    cursor.position = indexed.end;
    handles.count = indexed.nextHandle;
    return indexed;
  }

  /** A new descriptor, and those of its superclasses. */
  private readChain(): Descriptor {
    const { cursor } = this;
    const chain: Descriptor[] = [];
    let known: Descriptor | undefined;
    do {
      if (chain.push(this.readNew()) > MAX_SUPERCLASSES) break;
      if (cursor.skipIf(TC_REFERENCE)) known = this.handles.readDescriptor();
    } while (!known && !cursor.skipIf(TC_NULL));

    for (let descriptor = chain.pop(); descriptor; descriptor = chain.pop()) {
      descriptor.superclass = known;
      descriptor.depth = (known?.depth ?? 0) + 1;
      descriptor.end = cursor.position;
      descriptor.nextHandle = this.handles.count;
      if (descriptor.depth > MAX_SUPERCLASSES) {
        throw Stop.at(cursor.position, say(LIMIT_EXCEEDED, 'superclasses', { limit: MAX_SUPERCLASSES }));
      }
      known = descriptor;
    }
    return known!;
  }

  /** A string where no other value may stand: a field's type, or an enum constant's name. */
  readName(): string {
    const { cursor } = this;
    const start = cursor.position;
    const tag = cursor.u8();
    if (tag === TC_REFERENCE) return this.handles.readString();
    if (tag !== TC_STRING && tag !== TC_LONGSTRING) throw cursor.unexpected('a name');
    const text = readModifiedUtf8(cursor, tag === TC_STRING ? cursor.u16() : Number(cursor.i64()));
    this.handles.add(scalar('string', 'java.lang.String', text, start, cursor.position));
    return text;
  }

  private readNew(): Descriptor {
    const { cursor } = this;
    const start = cursor.position;
    const tag = cursor.u8();
    if (tag !== TC_CLASSDESC && tag !== TC_PROXYCLASSDESC) throw cursor.unexpected('a class descriptor');
    cursor.countValue();
    const descriptor = tag === TC_CLASSDESC ? this.readClass(start) : this.readProxy(start);
    while (!cursor.skipIf(TC_ENDBLOCKDATA)) this.skipAnnotation();
    return descriptor;
  }

  private readClass(start: number): Descriptor {
    const { cursor } = this;
    const descriptor = this.register(new Descriptor(typeName(this.readUtf()), cursor.i64(), start));
    descriptor.flags = cursor.u8();
    for (let count = cursor.u16(); count > 0; count--) descriptor.fields.push(this.readField());
    return descriptor;
  }

  private readField(): Field {
    const { cursor } = this;
    cursor.countValue();
    const code = String.fromCharCode(cursor.u8());
    if (code === 'L' || code === '[') {
      return { name: this.readUtf(), signature: this.readName(), primitive: undefined };
    }
    const primitive = PRIMITIVES.get(code);
    if (!primitive) throw cursor.unexpected("a field's type");
    return { name: this.readUtf(), signature: code, primitive };
  }

  private readProxy(start: number): Descriptor {
    const count = this.cursor.u32();
    if (count > MAX_INTERFACES) {
      throw this.cursor.malformed(say(MALFORMED, 'proxyInterfaces', { count }).message, start);
    }
    const interfaces: string[] = [];
    while (interfaces.length < count) {
      this.cursor.countValue();
      interfaces.push(this.readUtf());
    }
    const descriptor = this.register(new Descriptor(`Proxy(${interfaces.join(', ')})`, undefined, start));
    descriptor.interfaces = interfaces;
    return descriptor;
  }

  private register(descriptor: Descriptor): Descriptor {
    this.handles.add(descriptor);
    this.all.push(descriptor);
    return descriptor;
  }

  private readUtf(): string {
    return readModifiedUtf8(this.cursor, this.cursor.u16());
  }
}
