// Redis compares names byte for byte, so a reader finds a key or a hash field only if it spells the name as the writer did.
import { t } from '../language/messages';
import type { DecodedKey } from '../model/decoded';
import type { Encoding } from '../model/definitions';
import { formatLabel, isJsonFormat, KEY_FORMATS, type Format } from '../model/formats';
import { simpleName } from '../model/java-types';
import { isNumberClass, SCALAR_SAMPLES, STRING } from './jdk-types';
import { cause, type OutcomeOf } from './outcome';

export type NameKind = 'key' | 'field';

/** The serializer of a key or of a hash field. A Slot is one. */
export type NameEncoding = Encoding & { alternatives?: readonly Encoding[] };

/** What is known of a name before it is serialized. */
export interface Name {
  /** The whole text, or a pattern that has all of its known parts. */
  text?: string;
  /** The class of the object that the code passes. */
  type?: string;
}

export interface NameUse extends Name {
  encoding: NameEncoding | undefined;
}

export type Miss = OutcomeOf<'misses'> & { stored: Format; wanted: Format };

const OTHER_SPELLING = {
  key: cause(
    'unreadable-by-template',
    t('It looks for a {wanted} key name, but this name is {stored}.'),
    t(
      'Use the same key serializer for writing and reading. Rename the stored keys if you change how they are written.',
    ),
  ),
  field: cause(
    'unreadable-by-template',
    t('It looks for a {wanted} field name, but this name is {stored}.'),
    t(
      'Use the same hash key serializer for writing and reading. Rename the stored fields if you change how they are written.',
    ),
  ),
};
const otherClass = cause(
  'unreadable-by-template',
  t(
    'The serializer stores the class with the name. So a lookup with a name of type {wanted} does not find the stored {stored}.',
  ),
  t('Pass the name as {stored} here too.'),
);

const LABELS: Partial<Record<Format, string>> = {
  string: t('plain text'),
  jdk: t('JDK-serialized'),
  json: t('JSON-quoted'),
};
/** JSON writes a number, a boolean and an object without quotes. */
const MAY_BE_BARE = /^(?:-?\d+(?:\.\d+)?$|true$|false$|[{[])/;
/** A small number in Kryo can be a tab or a line break and one more character. */
const MAY_BE_BINARY = /^[\t\n]/;
const STORES_CLASS: readonly Format[] = ['jdk', 'kryo', 'marshalling'];

/** Such as `JDK-serialized`. */
function spellingLabel(spelling: Format): string {
  return LABELS[spelling] ?? formatLabel(spelling);
}

/** How a serializer spells a name, if that is sure. */
export function spellingOf(encoding: NameEncoding | undefined, name: Name): Format | undefined {
  const spellings = possibleSpellings(encoding, name);
  return spellings?.length === 1 ? spellings[0] : undefined;
}

/** Whether a reader surely misses a name that is in Redis. */
export function missOfStored(stored: DecodedKey, reader: NameEncoding | undefined, kind: NameKind): Miss | undefined {
  const { name: text, format } = stored;
  if (format === reader?.format && format !== 'json') return undefined;
  const wanted = possibleSpellings(reader, { text });
  const isRecognized = (one: Format): boolean => one !== 'bytes' && KEY_FORMATS.includes(one);
  if (!wanted?.every(isRecognized) || !isRecognized(format)) return undefined;
  if (wanted.includes('kryo') && MAY_BE_BINARY.test(text)) return undefined;
  return missBetweenSpellings([format], wanted, kind);
}

/** Whether a reader surely misses a name that other code writes. */
export function missOfWritten(writer: NameUse, reader: NameUse, kind: NameKind): Miss | undefined {
  if (!hasSamePrefix(writer.encoding, reader.encoding)) return undefined;
  const [stored, wanted] = [possibleSpellings(writer.encoding, writer), possibleSpellings(reader.encoding, reader)];
  if (!stored || !wanted) return undefined;
  return missBetweenSpellings(stored, wanted, kind) ?? missBetweenClasses(writer, reader, stored[0]!);
}

/** With a prefix on one side, two names may be meant as different ones. */
export function hasSamePrefix(one: Encoding | undefined, other: Encoding | undefined): boolean {
  return !one?.prefixed === !other?.prefixed && one?.prefix === other?.prefix;
}

function missBetweenSpellings(stored: Format[], wanted: Format[], kind: NameKind): Miss | undefined {
  if (stored.some((one) => wanted.includes(one))) return undefined;
  const labels = { stored: spellingLabel(stored[0]!), wanted: spellingLabel(wanted[0]!) };
  return { result: 'misses', stored: stored[0]!, wanted: wanted[0]!, ...OTHER_SPELLING[kind](labels) };
}

/** `1`, `1L` and `"1"` are three names in a format that stores classes. */
function missBetweenClasses(writer: NameUse, reader: NameUse, format: Format): Miss | undefined {
  const isSure = ({ type = '', encoding }: NameUse): boolean =>
    (type === STRING || isNumberClass(type)) && !encoding?.custom && !encoding?.alternatives;
  if (!STORES_CLASS.includes(format) || !isSure(writer) || !isSure(reader) || writer.type === reader.type) {
    return undefined;
  }
  const names = { stored: simpleName({ name: writer.type! }), wanted: simpleName({ name: reader.type! }) };
  return { result: 'misses', stored: format, wanted: format, ...otherClass(names) };
}

/** The likeliest comes first. Undefined if it may be anything. */
function possibleSpellings(encoding: NameEncoding | undefined, name: Name): Format[] | undefined {
  if (!encoding) return undefined;
  if (!encoding.alternatives) return spellingsByOne(encoding, name);
  const each = [encoding, ...encoding.alternatives].map((one) => spellingsByOne(one, name));
  return each.every((one) => one !== undefined) ? [...new Set(each.flat())] : undefined;
}

function spellingsByOne({ format, wrapped, custom, quotesStrings }: Encoding, name: Name): Format[] | undefined {
  if (wrapped || format === 'unknown' || format === 'other' || format === 'bytes') return undefined;
  if (!isJsonFormat(format)) return [format];
  const isQuoted = custom && !quotesStrings ? undefined : isQuotedInJson(name);
  return isQuoted === undefined ? ['json', 'string'] : [isQuoted ? 'json' : 'string'];
}

function isQuotedInJson({ text, type }: Name): boolean | undefined {
  if (type === STRING) return true;
  if (type && SCALAR_SAMPLES.has(type)) return isNumberClass(type) ? false : undefined;
  return text === undefined || MAY_BE_BARE.test(text) ? undefined : true;
}
