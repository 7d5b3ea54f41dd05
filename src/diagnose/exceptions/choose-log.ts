import type { LogOrigin } from '../../protocol/exceptions-page';
import { explainExceptions } from './explain';

/** A frame, or an exception's full name with its message. Source code that only names an exception is neither. */
const TRACE = /\bat [\w$/.<>-]{1,300}\([\w$ .-]{1,200}:\d+\)|\.[\w$]{0,100}(?:Exception|Error): \S/;
const MENTIONS_A_FAILURE = /Exception|Error|ERR /;
/** Text that shows no trace is searched for a known message this far. */
const SEARCHED_LENGTH = 2 ** 20;

/** The first text that holds a trace or a known message, or else the first that may be put on screen. */
export async function chooseLog(
  origins: readonly LogOrigin[],
  read: (origin: LogOrigin) => Promise<string>,
): Promise<{ origin: LogOrigin; text: string } | undefined> {
  let fallback;
  for (const origin of origins) {
    const text = await read(origin);
    if (TRACE.test(text) || explainExceptions(text.slice(0, SEARCHED_LENGTH)).length > 0) return { origin, text };
    // The clipboard may hold a password, and so may a terminal that the user did not point at.
    const isPointedAt = origin === origins[0] && /\S/.test(text);
    if (isPointedAt || MENTIONS_A_FAILURE.test(text)) fallback ??= { origin, text };
  }
  return fallback;
}
