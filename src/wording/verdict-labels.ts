import { t } from '../language/messages';
import type { Grade, Verdict } from '../protocol/explanation';
import { problemsTitle } from './problem-titles';

/** Codicons. */
export const GRADE_ICONS = {
  error: 'error',
  warning: 'warning',
  silenced: 'bell-slash',
  unknown: 'question',
  unchecked: 'circle-slash',
  pass: 'pass',
} as const satisfies Record<Grade, string>;

/** What follows `slotsSummary`, which names the open problems: the silenced ones, and `not checked`. */
export function verdictRemarks({ grade, silenced }: Verdict): string[] {
  const title = problemsTitle(silenced);
  return [...(title ? [t('silenced: {title}', { title })] : []), ...(grade === 'unchecked' ? [t('not checked')] : [])];
}
