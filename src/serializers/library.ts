import type { ClassLookup } from '../model/class-description';
import type { Encoding } from '../model/definitions';
import type { JavaValue } from '../model/java-value';
import type { Outcome, OutcomeOf } from './outcome';
import type { StoredForm } from './stored-form';

/** A writer or a reader: a serializer, and the classes of the code that uses it. */
export interface Side {
  encoding: Encoding;
  classes: ClassLookup;
}

export interface Written {
  result: 'written';
  stored: StoredForm;
  /** The fields that an annotation leaves out on purpose, as `com.example.User.password`, by the object's own class. */
  leftOut?: ReadonlySet<string>;
  /** Why a part could not be followed. That part is stored as null. */
  doubt?: string;
}

export type WriteOutcome = Written | OutcomeOf<'throws' | 'unknown'>;

/**
 * The mechanism of one serialization library. Both methods go on past a part that they cannot follow, since a sure
 * fault in another part is still a fault.
 */
export interface SerializationLibrary {
  handles(encoding: Encoding): boolean;
  write(value: JavaValue, writer: Side): WriteOutcome;
  /** What `deserialize` does. It is `lossy` if it drops a part of what is stored. The caller checks the cast. */
  read(stored: StoredForm, reader: Side): Outcome;
  /** Says why a field came back changed, if the library knows more than that it did. */
  explainLoss?(loss: OutcomeOf<'lossy'>, writer: Side, reader: Side): OutcomeOf<'lossy'> | undefined;
}
