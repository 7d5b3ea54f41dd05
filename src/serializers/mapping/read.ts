// The reader goes by its own classes: it looks each property up by its path, and converts the text that it finds.
import {
  findAnnotation,
  has,
  type ClassDescription,
  type ClassLookup,
  type MethodDescription,
} from '../../model/class-description';
import { erasedName, simpleName, type JavaType } from '../../model/java-types';
import { NULL, scalar, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { capitalized } from '../../util/text';
import { describe, hierarchyOf, instanceFields, isSubtype, isVague, OBJECT_TYPE, zeroOf } from '../classes';
import { BYTES, containerOf, isNumberClass, SCALAR_SAMPLES, STRING } from '../jdk-types';
import type { Cause, Place } from '../outcome';
import { parseNumber } from '../text/conversions';
import {
  constantGone,
  finalField,
  missingArgument,
  noConstructor,
  notConvertible,
  unknownParameter,
  unmappable,
} from './causes';
import { isStored, placeOfField, refusal, type Refusal } from './properties';

/** What a property of this type makes of one stored text. `from` is the class that wrote it, if that is known. */
export function converted(text: string, type: JavaType, classes: ClassLookup, place: Place, from?: string): JavaValue {
  const { name } = type;
  const failure = (exception: string, why: Cause): Refusal =>
    refusal('read', exception, why, { ...place, className: name });
  const names = { class: simpleName(type) };
  if (name === 'java.sql.Timestamp') throw failure('ConverterNotFoundException', unmappable(names));
  if (name === STRING || name === from) return scalar(name, text);
  const described = describe(name, classes);
  if (described?.kind === 'enum') {
    if (described.constants.some((one) => one.name === text)) return { kind: 'enum', type: name, constant: text };
    throw failure('IllegalArgumentException', constantGone(names));
  }
  if (described ?? containerOf(name) ?? (name === '[]' && type.args[0]?.name !== 'java.lang.Byte')) return NULL;
  const isOtherTime = from && [from, name].every((one) => /^java\.time\.(?:Instant|Local\w+)$/.test(one));
  if (isOtherTime) throw failure('DateTimeParseException', notConvertible(names));
  const parsed = isNumberClass(name) && text !== '' ? parseNumber(text, name) : undefined;
  if (parsed?.kind === 'throws') throw failure(parsed.exception, notConvertible(names));
  return parsed ?? { kind: 'unknown', type: erasedName(type) };
}

export function rebuilt(stored: JavaValue, type: JavaType | undefined, classes: ClassLookup, place: Place): JavaValue {
  if (stored.kind === 'null' || stored.kind === 'unknown') return stored;
  if (!type || isVague(type)) return stored.kind === 'object' ? entityOf(stored, undefined, classes, place) : stored;
  const inside = (item: JavaValue, itemType: JavaType | undefined): JavaValue =>
    rebuilt(item, itemType, classes, { ...place, path: `${place.path}[*]` });
  const container = containerOf(type.name);
  switch (stored.kind) {
    case 'scalar':
      if (stored.type === BYTES) {
        return erasedName(type).toLowerCase().endsWith('byte[]') ? stored : { kind: 'unknown' };
      }
      return converted(stored.text, type, classes, place, stored.type);
    case 'enum':
      return converted(stored.constant, type, classes, place);
    case 'collection':
    case 'array': {
      const items = stored.items.map((item) => inside(item, type.args[0])).filter(({ kind }) => kind !== 'null');
      if (type.name === '[]') return { kind: 'array', element: type.args[0] ?? OBJECT_TYPE, items };
      return container && container.family !== 'map'
        ? { kind: 'collection', type: container.usually ?? type.name, items }
        : NULL;
    }
    case 'map': {
      const entries = stored.entries.map(([key, held]): [JavaValue, JavaValue] => [key, inside(held, type.args[1])]);
      return container?.family === 'map'
        ? { ...stored, entries: entries.filter(([, held]) => held.kind !== 'null') }
        : NULL;
    }
    case 'object':
      return entityOf(stored, type, classes, place);
    default:
      return stored;
  }
}

/** Undefined if a factory method or a plug-in decides it. */
function creatorOf(described: ClassDescription, place: Place): MethodDescription | undefined {
  const { constructors, methods, name, isInner } = described;
  const isMarked = (one: MethodDescription): boolean =>
    ['PersistenceCreator', 'PersistenceConstructor'].some((mark) => findAnnotation(one, mark));
  if (isInner ?? (methods.some(isMarked) || constructors.length === 0)) return undefined;
  const chosen =
    constructors.find(isMarked) ??
    constructors.find(({ isPrimary }) => isPrimary && described.language === 'kotlin') ??
    constructors.find(({ parameters }) => parameters.length === 0) ??
    (constructors.length === 1 ? constructors[0] : constructors.find(({ isPrimary }) => isPrimary));
  if (chosen) return chosen;
  throw refusal('read', 'NoSuchMethodException', noConstructor({ class: simpleName(described) }), {
    ...place,
    className: name,
  });
}

/** `_class` counts only if the reader has that class. Otherwise the declared type does. */
function entityOf(
  stored: JavaValueOf<'object'>,
  declared: JavaType | undefined,
  classes: ClassLookup,
  place: Place,
): JavaValue {
  const fits =
    describe(stored.type, classes) && (!declared || isSubtype(stored.type, declared.name, classes) !== false);
  const type = fits && declared?.name !== stored.type ? { name: stored.type, args: [] } : declared;
  const described = type && describe(type.name, classes);
  if (!described) return type && SCALAR_SAMPLES.has(type.name) ? NULL : { kind: 'unknown' };
  const className = described.name;
  const names = { class: simpleName(described) };
  const properties = instanceFields(hierarchyOf(type, classes));
  const creator = creatorOf(described, place);
  const parameters = creator?.parameters.filter((one) => !findAnnotation(one, 'Value')) ?? [];
  const stray =
    described.library === undefined &&
    parameters.find(({ name }) => !properties.some(({ field }) => field.name === name));
  if (stray && !hierarchyOf(type, classes).unknownParent) {
    throw refusal('read', 'MappingException', unknownParameter({ ...names, name: stray.name }), {
      ...place,
      className,
      member: stray.name,
    });
  }
  const fields: Record<string, JavaValue> = {};
  for (const property of properties) {
    const { field, owner, type: fieldType } = property;
    const { name } = field;
    const at = placeOfField(place, className, name);
    const value = isStored(property) ? rebuilt(stored.fields[name] ?? NULL, fieldType, classes, at) : NULL;
    const parameter = parameters.find((one) => one.name === name);
    const failure = (exception: string, why: Cause): Refusal =>
      refusal('read', exception, why, { ...at, className, member: name });
    const needsValue = fieldType?.primitive ?? parameter?.isNonNull;
    if (
      value.kind === 'null' &&
      parameter &&
      needsValue &&
      !parameter.default &&
      isStored(property) &&
      !(name in stored.fields)
    ) {
      throw failure(
        parameter.isNonNull ? 'NullPointerException' : 'IllegalArgumentException',
        missingArgument({ ...names, field: name }),
      );
    }
    const hasWither =
      owner.methods.some((one) => one.name === `with${capitalized(name)}`) || !!findAnnotation(owner, 'With');
    if (
      value.kind !== 'null' &&
      creator &&
      !parameter &&
      has(field, 'final') &&
      owner.language === 'java' &&
      !hasWither
    ) {
      throw failure('IllegalStateException', finalField({ ...names, field: name }));
    }
    fields[name] = value.kind !== 'null' ? value : (parameter?.default ?? field.initial ?? zeroOf(fieldType));
  }
  return { kind: 'object', type: className, fields };
}
