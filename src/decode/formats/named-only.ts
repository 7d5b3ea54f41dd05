import { say } from '../../faults/fault';
import { NOT_DECODED } from '../../faults/not-decoded';
import { formatLabel, type Format } from '../../model/formats';
import { startsWith } from '../cursor';
import type { FormatReader, Reading } from '../format-reader';
import { Stop } from '../stop';
import { undecoded } from './bytes';

declare module '../../model/formats' {
  interface Formats {
    smile: true;
    pickle: true;
    igbinary: true;
  }
}

/** Enough for any of the headers here, and for the first name after it. */
const OPENING_BYTES = 64;

function opening(bytes: Buffer): string {
  return bytes.toString('latin1', 0, OPENING_BYTES);
}

/** A format that is recognized and not decoded. Its name keeps other readers from claiming it. */
function namedOnly(
  format: Format,
  mark: string,
  fits: (bytes: Buffer) => boolean,
  writers: string[] = [],
): FormatReader {
  const label = formatLabel(format);
  const read = (bytes: Buffer): Reading => {
    const stop = Stop.at(0, say(NOT_DECODED, 'namedOnly', { format: label }));
    return { ...undecoded(bytes, stop), format, evidence: `It has ${mark}.` };
  };
  return { formats: [format], writers, read, detect: (bytes) => (fits(bytes) ? read(bytes) : undefined) };
}

const HYPERLOGLOG = [...Buffer.from('HYLL')];
const HYPERLOGLOG_HEADER_LENGTH = 16;

/** The magic number, the encoding, and three unused bytes. */
function isHyperLogLog(bytes: Buffer): boolean {
  return startsWith(bytes, HYPERLOGLOG) && bytes.length > HYPERLOGLOG_HEADER_LENGTH && bytes[4]! <= 1 && bytes[5] === 0;
}

const SMILE = [...Buffer.from(':)\n')];

/** The fourth byte has the version, which is 0, and three flags. */
function isSmile(bytes: Buffer): boolean {
  return startsWith(bytes, SMILE) && bytes.length > 4 && bytes[3]! <= 0x07;
}

const [PICKLE_PROTOCOL, PICKLE_FRAME, PICKLE_STOP] = [0x80, 0x95, 0x2e];
/** The opcodes that can open a value: containers, strings, numbers, constants and a class. */
const PICKLE_OPENING = /^..[}\]()XUTBCKMJGNc\x88-\x8c]/s;

function isPickle(bytes: Buffer): boolean {
  if (bytes[0] !== PICKLE_PROTOCOL || !(bytes[1]! >= 2 && bytes[1]! <= 5) || bytes.at(-1) !== PICKLE_STOP) return false;
  return bytes[2] === PICKLE_FRAME
    ? bytes.length > 11 && bytes.readUInt32LE(7) === 0
    : PICKLE_OPENING.test(opening(bytes));
}

/** The header is the number 2, which proves little. An array with a name for its first key, or a class, must follow. */
// eslint-disable-next-line no-control-regex
const IGBINARY = /^\0\0\0\x02(?:(?:\x14.|\x15..)(?:\x06\0(?:\x14.)?)?\x11|\x17).[A-Za-z_]{2}/s;

/** The version 4.8, and a hash, array, string or object that soon holds a symbol. */
// eslint-disable-next-line no-control-regex
const RUBY_MARSHAL = /^\x04\x08(?:[{[IoUS].{0,48}?)?:(?:\x06E[TF]|[\x08-\x7f][A-Za-z_@]\w\w)/s;

/** After the length: the type of the first field, and its name. */
// eslint-disable-next-line no-control-regex
const BSON_FIELD = /^....[\x01-\x13][\w$@.-]{2,}\0/s;

function isBson(bytes: Buffer): boolean {
  return (
    bytes.length > 8 && bytes.readUInt32LE(0) === bytes.length && bytes.at(-1) === 0 && BSON_FIELD.test(opening(bytes))
  );
}

export const NAMED_ONLY: readonly FormatReader[] = [
  namedOnly('hyperloglog', "HYLL at its start, the header of Redis's HyperLogLog", isHyperLogLog),
  namedOnly('smile', "the header of Jackson's Smile format", isSmile, ['SmileJacksonCodec']),
  namedOnly('pickle', "the first and last bytes of Python's pickle format", isPickle),
  namedOnly(
    'igbinary',
    "the header of PHP's igbinary format",
    (bytes) => bytes[3] === 2 && IGBINARY.test(opening(bytes)),
  ),
  namedOnly(
    'ruby-marshal',
    "the header of Ruby's Marshal format",
    (bytes) => bytes[1] === 8 && RUBY_MARSHAL.test(opening(bytes)),
  ),
  namedOnly('bson', 'its own length at its start and then a field, as a BSON document has', isBson),
];
