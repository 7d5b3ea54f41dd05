// How far down a comment counts.
import { oncePer } from '../once-per';
import type { Unit } from '../syntax/ir';
import { masked } from '../syntax/masking';

export const MAX_REACH = 200;

const ANNOTATION = /@[\w.:]+\s*(?:\(\))?/g;
const KOTLIN_GOES_ON =
  /(?:[=.:+]|&&|\|\||^(?:(?:public|private|protected|internal|open|override|lateinit|suspend|fun|va[lr])\b\s*)+)$/;
const KOTLIN_CARRIES_ON = /^(?:\??\.|\?:|[=:]|as\b)/;

/** The source with its comments blanked out, and in Java and Kotlin its literals too. */
const codeOf = oncePer(({ text, language }: Unit): string =>
  language === 'xml' || language === 'class'
    ? text.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length))
    : masked(text, language).code,
);

/**
 * The last line of the statement, declaration or XML tag that a comment on this line stands in or above. A declaration
 * ends where its body begins, and a blank line ends anything.
 */
export function lastLineReached(unit: Unit, first: number): number {
  const { text, lineStarts, language } = unit;
  const lineOf = (source: string, line: number): string =>
    line < lineStarts.length ? source.slice(lineStarts[line], lineStarts[line + 1]).trim() : '';
  const code = codeOf(unit);
  // The code so far, without what stands between parentheses.
  let outline = '';
  let depth = 0;
  let line = first;
  for (; line < first + MAX_REACH && lineOf(text, line) !== ''; line++) {
    const current = lineOf(code, line);
    if (current === '') continue;
    if (language === 'xml' || language === 'class') {
      if (current.endsWith('>')) break;
      continue;
    }
    for (const character of `${current} `) {
      if (character === ')') depth--;
      if (depth <= 0) outline += character;
      if (character === '(') depth++;
      if (depth < 0) return line;
    }
    const rest = outline.replace(ANNOTATION, '').trim();
    // Nothing but annotations so far, the last of which may still be open.
    if (rest === '' || (rest === '(' && depth > 0)) continue;
    if (/(?:\{|->)$/.test(current)) break;
    if (depth === 0 && isComplete(rest, lineOf(code, line + 1), language)) break;
  }
  return line;
}

function isComplete(code: string, nextLine: string, language: 'java' | 'kotlin'): boolean {
  if (code.endsWith(',')) return code.split('<').length <= code.split('>').length;
  return language === 'java' ? /[;}]$/.test(code) : !KOTLIN_GOES_ON.test(code) && !KOTLIN_CARRIES_ON.test(nextLine);
}
