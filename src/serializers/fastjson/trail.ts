import type { Cause, OutcomeOf, Place } from '../outcome';

/** Ends a write or a read, as the real exception does. */
export class Thrown extends Error {
  constructor(readonly outcome: OutcomeOf<'throws'>) {
    super(outcome.reason);
  }
}

/** A property's name, an index, or the key of a map. */
type Step = string | number | { key: string };

/** Where a write or a read has got to, and what it could not follow on its way. */
export class Trail {
  doubt?: string;
  holder?: Place['holder'];
  readonly steps: Step[] = [];

  constructor(private readonly stage: 'write' | 'read') {}

  /** As `$ref` spells it. */
  get reference(): string {
    return this.spelled(({ key }) => `.${key}`);
  }

  /** A map's keys are stored data, so the path leaves them out. */
  place(rest?: Place): Place {
    return { path: this.spelled(() => '[*]'), holder: this.holder, ...rest };
  }

  fail(cause: Cause, exception: string | undefined, place?: Place): never {
    throw new Thrown({ result: 'throws', stage: this.stage, exception, ...cause, ...this.place(place) });
  }

  private spelled(spellKey: (step: { key: string }) => string): string {
    const spell = (step: Step): string =>
      typeof step === 'string' ? `.${step}` : typeof step === 'number' ? `[${step}]` : spellKey(step);
    return `$${this.steps.map(spell).join('')}`;
  }
}
