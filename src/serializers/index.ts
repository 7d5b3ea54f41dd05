// The two questions that the product asks: what does a serializer write, and what does a reader make of that?
import { t } from '../language/messages';
import type { Encoding } from '../model/definitions';
import type { JavaType } from '../model/java-types';
import type { JavaValue } from '../model/java-value';
import { castFailure } from './cast';
import { differenceBetween } from './compare';
import { opened } from './envelopes';
import { FASTJSON } from './fastjson';
import { JACKSON } from './jackson';
import { JDK } from './jdk';
import { KRYO } from './kryo';
import type { SerializationLibrary, Side, WriteOutcome } from './library';
import { withLibraryFix } from './library-fix';
import { MAPPING } from './mapping';
import { isFailure, unknown, type ModelFault, type Outcome, type OutcomeOf } from './outcome';
import { withoutField } from './samples';
import type { StoredForm } from './stored-form';
import { TEXT } from './text';

const LIBRARIES: readonly SerializationLibrary[] = [MAPPING, JDK, JACKSON, FASTJSON, KRYO, TEXT];
const MAX_FAULTS = 8;
/** fastjson gives a map in place of such an object. The cast fails for that reason, and not for want of a hint. */
const LEAVES_A_MAP: readonly ModelFault[] = ['type-not-allowed', 'class-missing', 'class-moved', 'untyped-json'];

function libraryOf(encoding: Encoding): SerializationLibrary | OutcomeOf<'unknown'> {
  const serializer = encoding.serializer ?? t('The serializer');
  if (encoding.format === 'unknown') return unknown(t('The serializer is not known.'));
  if (encoding.wrapped) {
    return unknown(t('{serializer} also compresses, encrypts or encodes the bytes.', { serializer }));
  }
  if (encoding.custom) return unknown(t('{serializer} has its own deserialize() method.', { serializer }));
  return (
    LIBRARIES.find((one) => one.handles(encoding)) ??
    unknown(t('{serializer} cannot be checked by this tool.', { serializer }))
  );
}

export function write(value: JavaValue, writer: Side): WriteOutcome {
  const library = libraryOf(writer.encoding);
  const written = 'result' in library ? library : library.write(value, writer);
  if (written.result !== 'written') return withLibraryFix(written, writer);
  const envelope = writer.encoding.envelope?.className;
  return envelope ? { ...written, stored: { ...written.stored, envelope } } : written;
}

/** `expected` is the type that the code takes the result to be. */
export function read(whole: StoredForm, outer: Side, expected?: JavaType): Outcome {
  const inside = outer.encoding.envelope ? opened(whole, outer) : { stored: whole, reader: outer };
  if ('result' in inside) return withLibraryFix(inside, outer);
  const { stored, reader } = inside;
  const library = libraryOf(reader.encoding);
  if ('result' in library) return library;
  const outcome = withLibraryFix(library.read(stored, reader), outer);
  if (outcome.result === 'throws' || outcome.result === 'misses' || !outcome.value || !expected) return outcome;
  const failure = castFailure(outcome.value, expected, stored, reader);
  if (!failure || outcome.result !== 'lossy' || !LEAVES_A_MAP.includes(outcome.fault)) return failure ?? outcome;
  const { fault, reason, fix, className } = outcome;
  return { ...failure, fault, reason, fix, className: className ?? failure.className };
}

/** Writes a value and reads it. It is `fine` only if the value comes back whole. */
export function transfer(value: JavaValue, writer: Side, reader: Side, expected?: JavaType): Outcome {
  const written = write(value, writer);
  if (written.result !== 'written') return written;
  const outcome = read(written.stored, reader, expected);
  if (outcome.result === 'throws' || outcome.result === 'misses' || !outcome.value) return outcome;

  // A part that could not be followed is missing from what came back, and that is no loss.
  const doubt = written.doubt ?? (outcome.result === 'unknown' ? outcome.reason : undefined);
  const difference = differenceBetween(value, outcome.value, writer.classes, written);
  if (difference?.result === 'lossy') {
    if (outcome.result === 'lossy') return outcome;
    const library = libraryOf(reader.encoding);
    const explained = 'result' in library ? undefined : library.explainLoss?.(difference, writer, reader);
    return withLibraryFix(explained ?? difference, reader);
  }
  // A reader may drop a property that no field holds, and then nothing is lost.
  return doubt ? unknown(doubt, outcome.value) : (difference ?? { result: 'fine', value: outcome.value });
}

/** A fault hides those after it. This gives each in turn, and last the outcome for what is left of the value. */
export function transferAll(value: JavaValue, writer: Side, reader: Side, expected?: JavaType): Outcome[] {
  const outcomes: Outcome[] = [];
  for (let rest: JavaValue | undefined = value; rest && outcomes.length < MAX_FAULTS;) {
    const outcome = transfer(rest, writer, reader, expected);
    outcomes.push(outcome);
    rest =
      isFailure(outcome) && 'holder' in outcome && outcome.holder
        ? withoutField(rest, outcome.holder, writer.classes)
        : undefined;
  }
  return outcomes;
}
