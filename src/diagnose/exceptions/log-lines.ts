import { CsvFields } from './exports/csv';
import { documentTexts, MAX_NESTING, recordTexts } from './exports/json-records';
import { withoutMarkup } from './exports/markup';
import { oldestFirst } from './exports/newest-first';
import { joinedLines, wrappingOf } from './exports/wrapped-lines';

export interface LogLine {
  text: string;
  /** Counted from 1. The lines of one JSON record share its number. */
  number: number;
}

// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]{0,40}[A-Za-z]/g;
/** A break before a frame or a cause, as JSON and syslog spell it. */
const ESCAPED_BREAK = /\\n(?:\\{1,4}t|\t| {1,8}at |Caused by)|#012/;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|[nrt"\\/])|#01[125]/g;
const SYSLOG_ESCAPES: Readonly<Record<string, string>> = { '#011': '\t', '#012': '\n', '#015': '\r' };
const URL_BREAK = /%0A%09at(?:%20|\+)/i;

/** The lines of a log that are not blank, as the application printed them, whatever tool they have passed through. */
export function logLines(log: string): Generator<LogLine> {
  return oldestFirst(unwrappedLines(log));
}

function* unwrappedLines(log: string): Generator<LogLine> {
  const document = documentTexts(log);
  if (document) return yield* document.flatMap((text) => linesOf(text, 0)).map((text) => ({ text, number: 1 }));
  const wrapping = wrappingOf(log, withoutColour);
  const csv = new CsvFields();
  for (const { text: line, number } of wrapping ? joinedLines(savedLines(log), wrapping) : savedLines(log)) {
    for (const field of csv.of(line)) for (const text of unwrap(field, 0)) yield { text, number };
  }
}

/** With their indentation, which counts towards the width at which they may have been broken. */
function* savedLines(log: string): Generator<LogLine> {
  let [number, position] = [1, 0];
  for (const { 0: line, index } of log.matchAll(/[^\r\n]+/g)) {
    number += breaksIn(log, position, index);
    position = index + line.length;
    if (/\S/.test(line)) yield { text: withoutColour(line), number };
  }
}

function withoutColour(text: string): string {
  return text.replace(COLOUR, '');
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
  const plain = line.replaceAll('\u00a0', ' ').trim();
  if (depth === MAX_NESTING) return [plain];
  const inner = recordTexts(plain) ?? unescaped(plain) ?? withoutMarkup(plain);
  return inner === undefined ? [plain] : [inner].flat().flatMap((text) => linesOf(text, depth + 1));
}

function linesOf(text: string, depth: number): string[] {
  return (withoutColour(text).match(/\S[^\r\n\u2028]*/g) ?? []).flatMap((part) => unwrap(part, depth));
}

/** For a record that was cut short or is spread over lines, which JSON.parse refuses, and for a trace in a URL. */
function unescaped(text: string): string | undefined {
  if (URL_BREAK.test(text)) return new URLSearchParams(`=${text.replaceAll('&', '%26')}`).get('')!;
  if (!ESCAPED_BREAK.test(text)) return undefined;
  return text.replace(ESCAPE, (escape) => SYSLOG_ESCAPES[escape] ?? (JSON.parse(`"${escape}"`) as string));
}
