import { sentences, t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import { NAMED_CLASS, NEW_REFERENCE } from '../../model/kryo-format';
import type { ValueNode } from '../../model/value';
import { readWhole } from '../descend';
import { weighed } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { classesNamed, looksLikeClassName } from '../java/names';
import { storedClasses } from '../jdk/descriptor';
import { Stop } from '../stop';
import { KryoInput, type Setup } from './input';
import { KryoReader, LAST_REGISTERED } from './reader';
import { salvageStrings } from './salvage-strings';

const STRING_CLASS = 3;
const NOISE = /[^\P{Cc}\t\n\r]/u;
const UUID_BYTES = 16;
/** Any two bytes are some Short, and a short bitmap or a Protobuf number often starts with its class number. */
const EVERYDAY_SHORT = /^-?\d{1,4}$/;

/** The bytes do not say how Kryo was set up. Redisson's default comes first, and then each version's own default. */
const SETUPS: readonly Setup[] = [
  { version: 5, references: false },
  { version: 5, references: true },
  { version: 4, references: true },
  { version: 4, references: false },
];

/** Every known setup writes these classes with Kryo's own serializers. */
const STANDARD_CLASS =
  /^(?:(?:[a-z]+|java\.lang\.\w+)(?:\[\])*|java\.math\.Big\w+|java\.util\.(?:Date|(?:Array|Linked)List|(?:Linked)?Hash(?:Map|Set)|Tree(?:Map|Set)))$/;
/** A class name ends with a byte whose top bit is set, and this one has none. */
// eslint-disable-next-line no-control-regex
const UNFINISHED_CLASS_NAME = /\x01[\0-\x1f](?!www\.)(?:[a-z]{2,3}|javax?|kotlin|scala)\.[\w.$]{2,}$/;
const TAIL_BYTES = 256;
const UNFINISHED_TEXT = /^[\x20-\x7e]{3,}$/;

interface Attempt {
  reader: KryoReader;
  value: ValueNode;
  stop?: Stop;
}

function attempt(bytes: Buffer, lookup: ClassLookup | undefined, setup: Setup): Attempt {
  const reader = new KryoReader(new KryoInput(bytes, setup), lookup);
  return { reader, ...readWhole(reader.cursor, reader.readClassAndObject, salvageStrings) };
}

/** Under a wrong setup a value can still read to its end: with its floats reversed, or a marker in its text. */
function oddities({ reader: { cursor } }: Attempt): number {
  const hasMarker = cursor.bytes[0] === STRING_CLASS && cursor.bytes[1] === NEW_REFERENCE;
  return cursor.oddFloats + Number(hasMarker && !cursor.setup.references);
}

function isSettled(best: Attempt): boolean {
  if (!best.stop) return oddities(best) === 0;
  // Every setup reads the same names of fields, and only the right one gets far past them.
  return best.stop.rule === 'limit-exceeded' || (best.stop.rule === 'class-needed' && !best.reader.namedFields.areUsed);
}

function isBetter(next: Attempt, best: Attempt): boolean {
  if (!best.stop) return !next.stop && oddities(next) < oddities(best);
  return !next.stop || next.stop.offset > best.stop.offset;
}

function bestAttempt(bytes: Buffer, lookup: ClassLookup | undefined): Attempt {
  const setups = [...SETUPS];
  let best: Attempt | undefined;
  for (const setup of setups) {
    const next = attempt(bytes, lookup, setup);
    if (!best || isBetter(next, best)) best = next;
    if (isSettled(best)) break;
    if (next.reader.hasMetUuid && !setup.uuidByFields) setups.push({ ...setup, uuidByFields: true });
  }
  return best!;
}

/** Whether the data ends early under any serializer, and not only under the one that was assumed. */
function isSurelyCut({ reader: { cursor, classNames } }: Attempt): boolean {
  const text = cursor.unfinishedText();
  if (text !== undefined && UNFINISHED_TEXT.test(text)) return true;
  return cursor.setup.version === 5 && classNames.length > 0 && classNames.every((name) => STANDARD_CLASS.test(name));
}

/** Applications add serializers and register classes, so bytes that do not fit are seldom proof of damage. */
function provenStop(best: Attempt, bytes: Buffer, lookup: ClassLookup | undefined): Stop | undefined {
  const { stop, reader } = best;
  if (!stop || stop.rule === 'limit-exceeded') return stop;
  if (stop.rule === 'truncated' && isSurelyCut(best)) return stop;
  if (endsInClassName(bytes)) return new Stop('truncated', stop.offset, t('The value is cut off inside a class name.'));
  if (stop.rule === 'class-needed') return stop;
  const cause = reader.classNames.some((name) => lookup?.find(name))
    ? t(
        'A class may have changed since this was stored, or have its own serializer. If so, the fields shown are wrong too.',
      )
    : t('The application may register classes or have its own serializers.');
  const detail = stop.rule === 'truncated' ? t('The data ends before the value does.') : stop.message;
  return new Stop('not-decoded', stop.offset, () =>
    sentences(t("Kryo's default serializers do not fit."), detail, cause),
  );
}

function evidenceOf(rootClass: string | undefined, { type }: ValueNode, stop: Stop | undefined): string {
  if (rootClass) return t('It starts with the class name {name}, written as Kryo writes one.', { name: rootClass });
  if (stop) return t('It starts with a class, written as Kryo writes one.');
  return type === undefined
    ? t('It reads to its last byte as a Kryo value.')
    : t('It reads to its last byte as a Kryo {type}.', { type });
}

function endsInClassName(bytes: Buffer): boolean {
  return UNFINISHED_CLASS_NAME.test(bytes.toString('latin1', Math.max(0, bytes.length - TAIL_BYTES)));
}

function read(bytes: Buffer, lookup?: ClassLookup): Reading {
  const best = bestAttempt(bytes, lookup);
  const { reader, value } = best;
  const [rootClass] = reader.classNames;
  const embedded = storedClasses(reader.javaStreams.all.flatMap(({ descriptors }) => descriptors.all));
  const named = classesNamed(reader.classNames).filter(({ name }) => !embedded.some((stored) => stored.name === name));
  const stop = provenStop(best, bytes, lookup);
  const evidence = evidenceOf(rootClass, value, stop);
  return { format: 'kryo', evidence, value, classes: [...named, ...embedded], streams: reader.streams, stop };
}

function detectNamed(reading: Reading, bytes: Buffer): Reading | undefined {
  const { value, stop, classes = [] } = reading;
  if (classes.some(({ name }) => looksLikeClassName(name) || /^[A-Z]\w*[a-z]{3}[\w$]*$/.test(name))) return reading;
  if (value.kind === 'missing') return endsInClassName(bytes) ? reading : undefined;
  return !stop && value.type?.endsWith('[]') ? weighed(reading, bytes) : undefined;
}

function isLikelyScalar(value: ValueNode, bytes: Buffer): boolean {
  if (value.kind === 'number' && value.type === 'java.lang.Short') return EVERYDAY_SHORT.test(value.text);
  if (value.kind !== 'string') return value.kind !== 'null';
  const unlikelyAtRandom = bytes.length !== UUID_BYTES || !/[\^`|~{}\\]/.test(value.text);
  // A string with its length first proves itself by ending where that says.
  const isCounted = bytes[1]! >= 0x80 && bytes.length > UUID_BYTES;
  return (isCounted || !NOISE.test(value.text)) && unlikelyAtRandom;
}

export const kryo: FormatReader = {
  formats: ['kryo'],
  writers: ['Kryo5Codec'],
  otherClients: t(
    'The value is Kryo, which only the JVM reads. Even a string or a number has extra bytes. To share it, store JSON.',
  ),
  read,
  detect(bytes, lookup) {
    const classId = bytes[0]!;
    if (classId === NAMED_CLASS) return bytes[1] === 0 ? detectNamed(read(bytes, lookup), bytes) : undefined;
    if (!(classId > NAMED_CLASS && classId <= LAST_REGISTERED)) return undefined;
    const reading = read(bytes, lookup);
    return !reading.stop && isLikelyScalar(reading.value, bytes) ? weighed(reading, bytes) : undefined;
  },
};
