import { withFix } from '../faults';
import type { DataFinding } from '../model/diagnosis';
import { storedSentence } from '../wording/audit-sentences';
import { findingText, fixText, printable } from './output';

/** A finding about data: what is wrong, what is stored at that place, and what to do. */
export function findingLines(finding: DataFinding): string[] {
  const stored = storedSentence(finding);
  return [findingText(finding), ...(stored ? [printable(stored)] : []), fixText(withFix(finding).fix)];
}
