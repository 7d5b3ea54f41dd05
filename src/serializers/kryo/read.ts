// What Kryo.readClassAndObject makes of stored bytes.
import { t } from '../../language/messages';
import { afterLastDot } from '../../model/java-types';
import { NULL, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { FIRST_REGISTERED, NAMED_CLASS, NEW_REFERENCE, REGISTERED } from '../../model/kryo-format';
import { asBuffer } from '../../util/bytes';
import { absenceOf } from '../jdk/drift';
import { driftsIn } from '../jdk/read';
import { STREAM_HEADER } from '../jdk/write';
import type { Side } from '../library';
import { fine, unknown, type Outcome } from '../outcome';
import { storedLabel, type StoredForm } from '../stored-form';
import { causeAndPlace, openedValue, outlineOf, ROOT } from '../stored-values';
import * as causes from './causes';
import { creationFault, lookupFault, type Fault } from './class-faults';
import { handlingOf } from './handling';
import { underflowOf, ValueReader } from './read-values';
import { numberedClasses, type Setup } from './setup';
import type { KryoForm, Origin } from './write';

/** A name as Kryo writes one, with the top bit set in its last character. */
// eslint-disable-next-line no-control-regex
const WRAPPER_NAME = /\x01[\0-\x7f](java\.util\.Collections\$(?:Unmodifiable|Synchronized)\w{1,40})([\xc1-\xfa])/;
const NAME_START = 2;
const MAX_SEARCHED_BYTES = 1 << 16;
const JDK_HEADER = Buffer.from(STREAM_HEADER);

export function readKryo(stored: KryoForm, setup: Setup, reader: Side): Outcome {
  const { format, layers, origin, contents } = stored;
  if (format !== 'kryo' || layers.length > 0) return readForeign(stored, setup);
  if (!origin || !contents) return readDecoded(stored, setup, reader);
  if (isOtherSetup(origin, setup, stored)) return throws(causes.otherSetup({}));
  const values = new ValueReader(setup, reader, origin);
  return outcomeOf(values, values.read(contents, ROOT, true));
}

function throws(fault: Fault): Outcome {
  return {
    result: 'throws',
    stage: fault.isLate ? 'cast' : 'read',
    exception: fault.exception,
    ...causeAndPlace(fault),
  };
}

function outcomeOf({ failure, late, loss, doubt }: ValueReader, value: JavaValue): Outcome {
  if (failure ?? late) return throws((failure ?? late)!);
  if (loss) return { result: 'lossy', value, ...causeAndPlace(loss) };
  return doubt ? unknown(doubt, value) : fine(value);
}

function isOtherSetup({ setup: was, classes }: Origin, is: Setup, stored: StoredForm): boolean {
  const { contents, type = '' } = stored;
  // A number, a flag and an enum get no mark for references.
  const isBare =
    contents?.kind === 'null' || contents?.kind === 'enum' || /^java\.lang\.(?:Integer|Long|Boolean)$/.test(type);
  if (was.references !== is.references && !isBare) return true;
  const ways = stored.classes.map(({ name }) => handlingOf(name, was, classes).by);
  return (
    (was.storesNames !== is.storesNames && ways.includes('fields')) ||
    (was.major !== is.major && ways.includes('adding'))
  );
}

/** Kryo has no header, so it takes any first byte for a class. */
function readForeign(stored: StoredForm, setup: Setup): Outcome {
  const [first, second = 0] = stored.bytes;
  const why = causes.otherFormat({ format: storedLabel(stored) });
  if (first === undefined) {
    return setup.isInCodec
      ? throws({ ...why, exception: underflowOf(setup) })
      : unknown(t('The value is empty, and the serializer may test for that.'));
  }
  if (first === 0) return stored.bytes.length === 1 ? fine(NULL) : { result: 'lossy', value: NULL, ...why };
  const number = first < 0x80 ? first : (first & 0x7f) | (second << 7);
  const type = numberedClasses(setup)[number - FIRST_REGISTERED];
  if (number !== NAMED_CLASS && !type) {
    return throws({ ...why, exception: stored.bytes.length > 2 || first < 0x80 ? 'KryoException' : undefined });
  }
  if (stored.layers.length === 0 && isOneNumber(type, stored.bytes)) return fine({ kind: 'unknown', type });
  // The decoder does not recognize every short Kryo value, nor one that starts with a class that the code registers.
  const isSurelyOther = stored.layers.length > 0 || !['bytes', 'string'].includes(stored.format);
  if (type && REGISTERED.includes(type) && isSurelyOther && stored.decoded?.confidence !== 'guess') {
    return { result: 'lossy', value: { kind: 'unknown', type }, ...why };
  }
  return unknown(t('The bytes may be Kryo, but could not be decoded as that.'));
}

/** Each byte of a number but the last has its top bit set. */
function isOneNumber(type: string | undefined, bytes: Uint8Array): boolean {
  const maxLength = type === 'java.lang.Long' ? 9 : type === 'java.lang.Integer' ? 6 : 0;
  const isWithin = bytes.length > 1 && bytes.length <= maxLength;
  return isWithin && bytes.findIndex((byte, at) => at > 0 && byte < 0x80) === bytes.length - 1;
}

/** With references, a mark stands between the name of the root's class and its contents. Undefined if that is not sure. */
function usesReferences({ bytes, decoded, state }: StoredForm): boolean | undefined {
  const root = decoded?.value;
  if (root?.kind !== 'object' && root?.kind !== 'list' && root?.kind !== 'map') return undefined;
  const mark = NAME_START + (root.type?.length ?? 0);
  // A long name, or one that is not ASCII, is written in another way.
  const isPlainName = bytes[0] === NAMED_CLASS && bytes.findIndex((byte) => byte >= 0x80) === mark - 1;
  if (!isPlainName) return undefined;
  if (bytes[mark] !== NEW_REFERENCE) return false;
  return state === 'whole' && root.kind === 'object' && root.values[0]?.start === mark + 1 ? true : undefined;
}

function readDecoded(stored: StoredForm, setup: Setup, reader: Side): Outcome {
  const { decoded, state } = stored;
  if (usesReferences(stored) === !setup.references) return throws(causes.otherSetup({}));
  const named = classFault(stored, setup, reader);
  const canWalk = decoded && state === 'whole' && !setup.storesNames;
  // Without Objenesis, the classes of final fields matter too, and the bytes do not name those.
  if (canWalk && (named ?? setup.creation !== 'either')) {
    const values = new ValueReader(setup, reader, undefined);
    const value = values.read(openedValue(decoded.value).value, ROOT, true);
    const isSameClass = (values.failure ?? values.late)?.className === named?.className;
    return named && !isSameClass ? throws(named) : outcomeOf(values, value);
  }
  if (named) return throws(named);
  if (state === 'truncated') return throws({ ...causes.endsEarly({}), exception: underflowOf(setup) });
  if (canWalk) return fine(outlineOf(decoded.value));
  const value: JavaValue = stored.type ? { kind: 'unknown', type: stored.type } : UNKNOWN_VALUE;
  if (setup.storesNames) return unknown(t('This tool does not decode what CompatibleFieldSerializer stores.'), value);
  const lacksClass = decoded?.findings.some(({ rule }) => rule === 'class-needed');
  if (lacksClass) {
    return unknown(t('Kryo stores no field names, and the source of a stored class is not available.'), value);
  }
  return unknown(t('The bytes do not fit the classes. A class may have changed since this was stored.'), value);
}

/** The first fault of a class that the bytes name. */
function classFault(stored: StoredForm, setup: Setup, { classes }: Side): Fault | undefined {
  const named = stored.classes.filter(({ fields }) => !fields).map(({ name }) => name);
  const hidden = stored.state === 'unread' ? wrapperInUndecodedBytes(stored) : undefined;
  for (const name of hidden ? [...named, hidden] : named) {
    const handling = handlingOf(name, setup, classes);
    const fault = absenceOf({ name }, classes) ?? lookupFault(name, handling, setup);
    if (fault) return fault;
    if (handling.by === 'java' && !hasJdkStream(stored)) {
      return { ...causes.otherSerializer({ class: afterLastDot(name) }), className: name };
    }
    // The element class of an array is named too, and it may well be abstract.
    const creation = creationFault(name, handling, setup, classes);
    if (creation && (creation.fault !== 'field-drift' || name === stored.type)) return creation;
  }
  if (named.length === stored.classes.length) return undefined;
  if (!setup.codec) return undefined;
  const embedded = stored.classes.filter(({ fields }) => fields);
  return driftsIn({ ...stored, format: 'jdk', classes: embedded }, classes).find(({ exception }) => exception);
}

function hasJdkStream({ bytes }: StoredForm): boolean {
  return asBuffer(bytes).includes(JDK_HEADER);
}

/** Decoding stops at a library's class, but the names of the classes inside it are still plain to see. */
function wrapperInUndecodedBytes({ bytes }: StoredForm): string | undefined {
  const [, start, last] = WRAPPER_NAME.exec(asBuffer(bytes).toString('latin1', 0, MAX_SEARCHED_BYTES)) ?? [];
  return start && last ? start + String.fromCharCode(last.charCodeAt(0) & 0x7f) : undefined;
}
