import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import type { Cursor } from '../cursor';
import { readModifiedUtf8 } from '../java/modified-utf8';
import { typeName } from '../java/names';
import { isCopiedWhenRepeated, scalar } from '../nodes';
import { Stop } from '../stop';
import { Descriptor, MAX_SUPERCLASSES, type Field } from './descriptor';
import type { Handles } from './handles';
import { KnownClasses, nameNode, type KnownClass, type TypeName } from './known-classes';
import { PRIMITIVES } from './primitives';
import {
  FIRST_HANDLE,
  TC_CLASSDESC,
  TC_ENDBLOCKDATA,
  TC_LONGSTRING,
  TC_NULL,
  TC_PROXYCLASSDESC,
  TC_REFERENCE,
  TC_STRING,
} from './protocol';

const MAX_INTERFACES = 65_535;
const KNOWN_CLASSES = new KnownClasses();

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
    return this.cursor.skipIf(TC_REFERENCE) ? this.handles.readDescriptor() : this.readChain();
  }

  /** A new descriptor, and those of its superclasses. */
  private readChain(): Descriptor {
    const { cursor } = this;
    const chain: Descriptor[] = [];
    let parent: Descriptor | undefined;
    do {
      if (chain.push(this.readNew()) > MAX_SUPERCLASSES) break;
      if (cursor.skipIf(TC_REFERENCE)) parent = this.handles.readDescriptor();
    } while (!parent && !cursor.skipIf(TC_NULL));

    for (let descriptor = chain.pop(); descriptor; descriptor = chain.pop()) {
      descriptor.superclass = parent;
      // A layout that is shared would keep the superclass's names, and with them its stream.
      if (parent && !parent.known) descriptor.known = undefined;
      descriptor.depth = (parent?.depth ?? 0) + 1;
      descriptor.end = cursor.position;
      if (descriptor.depth > MAX_SUPERCLASSES) {
        throw Stop.at(cursor.position, say(LIMIT_EXCEEDED, 'superclasses', { limit: MAX_SUPERCLASSES }));
      }
      parent = descriptor;
    }
    return parent!;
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
    const from = cursor.position;
    const recognized = KNOWN_CLASSES.find(cursor);
    const again = recognized && this.readKnown(recognized, start);
    if (again) return again;

    const name = typeName(this.readUtf());
    const serialVersionUid = cursor.i64();
    const descriptor = this.register(new Descriptor(name, serialVersionUid, start));
    const flags = (descriptor.flags = cursor.u8());
    const { fields } = descriptor;
    const typeNames: TypeName[] = [];
    for (let count = cursor.u16(); count > 0; count--) fields.push(this.readField(typeNames));
    if (recognized || !typeNames.every(({ node }) => isCopiedWhenRepeated(node))) return descriptor;
    const bytes = cursor.bytes.subarray(from, cursor.position);
    KNOWN_CLASSES.add(bytes, { name, serialVersionUid, flags, fields, typeNames });
    return descriptor;
  }

  /** Undefined, with nothing read, if a handle in the known bytes stands for another type in this stream. */
  private readKnown(known: KnownClass, start: number): Descriptor | undefined {
    const { cursor, handles } = this;
    const firstHandle = handles.count;
    const descriptor = new Descriptor(known.name, known.serialVersionUid, start);
    handles.add(descriptor);
    for (const { node, handle } of known.typeNames) {
      if (handle === undefined) handles.add(node);
      else if (!handles.isString(handle, node.text)) return void handles.forgetFrom(firstHandle);
    }
    descriptor.flags = known.flags;
    descriptor.fields = known.fields;
    descriptor.known = known;
    this.all.push(descriptor);
    cursor.countValue(known.fields.length);
    cursor.take(known.length);
    return descriptor;
  }

  private readField(typeNames: TypeName[]): Field {
    const { cursor } = this;
    cursor.countValue();
    const code = String.fromCharCode(cursor.u8());
    if (code === 'L' || code === '[') {
      const name = this.readUtf();
      const isReference = cursor.peek() === TC_REFERENCE;
      const signature = this.readName();
      const handle = isReference ? cursor.bytes.readInt32BE(cursor.position - 4) - FIRST_HANDLE : undefined;
      typeNames.push({ node: nameNode(signature), handle });
      return { name, signature, primitive: undefined };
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
