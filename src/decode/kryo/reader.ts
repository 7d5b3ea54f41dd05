import { CLASS_NEEDED } from '../../faults/class-needed';
import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import { FIRST_REGISTERED, NAMED_CLASS, REGISTERED } from '../../model/kryo-format';
import type { BytesNode, ContainerNode, ValueNode } from '../../model/value';
import { countOf } from '../../wording/quantities';
import { nest, nestCounted, type Nested, type ReadValue, type Steps } from '../descend';
import { declaringClass, withArguments, type Declared, type DeclaredField } from '../java/declared';
import { typeName } from '../java/names';
import { Zones } from '../java/zones';
import { STREAM_HEADER } from '../jdk/protocol';
import { bytesNode, listNode, mapNode, nullNode, objectNode, repeated, scalar } from '../nodes';
import { startsLikeStream } from '../signatures';
import { Stop } from '../stop';
import { KryoClasses, type Members, type Writing } from './classes';
import { NamedFields, UUID } from './named-fields';
import { readBoolean, readFlaggedCount, readString, type KryoInput } from './input';
import { JavaStreams } from './java-streams';
import { PRIMITIVES, SCALARS } from './scalars';

const NULL = 0;
const NOT_NULL = 1;
export const LAST_REGISTERED = FIRST_REGISTERED + REGISTERED.length - 1;

const PRIMITIVE_NAMES = new Set(PRIMITIVES.map(([primitive]) => primitive));
const BOXES = new Map(PRIMITIVES.map(([primitive, box]) => [box, primitive]));
const ACCEPT_NULL = new Set<Writing['by']>(['array', 'class', 'collection', 'map', 'enum']);
const CLASS_NAME = /^[\p{L}_$[][\p{L}\p{N}_$.;[/]*$/u;
/** A list of nulls takes no bytes for its elements, so nothing else bounds its length. */
const MAX_EMPTY_ELEMENTS = 100_000;

type Arguments = readonly Declared[];

/** Kryo with its default serializers and those that Redisson adds. The method names follow Kryo's own. */
export class KryoReader {
  readonly classNames: string[] = [];
  readonly streams: BytesNode[] = [];
  readonly javaStreams: JavaStreams;
  private readonly classes: KryoClasses;
  private readonly zones = new Zones();
  /** Where each object that can be referred to was put. */
  private readonly objects: { siblings: ValueNode[]; place: number }[] = [];
  private emptyElements = 0;
  readonly namedFields = new NamedFields(this);
  hasMetUuid = false;

  constructor(
    /** It changes while a field that is written in chunks is read. */
    public cursor: KryoInput,
    private readonly lookup: ClassLookup | undefined,
  ) {
    this.classes = new KryoClasses(lookup, cursor.setup.version === 5);
    this.javaStreams = new JavaStreams(cursor);
  }

  readonly readClassAndObject = (into: ValueNode[], typeArguments: Arguments = []): Nested | undefined => {
    const start = this.cursor.position;
    const type = this.readClass();
    return type === undefined ? this.addNull(into, start) : this.readObject(into, type, typeArguments, false, start);
  };

  private readClass(): string | undefined {
    const { cursor, classNames } = this;
    const start = cursor.position;
    const id = cursor.varint();
    if (id === NULL) return undefined;
    if (id !== NAMED_CLASS) {
      const registered = REGISTERED[id - FIRST_REGISTERED];
      if (registered) return registered;
      throw cursor.malformed(
        () => t('The class number {number} is not one that Kryo registers itself.', { number: id - FIRST_REGISTERED }),
        start,
      );
    }
    const index = cursor.varint();
    if (index < classNames.length) return classNames[index];
    const name = index === classNames.length ? readString(cursor) : undefined;
    if (!name || !CLASS_NAME.test(name)) throw cursor.malformed(t('A class name should be here, and is not.'), start);
    classNames.push(declaringClass(typeName(name), this.lookup));
    return classNames[index];
  }

  private readObject(
    into: ValueNode[],
    type: string,
    typeArguments: Arguments,
    mayBeNull: boolean,
    start = this.cursor.position,
  ): Nested | undefined {
    const { cursor } = this;
    const { references, version } = cursor.setup;
    cursor.countValue();
    const writing = this.classes.writingOf(type);
    const isValue = PRIMITIVE_NAMES.has(type) || BOXES.has(type) || (writing.by === 'enum' && version === 5);
    if (references && !isValue) {
      const marker = cursor.varint();
      if (marker === NULL && !mayBeNull) throw cursor.malformed(t('A value has a class, but is null.'), start);
      if (marker === NULL) return this.addNull(into, start);
      if (marker !== NOT_NULL) return this.addReference(into, marker - 2, start);
      this.objects.push({ siblings: into, place: into.length });
    } else if (mayBeNull && (references || !(ACCEPT_NULL.has(writing.by) || SCALARS.get(type)?.acceptsNull))) {
      if (!readBoolean(cursor)) return this.addNull(into, start);
    }
    // A null has been dealt with, and this is how Kryo 4 writes an empty one.
    if (version === 5 && 'sorted' in writing && (references || !mayBeNull) && cursor.peek() === NULL) {
      throw cursor.malformed(t('A collection has no size.'));
    }
    return this.readBody(into, type, writing, typeArguments, start);
  }

  private readBody(
    into: ValueNode[],
    type: string,
    writing: Writing,
    typeArguments: Arguments,
    start: number,
  ): Nested | undefined {
    const { cursor } = this;
    if (cursor.setup.version === 4 && 'sorted' in writing) {
      const node = writing.by === 'map' ? mapNode(type, start) : listNode(type, start);
      return nest(into, node, this.readKryo4Members(node.values, writing));
    }
    this.hasMetUuid ||= type === UUID;
    const named = this.namedFields.open(into, type, writing, typeArguments, start);
    if (named) return named;
    switch (writing.by) {
      case 'scalar': {
        const serializer = SCALARS.get(type)!;
        const text = serializer.read(cursor, this.zones);
        if (text === undefined) return this.addNull(into, start);
        return void into.push(scalar(serializer.kind, type, text, start, cursor.position));
      }
      case 'enum':
        return this.readEnum(into, type, writing, start);
      case 'fields': {
        const node = { ...objectNode(type, writing.names, start), isPositional: true };
        return nest(into, node, this.readFields(node.values, writing.fields, typeArguments));
      }
      case 'collection':
        return this.readCollection(into, listNode(type, start), writing, typeArguments[0]);
      case 'map':
        return this.readMap(into, mapNode(type, start), writing, typeArguments);
      case 'fixed': {
        const node = writing.kind === 'map' ? mapNode(type, start) : listNode(type, start);
        return nestCounted(into, node, writing.count, this.readClassAndObject);
      }
      case 'array':
        return this.readArray(into, type, start);
      case 'holder':
        return nestCounted(into, objectNode(type, ['value'], start), 1, this.readClassAndObject);
      case 'class':
        return this.readClassValue(into, start);
      case 'enum-set': {
        const element = this.readClass() ?? 'java.lang.Enum';
        const read: ReadValue = (elements) => this.readObject(elements, element, [], false);
        return this.readElements(into, listNode('java.util.EnumSet', start), cursor.varint(), read);
      }
      case 'bit-set':
        return nestCounted(into, objectNode(type, ['bits'], start), 1, (fields) => this.readWords(fields));
      default:
        return this.readForeign(into, type, writing.by === 'java', typeArguments, start);
    }
  }

  private addNull(into: ValueNode[], start: number): undefined {
    this.cursor.countValue();
    into.push(nullNode(start, this.cursor.position));
  }

  private addReference(into: ValueNode[], id: number, start: number): undefined {
    const object = this.objects[id];
    const target = object?.siblings[object.place];
    if (!target) throw this.cursor.malformed(MALFORMED.messages.danglingReference, start);
    into.push(repeated(target, start, this.cursor.position));
  }

  private readEnum(
    into: ValueNode[],
    type: string,
    { constants, isInferred }: Writing & { by: 'enum' },
    start: number,
  ): undefined {
    const ordinal = this.cursor.varint() - 1;
    if (ordinal < 0) return this.addNull(into, start);
    const name = constants[ordinal];
    if (name === undefined) {
      throw this.cursor.malformed(t('{type} has no constant number {ordinal}.', { type, ordinal }), start);
    }
    const node = scalar('text', type, name, start, this.cursor.position);
    into.push(isInferred ? { ...node, ordinal } : node);
  }

  private readClassValue(into: ValueNode[], start: number): undefined {
    const name = this.readClass();
    if (name === undefined) return this.addNull(into, start);
    const primitive = BOXES.has(name) && readBoolean(this.cursor) ? BOXES.get(name) : undefined;
    into.push(scalar('text', 'java.lang.Class', primitive ?? name, start, this.cursor.position));
  }

  private *readFields(into: ValueNode[], fields: readonly DeclaredField[], typeArguments: Arguments): Steps {
    for (const { type } of fields) yield this.readDeclared(into, withArguments(type, typeArguments));
  }

  /** A value whose class is written only where its declared type is not final. */
  readDeclared(into: ValueNode[], declared: Declared | undefined, nullFree = false): Nested | undefined {
    if (!declared) return this.readClassAndObject(into);
    const { cursor } = this;
    const isFinal = this.classes.isFinal(declared.name);
    if (isFinal) {
      return this.readObject(into, declared.name, declared.arguments, !nullFree && !PRIMITIVE_NAMES.has(declared.name));
    }
    if (isFinal === undefined && cursor.peek() !== NULL) throw this.classNeeded(declared.name);
    return this.readClassAndObject(into, declared.arguments);
  }

  private readCollection(
    into: ValueNode[],
    node: ContainerNode,
    members: Members,
    element?: Declared,
  ): Nested | undefined {
    const { cursor } = this;
    const isFinal = element && this.classes.isFinal(element.name);
    const { flag, count } =
      isFinal && members.nullFree ? { flag: false, count: cursor.varint() } : readFlaggedCount(cursor);
    if (count === 0) return this.addNull(into, node.start);
    const steps = this.readMembers(node.values, count - 1, members, () => this.elementReader(flag, members, element));
    return nest(into, node, steps);
  }

  private *readMembers(into: ValueNode[], count: number, { sorted }: Members, chooseReader: () => ReadValue): Steps {
    if (sorted) yield this.readClassAndObject([]);
    if (count > 0) yield* this.readEach(into, count, chooseReader());
  }

  /** The comparator comes first, the size is as it is, and every member has its class. */
  private *readKryo4Members(into: ValueNode[], { by, sorted }: Members): Steps {
    if (sorted) yield this.readClassAndObject([]);
    yield* this.readEach(into, this.cursor.varint() * (by === 'map' ? 2 : 1), this.readClassAndObject);
  }

  /** The flag means "holds nulls" where the elements' class is declared final, and otherwise "all of one class". */
  private elementReader(flag: boolean, { nullFree }: Members, element: Declared | undefined): ReadValue {
    const typeArguments = element?.arguments ?? [];
    const isFinal = element && this.classes.isFinal(element.name);
    if (element && isFinal === undefined) throw this.classNeeded(element.name);
    if (!isFinal && !flag) return (elements) => this.readClassAndObject(elements, typeArguments);
    const type = isFinal ? element.name : this.readClass();
    if (type === undefined) return (elements) => this.addNull(elements, this.cursor.position);
    const hasNulls = isFinal ? flag : !nullFree && readBoolean(this.cursor);
    return (elements) => this.readObject(elements, type, typeArguments, hasNulls);
  }

  private readElements(into: ValueNode[], node: ContainerNode, length: number, read: ReadValue): Nested {
    return nest(into, node, this.readEach(node.values, length, read));
  }

  private *readEach(into: ValueNode[], length: number, read: ReadValue): Steps {
    for (let index = 0; index < length; index++) {
      const start = this.cursor.position;
      yield read(into);
      if (this.cursor.position > start || ++this.emptyElements <= MAX_EMPTY_ELEMENTS) continue;
      const reason = t('It holds more than {elements} that take no bytes, which is the limit.', {
        elements: countOf(MAX_EMPTY_ELEMENTS, 'element'),
      });
      throw new Stop('limit-exceeded', start, reason);
    }
  }

  private readMap(
    into: ValueNode[],
    node: ContainerNode,
    members: Members,
    typeArguments: Arguments,
  ): Nested | undefined {
    const size = this.cursor.varint() - 1;
    if (size < 0) return this.addNull(into, node.start);
    const read: ReadValue = (values) => this.readDeclared(values, typeArguments[values.length % 2], members.nullFree);
    const steps = this.readMembers(node.values, 2 * size, members, () => read);
    return nest(into, node, steps);
  }

  private readArray(into: ValueNode[], type: string, start: number): Nested | undefined {
    const { cursor } = this;
    const length = cursor.varint() - 1;
    if (length < 0) return this.addNull(into, start);
    if (type === 'byte[]') {
      const node = bytesNode(type, cursor.bytes, cursor.take(length), cursor.position, start);
      if (startsLikeStream(node)) this.streams.push(node);
      return void into.push(node);
    }
    const element = { name: type.slice(0, -2), arguments: [] };
    return this.readElements(into, listNode(type, start), length, (elements) => this.readDeclared(elements, element));
  }

  private readWords(into: ValueNode[]): Nested {
    const { cursor } = this;
    return this.readElements(into, listNode('long[]', cursor.position), cursor.varint(), (words) => {
      const start = cursor.position;
      cursor.countValue();
      return void words.push(scalar('number', 'long', `${cursor.fixedLong()}`, start, cursor.position));
    });
  }

  private readForeign(
    into: ValueNode[],
    type: string,
    isJavaSerialized: boolean,
    typeArguments: Arguments,
    start: number,
  ): Nested | undefined {
    const { cursor } = this;
    const stream = this.javaStreams.continuing(type, isJavaSerialized);
    if (stream) return stream.readContent(into);
    // Redisson wrote these as plain collections before it handed them to the JDK.
    const lacksHeader = cursor.remaining > 0 && cursor.peek() !== STREAM_HEADER[0];
    if (isJavaSerialized && lacksHeader && type.startsWith('java.util.')) {
      const members: Members = { by: type.endsWith('Map') ? 'map' : 'collection', sorted: false, nullFree: false };
      return this.readBody(into, type, members, typeArguments, start);
    }
    return nestCounted(into, objectNode(type, ['@fields'], start), 1, () => {
      throw isJavaSerialized ? cursor.truncated() : this.classNeeded(type);
    });
  }

  classNeeded(className: string): Stop {
    return Stop.at(this.cursor.position, say(CLASS_NEEDED, 'fields', { format: 'Kryo', className }));
  }
}
