import type { SourceIndex } from '../workspace/source-index';

/** A SourceIndex whose changes and questions take turns, so that each answer sees every change before it. */
export class LiveIndex {
  private index: Promise<SourceIndex>;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly open: () => Promise<SourceIndex>) {
    this.index = this.inTurn(open);
  }

  use<Result>(task: (index: SourceIndex) => Result | Promise<Result>): Promise<Result> {
    const { index } = this;
    return this.inTurn(async () => task(await index));
  }

  /** Starts again from the disk, as after a change of workspace folders. */
  reopen(): void {
    this.index = this.inTurn(this.open);
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(task);
    this.turn = result.catch(() => undefined);
    return result;
  }
}
