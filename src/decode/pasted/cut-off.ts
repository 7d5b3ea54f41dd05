import { fill, sentences, t } from '../../language/messages';
import { countOf } from '../../wording/quantities';

export const DEBUGGER = 'debugger';
export const PRINTER = 'printer';
const MESSAGES = {
  [DEBUGGER]: {
    cut: t('This text was cut off by the debugger.'),
    counted: t('This text was cut off by the debugger, which left out {bytes}.'),
  },
  [PRINTER]: {
    cut: t('This text was cut off by the program that printed it.'),
    counted: t('This text was cut off by the program that printed it, which left out {bytes}.'),
  },
};
/** Decoding it would blame the stored value for what only the copy lacks. */
export function cutOff(by: keyof typeof MESSAGES, missingBytes?: number): Error {
  const { cut, counted } = MESSAGES[by];
  const problem = missingBytes ? fill(counted, { bytes: countOf(missingBytes, 'byte') }) : cut;
  return new Error(sentences(problem, t('Copy the whole value, for example as Base64.')));
}

/** IntelliJ's `+149 more]`, and the `... 199 more bytes` of Node, SLOWLOG and others. */
const COUNT_OF_MISSING =
  /(?:(\+)|(?:\.\.\.|…) ?\(?)(\d[\d,]{0,12}) more(?: bytes| items| elements| characters)?\b[^\n"\\]{0,40}"?\s*[\]>}]?$/;
const SAYS_TRUNCATED = /[[(<](?:\w+ ){0,3}truncated\b[^\n]{0,40}[\])>]["']?$/i;
/** An ellipsis, and what may close a list or a string after it. */
const LAST_ELLIPSIS = /(?:\.\.\.|…)["'\]}>)\s]{0,4}$/;
const END_LENGTH = 200;

/** Throws if the end of the text says that there was more. */
export function checkNotCut(text: string): void {
  const end = text.slice(-END_LENGTH);
  const [, plus, count] = COUNT_OF_MISSING.exec(end) ?? [];
  if (count) {
    throw cutOff(plus ? DEBUGGER : PRINTER, end.includes('more char') ? undefined : Number(count.replaceAll(',', '')));
  }
  if (SAYS_TRUNCATED.test(end)) throw cutOff(PRINTER);
}

export function endsInEllipsis(text: string): boolean {
  return LAST_ELLIPSIS.test(text.slice(-END_LENGTH));
}

export const ELLIPSIS = /\.\.\.|…/;
