import type { Analysis } from '../../model/definitions';
import type { ExceptionFinding } from '../../model/exception-finding';
import { bySeverity, type Severity } from '../../model/findings';
import { byteSize } from '../../wording/quantities';
import { maskSecrets } from '../../util/secrets';
import { CallSites, type FailingCall } from './call-sites';
import { parseTraces } from './parse-traces';
import { recognize, type Recognition } from './recognize';
import { suspectsFor } from './suspects';
import { framesOf, type Trace } from './trace';

/** The longest log that is read, in characters. */
export const MAX_LOG_LENGTH = 64 * 2 ** 20;

const MAX_EXCERPT_LENGTH = 300;
/** How far a log message may stand above the trace that it announces. */
const MAX_LEAD_IN = 6;

const OUTDATED =
  " Today's code would not cause this: the serializer of that call cannot fail in this way. The trace may come from an older build, or the value from another writer.";

type Reported = Recognition & { severity: Severity };

interface Fault {
  /** The first of the traces that prove it best. */
  best: Reported;
  calls: Map<FailingCall['use'], FailingCall>;
  count: number;
}

/** The serialization faults that a stack trace or log shows: the surest first, then in order of appearance. */
export function explainExceptions(text: string, analysis?: Analysis): ExceptionFinding[] {
  if (text.length > MAX_LOG_LENGTH) {
    throw new Error(`The log is longer than ${byteSize(MAX_LOG_LENGTH)}, which is the limit. Take a part of it.`);
  }
  const faults = new Map<string, Fault>();
  for (const recognition of recognitionsIn(text, analysis)) {
    if (!isReported(recognition)) continue;
    const { rule, identity, message } = recognition.explanation;
    const key = `${rule} ${identity ?? message}`;
    const fault = faults.get(key) ?? { best: recognition, calls: new Map<FailingCall['use'], FailingCall>(), count: 0 };
    if (bySeverity(recognition, fault.best) < 0) fault.best = recognition;
    for (const call of recognition.calls) fault.calls.set(call.use, call);
    fault.count++;
    faults.set(key, fault);
  }
  return [...faults.values()]
    .map((fault) => toFinding(fault, analysis))
    .sort((a, b) => bySeverity(a, b) || a.traceLine - b.traceLine);
}

function* recognitionsIn(text: string, analysis: Analysis | undefined): Generator<Recognition> {
  const callSites = new CallSites(analysis?.uses ?? []);
  let held: Recognition | undefined;
  for (const trace of parseTraces(text)) {
    if (held && announces(held, trace)) held = undefined;
    const recognition = recognize(trace, callSites, analysis);
    if (!recognition) continue;
    if (held) yield held;
    held = recognition;
  }
  if (held) yield held;
}

/** A logger often repeats an exception's message above its trace. The trace then decides for both. */
function announces({ frames, thrown, words }: Recognition, trace: Trace): boolean {
  return (
    frames.length === 0 &&
    trace.some(({ line }) => line - thrown.line <= MAX_LEAD_IN) &&
    framesOf(trace).length > 0 &&
    trace.some(({ text }) => text.includes(words))
  );
}

function isReported(recognition: Recognition): recognition is Reported {
  return recognition.severity !== undefined;
}

function toFinding({ best, calls, count }: Fault, analysis: Analysis | undefined): ExceptionFinding {
  const { explanation, severity, thrown, involvement, isOutdated } = best;
  const doubt = involvement === 'unknown' ? ' This assumes a value from Redis, which the trace does not show.' : '';
  return {
    rule: explanation.rule,
    severity,
    message: explanation.message + doubt + (isOutdated ? OUTDATED : ''),
    fix: explanation.fix,
    excerpt: excerptOf(best),
    traceLine: thrown.line,
    count,
    suspects: analysis ? suspectsFor({ ...best, calls: [...calls.values()] }, analysis) : [],
  };
}

/** People paste a report into tickets, and a log line may quote a URI with its password. */
function excerptOf({ thrown, words }: Recognition): string {
  const text = maskSecrets(thrown.text);
  const index = Math.max(text.indexOf(words), 0);
  const lineStart = text.lastIndexOf('\n', index) + 1;
  const [line = ''] = text.slice(lineStart).split('\n', 1);
  const start = Math.max(0, Math.min(index - lineStart - MAX_EXCERPT_LENGTH / 3, line.length - MAX_EXCERPT_LENGTH));
  const end = start + MAX_EXCERPT_LENGTH;
  return `${start > 0 ? '…' : ''}${line.slice(start, end)}${end < line.length ? '…' : ''}`;
}
