import type { LogLine } from '../log-lines';

// Joins the lines that a terminal, a mail program or `fold` has broken at a fixed width.

const SAMPLE_LENGTH = 32 * 1024;
const MIN_WIDTH = 30;
const MAX_WIDTH = 1000;
const BROKEN_FRAME = /(?:^|\s|\\t)at [\w$./<>@-]{3,400}(?:\([^()]{0,200})?$/;
/** The one place where a frame can be broken between words. */
const HALF_OF_SOURCE = /\((?:Native|Unknown)$/;
const REST_OF_FRAME = /^[\w$./<>@-]*(?:\([^()]*)?[\w$.: <>]*\)/;
const WHOLE_FRAME = /\bat \S+\([^()]*\)(?: ~?\[[^\]]*\])?\s*$/;
/** Nothing goes on with one of these. */
const NEW_LINE =
  /^\s*(?:at [\w$/]+\.|at$|Caused by: |Suppressed: |\.\.\. \d+ |Serialization trace:|\[?\d{4}-\d\d-\d\d[ T]|\{"\w.*"[:,])|^\t|^ +at /;
const NAMES_EXCEPTION = /^(?:\w+\.)+\w+(?:Exception|Error)\b/;
const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uff00-\uff60]/g;

export interface Wrapping {
  width: number;
  measure: (line: string) => number;
  /** Lines were broken between words, if a word fitted on a line. */
  byWords: boolean;
  /** Spaces were added at the ends of the lines, as some terminals do. */
  isPadded: boolean;
}

const characters = (line: string): number => line.length;
/** On a screen, a tab at the start takes eight places, and a Chinese character two. */
const columns = (line: string): number =>
  line.length + (line.startsWith('\t') ? 7 : 0) + (line.match(WIDE)?.length ?? 0);

/** Judged by the lines from the first trace on. Undefined if nothing shows that they were broken. */
export function wrappingOf(log: string, plain: (text: string) => string): Wrapping | undefined {
  const first = log.search(/Exception|Error\b|\tat /);
  if (first < 0) return undefined;
  const start = Math.max(log.lastIndexOf('\n', first) + 1, first - SAMPLE_LENGTH);
  const saved = plain(log.slice(start, first + SAMPLE_LENGTH)).match(/[^\r\n]+/g) ?? [];
  const isPadded = saved.filter((line) => line.endsWith(' ')).length > 0.8 * saved.length;
  const lines = saved.map((line) => line.trimEnd()).filter(Boolean);
  const following = (at: number): string =>
    lines
      .slice(at + 1, at + 6)
      .join('')
      .slice(0, MAX_WIDTH);
  const broken = lines.filter(
    (line, at) =>
      line.length < MAX_WIDTH &&
      !HALF_OF_SOURCE.test(line) &&
      BROKEN_FRAME.test(lines[at - 1]?.trim() === 'at' ? `at ${line}` : line) &&
      !NEW_LINE.test(lines[at + 1] ?? '') &&
      REST_OF_FRAME.test(following(at)),
  );
  // If a frame does not fit after its "at", it gets a line of its own, which may be longer than the others.
  const hasLoneAt = lines.some((line) => line.trim() === 'at');
  const fullest =
    broken.length > 0
      ? broken
      : hasLoneAt
        ? lines.filter((line) => /^\S+ \S/.test(line) && !/[\w>]\([^()]*\)(?: ~?\[.*)?$/.test(line.slice(-200)))
        : lines;

  const candidates = [characters, columns].flatMap((measure) => {
    const width = fullest.reduce((most, line) => Math.max(most, measure(line)), 0);
    if (width < MIN_WIDTH || width > MAX_WIDTH) return [];
    const continued = lines.filter((line, at) => goesOn(line, lines[at + 1] ?? '', { width, measure }));
    const full = new Set(continued.filter((line) => measure(line) === width));
    const isShown =
      fullest !== lines ||
      lines.some((line, at) => continued.includes(line) && isBrokenMessage(lines.slice(at, at + 12), full.size));
    const byWords = hasLoneAt || continued.some((line) => measure(line) < width - 1);
    const fit = full.size - lines.filter((line) => measure(line) > width).length;
    return isShown ? [{ width, measure, byWords, isPadded, fit }] : [];
  });
  return candidates.sort((a, b) => b.fit - a.fit)[0];
}

/** For a trace whose frames all fit. A message may also have line breaks of its own, and then a sentence begins. */
function isBrokenMessage([line = '', next = '', ...rest]: string[], fullLines: number): boolean {
  const hasSamePrefix = line.split(' ', 1)[0] === next.split(' ', 1)[0];
  if (!/(?:Exception|Error):/.test(line) || hasSamePrefix || WHOLE_FRAME.test(next) || NAMES_EXCEPTION.test(next)) {
    return false;
  }
  return fullLines > 1 || (!/^(?:[A-Z]\w*:?|#+) /.test(next) && rest.some((one) => WHOLE_FRAME.test(one)));
}

function goesOn(line: string, next: string, { width, measure }: Pick<Wrapping, 'width' | 'measure'>): boolean {
  const length = measure(line);
  if (line.trim() === 'at' || HALF_OF_SOURCE.test(line)) return true;
  if (!/\S/.test(next) || NEW_LINE.test(next)) return false;
  // A class's name may be too long for any line.
  if (length > width) return /^[\w.$]+[:;]$/.test(line);
  if (length === width) return true;
  if (WHOLE_FRAME.test(line) || (NAMES_EXCEPTION.test(next) && !/(?::| is) ?$/.test(line))) return false;
  // `fold -s` needs room for the space after a word too.
  return length + 1 + /^\s*\S*/.exec(next)![0].length >= width;
}

/** Empty if a word was cut, and a space if one was dropped. */
function gapBetween(line: string, next: string, { width, measure, byWords }: Wrapping): string {
  if (next.startsWith(' ')) return '';
  if (measure(line) !== width || HALF_OF_SOURCE.test(line)) return ' ';
  const word = /\S*$/.exec(line)![0] + /^\S*/.exec(next)![0];
  const isCut = BROKEN_FRAME.test(line) || (word.length > width && !line.endsWith(':'));
  return byWords && !isCut ? ' ' : '';
}

export function* joinedLines(lines: Iterable<LogLine>, wrapping: Wrapping): Generator<LogLine> {
  let held: LogLine | undefined;
  let [last, endedInSpace] = ['', false];
  for (const { text: saved, number } of lines) {
    const text = saved.trimEnd();
    if (held && goesOn(last, text, wrapping)) {
      held.text += (endedInSpace ? ' ' : gapBetween(last, text, wrapping)) + text;
    } else {
      if (held) yield held;
      held = { text, number };
    }
    [last, endedInSpace] = [text, !wrapping.isPadded && text !== saved];
  }
  if (held) yield held;
}
