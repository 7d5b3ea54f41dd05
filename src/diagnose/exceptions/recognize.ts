import type { Analysis } from '../../model/definitions';
import type { Severity } from '../../model/findings';
import type { FailingCall, CallSites } from './call-sites';
import { involvementOf, type Involvement } from './involvement';
import { SYMPTOMS, UNKNOWN_FAILURE } from './kinds';
import type { Evidence } from './suspects';
import type { Explanation, Origin, TraceContext } from './symptom';
import { framesOf, type Thrown, type Trace } from './trace';

export interface Recognition extends Evidence {
  thrown: Thrown;
  /** The text of every exception in the chain. */
  chainText: string;
  /** The part of its text that told. */
  words: string;
  /** Absent where the trace only looks like this fault. */
  severity?: Severity;
  involvement: Involvement;
  /** True where the failing call is in the workspace, and its serializer cannot fail in this way. */
  isOutdated: boolean;
}

/** Nearly every line of a log is of no interest, and one pass finds that out. */
const ANY_SYMPTOM = new RegExp([...SYMPTOMS, UNKNOWN_FAILURE].map(({ pattern }) => pattern.source).join('|'));

/** Real chains are shorter, and each closer look reads the whole chain. */
const MAX_CAUSES = 16;

/** The fault that the innermost telling exception of a trace shows. */
export function recognize(trace: Trace, callSites: CallSites, analysis?: Analysis): Recognition | undefined {
  const telling = trace.filter(({ text }) => ANY_SYMPTOM.test(text)).slice(0, MAX_CAUSES);
  if (telling.length === 0) return undefined;
  const frames = framesOf(trace);
  const chainText = trace.map(({ text }) => text).join('\n');
  // Every cause gets its closer look before any is given up on.
  const looks = [SYMPTOMS, [UNKNOWN_FAILURE]].flatMap((symptoms) => telling.map((thrown) => ({ thrown, symptoms })));
  for (const { thrown, symptoms } of looks) {
    for (const symptom of symptoms) {
      const match = symptom.pattern.exec(thrown.text);
      if (!match) continue;
      const found = callSites.callsIn(frames, symptom.origin);
      const slots = found.flatMap(({ slot }) => slot ?? []);
      const context = { text: thrown.text, chainText, frames, slots, analysis };
      // The groups of an alternative that did not match are undefined.
      const groups = match.slice(1).filter((group) => group !== undefined);
      const explanation = symptom.explain(groups, context);
      if (!explanation) continue;
      const calls = narrowed(found, explanation);
      const involvement = weighWorkspace(symptom.origin, explanation, calls, context);
      const isOutdated = isRuledOut(symptom.origin, explanation, calls);
      // The trace may come from an older build or another service, so the workspace cannot deny it.
      const isDenied = isOutdated && involvement !== 'excluded' && calls.every(({ exact }) => exact);
      const severity = isDenied ? 'info' : severityOf(involvement, explanation, calls);
      return { explanation, frames, calls, thrown, chainText, words: match[0], involvement, severity, isOutdated };
    }
  }
  return undefined;
}

/** A proxy's frame matches every cached method of its class. The class at fault tells them apart. */
function narrowed(calls: readonly FailingCall[], { className, slotName }: Explanation): readonly FailingCall[] {
  const ofClass = calls.filter(({ use }) => className !== undefined && use.valueType?.name === className);
  const chosen = ofClass.length > 0 ? ofClass : calls;
  return slotName ? chosen.map((call) => ({ ...call, slotName, slot: call.use.slots[slotName] })) : chosen;
}

/** Where the frames leave doubt, the slots of the failing call can confirm a fault. */
function weighWorkspace(
  origin: Origin,
  explanation: Explanation,
  calls: readonly FailingCall[],
  context: TraceContext,
): Involvement {
  const fromFrames = involvementOf(origin, context);
  // A client of another library, or the application's own mapper, may fail on the very line that calls Redis.
  const isAtCall = calls.some(({ exact, use }) => exact && use.structure !== 'cache');
  if (origin === 'serializer' && isAtCall && fromFrames !== 'shown' && explanation.rule !== 'serializer-failed') {
    return 'likely';
  }
  if (origin !== 'caller' && !explanation.tentative) return fromFrames;
  const fitting = calls.filter((call) => fitsCall(explanation, call));
  if (fitting.length > 0) return origin !== 'caller' || fitting.some(({ exact }) => exact) ? 'shown' : 'likely';
  return fromFrames;
}

function isRuledOut(origin: Origin, explanation: Explanation, calls: readonly FailingCall[]): boolean {
  if (origin !== 'caller' && !explanation.tentative) return false;
  const cannotFail = (call: FailingCall): boolean => {
    const { slot } = call;
    return (
      !!slot && !slot.custom && slot.format !== 'unknown' && slot.format !== 'other' && !fitsCall(explanation, call)
    );
  };
  return calls.length > 0 && calls.every(cannotFail);
}

function fitsCall({ fits }: Explanation, { slot }: FailingCall): boolean {
  return slot !== undefined && [slot, ...(slot.alternatives ?? [])].some((branch) => fits?.(branch) ?? true);
}

function severityOf(
  involvement: Involvement,
  explanation: Explanation,
  calls: readonly FailingCall[],
): Severity | undefined {
  if (involvement === 'excluded') return undefined;
  if (involvement === 'unknown') return explanation.unproven;
  const inDoubt = explanation.tentative && !calls.some((call) => fitsCall(explanation, call));
  return involvement === 'likely' || inDoubt ? 'warning' : 'error';
}
