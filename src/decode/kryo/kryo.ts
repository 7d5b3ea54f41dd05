import type { ClassShapes } from '../../model/class-shapes';
import { Cursor } from '../cursor';
import { readWhole } from '../descend';
import type { FormatReader, Reading } from '../format-reader';
import { classesNamed, looksLikeClassName } from '../java/names';
import { storedClasses } from '../jdk/descriptor';
import { Stop } from '../stop';
import { KryoReader, LAST_REGISTERED, NAMED_CLASS } from './reader';
import { salvageStrings } from './salvage-strings';

const STRING_CLASS = 3;
const NEW_REFERENCE = 1;
const NOISE = /[^\P{Cc}\t\n\r]/u;
const UUID_BYTES = 16;

function readWith(bytes: Buffer, shapes: ClassShapes | undefined, useReferences: boolean): Reading {
  const reader = new KryoReader(new Cursor(bytes), shapes, useReferences);
  const { value, stop } = readWhole(reader.cursor, reader.readClassAndObject, salvageStrings);
  const [rootClass] = reader.classNames;
  const embedded = storedClasses(reader.javaStreams.all.flatMap(({ descriptors }) => descriptors.all));
  const named = classesNamed(reader.classNames).filter(({ name }) => !embedded.some((stored) => stored.name === name));
  const classes = [...named, ...embedded];
  const evidence = rootClass
    ? `It starts with the class name ${rootClass}, written as Kryo writes one.`
    : `It reads to its last byte as a Kryo ${value.type ?? 'value'}.`;
  const fromSource = reader.classNames.some((name) => shapes?.get(name));
  return {
    format: 'kryo',
    evidence,
    value,
    classes,
    streams: reader.streams,
    stop: fromSource ? mayBeDrift(stop) : stop,
  };
}

function mayBeDrift(stop: Stop | undefined): Stop | undefined {
  if (stop?.rule !== 'malformed' && stop?.rule !== 'truncated') return stop;
  const hint = 'A class may have changed since this was stored, in which case the fields shown are wrong too.';
  return new Stop(stop.rule, stop.offset, `${stop.message} ${hint}`);
}

/** The bytes do not say whether references were on, so the setting that reads further is taken. */
function read(bytes: Buffer, shapes?: ClassShapes): Reading {
  const plain = readWith(bytes, shapes, false);
  const markedString = bytes[0] === STRING_CLASS && bytes[1] === NEW_REFERENCE;
  if (!markedString && (!plain.stop || plain.stop.rule === 'class-needed' || plain.stop.rule === 'limit-exceeded')) {
    return plain;
  }
  const referenced = readWith(bytes, shapes, true);
  const fits =
    !referenced.stop || (referenced.stop.rule === 'class-needed' && referenced.stop.offset > (plain.stop?.offset ?? 0));
  return fits ? referenced : plain;
}

export const kryo: FormatReader = {
  formats: ['kryo'],
  writers: ['Kryo5Codec'],
  read,
  detect(bytes, shapes) {
    const classId = bytes[0]!;
    if (classId < NAMED_CLASS || classId > LAST_REGISTERED || (classId === NAMED_CLASS && bytes[1] !== 0)) {
      return undefined;
    }
    const reading = read(bytes, shapes);
    const { value, stop, classes = [] } = reading;
    if (classId === NAMED_CLASS) {
      const isNamed = classes.some(({ name }) => looksLikeClassName(name) || /^[A-Z]\w*[a-z]{3}[\w$]*$/.test(name));
      return isNamed || (!stop && value.type?.endsWith('[]')) ? reading : undefined;
    }
    if (value.kind !== 'string') return stop || value.kind === 'null' ? undefined : reading;
    const unlikelyAtRandom = bytes.length !== UUID_BYTES || !/[\^`|~{}\\]/.test(value.text);
    // A string with its length first proves itself by ending where that says.
    const isCounted = bytes[1]! >= 0x80 && bytes.length > UUID_BYTES;
    return !stop && (isCounted || !NOISE.test(value.text)) && unlikelyAtRandom ? reading : undefined;
  },
};
