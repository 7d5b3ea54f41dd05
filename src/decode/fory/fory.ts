import { say } from '../../faults/fault';
import { NOT_DECODED } from '../../faults/not-decoded';
import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import { Cursor } from '../cursor';
import { readWhole } from '../descend';
import { weighed } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { classesNamed, looksLikeClassName } from '../java/names';
import { isContainer, missingNode, objectNode } from '../nodes';
import { salvageText } from '../salvage';
import { Stop } from '../stop';
import { ForyClasses, VERSIONS, type Version } from './classes';
import { ForyReader } from './reader';

declare module '../../model/formats' {
  interface Formats {
    fory: true;
  }
}

/** The flags for a value that is not null, is little-endian, and is for Java only. */
const HEADER = 0x02;
const [UNTRACKED, TRACKED] = [0xff, 0x00];
const FIRST_BUFFER = 256;
const SHORTEST_TRACKED = 8;

function readAs(version: Version, bytes: Buffer, lookup: ClassLookup | undefined): Reading {
  const classes = new ForyClasses(lookup, version);
  const reader = new ForyReader(new Cursor(bytes, Math.min(1, bytes.length)), classes);
  const { value, stop } = readWhole(reader.cursor, reader.readMarked);
  const evidence = value.type
    ? t("It starts with Fory's flags and the class {type}.", { type: value.type })
    : t("It starts with Fory's flags.");
  const reading: Reading = { format: 'fory', evidence, value, stop, classes: classesNamed(classes.named) };
  // Once its buffer has grown, Redisson's ForyCodec stores all of it, and so zeros follow the value.
  const isPadded =
    stop?.offset === value.end && bytes.length > FIRST_BUFFER && !bytes.subarray(value.end).some(Boolean);
  if (isPadded && stop.rule === 'malformed') return { ...reading, stop: undefined };
  if (stop?.rule !== 'malformed' && stop?.rule !== 'truncated') return reading;
  // Other versions and settings order the fields in other ways, so what seemed to fit is not shown.
  const misfit = Stop.at(stop.offset, say(NOT_DECODED, 'fory'));
  const unread = missingNode(misfit, 0, bytes.length, salvageText(bytes, 0));
  return {
    ...reading,
    value: { ...objectNode(value.type, ['@fields'], 0, [unread]), end: bytes.length },
    stop: misfit,
  };
}

/** The bytes do not say which version wrote them. */
function read(bytes: Buffer, lookup?: ClassLookup): Reading {
  const first = readAs(VERSIONS[0], bytes, lookup);
  if (first.stop?.rule !== 'not-decoded') return first;
  const second = readAs(VERSIONS[1], bytes, lookup);
  return second.stop?.rule === 'not-decoded' ? first : second;
}

export const fory: FormatReader = {
  formats: ['fory'],
  writers: ['ForyCodec'],
  otherClients: t(
    "The value is in Fory's mode for Java, which Fory for other languages cannot read. To share it, store JSON.",
  ),
  read,
  detect(bytes, lookup) {
    if (bytes[0] !== HEADER || (bytes[1] !== UNTRACKED && bytes[1] !== TRACKED)) return undefined;
    const reading = read(bytes, lookup);
    const { value, stop, classes = [] } = reading;
    if (classes.some(({ name }) => looksLikeClassName(name))) return reading;
    // A sparse bitmap often starts with 02 00.
    if (bytes[1] === TRACKED) return !stop && bytes.length >= SHORTEST_TRACKED ? weighed(reading, bytes) : undefined;
    const isNamedCollection = isContainer(value) && value.type && salvageText(bytes, 0).length > 0;
    return !stop || isNamedCollection ? weighed(reading, bytes) : undefined;
  },
};
