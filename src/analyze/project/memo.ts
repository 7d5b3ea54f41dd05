import { isDeepStrictEqual } from 'node:util';

type Mode = 'input' | 'compared' | 'derived';

interface Entry {
  mode: Mode;
  compute: () => unknown;
  value: unknown;
  dependencies: Set<Entry>;
  checkedAt: number;
  changedAt: number;
}

/**
 * Remembers results together with what each one read, and computes again only those whose reads have changed.
 * A computation must reach everything that can change through this class, and never through what it has captured.
 */
export class Memo {
  private readonly entries = new Map<string, Entry>();
  private revision = 0;
  private reads: Set<Entry> | undefined;

  /** Says that inputs may have changed. */
  advance(): void {
    this.revision++;
  }

  /** Something outside, which is read again once per revision. */
  input<T>(key: string, read: () => T): T {
    return this.get(key, 'input', read);
  }

  derived<T>(key: string, compute: () => T): T {
    return this.get(key, 'derived', compute);
  }

  /** Like `derived`, for plain data: an equal result leaves its readers untouched. */
  compared<T>(key: string, compute: () => T): T {
    return this.get(key, 'compared', compute);
  }

  /** Like `derived` or `compared`, for a result that its caller keeps track of, and that goes when the caller drops it. */
  held<T>(mode: 'derived' | 'compared', compute: () => T): () => T {
    const entry = newEntry(mode, compute);
    return () => this.read(entry) as T;
  }

  /** A family of results with a table of its own, for those that are asked for too often to build a key each time. */
  table<T>(mode: Mode, compute: (key: string) => T): (key: string) => T {
    const entries = new Map<string, Entry>();
    return (key) => {
      let entry = entries.get(key);
      if (!entry) entries.set(key, (entry = newEntry(mode, () => compute(key))));
      return this.read(entry) as T;
    };
  }

  private get<T>(key: string, mode: Mode, compute: () => T): T {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = newEntry(mode, compute)));
    return this.read(entry) as T;
  }

  private read(entry: Entry): unknown {
    this.refresh(entry);
    this.reads?.add(entry);
    return entry.value;
  }

  private refresh(entry: Entry): void {
    if (entry.checkedAt === this.revision) return;
    if (entry.mode === 'input' || entry.checkedAt < 0 || this.isStale(entry)) this.recompute(entry);
    entry.checkedAt = this.revision;
  }

  private isStale(entry: Entry): boolean {
    for (const dependency of entry.dependencies) {
      this.refresh(dependency);
      if (dependency.changedAt > entry.checkedAt) return true;
    }
    return false;
  }

  private recompute(entry: Entry): void {
    const outerReads = this.reads;
    const reads = (this.reads = new Set());
    try {
      const value = entry.compute();
      entry.dependencies = reads;
      if (entry.mode !== 'derived' && entry.checkedAt >= 0 && isDeepStrictEqual(value, entry.value)) return;
      entry.value = value;
      entry.changedAt = this.revision;
    } finally {
      this.reads = outerReads;
    }
  }
}

function newEntry(mode: Mode, compute: () => unknown): Entry {
  return { mode, compute, value: undefined, dependencies: new Set(), checkedAt: -1, changedAt: -1 };
}
