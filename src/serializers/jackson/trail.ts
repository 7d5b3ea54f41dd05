// Where in a value a write or a read is, and what it has met on the way.
import { t } from '../../language/messages';
import type { Cause, OutcomeOf, Place } from '../outcome';

export const BAD_DEFINITION = 'InvalidDefinitionException';

/** One error serves every stop, since an audit may stop a million times and a stack trace is costly. */
const STOP = new Error(t('Jackson would throw here.'));

export class Trail {
  /** Names of properties and indexes of elements. */
  readonly steps: (string | number)[] = [];
  holder: Place['holder'];
  /** The first part that could not be followed. */
  doubt?: OutcomeOf<'unknown'>;
  /** The first part that was dropped or changed. */
  loss?: Cause & Place;
  private failure?: OutcomeOf<'throws'>;

  constructor(private readonly stage: 'write' | 'read') {}

  get isAtRoot(): boolean {
    return this.steps.length === 0;
  }

  get place(): Place {
    const path = this.steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    return { path: `$${path}`, holder: this.holder };
  }

  /** Runs a write or a read, up to where the real one would throw. */
  follow<Result>(run: () => Result): Result | OutcomeOf<'throws'> {
    try {
      return run();
    } catch (error) {
      if (error === STOP) return this.failure!;
      throw error;
    }
  }

  fail(exception: string | undefined, cause: Cause, place?: Place): never {
    this.failure = { result: 'throws', stage: this.stage, exception, ...cause, ...this.place, ...place };
    throw STOP;
  }

  lose(cause: Cause, place: Place): void {
    this.loss ??= { ...cause, ...this.place, ...place };
  }

  cannotFollow(reason: string): void {
    this.doubt ??= { result: 'unknown', reason, ...this.place };
  }
}
