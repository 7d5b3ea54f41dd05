import type { Span } from './ir';

/** Source in which a plain search finds only code. */
interface MaskedSource {
  /** The source at the same offsets, with comments turned into spaces and literals into quotes. */
  code: string;
  comments: Span[];
}

const JAVA_TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?<!\\)"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'(?:[^'\\\n]|\\.){1,8}?'/g;
/** Block comments and strings nest in Kotlin, so only their starts are matched. */
const KOTLIN_TOKEN = /\/\/.*|\/\*|"""|"|'(?:[^'\\\n]|\\.){1,8}?'|`[^`\n]+`/g;
const TEMPLATE_TOKEN = /[{}]|"""|"|'(?:[^'\\\n]|\\.)'/g;
const STRING_TOKEN = /\\.|\$\{|["\n]/g;
const RAW_STRING_TOKEN = /\$\{|"{3,}/g;
const COMMENT_TOKEN = /\/\*|\*\//g;
/** Each unclosed template takes in the next, so this also bounds how often a line is scanned. */
const MAX_NESTING = 32;

export function masked(source: string, language: 'java' | 'kotlin'): MaskedSource {
  const pattern = language === 'java' ? JAVA_TOKEN : KOTLIN_TOKEN;
  const comments: Span[] = [];
  let [code, position] = ['', 0];
  for (let match; (match = matchFrom(pattern, source, position));) {
    const { 0: token, index: start } = match;
    const end = (language === 'kotlin' ? endOfNesting(token, source, start) : undefined) ?? start + token.length;
    const isComment = token.startsWith('/');
    if (isComment) comments.push({ start, end });
    code += source.slice(position, start) + (isComment ? ' ' : token.charAt(0)).repeat(end - start);
    position = end;
  }
  return { code: code + source.slice(position), comments };
}

/** The next match of a global pattern, or the match of a sticky one just there. */
export function matchFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function endOfNesting(opening: string, source: string, start: number): number | undefined {
  if (opening === '/*') return endOfComment(source, start);
  return opening.startsWith('"') ? endOfString(opening, source, start) : undefined;
}

function endOfComment(source: string, start: number): number {
  let depth = 0;
  for (let match, end = start; (match = matchFrom(COMMENT_TOKEN, source, end));) {
    end = match.index + 2;
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return end;
  }
  return source.length;
}

function endOfLine(source: string, start: number): number {
  return start + matchFrom(/.*/y, source, start)![0].length;
}

/** A string that is not closed ends with its first line. */
function endOfString(opening: string, source: string, start: number): number {
  const patternIn = (token: string): RegExp =>
    token === '"' ? STRING_TOKEN : token === '"""' ? RAW_STRING_TOKEN : TEMPLATE_TOKEN;
  const open = [patternIn(opening)];
  let end = start + opening.length;
  while (open.length > 0) {
    const inside = open.at(-1)!;
    const match = matchFrom(inside, source, end);
    if (!match || match[0] === '\n' || open.length > MAX_NESTING) return endOfLine(source, start);
    const [token] = match;
    end = match.index + token.length;
    if (/^['\\]/.test(token)) continue;
    if (token === '}' || (token.startsWith('"') && inside !== TEMPLATE_TOKEN)) open.pop();
    else open.push(patternIn(token));
  }
  return end;
}
