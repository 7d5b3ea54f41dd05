export interface LogLine {
  text: string;
  /** Counted from 1. The lines of one JSON record share its number. */
  number: number;
}

// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]{0,40}[A-Za-z]/g;
/** A break before a frame or a cause, as JSON and syslog spell it. */
const ESCAPED_BREAK = /\\n(?:\\t| {1,8}at |Caused by)|#012/;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|[nrt"\\/])|#01[125]/g;
const SYSLOG_ESCAPES: Readonly<Record<string, string>> = { '#011': '\t', '#012': '\n', '#015': '\r' };
const TEXT_FIELD = /log$|line$|message|msg|body|payload|stack|trace$|exception|error|throw|cause/i;
const MAX_NESTING = 8;

/** The lines of a log that are not blank, as the application printed them: without colour, and unwrapped from JSON records. */
export function* logLines(log: string): Generator<LogLine> {
  let [number, position] = [1, 0];
  for (const { 0: line, index } of log.matchAll(/\S[^\r\n]*/g)) {
    number += breaksIn(log, position, index);
    position = index + line.length;
    for (const text of unwrap(line, 0)) yield { text, number };
  }
}

/** Carriage returns count as one break with each other, and with a line feed that follows them. */
function breaksIn(log: string, start: number, end: number): number {
  let breaks = 0;
  for (let at = start; at < end; at++) {
    if (log[at] === '\n' || (log[at] === '\r' && log[at + 1] !== '\r' && log[at + 1] !== '\n')) breaks++;
  }
  return breaks;
}

function unwrap(line: string, depth: number): string[] {
  const plain = line.replace(COLOUR, '').replaceAll('\u00a0', ' ').trim();
  if (depth === MAX_NESTING) return [plain];
  const inner = recordTexts(plain) ?? (ESCAPED_BREAK.test(plain) ? [unescaped(plain)] : undefined);
  return (
    inner?.flatMap((text) => (text.match(/\S[^\n]*/g) ?? []).flatMap((part) => unwrap(part, depth + 1))) ?? [plain]
  );
}

/** For a record that was cut short or is spread over lines, which JSON.parse refuses. */
function unescaped(text: string): string {
  return text.replace(ESCAPE, (escape) => SYSLOG_ESCAPES[escape] ?? (JSON.parse(`"${escape}"`) as string));
}

function recordTexts(line: string): string[] | undefined {
  const start = line.indexOf('{"');
  // JSON after an exception's name is data that its message quotes.
  if (start < 0 || !line.endsWith('}') || line.lastIndexOf('Exception', start) >= 0) return undefined;
  let record: unknown;
  try {
    record = JSON.parse(line.slice(start));
  } catch {
    return undefined;
  }
  const texts = textFields(record, '', 0);
  // The other fields repeat what the trace says, without the frames that tell where it happened.
  const traces = texts.filter((text) => text.includes('\tat '));
  if (traces.length > 0) return traces;
  return texts.length > 0 ? [...new Set(texts)] : undefined;
}

function textFields(value: unknown, name: string, depth: number): string[] {
  if (typeof value === 'string') return TEXT_FIELD.test(name) || value.includes('\tat ') ? [value] : [];
  if (typeof value !== 'object' || value === null || depth === MAX_NESTING) return [];
  return Object.entries(value).flatMap(([key, child]) =>
    textFields(child, Array.isArray(value) ? name : key, depth + 1),
  );
}
