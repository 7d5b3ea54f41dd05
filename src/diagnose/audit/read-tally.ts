import { UNJUDGED } from '../../faults/data-messages';
import type { AuditGroup, ReadCounts } from '../../model/audit';
import type { Readability } from '../../model/diagnosis';

/** A reason can name a class, and stored data can name any number of those. */
const MAX_REASONS = 10;

/** How many keys of one pattern the code can read, and why it is not known of the others. */
export class ReadTally {
  private readonly counts: ReadCounts = { readable: 0, unreadable: 0, unjudged: 0 };
  private readonly reasons = new Map<string, number>();

  add(readability: Readability): void {
    this.counts[readability.result]++;
    if (readability.result !== 'unjudged') return;
    const { reasons } = this;
    const reason = reasons.size < MAX_REASONS || reasons.has(readability.reason) ? readability.reason : UNJUDGED.others;
    reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  }

  results(): Required<Pick<AuditGroup, 'reads' | 'unjudgedReasons'>> {
    const unjudgedReasons = [...this.reasons].map(([reason, keys]) => ({ reason, keys }));
    return { reads: { ...this.counts }, unjudgedReasons: unjudgedReasons.sort((a, b) => b.keys - a.keys) };
  }
}

export function totalReads(groups: readonly AuditGroup[]): ReadCounts {
  const sum = (result: keyof ReadCounts): number => groups.reduce((all, { reads }) => all + (reads?.[result] ?? 0), 0);
  return { readable: sum('readable'), unreadable: sum('unreadable'), unjudged: sum('unjudged') };
}
