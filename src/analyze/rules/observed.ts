import type { FaultId } from '../../faults';
import { ruleFor, type Rule } from './rule';

/** A rule whose faults the evaluator finds and words by itself. */
export function observedRule(id: FaultId): Rule {
  return {
    ...ruleFor(id),
    check: ({ observations }) =>
      observations.flatMap((one) =>
        one.kind === 'fault' && one.statement.rule === id
          ? { site: one.site, ...one.statement, definition: one.source, fixes: [one.fix] }
          : [],
      ),
  };
}
