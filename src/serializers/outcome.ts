import { fill, type Values } from '../language/messages';
import type { JavaValue } from '../model/java-value';

/** The faults of the catalogue that the model can find. */
export type ModelFault =
  /** The reader expects another format. */
  | 'unreadable-by-template'
  | 'untyped-json'
  | 'unreadable-root'
  | 'no-creator'
  | 'java-time'
  | 'long-as-integer'
  | 'type-not-allowed'
  | 'not-serializable'
  | 'non-string-argument'
  | 'class-missing'
  | 'class-moved'
  | 'uid-mismatch'
  | 'field-drift'
  | 'enum-drift'
  | 'object-cycle'
  | 'truncated'
  | 'double-encoded'
  /** A class writes a property that it cannot read, such as that of a getter with no field. */
  | 'unreadable-property'
  /** A part of the value is dropped or changed, with no exception. */
  | 'lost-value'
  | 'map-key'
  /** The serializer has no way to write the class, such as one with no properties. */
  | 'unwritable-type'
  /** Inside the value, a class hint is missing or is not expected. */
  | 'hint-mismatch'
  | 'unregistered-class'
  /** The reader cannot make or fill the class of a collection. */
  | 'unreadable-collection';

export interface Cause {
  fault: ModelFault;
  /** Why it happens, as whole sentences. It quotes no stored value, so it is the same for each value with this fault. */
  reason: string;
  /** What to do, as whole sentences. */
  fix: string;
}

/** Where in a value something happens. */
export interface Place {
  /** As `$.lines[0].price`. */
  path?: string;
  /** The class at fault, which is the one that the real exception names. */
  className?: string;
  /** The property, field or constant of that class that is at fault. */
  member?: string;
  /** The field that leads to the part at fault, with the class of the object that has it. */
  holder?: { className: string; field: string };
}

interface Returned {
  /** What the reader returns. */
  value: JavaValue;
}

export type Outcome =
  | ({ result: 'fine' } & Returned)
  /** Something is dropped or changed, with no exception. `isGarbled`: bytes that are no text are read as text. */
  | ({ result: 'lossy'; isGarbled?: boolean; change?: { was: JavaValue; is: JavaValue } } & Returned & Cause & Place)
  /** The reader looks up another name than the one that is stored. */
  | ({ result: 'misses' } & Cause)
  /** `exception` is the simple name of the innermost one, if that is sure. `actual` is the class that fails a cast. */
  | ({ result: 'throws'; stage: 'write' | 'read' | 'cast'; exception?: string; actual?: string } & Partial<Returned> &
      Cause &
      Place)
  /** No fault was found, and a part could not be followed. The reason is a sentence. */
  | ({ result: 'unknown'; reason: string } & Partial<Returned> & Place);

export type OutcomeOf<Result extends Outcome['result']> = Extract<Outcome, { result: Result }>;
export type Failure = OutcomeOf<'lossy' | 'misses' | 'throws'>;

export function isFailure(outcome: Outcome): outcome is Failure {
  return outcome.result !== 'fine' && outcome.result !== 'unknown';
}

export function fine(value: JavaValue): Outcome {
  return { result: 'fine', value };
}

export function unknown(reason: string, value?: JavaValue): OutcomeOf<'unknown'> {
  return { result: 'unknown', reason, value };
}

/** Declares a cause by its sentences. The result takes the values of their placeholders. */
export function cause<Reason extends string, Fix extends string>(
  fault: ModelFault,
  reason: Reason,
  fix: Fix,
): (values: Values<Reason> & Values<Fix>) => Cause {
  return (values) => ({ fault, reason: fill(reason, values), fix: fill(fix, values) });
}
