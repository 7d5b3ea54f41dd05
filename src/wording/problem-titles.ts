import { faultById } from '../faults';
import { t } from '../language/messages';
import { bySeverity, isProblem, type Finding } from '../model/findings';

export function ruleTitle(rule: string): string {
  return faultById(rule)?.title ?? rule;
}

/** The worst problem in words, as `Keys are unreadable in redis-cli (+2 more)`. Empty if there is no problem. */
export function problemsTitle(findings: readonly Finding[]): string {
  const problems = findings.filter(isProblem).sort(bySeverity);
  const [worst, ...others] = new Set(problems.map(({ rule }) => rule));
  if (worst === undefined) return '';
  const title = ruleTitle(worst);
  return others.length === 0 ? title : t('{title} (+{count} more)', { title, count: others.length });
}
