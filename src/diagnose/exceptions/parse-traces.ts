import { logLines, type LogLine } from './log-lines';
import type { Frame, Thrown, Trace } from './trace';

// Not anchored, as collectors put a prefix before every line and web forms join all lines into one.
const FRAME = /\bat (?:[\w.@$-]{0,120}\/){0,2}([\w$.<>-]{3,400})(?:\/[\w.]{1,60})?\(([^()]{0,200})\)/g;
/** Tomcat's error page leaves out the "at", and puts a heading above each cause. */
const FRAME_ON_PAGE = /^[\w$./<>]{3,400}\((?:[\w$]+\.(?:java|kt)(?::\d+)?|Native Method|Unknown Source|<generated>)\)$/;
const CAUSE_ON_PAGE = /^root cause$/i;
const SOURCE = /^([^:]+\.\w+)(?::(\d+))?$/;
const NAMES_EXCEPTION = /\w(?:Exception|Error)(?::|$)|^(?:[a-z]\w{0,60}\.){2,12}[A-Z][\w$]{0,120}(?::|$)/;
const NESTED = /(?=nested exception is |Caused by: )/;
const IS_CAUSE = /^(?:nested exception is|Caused by:) /;
/** Logback and Dropwizard can print the root cause first. */
const IS_WRAPPER = /(?:Wrapped by|Causing): /;
const JACKSON_LOCATION = /^.{0,120}?\bat \[(?:Source|No location)/;

/** How many lines may stand between two parts of one trace. */
const MAX_GAP = 20;

/** Splits a log into traces. Each line that is not part of one comes as a trace without frames. */
export function* parseTraces(log: string): Generator<Trace> {
  const assembler = new TraceAssembler();
  for (const { text: line, number } of logLines(log)) {
    const text = FRAME_ON_PAGE.test(line) ? `at ${line}` : line;
    let position = 0;
    for (const match of text.matchAll(FRAME)) {
      const before = text.slice(position, match.index).trim();
      if (NAMES_EXCEPTION.test(before)) assembler.addText({ text: before, number });
      assembler.addFrame(toFrame(match), number);
      position = match.index + match[0].length;
    }
    const rest = text.slice(position);
    if (position === 0 ? rest : NAMES_EXCEPTION.test(rest)) assembler.addText({ text: rest, number });
    yield* assembler.finished.splice(0);
  }
  assembler.finish();
  yield* assembler.finished;
}

function toFrame([, method = '', source = '']: RegExpMatchArray): Frame {
  const [, file, line] = SOURCE.exec(source) ?? [];
  return { method, file, line: line ? Number(line) : undefined };
}

class TraceAssembler {
  readonly finished: Trace[] = [];
  private wrappers: Thrown[] = [];
  private causes: Thrown[] = [];
  private latest: Thrown | undefined;
  /** Lines since the latest exception or frame. What comes next shows whether they are part of the trace. */
  private undecided: LogLine[] = [];

  addText({ text, number }: LogLine): void {
    const [first = '', ...nested] = text.split(NESTED);
    const standsAlone = nested.length === 0 || NAMES_EXCEPTION.test(first) || JACKSON_LOCATION.test(first);
    if (standsAlone) this.addPart({ text: first, number });
    // Before "nested exception is" stands a wrapper's message. Before "Caused by" stands only the logger's prefix.
    else if (nested[0]?.startsWith('nested')) this.begin({ text: first, number });
    for (const part of nested) this.addPart({ text: part, number });
  }

  addFrame(frame: Frame, number: number): void {
    const latest = this.latest ?? this.begin(this.undecided.pop() ?? { text: '', number });
    this.settleUndecided();
    latest.frames.push(frame);
  }

  finish(): void {
    if (this.latest) this.finished.push([...this.causes.reverse(), ...this.wrappers]);
    this.wrappers = [];
    this.causes = [];
    this.latest = undefined;
    this.settleUndecided();
  }

  private addPart(line: LogLine): void {
    const { latest } = this;
    const isCause = IS_CAUSE.test(line.text) || CAUSE_ON_PAGE.test(this.undecided.at(-1)?.text ?? '');
    if (latest && isCause) this.link(line, this.causes);
    else if (latest && IS_WRAPPER.test(line.text)) this.link(line, this.wrappers);
    else if (latest?.frames.length === 0 && JACKSON_LOCATION.test(line.text)) extend(latest, line);
    else if (line.text.includes('Suppressed: ') && latest) return;
    else if (NAMES_EXCEPTION.test(line.text)) this.begin(line);
    else {
      if (this.undecided.length === MAX_GAP) this.finish();
      this.undecided.push(line);
    }
  }

  private begin(line: LogLine): Thrown {
    this.finish();
    return this.link(line, this.causes);
  }

  private link(line: LogLine, chain: Thrown[]): Thrown {
    this.settleUndecided();
    this.latest = toThrown(line);
    chain.push(this.latest);
    return this.latest;
  }

  /** Lines between an exception and its frames are its message. Any others stand alone. */
  private settleUndecided(): void {
    for (const line of this.undecided.splice(0)) {
      if (this.latest?.frames.length === 0) extend(this.latest, line);
      else this.finished.push([toThrown(line)]);
    }
  }
}

function toThrown({ text, number }: LogLine): Thrown {
  return { text: text.trim(), line: number, frames: [] };
}

function extend(thrown: Thrown, { text }: LogLine): void {
  thrown.text += `\n${text}`;
}
