// Generics are erased, so a reader can return anything. The fault shows when the code uses the result.
import { t } from '../language/messages';
import { simpleName, typeLabel, type JavaType } from '../model/java-types';
import { classOf, type JavaValue } from '../model/java-value';
import { formatLabel, isJsonFormat } from '../model/formats';
import { bound, describe, hierarchyOf, instanceFields, isSubtype, isVague } from './classes';
import { BYTES, containerOf, SCALAR_SAMPLES, STRING } from './jdk-types';
import type { Side } from './library';
import { cause, type Cause, type OutcomeOf, type Place } from './outcome';
import { storedLabel, type StoredForm } from './stored-form';

const smallLong = cause(
  'long-as-integer',
  t('JSON does not say that a number is a Long, so a number that fits in 32 bits comes back as an Integer.'),
  t('Cast the value to Number, and call longValue().'),
);
const noHints = cause(
  'untyped-json',
  t('The JSON does not name its classes, so {expected} comes back as {actual}.'),
  t('Give the serializer the type to read, or use one that writes class hints.'),
);
const bareEnum = cause(
  'unreadable-root',
  t('An enum is written as a plain string, so {expected} comes back as a String.'),
  t('Store the name of the constant, or put the enum in a field of a class.'),
);
const bareScalar = cause(
  'untyped-json',
  t('The serializer writes no class hint for {expected}, so it comes back as {actual}.'),
  t('Put the value in a field of its own type, or give the serializer the type to read.'),
);
const textKey = cause(
  'map-key',
  t('The keys of a JSON object are text, so each {expected} key comes back as {actual}.'),
  t('Use String keys, or put the map in a field that declares the type of its keys.'),
);
const misread = cause(
  'unreadable-by-template',
  t(
    'The value is {stored}, but the reader expects {format}. It misreads the bytes as {actual}, but the code expects {expected}.',
  ),
  t('Read the value with the serializer that wrote it, or delete the old values.'),
);
const otherClass = cause(
  'unreadable-by-template',
  t('The code expects {expected}, but the value is read as {actual}.'),
  t('Use a different key for each type, or delete the values of the old type.'),
);

interface Mismatch extends Place {
  expected: JavaType;
  actual: string;
}

export function castFailure(
  value: JavaValue,
  expected: JavaType,
  stored: StoredForm,
  reader: Side,
): OutcomeOf<'throws'> | undefined {
  const found = mismatchIn(value, bound(expected, new Map()), reader);
  if (!found) return undefined;
  const place = { path: `$${found.path}`, holder: found.holder, className: found.expected.name };
  return {
    result: 'throws',
    stage: 'cast',
    exception: 'ClassCastException',
    actual: found.actual,
    value,
    ...causeOf(found, stored, reader),
    ...place,
  };
}

function causeOf({ expected, actual, path }: Mismatch, stored: StoredForm, { encoding, classes }: Side): Cause {
  const names = { expected: typeLabel(expected), actual: simpleName({ name: actual }) };
  const isStandIn = SCALAR_SAMPLES.has(actual) || containerOf(actual) !== undefined;
  if (!isJsonFormat(stored.format) && stored.format !== 'string') {
    const isOtherFormat = stored.format !== encoding.format && stored.format !== 'bytes' && encoding.format !== 'bytes';
    return isOtherFormat
      ? misread({ ...names, stored: storedLabel(stored), format: formatLabel(encoding.format) })
      : otherClass(names);
  }
  if (!encoding.json || !isStandIn) return otherClass(names);
  if (path?.endsWith('[key]') && actual === STRING) return textKey(names);
  if (expected.name === 'java.lang.Long' && actual === 'java.lang.Integer') return smallLong(names);
  if (encoding.format !== 'json-typed' || containerOf(actual)) return noHints(names);
  return describe(expected.name, classes)?.kind === 'enum' ? bareEnum(names) : bareScalar(names);
}

/** The path is made on the way out, since nearly every value has no mismatch. */
function mismatchIn(value: JavaValue, expected: JavaType | undefined, reader: Side): Mismatch | undefined {
  const actual = classOf(value);
  if (!actual || value.kind === 'cycle') return undefined;
  if (expected && !isVague(expected) && !fits(actual, expected, reader)) return { expected, actual, path: '' };
  const [first, second] =
    expected && (expected.name === '[]' || expected.name.startsWith('java.')) ? expected.args : [];
  const inside = (held: JavaValue, type: JavaType | undefined, step: string): Mismatch | undefined => {
    const found = held.kind === 'scalar' && held.type === type?.name ? undefined : mismatchIn(held, type, reader);
    return found && { ...found, path: step + found.path };
  };
  if (value.kind === 'optional') return inside(value.value, first, '');
  if (value.kind === 'collection' || value.kind === 'array') {
    return firstOf(value.items, (item) => inside(item, first, '[*]'));
  }
  if (value.kind === 'map') {
    return firstOf(value.entries, ([key, held]) => inside(key, first, '[key]') ?? inside(held, second, '[*]'));
  }
  if (value.kind !== 'object') return undefined;

  const type = expected?.name === value.type ? expected : { name: value.type, args: [] };
  return firstOf(genericFields(type, value.fields, reader), ([name, declared]) => {
    const found = inside(value.fields[name]!, declared, `.${name}`);
    return found && { ...found, holder: found.holder ?? { className: value.type, field: name } };
  });
}

/** The JVM checks a field's own class when it is set, so only type arguments can be wrong below an object. */
function genericFields(
  type: JavaType,
  fields: Record<string, JavaValue>,
  { classes }: Side,
): [string, JavaType | undefined][] {
  if (
    type.args.length === 0 &&
    Object.values(fields).every(({ kind }) => kind === 'scalar' || kind === 'null' || kind === 'enum')
  ) {
    return [];
  }
  const declared = new Map(instanceFields(hierarchyOf(type, classes)).map((one) => [one.field.name, one.type]));
  return [...declared].filter(([name]) => fields[name] !== undefined);
}

function fits(actual: string, expected: JavaType, { classes }: Side): boolean {
  if (expected.name === '[]') return actual.endsWith('[]');
  if (actual.endsWith('[]')) return actual === BYTES && expected.name === BYTES;
  // A name without a package was not resolved, so nothing is known of it.
  if (!expected.name.includes('.') && !expected.file) return true;
  if (SCALAR_SAMPLES.has(actual) && SCALAR_SAMPLES.has(expected.name) && actual.startsWith('java.time.')) {
    return actual === expected.name;
  }
  return isSubtype(actual, expected.name, classes) !== false;
}

function firstOf<Item, Found>(items: readonly Item[], look: (item: Item) => Found | undefined): Found | undefined {
  for (const item of items) {
    const found = look(item);
    if (found) return found;
  }
  return undefined;
}
