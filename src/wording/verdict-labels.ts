import type { Grade, Verdict } from '../protocol/explanation';
import { isProblem } from '../model/findings';

/** Codicons. */
export const GRADE_ICONS = {
  error: 'error',
  warning: 'warning',
  silenced: 'bell-slash',
  unknown: 'question',
  unchecked: 'circle-slash',
  pass: 'pass',
} as const satisfies Record<Grade, string>;

/** The summary of the slots already says what this rule finds. */
const SHOWN_IN_SUMMARY = 'key-value-differ';

/** What follows the summary of the slots, such as `template-conflict` and `jdk-keys silenced`. */
export function verdictRemarks({ grade, findings, silenced }: Verdict): string[] {
  const open = findings.filter((finding) => isProblem(finding) && finding.rule !== SHOWN_IN_SUMMARY);
  return [
    ...new Set([
      ...open.map(({ rule }) => rule),
      ...silenced.filter(isProblem).map(({ rule }) => `${rule} silenced`),
      ...(grade === 'unchecked' ? ['not checked'] : []),
    ]),
  ];
}
