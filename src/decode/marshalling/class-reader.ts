import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import type { Cursor } from '../cursor';
import { readUtf8Units } from '../java/modified-utf8';
import { Descriptor, MAX_SUPERCLASSES } from '../jdk/descriptor';
import { PRIMITIVES_BY_NAME } from '../jdk/primitives';
import { SC_BLOCK_DATA, SC_ENUM, SC_EXTERNALIZABLE, SC_SERIALIZABLE, SC_WRITE_METHOD } from '../jdk/protocol';
import { Stop } from '../stop';
import * as protocol from './protocol';

const CUSTOM = SC_SERIALIZABLE | SC_WRITE_METHOD;

/** The stream leaves out the descriptors of known classes, so these are the JDK's own: flags, fields, superclass. */
const KNOWN_LAYOUTS = new Map<string, [flags: number, fields?: Record<string, string>, superclass?: string]>([
  ['java.util.ArrayList', [CUSTOM, { size: 'int' }]],
  ['java.util.LinkedList', [CUSTOM]],
  ['java.util.HashSet', [CUSTOM]],
  ['java.util.LinkedHashSet', [SC_SERIALIZABLE, {}, 'java.util.HashSet']],
  ['java.util.TreeSet', [CUSTOM]],
  ['java.util.ArrayDeque', [CUSTOM]],
  ['java.util.HashMap', [CUSTOM, { loadFactor: 'float', threshold: 'int' }]],
  ['java.util.Hashtable', [CUSTOM, { loadFactor: 'float', threshold: 'int' }]],
  ['java.util.LinkedHashMap', [SC_SERIALIZABLE, { accessOrder: 'boolean' }, 'java.util.HashMap']],
  ['java.util.TreeMap', [CUSTOM, { comparator: 'java.util.Comparator' }]],
  ['java.util.Vector', [CUSTOM, { capacityIncrement: 'int', elementCount: 'int', elementData: 'java.lang.Object[]' }]],
  [
    'java.util.concurrent.ConcurrentHashMap',
    [CUSTOM, { segmentMask: 'int', segmentShift: 'int', segments: 'java.lang.Object[]' }],
  ],
  ['java.util.concurrent.CopyOnWriteArrayList', [CUSTOM]],
  ['java.util.concurrent.CopyOnWriteArraySet', [SC_SERIALIZABLE, { al: 'java.util.List' }]],
  ['java.util.Collections$UnmodifiableCollection', [SC_SERIALIZABLE, { c: 'java.util.Collection' }]],
  ['java.util.Collections$UnmodifiableMap', [SC_SERIALIZABLE, { m: 'java.util.Map' }]],
  [
    'java.util.Collections$UnmodifiableList',
    [SC_SERIALIZABLE, { list: 'java.util.List' }, 'java.util.Collections$UnmodifiableCollection'],
  ],
  ['java.util.Collections$UnmodifiableSet', [SC_SERIALIZABLE, {}, 'java.util.Collections$UnmodifiableCollection']],
]);

/** Reads River's class descriptors into those of JDK serialization, whose object model it shares. */
export class ClassReader {
  readonly all: Descriptor[] = [];
  private readonly known = new Map<string, Descriptor>();
  private depth = 0;

  constructor(
    private readonly cursor: Cursor,
    /** Names are written as string objects, so that they can be shared. */
    private readonly readName: () => string,
  ) {}

  read(tag = this.cursor.u8()): Descriptor {
    const { cursor } = this;
    const knownName = protocol.KNOWN_CLASSES.get(tag);
    if (knownName) return this.knownClass(knownName);
    if (++this.depth > MAX_SUPERCLASSES) {
      throw Stop.at(cursor.position, say(LIMIT_EXCEEDED, 'classDepth'));
    }
    cursor.countValue();
    const descriptor = this.readDescribed(tag, cursor.position - 1);
    this.depth--;
    return descriptor;
  }

  private readDescribed(tag: number, start: number): Descriptor {
    const { cursor } = this;
    switch (tag) {
      case protocol.REPEAT_CLASS_FAR:
        return this.repeated(cursor.i32());
      case protocol.REPEAT_CLASS_NEAR:
        return this.repeated(this.all.length + cursor.u8() - 0x100);
      case protocol.REPEAT_CLASS_NEARISH:
        return this.repeated(this.all.length + cursor.u16() - 0x10000);
      case protocol.PLAIN_CLASS:
        return this.add(new Descriptor(this.readText(), undefined, start), 0);
      case protocol.ENUM_CLASS:
        return this.add(new Descriptor(this.readText(), undefined, start), SC_ENUM);
      case protocol.EXTERNALIZABLE_CLASS:
        return this.add(new Descriptor(this.readText(), cursor.i64(), start), SC_EXTERNALIZABLE | SC_BLOCK_DATA);
      case protocol.OBJECT_ARRAY_CLASS:
        return this.add(new Descriptor(`${this.read().name}[]`, undefined, start), 0);
      case protocol.PROXY_CLASS:
        return this.readProxy(start);
      case protocol.SERIALIZABLE_CLASS:
      case protocol.WRITE_OBJECT_CLASS:
        return this.readSerializable(tag === protocol.WRITE_OBJECT_CLASS ? CUSTOM : SC_SERIALIZABLE, start);
      default:
        throw cursor.unexpected('a class');
    }
  }

  private readSerializable(flags: number, start: number): Descriptor {
    const { cursor } = this;
    const descriptor = new Descriptor(this.readName(), cursor.i64(), start);
    descriptor.flags = flags;
    this.all.push(descriptor);
    for (let count = cursor.i32(); count > 0; count--) {
      addField(descriptor, this.readName(), this.read().name);
      // Whether the field is unshared.
      cursor.take(1);
    }
    const superclass = this.read();
    if (superclass.depth === 0 || superclass.depth >= MAX_SUPERCLASSES) {
      throw cursor.malformed(MALFORMED.messages.extendsItself, start);
    }
    descriptor.superclass = superclass.flags === 0 ? undefined : superclass;
    descriptor.depth = superclass.depth + 1;
    return descriptor;
  }

  private readProxy(start: number): Descriptor {
    const interfaces: string[] = [];
    for (let count = this.cursor.i32(); count > 0; count--) {
      this.cursor.countValue();
      interfaces.push(this.readText());
    }
    const descriptor = new Descriptor(`Proxy(${interfaces.join(', ')})`, undefined, start);
    descriptor.interfaces = interfaces;
    addField(descriptor, 'h', 'java.lang.reflect.InvocationHandler');
    return this.add(descriptor, SC_SERIALIZABLE);
  }

  /** An unmodifiable wrapper, which River writes as its tag and then the collection inside it. */
  wrapper(name: string): Descriptor {
    const descriptor = new Descriptor(name, undefined, 0);
    descriptor.superclass = this.knownClass(
      `java.util.Collections$Unmodifiable${name.endsWith('Map') ? 'Map' : 'Collection'}`,
    );
    return name === descriptor.superclass.name ? descriptor.superclass : descriptor;
  }

  readText(): string {
    return readUtf8Units(this.cursor, this.cursor.u32());
  }

  private add(descriptor: Descriptor, flags: number): Descriptor {
    descriptor.flags = flags;
    descriptor.depth = 1;
    this.all.push(descriptor);
    return descriptor;
  }

  private repeated(index: number): Descriptor {
    const descriptor = this.all[index];
    if (!descriptor) throw this.cursor.malformed(MALFORMED.messages.notAClassReference);
    return descriptor;
  }

  private knownClass(name: string): Descriptor {
    const cached = this.known.get(name);
    if (cached) return cached;
    const [flags = 0, fields = {}, superclass] = KNOWN_LAYOUTS.get(name) ?? [];
    const descriptor = new Descriptor(name, undefined, 0);
    descriptor.flags = flags;
    descriptor.depth = 1;
    descriptor.superclass = superclass ? this.knownClass(superclass) : undefined;
    for (const [field, type] of Object.entries(fields)) addField(descriptor, field, type);
    this.known.set(name, descriptor);
    return descriptor;
  }
}

function addField(descriptor: Descriptor, name: string, type: string): void {
  descriptor.fields.push({ name, signature: type, primitive: PRIMITIVES_BY_NAME.get(type) });
}
