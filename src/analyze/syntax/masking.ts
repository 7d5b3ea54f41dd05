import type { Span } from './ir';

/** Source in which a plain search finds only code. */
export interface MaskedSource {
  /** The source at the same offsets, with comments turned into spaces and literals into quotes. */
  code: string;
  comments: Span[];
}

const JAVA_TOKEN = /\/\/.*|\/\*[^]*?\*\/|"""[^]*?(?<!\\)"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:[^'\\\n]|\\.){1,8}?'/g;
/** Block comments and strings nest in Kotlin, so only their starts are matched. */
const KOTLIN_TOKEN = /\/\/.*|\/\*|"""|"|'(?:[^'\\\n]|\\.){1,8}?'|`[^`\n]+`/g;
const TEMPLATE_TOKEN = /[{}]|"""|"|'(?:[^'\\\n]|\\.)'/g;
const STRING_TOKEN = /\\.|\$\{|["\n]/g;
const RAW_STRING_TOKEN = /\$\{|"{3,}/g;
const COMMENT_TOKEN = /\/\*|\*\//g;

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

/** A one-line string that is not closed ends with its line. */
function endOfString(opening: string, source: string, start: number): number {
  const patternIn = (token: string): RegExp =>
    token === '"' ? STRING_TOKEN : token === '"""' ? RAW_STRING_TOKEN : TEMPLATE_TOKEN;
  const open = [patternIn(opening)];
  let end = start + opening.length;
  while (open.length > 0) {
    const inside = open.at(-1)!;
    const match = matchFrom(inside, source, end);
    if (!match) return source.length;
    const [token] = match;
    if (token === '\n') return match.index;
    end = match.index + token.length;
    if (/^['\\]/.test(token)) continue;
    if (token === '}' || (token.startsWith('"') && inside !== TEMPLATE_TOKEN)) open.pop();
    else open.push(patternIn(token));
  }
  return end;
}

/**
 * For each opening brace or parenthesis, the offset after its partner. A parenthesis may lack one, but where the
 * braces do not match up there are no pairs at all.
 */
export function bracketPairs(code: string): ReadonlyMap<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  const innermost = (): string | undefined => code[open.at(-1) ?? -1];
  for (let offset = 0; offset < code.length; offset++) {
    const character = code[offset];
    if (character === '{' || character === '(') open.push(offset);
    else if (character === ')' && innermost() === '(') pairs.set(open.pop()!, offset + 1);
    else if (character === '}') {
      while (innermost() === '(') open.pop();
      if (open.length === 0) return new Map();
      pairs.set(open.pop()!, offset + 1);
    }
  }
  return open.some((offset) => code[offset] === '{') ? new Map() : pairs;
}

/** The pairs of braces that stand inside that many others. */
export function bracesAtDepth(code: string, depth: number): Span[] {
  const pairs = bracketPairs(code);
  const bracesIn = (outer: Span): Span[] => {
    const found: Span[] = [];
    let start = code.indexOf('{', outer.start + 1);
    while (pairs.has(start) && start < outer.end) {
      const end = pairs.get(start)!;
      found.push({ start, end });
      start = code.indexOf('{', end);
    }
    return found;
  };
  let found = bracesIn({ start: -1, end: code.length });
  for (let level = 0; level < depth; level++) found = found.flatMap(bracesIn);
  return found;
}
