// Changes as findings, for the editor, the text output and SARIF.
import { locationKey } from '../analyze/syntax/locations';
import { EFFECTS } from '../faults/deploy-messages';
import { fill, sentences } from '../language/messages';
import type { Change, Comparison } from '../model/changes';
import type { Analysis } from '../model/definitions';
import type { SourceFinding } from '../model/source';
import { groupBy } from '../util/lists';
import { withCommas } from '../wording/quantities';

const MAX_KEYS_NAMED = 5;

/** Each edit is one finding, however many keys it affects. */
export function withChanges(analysis: Analysis, comparison: Comparison): Analysis {
  const byEdit = groupBy(comparison.changes, ({ rule, location, edit }) => [rule, locationKey(location), edit].join());
  const findings = [...byEdit.values()].map((same) => ({ finding: findingOf(same), comment: same[0]!.acceptedBy }));
  return {
    ...analysis,
    comparison,
    findings: [...analysis.findings, ...findings.flatMap(({ finding, comment }) => (comment ? [] : finding))],
    silenced: [
      ...analysis.silenced,
      ...findings.flatMap(({ finding, comment }) => (comment ? { ...finding, comment } : [])),
    ],
  };
}

function findingOf(changes: Change[]): SourceFinding {
  const { rule, severity, message, fix, location, key } = changes[0]!;
  const others = [...new Set(changes.map((one) => one.key))].filter((one) => one !== key);
  const keys = others.slice(0, MAX_KEYS_NAMED).join(', ');
  const more = others.length - MAX_KEYS_NAMED;
  const also =
    more > 0 ? fill(EFFECTS.alsoManyKeys, { keys, count: withCommas(more) }) : fill(EFFECTS.alsoKeys, { keys });
  // A fix for one key pattern alone would leave the others broken.
  const fixes = changes[0]!.fixes.filter(({ title }) =>
    changes.every((one) => one.fixes.some((own) => own.title === title)),
  );
  return {
    rule,
    severity,
    message: sentences(message, others.length > 0 && also),
    fix,
    location,
    involves: [],
    related: changes.slice(0, MAX_KEYS_NAMED + 1).flatMap(({ related }) => related),
    fixes,
  };
}
