import type { LogLine } from '../log-lines';

/** Java prints no frame after one of these. */
const END_OF_TRACE = /\.\.\. \d+ (?:more|common frames omitted)|\.main\(|\bThread\.run\(/;
const FRAME = /(?:^|\s)at [\w$./<>@-]{3,400}\(/;
const EXCEPTION = /(?:Exception|Error)(?::|$)/;
/** Log tools export far fewer rows than this. */
const MAX_LINES = 200_000;

type Kind = 'exception' | 'end' | 'frame' | undefined;

function kindOf({ text }: LogLine): Kind {
  return EXCEPTION.test(text) ? 'exception' : END_OF_TRACE.test(text) ? 'end' : FRAME.test(text) ? 'frame' : undefined;
}

/** Log tools list the newest line first, which turns a trace upside down if each of its lines is a record. */
export function* oldestFirst(lines: Generator<LogLine>): Generator<LogLine> {
  const held: LogLine[] = [];
  let previous: Kind;
  for (;;) {
    const next = lines.next();
    if (next.done) return yield* previous === 'exception' ? held.reverse() : held;
    held.push(next.value);
    const kind = kindOf(next.value);
    // In the usual order, an exception comes first or follows the end of a trace.
    if (held.length === MAX_LINES || (kind === 'exception' && (previous ?? 'end') === 'end')) break;
    previous = kind ?? previous;
  }
  yield* held;
  yield* lines;
}
