// Some searches of the text decide what is evaluated. They search this, so that no comment or log message can.
import { oncePer } from '../once-per';
import { bracketPairs } from '../syntax/brackets';
import type { Span, Unit } from '../syntax/ir';
import { masked } from '../syntax/masking';

export const LOG_LEVELS = 'trace|debug|info|warn|warning|error|fatal|fine|finer|finest|severe|log';

const LOG_CALL = new RegExp(
  String.raw`(?:(?:[lL]og(?:ger)?|LOG(?:GER)?)\.(?:${LOG_LEVELS})|(?:System\.(?:out|err)\.|(?<![\w.]))print(?:ln|f)?) ?[({]`,
  'g',
);

/** The source at the same offsets, with spaces in place of comments and of the words of log messages. */
export function codeText(source: string, language: Unit['language']): string {
  if (language === 'xml' || language === 'class') {
    return source.replace(/<!--[^]*?(?:-->|$)/g, (comment) => ' '.repeat(comment.length));
  }
  const { code, comments } = masked(source, language);
  const blanks = [...comments, ...logMessagesIn(code)].sort((a, b) => a.start - b.start);
  let [result, position] = ['', 0];
  for (const { start, end } of blanks) {
    const text = source.slice(start, end);
    // What a Kotlin template holds is code.
    const isTemplate = language === 'kotlin' && text.startsWith('"');
    const kept = isTemplate ? text.replace(/(\$\w+|\$\{[^}]{0,200}\})|[^]/g, (_, held?: string) => held ?? ' ') : '';
    result += source.slice(position, start) + kept.padEnd(end - start);
    position = end;
  }
  return result + source.slice(position);
}

export const codeOf = oncePer(({ text, language }: Unit): string => codeText(text, language));

function logMessagesIn(code: string): Span[] {
  const calls = [...code.matchAll(LOG_CALL)];
  const pairs = calls.length > 0 ? bracketPairs(code) : undefined;
  const messages: Span[] = [];
  let reached = 0;
  for (const { 0: call, index } of calls) {
    const opening = index + call.length - 1;
    if (opening < reached) continue;
    reached = pairs?.get(opening) ?? opening;
    for (const { 0: literal, index: offset } of code.slice(opening, reached).matchAll(/"+/g)) {
      messages.push({ start: opening + offset, end: opening + offset + literal.length });
    }
  }
  return messages;
}
