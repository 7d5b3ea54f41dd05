import { withFix } from '../faults';
import type { DataFinding } from '../model/diagnosis';
import { storedSentence } from '../wording/audit-sentences';
import { findingText, printable, styled } from './output';

/** A finding about data: what is wrong, what is stored at that place, and what to do. */
export function findingLines(finding: DataFinding): string[] {
  const stored = storedSentence(finding);
  const fix = `${styled('bold', 'Fix:')} ${printable(withFix(finding).fix)}`;
  return [findingText(finding), ...(stored ? [printable(stored)] : []), fix];
}
