/** A place that can be assigned. It holds several options after a branch whose condition is unknown. */
export interface Cell<T> {
  options: readonly T[];
  born: number;
}

type Writes = Map<Cell<unknown>, readonly unknown[]>;

/** All mutable state of an evaluation, so that a branch can be run, undone and merged with the others. */
export class Heap {
  private clock = 0;
  private journal: { since: number; before: Writes } | undefined;
  private newCells: Cell<unknown>[] = [];

  /** Equal for two moments in the same arm of the same branch. */
  get branch(): unknown {
    return this.journal;
  }

  cell<T>(...options: T[]): Cell<T> {
    const cell = { options, born: this.clock++ };
    this.newCells.push(cell);
    return cell;
  }

  write<T>(cell: Cell<T>, ...options: T[]): void {
    const { journal } = this;
    // What a branch creates exists only in that branch, so there is nothing to undo.
    if (journal && cell.born < journal.since && !journal.before.has(cell)) journal.before.set(cell, cell.options);
    cell.options = options;
  }

  /** Runs something and undoes its writes, which it returns. */
  attempt(run: () => void): Writes {
    const outer = this.journal;
    const { before } = (this.journal = { since: this.clock, before: new Map() as Writes });
    run();
    this.journal = outer;
    const writes: Writes = new Map();
    for (const [cell, options] of before) {
      writes.set(cell, cell.options);
      cell.options = options;
    }
    return writes;
  }

  /** Leaves each cell with what any of the attempts would have left in it, in their order. */
  merge(attempts: Writes[]): void {
    for (const cell of new Set(attempts.flatMap((writes) => [...writes.keys()]))) {
      this.write(cell, ...new Set(attempts.flatMap((writes) => writes.get(cell) ?? cell.options)));
    }
  }

  /** Runs start-up code on first need. Its effects stay, as if it had run before any branch began. */
  permanently<T>(run: () => T): T {
    const { journal, newCells } = this;
    [this.journal, this.newCells] = [undefined, []];
    const result = run();
    for (const cell of this.newCells) cell.born = -1;
    [this.journal, this.newCells] = [journal, newCells];
    return result;
  }
}
