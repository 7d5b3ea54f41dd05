import { MALFORMED } from '../../faults/malformed';
import type { ClassLookup } from '../../model/class-description';
import type { Span, ValueNode } from '../../model/value';
import { groupBy } from '../../util/lists';
import { Cursor } from '../cursor';
import { ANY, constantsOf, type Declared } from '../java/declared';
import { isCollectionClass, isMapClass } from '../java/names';
import { bytesNode, listNode, mapNode, nullNode, objectNode, scalar, spanning } from '../nodes';
import { Stop } from '../stop';
import { readNumbered } from './numbered';
import { FROM_NUMBERS, INLINE } from './protostuff-scalars';
import { isAlwaysWritten, schemaOf, type Schema } from './protostuff-schema';
import { CLASS_FIELD, DELIMITED, MAX_NESTING, readVarint64, readWireFields, VARINT, type WireField } from './wire';

/** Where the declared type is Object, the number of the first field says what the value is. */
const [BYTE_ARRAY, ENUM, COLLECTION, MAP] = [11, 24, 25, 26];
const ARRAY_ELEMENT = 2;

function plain(name: string): Declared {
  return { name, arguments: [] };
}

/** Reads numbered fields as Protostuff's RuntimeSchema would. It throws a Stop if they do not fit the class. */
export class ProtostuffReader {
  readonly classNames = new Set<string>();
  private readonly schemas = new Map<string, Schema | undefined>();
  private readonly counter: Cursor;
  private depth = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly classes: ClassLookup,
    /** If a primitive is absent, the class is another, or has gained the field since. */
    private readonly mayLackPrimitives: boolean,
  ) {
    this.counter = new Cursor(bytes);
  }

  /** Undefined if the source of the class is not known. */
  readObject(type: string, fields: WireField[], span: Span): ValueNode | undefined {
    if (!this.schemas.has(type)) this.schemas.set(type, schemaOf(type, this.classes));
    const schema = this.schemas.get(type);
    if (!schema) return undefined;
    const byNumber = groupBy(fields, ({ number }) => number);
    for (const number of byNumber.keys()) if (!schema.has(number)) throw misfit();
    const [names, values]: [string[], ValueNode[]] = [[], []];
    for (const [number, field] of schema) {
      const stored = byNumber.get(number);
      this.counter.countValue();
      if (!stored && isAlwaysWritten(field)) {
        if (this.mayLackPrimitives) continue;
        throw misfit();
      }
      names.push(field.name);
      values.push(stored ? this.readMember(stored, field.type) : nullNode(span.end, span.end));
    }
    this.classNames.add(type);
    return spanning({ ...objectNode(type, names, 0, values), isPositional: true }, span);
  }

  private readMember(stored: WireField[], declared: Declared): ValueNode {
    const [first] = stored as [WireField];
    const [element = ANY, mapped = ANY] = declared.arguments;
    if (isCollectionClass(declared.name)) {
      return this.listOf(undefined, stored, element, { start: first.start, end: stored.at(-1)!.end });
    }
    if (stored.length > 1) throw misfit();
    return isMapClass(declared.name)
      ? this.mapOf(undefined, this.fieldsIn(first), [element, mapped], first)
      : this.readValue(first, declared);
  }

  private readValue(field: WireField, { name: type }: Declared): ValueNode {
    const { start, end } = field;
    this.counter.countValue();
    const inline = INLINE.find(({ names }) => names.includes(type));
    if (inline) {
      const text = field.wireType === inline.wireType ? inline.read(this.cursorOn(field)) : undefined;
      if (text === undefined) throw misfit();
      return scalar(inline.kind, type, text, start, end);
    }
    if (type === 'byte[]' && field.wireType === DELIMITED) return bytesNode(type, this.bytes, field.from, end, start);
    const constants = constantsOf(type, this.classes);
    if (constants) return this.readConstant(field, type, constants);
    if (++this.depth > MAX_NESTING) throw misfit();
    const node = this.readNested(type, this.fieldsIn(field), field) ?? this.numbered(field);
    this.depth--;
    return node;
  }

  private readNested(type: string, fields: WireField[], span: Span): ValueNode | undefined {
    const [first, ...rest] = fields;
    if (first?.number === CLASS_FIELD) return this.readNested(this.textIn(first), rest.filter(isOwnField), span);
    if (type.endsWith('[]') && first?.number === 1) {
      const elements = rest.filter(({ number }) => number === ARRAY_ELEMENT);
      return this.listOf(type, elements, plain(type.slice(0, -2)), span);
    }
    const [count, text] = FROM_NUMBERS.get(type) ?? [];
    if (!text) {
      return this.readObject(type, fields, span) ?? (this.isOpen(type) ? this.readAny(fields, span) : undefined);
    }
    const parts = fields.flatMap((one) => (one.wireType === VARINT ? one : this.fieldsIn(one)));
    if (parts.length !== count || parts.some(({ wireType }) => wireType !== VARINT)) throw misfit();
    return scalar('text', type, text(...parts.map((part) => readVarint64(this.cursorOn(part)))), span.start, span.end);
  }

  /** Whether a value of this declared type says what it is. */
  private isOpen(type: string): boolean {
    const isGeneral = /^java\.(?:lang\.(?:Object|Number|Enum|Comparable|CharSequence)|io\.Serializable)$/.test(type);
    return isGeneral || isCollectionClass(type) || isMapClass(type) || this.classes.find(type)?.kind === 'interface';
  }

  private readAny([first, ...rest]: WireField[], span: Span): ValueNode | undefined {
    if (!first) throw misfit();
    const [inline] = INLINE.find(({ id }) => id === first.number)?.names ?? [];
    if (inline || first.number === BYTE_ARRAY) {
      if (rest.length > 0) throw misfit();
      return this.readValue(first, plain(inline ?? 'byte[]'));
    }
    if (first.number < ENUM || first.number > MAP) return undefined;
    const name = this.textIn(first);
    const type = name.includes('.') ? name : undefined;
    if (first.number === COLLECTION) return this.listOf(type, rest, ANY, span);
    if (first.number === MAP) return this.mapOf(type, rest, [ANY, ANY], span);
    const constants = constantsOf(name, this.classes);
    return constants && rest[0] && this.readConstant(rest[0], name, constants);
  }

  private listOf(type: string | undefined, fields: WireField[], element: Declared, span: Span): ValueNode {
    const values = fields.map((field) => this.readValue(field, element));
    return spanning(listNode(type, 0, values), span);
  }

  /** Each entry has its key in field 1, and its value in field 2. */
  private mapOf(type: string | undefined, entries: WireField[], sides: Declared[], span: Span): ValueNode {
    const values = entries.flatMap((entry) => {
      const parts = this.fieldsIn(entry);
      if (entry.number !== 1 || parts.some(({ number }) => number > sides.length)) throw misfit();
      return sides.map((declared, side) => {
        const part = parts.find(({ number }) => number === side + 1);
        return part ? this.readValue(part, declared) : nullNode(entry.end, entry.end);
      });
    });
    return spanning(mapNode(type, 0, values), span);
  }

  private readConstant(field: WireField, type: string, constants: string[]): ValueNode {
    const ordinal = field.wireType === VARINT ? this.cursorOn(field).varint() : constants.length;
    if (ordinal >= constants.length) throw misfit();
    return { ...scalar('text', type, constants[ordinal]!, field.start, field.end), ordinal };
  }

  private numbered(field: WireField): ValueNode {
    const { value, stop } = readNumbered(this.cursorOn(field));
    if (stop) throw stop;
    return spanning(value, field);
  }

  /** ProtostuffIOUtil writes an object as a group, and ProtobufIOUtil after its length. */
  private fieldsIn(field: WireField): WireField[] {
    if (!field.fields && field.wireType !== DELIMITED) throw misfit();
    return field.fields ?? readWireFields(this.cursorOn(field));
  }

  private textIn(field: WireField): string {
    return this.bytes.toString('utf8', field.from, field.to);
  }

  private cursorOn({ from, to }: WireField): Cursor {
    return new Cursor(this.bytes, from, to);
  }
}

function isOwnField({ number }: WireField): boolean {
  return number !== CLASS_FIELD;
}

function misfit(): Stop {
  return new Stop('malformed', 0, MALFORMED.messages.noValue);
}
