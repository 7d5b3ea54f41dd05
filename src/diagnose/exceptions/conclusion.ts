// Puts what the model found in the place of what the exception's words alone suggest.
import { followedBy, type Statement } from '../../faults/fault';
import { EVIDENCE, STORED } from '../../faults/explain-messages';
import { fill, sentences } from '../../language/messages';
import type { Analysis } from '../../model/definitions';
import { valueSlotName } from '../../model/uses';
import { isFailure, type Outcome } from '../../serializers/outcome';
import { storedLabel } from '../../serializers/stored-form';
import { groupBy } from '../../util/lists';
import type { Prediction, Predictions, StoredValue } from './predictions';
import { concerns } from './suspects';
import type { Explanation } from './symptom';

const MAX_CAUSES = 3;

export interface Conclusion {
  explanation: Explanation;
  /** The other causes whose exception is the same. */
  alternatives: Statement[];
}

export function conclusionFrom(
  { fitting }: Predictions,
  suggested: Explanation,
  analysis: Analysis,
): Conclusion | undefined {
  const stored = fitting.filter(({ key }) => key !== undefined);
  const causes = [...groupBy(stored.length > 0 ? stored : fitting, ({ outcome }) => outcome.reason).values()].map(
    ([first]) => first!,
  );
  const [best, ...others] = causes.slice(0, MAX_CAUSES);
  if (!best) return undefined;
  // A stored value shows one fault. The code's own write shows those behind it too.
  const { laterFaults } =
    fitting.find(({ key, outcome }) => key === undefined && outcome.reason === best.outcome.reason) ?? best;
  const { fault: rule, reason, className } = best.outcome;
  // The bytes that a message quotes say more of another format than the model does.
  const isSuggested = rule === 'unreadable-by-template' && suggested.rule === rule && best.outcome.stage !== 'cast';
  const statement = isSuggested ? suggested : { rule, message: reason, fix: fixOf(best, analysis) };
  const next = laterFaults.slice(0, 1).map((later) => fill(EVIDENCE.nextFault, later));
  return {
    explanation: {
      ...suggested,
      ...followedBy(statement, evidenceOf(best), ...others.map(({ outcome }) => fill(EVIDENCE.otherCause, outcome))),
      fix: sentences(statement.fix, ...next),
      className: className ?? suggested.className,
    },
    alternatives: others.map(({ outcome }) => ({ rule: outcome.fault, message: outcome.reason, fix: outcome.fix })),
  };
}

function evidenceOf({ key, writer }: Prediction): string {
  if (key !== undefined) return fill(EVIDENCE.storedValue, { key });
  const serializer = writer?.slots[valueSlotName(writer)]?.serializer;
  return writer && serializer
    ? fill(EVIDENCE.otherWrite, { operation: writer.operation, serializer })
    : EVIDENCE.ownWrite;
}

/** A quick fix is offered only if the value then comes back whole, so it is safe to name. */
function fixOf({ outcome, reader }: Prediction, { findings }: Analysis): string {
  const finding = reader && findings.find((one) => one.rule === outcome.fault && concerns(one, reader));
  const title = finding?.fixes[0]?.title;
  return sentences(outcome.fix, title && fill(EVIDENCE.quickFix, { title }));
}

/** What the values at the key are, and what today's code makes of them if that is not the trace's exception. */
export function storedSentences(values: readonly StoredValue[], predictions: Predictions | undefined): string[] {
  const descriptions = values.flatMap(({ key, stored }) => {
    const format = storedLabel(stored);
    const what = stored.type
      ? fill(STORED.formatAndClass, { key, format, className: stored.type })
      : fill(STORED.format, { key, format });
    return [what, ...(stored.decoded?.findings.map(({ message }) => message) ?? [])];
  });
  const isCause = predictions?.fitting.some(({ key }) => key !== undefined);
  return [
    ...[...new Set(descriptions)].slice(0, MAX_CAUSES),
    ...(isCause ? [] : verdictOn(predictions?.storedOutcomes ?? [])),
  ];
}

function verdictOn(outcomes: readonly Outcome[]): string[] {
  if (outcomes.length === 0) return [];
  if (outcomes.every(({ result }) => result === 'fine')) return [STORED.readable];
  return outcomes
    .filter(isFailure)
    .slice(0, 1)
    .map((failure) => fill(STORED.failsOtherwise, failure));
}
