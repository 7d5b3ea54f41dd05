// What ObjectOutputStream writes.
import { t } from '../../language/messages';
import type { ClassDescription, ClassLookup } from '../../model/class-description';
import type { StoredClass } from '../../model/decoded';
import { afterLastDot, simpleName } from '../../model/java-types';
import { classOf, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { describe, isEditable } from '../classes';
import { containerOf, OBJECT } from '../jdk-types';
import type { WriteOutcome } from '../library';
import type { Cause, OutcomeOf, Place } from '../outcome';
import * as causes from './causes';
import { isKnownSerializable, isView } from './known-classes';
import { serialClassOf, type SerialClass, type SerialLevel } from './serial-class';
import { fieldPlace, mapParts, ROOT, type Spot } from '../stored-values';

export const STREAM_HEADER: readonly number[] = [0xac, 0xed, 0x00, 0x05];
export const ENUM = 'java.lang.Enum';

/** A class that the model wrote keeps its description, from which a UID would be computed. */
export interface WrittenClass extends StoredClass {
  described?: ClassDescription;
}

export function writeStream(value: JavaValue, classes: ClassLookup): WriteOutcome {
  const writer = new StreamWriter(classes);
  const contents = writer.write(value, ROOT);
  if (writer.failure) return writer.failure;
  const bytes = Uint8Array.from(value.kind === 'null' ? [] : [...STREAM_HEADER, tagOf(value)]);
  const written = [...writer.written.values()];
  return {
    result: 'written',
    stored: { format: 'jdk', layers: [], bytes, state: 'whole', type: classOf(value), classes: written, contents },
    doubt: writer.doubt,
  };
}

function tagOf(value: JavaValue): number {
  const type = classOf(value);
  if (type === 'java.lang.String') return 0x74;
  if (type?.endsWith('[]')) return 0x75;
  return value.kind === 'enum' ? 0x7e : 0x73;
}

class StreamWriter {
  readonly written = new Map<string, WrittenClass>();
  failure?: OutcomeOf<'throws'>;
  doubt?: string;
  /** The classes of the objects that are being written. */
  private readonly open: string[] = [];

  constructor(private readonly classes: ClassLookup) {}

  write(value: JavaValue, place: Spot): JavaValue {
    if (this.failure) return value;
    if (value.kind === 'object') return this.object(value, place);
    if (value.kind === 'enum') this.addConstant(value);
    const type = classOf(value);
    if (type && this.isSerializable(type) === false) return this.refuse(type, place);
    if (value.kind === 'unknown' && !(type && isKnownSerializable(type))) {
      this.doubt ??= type
        ? t('It is not known whether all of {class} is Serializable.', { class: simpleName({ name: type }) })
        : t('The code does not show the type of a part of the value.');
    }
    return mapParts(value, place, (part, at) => this.write(part, at));
  }

  private serialClass(name: string): SerialClass | undefined {
    const described = describe(name, this.classes);
    return described && serialClassOf(described, this.classes);
  }

  private isSerializable(name: string): boolean | undefined {
    const serial = this.serialClass(name);
    // An object of a subclass stands behind an interface or an abstract class.
    if (!serial) {
      return name === OBJECT || name.startsWith('java.util.Abstract') ? undefined : isKnownSerializable(name);
    }
    const isExact = serial.described.kind !== 'interface' && !serial.described.modifiers.includes('abstract');
    return isExact ? serial.isSerializable : undefined;
  }

  private object(value: JavaValueOf<'object'>, place: Spot): JavaValue {
    const { type } = value;
    const serial = this.serialClass(type);
    if ((serial ? serial.isSerializable : isKnownSerializable(type)) === false) return this.refuse(type, place);
    const names = { class: simpleName({ name: type }) };
    if (!serial?.isSerializable) {
      this.doubt ??= t('It is not known whether {class} is Serializable.', names);
      return { kind: 'unknown', type };
    }
    if (serial.ownWrite !== 'writeReplace') this.addClasses(serial);
    if (serial.ownWrite) {
      this.doubt ??= t('{class} decides what is stored with its own {member}.', {
        ...names,
        member: serial.ownWrite,
      });
      return serial.ownWrite === 'writeReplace' ? UNKNOWN_VALUE : { kind: 'unknown', type };
    }

    const fields: Record<string, JavaValue> = {};
    this.open.push(type);
    for (const level of serial.levels.toReversed()) {
      if (level.isSerializable === false) continue;
      for (const name of [...level.fields.keys()].sort()) {
        const held = value.fields[name];
        const at = fieldPlace(place, type, name);
        if (held) fields[name] = level.isSerializable ? this.field(held, level, name, at) : UNKNOWN_VALUE;
      }
      if (level.described.isInner) this.outerObject(level.described, place);
    }
    this.open.pop();
    return { kind: 'object', type, fields };
  }

  /** Kotlin keeps a value class in a field as what it wraps. It may box one that can be null. */
  private field(value: JavaValue, { described, fields }: SerialLevel, name: string, place: Spot): JavaValue {
    const isDeclared = value.kind === 'object' && fields.get(name)?.type === value.type;
    if (!isDeclared || !describe(value.type, this.classes)?.isValueClass) return this.write(value, place);
    const parameters = described.constructors.find(({ isPrimary }) => isPrimary)?.parameters;
    if (!parameters?.find((one) => one.name === name)?.isNonNull) {
      const names = { class: simpleName({ name: value.type }) };
      this.doubt ??= t('It is not known whether Kotlin stores {class} or only the value that it wraps.', names);
      return UNKNOWN_VALUE;
    }
    const wrapped = Object.entries(value.fields).map(([field, held]) => [field, this.write(held, place)] as const);
    return { ...value, fields: Object.fromEntries(wrapped) };
  }

  private outerObject({ name }: ClassDescription, place: Place): void {
    const outer = name.slice(0, name.lastIndexOf('$'));
    if (this.open.includes(outer)) return;
    const names = { inner: simpleName({ name }), class: simpleName({ name: outer }) };
    if (this.isSerializable(outer) === false) this.fail(causes.outerNotSerializable(names), outer, place);
    else this.doubt ??= t('{inner} is an inner class, so its outer {class} is stored with it.', names);
  }

  private addClasses({ levels, listsFields }: SerialClass): void {
    const stored = levels.filter(({ isSerializable }) => isSerializable !== false);
    for (const [index, { described, fields, uid }] of stored.entries()) {
      const { name, kind } = described;
      this.written.set(name, {
        name,
        described,
        serialVersionUid: uid?.value ?? (!uid && kind === 'record' ? '0' : undefined),
        fields: listsFields ? [...fields].map(([field, { type = '' }]) => ({ name: field, type })) : undefined,
        superclass: stored[index + 1]?.described.name,
      });
    }
  }

  private addConstant({ type: name, constant }: JavaValueOf<'enum'>): void {
    const constants = [...new Set([...(this.written.get(name)?.constants ?? []), constant])];
    this.written.set(name, { name, serialVersionUid: '0', fields: [], superclass: ENUM, constants });
  }

  private refuse(name: string, place: Place): JavaValue {
    this.fail(this.whyNotSerializable(name), name, place);
    return UNKNOWN_VALUE;
  }

  private fail(why: Cause, className: string, place: Place): void {
    this.failure ??= {
      result: 'throws',
      stage: 'write',
      exception: 'NotSerializableException',
      ...why,
      ...place,
      className,
    };
  }

  private whyNotSerializable(name: string): Cause {
    const names = { class: simpleName({ name }) };
    if (name.startsWith('java.util.Optional')) return causes.optionalNotSerializable(names);
    if (isView(name)) {
      const copy = containerOf(name)?.family === 'set' ? 'HashSet' : 'ArrayList';
      return causes.viewNotSerializable({ class: afterLastDot(name), copy });
    }
    if (!isEditable(name, this.classes)) return causes.libraryNotSerializable(names);
    const { levels, unknownParent } = this.serialClass(name)!;
    const foreign =
      levels.find((level) => !isEditable(level.described.name, this.classes))?.described.name ?? unknownParent;
    if (foreign) return causes.extendsLibraryClass({ ...names, parent: simpleName({ name: foreign }) });
    const parent = levels.slice(1).findLast(({ fields }) => fields.size > 0);
    return parent
      ? causes.notSerializableWithParent({ ...names, parent: simpleName(parent.described) })
      : causes.notSerializable(names);
  }
}
