import { EVIDENCE } from '../../faults/explain-messages';
import { followedBy } from '../../faults/fault';
import { sentences, t } from '../../language/messages';
import type { Analysis } from '../../model/definitions';
import type { ExceptionFinding } from '../../model/exception-finding';
import { bySeverity, type Severity } from '../../model/findings';
import { maskSecrets } from '../../util/secrets';
import { byteSize } from '../../wording/quantities';
import type { CodeView } from '../code-view';
import { CallSites, type FailingCall } from './call-sites';
import { conclusionFrom, storedSentences } from './conclusion';
import { parseTraces } from './parse-traces';
import { predict, type Predictions, type StoredValue } from './predictions';
import { recognize, type Recognition } from './recognize';
import { suspectsFor } from './suspects';
import { framesOf, type Trace } from './trace';
import { factsOfTrace } from './trace-facts';

/** The longest log that is read, in characters. */
export const MAX_LOG_LENGTH = 64 * 2 ** 20;

/** Each costs some runs of the model, and a log with more different faults than this is rare. */
const MAX_PREDICTED = 50;
const MAX_EXCERPT_LENGTH = 300;
/** How far a log message may stand above the trace that it announces. */
const MAX_LEAD_IN = 6;

/** A healthy round trip rules the code out as the cause of these. It says nothing of a class loader or a proxy. */
const FAULTS_OF_DATA: ReadonlySet<string> = new Set([
  'unreadable-by-template',
  'field-drift',
  'enum-drift',
  'hint-mismatch',
  'uid-mismatch',
  'class-missing',
  'class-moved',
]);

interface Fault {
  /** The first of the traces that prove it best. */
  best: Recognition;
  calls: Map<FailingCall['use'], FailingCall>;
  count: number;
}

/** The serialization faults that a stack trace or log shows: the surest first, then in order of appearance. */
export function explainExceptions(text: string, analysis?: Analysis): ExceptionFinding[] {
  return ordered(faultsIn(text, analysis).flatMap((fault) => toFinding(fault, analysis) ?? []));
}

/** The same, with the model: a cause is named if today's code, or one of the stored values, gives that exception. */
export async function explainWithCode(
  text: string,
  view: CodeView | undefined,
  values: readonly StoredValue[] = [],
): Promise<ExceptionFinding[]> {
  const code = view && { analysis: view.source.analysis, classesIn: (folder: string) => view.catalog.seenFrom(folder) };
  const faults = faultsIn(text, code?.analysis);
  const explain = (): ExceptionFinding[] =>
    faults.flatMap((fault, index) => {
      const evidence = { ...fault.best, calls: [...fault.calls.values()] };
      const facts = factsOfTrace(fault.best.chainText, fault.best.frames);
      const predictions = code && index < MAX_PREDICTED ? predict(evidence, facts, code, values) : undefined;
      const finding = toFinding(fault, code?.analysis, predictions);
      return !finding
        ? []
        : values.length > 0
          ? { ...finding, stored: sentences(...storedSentences(values, predictions)) }
          : finding;
    });
  return ordered(await (view ? view.withClasses(explain) : explain()));
}

function ordered(findings: ExceptionFinding[]): ExceptionFinding[] {
  return findings.sort((a, b) => bySeverity(a, b) || a.traceLine - b.traceLine);
}

/** With a workspace it keeps the traces that only look like a fault, since the model may yet prove them. */
function faultsIn(text: string, analysis: Analysis | undefined): Fault[] {
  if (text.length > MAX_LOG_LENGTH) {
    throw new Error(
      t('The log is longer than {size}, which is the limit. Take a part of it.', { size: byteSize(MAX_LOG_LENGTH) }),
    );
  }
  const faults = new Map<string, Fault>();
  for (const recognition of recognitionsIn(text, analysis)) {
    if (!recognition.severity && (!analysis || recognition.involvement === 'excluded')) continue;
    const { rule, identity, message } = recognition.explanation;
    const key = `${rule} ${identity ?? message} ${!recognition.severity}`;
    const fault = faults.get(key) ?? { best: recognition, calls: new Map<FailingCall['use'], FailingCall>(), count: 0 };
    if (isSurer(recognition, fault.best)) fault.best = recognition;
    for (const call of recognition.calls) fault.calls.set(call.use, call);
    fault.count++;
    faults.set(key, fault);
  }
  return [...faults.values()];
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
function announces({ frames, thrown, words, explanation }: Recognition, trace: Trace): boolean {
  // Tomcat logs the wrapper's message, and then only the root cause.
  const isWrapper = explanation.rule === 'serializer-failed';
  return (
    frames.length === 0 &&
    trace.some(({ line }) => line - thrown.line <= MAX_LEAD_IN) &&
    framesOf(trace).length > 0 &&
    (isWrapper || trace.some(({ text }) => text.includes(words)))
  );
}

function isSurer({ severity }: Recognition, other: Recognition): boolean {
  return !!severity && !!other.severity && bySeverity({ severity }, { severity: other.severity }) < 0;
}

function toFinding(
  { best, calls, count }: Fault,
  analysis: Analysis | undefined,
  predictions?: Predictions,
): ExceptionFinding | undefined {
  const { thrown, involvement, isOutdated } = best;
  const conclusion = analysis && predictions && conclusionFrom(predictions, best.explanation, analysis);
  const isShown = involvement === 'shown' || [...calls.values()].some(({ exact }) => exact);
  const severity: Severity | undefined = conclusion ? (isShown ? 'error' : 'warning') : best.severity;
  if (!severity) return undefined;
  const explanation =
    conclusion?.explanation ??
    followedBy(
      best.explanation,
      involvement === 'unknown' && EVIDENCE.assumesRedis,
      isOutdated
        ? EVIDENCE.outdated
        : predictions?.isHealthy && FAULTS_OF_DATA.has(best.explanation.rule) && EVIDENCE.readsOwnWrite,
    );
  const readers = (predictions?.fitting ?? []).flatMap(({ reader, writer }) => [reader ?? [], writer ?? []].flat());
  return {
    rule: explanation.rule,
    severity,
    message: explanation.message,
    fix: explanation.fix,
    ...(conclusion?.alternatives.length && { alternatives: conclusion.alternatives }),
    excerpt: excerptOf(best),
    traceLine: thrown.line,
    count,
    suspects: analysis
      ? suspectsFor({ frames: best.frames, explanation, calls: [...calls.values()], predicted: readers }, analysis)
      : [],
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
