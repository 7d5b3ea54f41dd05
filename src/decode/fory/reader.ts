import { CLASS_NEEDED } from '../../faults/class-needed';
import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import type { ContainerNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { nest, nestCounted, readCounted, type Nested, type ReadValue, type Steps } from '../descend';
import { constantsOf, type Declared } from '../java/declared';
import { isCollectionClass, isMapClass } from '../java/names';
import { bytesNode, listNode, mapNode, nullNode, objectNode, repeated, scalar } from '../nodes';
import { Stop } from '../stop';
import type { ForyClasses, ForyField } from './classes';
import { IN_ARRAYS, SCALARS } from './scalars';

const [NULL, REFERENCE, UNTRACKED, TRACKED] = [0xfd, 0xfe, 0xff, 0x00];
const ELEMENTS = { tracked: 1, nulls: 2, notDeclared: 4, mixed: 8 };
/** For the keys of a run of entries. Those for its values are three bits higher. */
const ENTRIES = { tracked: 1, isNull: 2, declared: 4 };
/** An object with no fields takes no bytes, so nothing else bounds a list of them. */
const MAX_EMPTY_ELEMENTS = 1000;

type Arguments = readonly Declared[];

/** Fory for Java, with its default settings. References may be tracked or not. */
export class ForyReader {
  /** Where each object that can be referred to was put. */
  private readonly objects: { siblings: ValueNode[]; place: number }[] = [];
  private emptyObjects = 0;

  constructor(
    readonly cursor: Cursor,
    private readonly classes: ForyClasses,
  ) {}

  /** A mark, the class unless `type` gives it, and the value. */
  readonly readMarked = (into: ValueNode[], type?: string, given: Arguments = []): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    const mark = cursor.u8();
    if (mark === TRACKED) this.objects.push({ siblings: into, place: into.length });
    if (mark === TRACKED || mark === UNTRACKED) return this.readBody(into, type, given, start);
    cursor.countValue();
    if (mark === NULL) return void into.push(nullNode(start, cursor.position));
    if (mark !== REFERENCE) throw cursor.unexpected('a value');
    const object = this.objects[cursor.varint()];
    const target = object?.siblings[object.place];
    if (!target) throw cursor.malformed(MALFORMED.messages.danglingReference, start);
    return void into.push(repeated(target, start, cursor.position));
  };

  private readBody(into: ValueNode[], known: string | undefined, given: Arguments, start: number): Nested | undefined {
    const { cursor, classes } = this;
    cursor.countValue();
    const type = known ?? classes.read(cursor);
    const [kind, read] = SCALARS.get(type) ?? [];
    if (kind && read) return void into.push(scalar(kind, type, read(cursor), start, cursor.position));
    if (type.endsWith('[]')) return this.readArray(into, type, start);
    if (type.startsWith('java.util.') && (isMapClass(type) || isCollectionClass(type))) {
      const node = isMapClass(type) ? mapNode(type, start) : listNode(type, start);
      return nest(into, node, this.readContents(node, given));
    }
    const constants = constantsOf(type, classes.lookup);
    if (constants) return void into.push(this.readConstant(type, constants, start));
    const fields = classes.fieldsOf(type);
    if (typeof fields === 'string') {
      return nestCounted(into, objectNode(type, ['@fields'], start), 1, () => {
        throw Stop.at(cursor.position, say(CLASS_NEEDED, 'fields', { format: 'Fory', className: fields }));
      });
    }
    if (fields.length === 0 && ++this.emptyObjects > MAX_EMPTY_ELEMENTS) throw this.misfit();
    const names = fields.map(({ name }) => name);
    const node = { ...objectNode(type, names, start), isPositional: true };
    return nest(into, node, this.readFields(node.values, fields));
  }

  private readConstant(type: string, constants: string[], start: number): ValueNode {
    const ordinal = this.cursor.varint();
    if (ordinal >= constants.length) throw this.misfit();
    return { ...scalar('text', type, constants[ordinal]!, start, this.cursor.position), ordinal };
  }

  private *readFields(into: ValueNode[], fields: ForyField[]): Steps {
    for (const { form, type } of fields) {
      yield this.readerOf(form !== 'bare', form === 'any' ? undefined : type.name, type.arguments)(into);
      if (!this.classes.canHold(type, into.at(-1)!)) throw this.misfit();
    }
  }

  private readerOf(isMarked: boolean, type: string | undefined, given: Arguments = []): ReadValue {
    return (into) =>
      isMarked ? this.readMarked(into, type, given) : this.readBody(into, type, given, this.cursor.position);
  }

  private *readContents(node: ContainerNode, given: Arguments): Steps {
    const { cursor } = this;
    const { type = '', values } = node;
    if (type.endsWith('$ArrayList')) {
      const held: ValueNode[] = [];
      yield this.readMarked(held);
      if (held[0]?.kind !== 'list') throw this.misfit();
      node.values = held[0].values;
      return;
    }
    const constants = type.endsWith('EnumSet') ? this.classes.read(cursor) : undefined;
    const size = cursor.varint();
    // A comparator follows the size.
    if (type.startsWith('java.util.Tree')) yield this.readMarked([]);
    if (constants) yield* readCounted(values, size, this.readerOf(false, constants));
    else if (node.kind === 'map') yield* this.readEntries(values, size, given);
    else if (size > 0) yield* readCounted(values, size, this.elementReader(given[0]));
  }

  private elementReader(declared: Declared | undefined): ReadValue {
    const turned = this.classes.version === '0.12' ? 0 : ELEMENTS.notDeclared | ELEMENTS.mixed;
    const flags = this.cursor.u8() ^ turned;
    const isMixed = flags & ELEMENTS.mixed;
    if (flags > 15 || (isMixed && !(flags & ELEMENTS.notDeclared))) throw this.misfit();
    const type = isMixed ? undefined : this.classOf(!(flags & ELEMENTS.notDeclared), declared);
    return this.readerOf((flags & (ELEMENTS.tracked | ELEMENTS.nulls)) > 0, type, declared?.arguments);
  }

  /** Entries come in runs with the same classes. An entry with a null is a run of its own. */
  private *readEntries(into: ValueNode[], size: number, given: Arguments): Steps {
    const { cursor } = this;
    while (into.length < 2 * size) {
      const header = cursor.u8();
      const sides = [header & 7, header >> 3];
      const hasNull = sides.some((flags) => flags & ENTRIES.isNull);
      const count = hasNull ? 1 : cursor.u8();
      if (count === 0) throw this.misfit();
      const readers = sides.map((flags, side): ReadValue => {
        if (flags & ENTRIES.isNull) return () => void into.push(nullNode(cursor.position, cursor.position));
        const isDeclared = (flags & ENTRIES.declared) > 0;
        if (hasNull && !isDeclared) return this.readerOf(true, undefined, given[side]?.arguments);
        const type = this.classOf(isDeclared, given[side]);
        return this.readerOf((flags & ENTRIES.tracked) > 0, type, given[side]?.arguments);
      });
      cursor.countValue();
      yield* readCounted(into, 2 * count, (values) => readers[values.length % 2]!(values));
    }
  }

  private classOf(isDeclared: boolean, declared: Declared | undefined): string {
    if (!isDeclared) return this.classes.read(this.cursor);
    if (!declared) throw this.misfit();
    return declared.name;
  }

  private readArray(into: ValueNode[], type: string, start: number): Nested | undefined {
    const { cursor } = this;
    const size = cursor.varint();
    const element = type.slice(0, -2);
    const node = listNode(type, start);
    if (element === 'byte') {
      return void into.push(bytesNode(type, cursor.bytes, cursor.take(size), cursor.position, start));
    }
    if (element === 'java.lang.String') {
      return nestCounted(into, node, size, this.readerOf(size > 0 && (cursor.u8() & ELEMENTS.nulls) > 0, element));
    }
    const primitive = element.includes('.') ? undefined : (IN_ARRAYS.get(element) ?? SCALARS.get(element));
    // The lowest bit of the size says that the elements' class is final.
    if (!primitive) return nestCounted(into, node, size >>> 1, this.readerOf(true, size & 1 ? element : undefined));
    const [kind, read] = primitive;
    for (const end = cursor.position + size; cursor.position < end; cursor.countValue()) {
      const from = cursor.position;
      node.values.push(scalar(kind, element, read(cursor), from, cursor.position));
    }
    return void into.push({ ...node, end: cursor.position });
  }

  private misfit(): Stop {
    return this.cursor.malformed(MALFORMED.messages.noValue);
  }
}
