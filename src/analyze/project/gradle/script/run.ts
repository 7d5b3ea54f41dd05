import { Closure, UNKNOWN, type Value } from './values';

/** Thrown if a build's scripts would take too long to follow. */
export class TooComplex extends Error {}

const MAX_DEPTH = 150;

export interface Place {
  file: string;
  line: number;
}

/** The state of following one build's scripts. */
export class Run {
  place: Place = { file: '', line: 0 };
  /** True in code of which it is not known whether it runs, or for which object. */
  isUncertain = false;
  private depth = 0;

  constructor(public stepsLeft: number) {}

  spend(steps: number): void {
    if ((this.stepsLeft -= steps) < 0) throw new TooComplex();
  }

  step<Result>(work: () => Result): Result {
    this.spend(1);
    if (this.depth >= MAX_DEPTH) throw new TooComplex();
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** Whatever happens in `work`, the certainty is afterwards as it was. */
  within<Result>(isUncertain: boolean, work: () => Result): Result {
    const before = this.isUncertain;
    this.isUncertain ||= isUncertain;
    try {
      return work();
    } finally {
      this.isUncertain = before;
    }
  }

  /** A closure that runs later is as uncertain as the code that hands it over. */
  deferred(closure: Closure): Closure {
    const { isUncertain } = this;
    return new Closure((args, receiver) => this.within(isUncertain, () => closure.run(args, receiver)));
  }

  /** What a variable holds after it may have been given a value. */
  stored(value: Value): Value {
    return this.isUncertain ? UNKNOWN : value;
  }
}
