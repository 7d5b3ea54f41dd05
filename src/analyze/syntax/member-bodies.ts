import type { Span } from './ir';

/** Braces, and the comments and literals whose braces do not count. */
const BRACES = /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|[{}]/g;
/** A method's name is in lower case, unlike a constructor's, a record's or an anonymous class's. */
const METHOD_HEADER = /[\w>\]]\s+(?!switch\b)[a-z]\w*\s*\((?:[^()]|\([^()]*\))*\)\s*(?:throws\s[\w\s.,]+)?$/;
const MAX_HEADER_LENGTH = 400;
/** A shorter body is quicker to parse with its file. */
const MIN_DEFERRED_LENGTH = 80;

/** The pairs of braces one level inside a class. None where the file's braces do not match up. */
export function memberBodies(text: string): Span[] {
  const open: number[] = [];
  const bodies: Span[] = [];
  for (const { 0: token, index } of text.matchAll(BRACES)) {
    if (token === '{') open.push(index);
    if (token !== '}') continue;
    const start = open.pop();
    if (start === undefined) return [];
    if (open.length === 1) bodies.push({ start, end: index + 1 });
  }
  return open.length === 0 ? bodies : [];
}

export interface Outline {
  /** The file with those bodies emptied. */
  text: string;
  /** The offset in the file of an offset in that text. */
  offsetInFile: (offset: number) => number;
  /** Where each of those bodies starts in the file. */
  deferred: ReadonlySet<number>;
}

/** A Java file without the bodies of its methods. Most are never evaluated, so each is parsed when it first is. */
export function outlineOf(source: string): Outline {
  const bodies = memberBodies(source).filter(({ start, end }) => {
    const before = source.slice(Math.max(0, start - MAX_HEADER_LENGTH), start);
    return end - start >= MIN_DEFERRED_LENGTH && METHOD_HEADER.test(before.slice(Math.max(0, before.lastIndexOf(';'))));
  });
  const cuts: { at: number; removed: number }[] = [];
  let [text, position] = ['', 0];
  for (const { start, end } of bodies) {
    text += source.slice(position, start + 1);
    position = end - 1;
    cuts.push({ at: text.length, removed: position - text.length });
  }
  return {
    text: text + source.slice(position),
    offsetInFile: (offset) => offset + (cuts.findLast(({ at }) => at <= offset)?.removed ?? 0),
    deferred: new Set(bodies.map(({ start }) => start)),
  };
}
