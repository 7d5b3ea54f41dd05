// Brackets in masked source, where those in comments and literals are gone.
import type { Span } from './ir';

/** For each opening brace or parenthesis that has a partner, the offset after that partner. */
export function bracketPairs(code: string): ReadonlyMap<number, number> {
  const { pairs, isBalanced } = paired(code, false);
  return isBalanced ? pairs : paired(code, true).pairs;
}

/**
 * Where a brace is missing or stray, nesting alone pairs all the later ones wrongly. By indentation, a brace that
 * starts its line closes only one on a line that is indented alike.
 */
function paired(code: string, byIndentation: boolean): { pairs: Map<number, number>; isBalanced: boolean } {
  const pairs = new Map<number, number>();
  const open: { offset: number; isBrace: boolean; indentation: number }[] = [];
  let [lineStart, indentation, hasStray] = [0, 0, false];
  for (let offset = 0; offset < code.length; offset++) {
    const character = code[offset];
    const startsLine = offset === lineStart + indentation;
    if (character === '\n') {
      [lineStart, indentation] = [offset + 1, 0];
    } else if (character === ' ' || character === '\t') {
      if (startsLine) indentation++;
    } else if (character === '{' || character === '(') {
      open.push({ offset, isBrace: character === '{', indentation });
    } else if (character === ')') {
      if (open.at(-1)?.isBrace === false) pairs.set(open.pop()!.offset, offset + 1);
    } else if (character === '}') {
      const isAligned = byIndentation && startsLine;
      let last = open.at(-1);
      for (; last && (!last.isBrace || (isAligned && last.indentation > indentation)); last = open.at(-1)) open.pop();
      if (!last || (isAligned && last.indentation < indentation)) hasStray = true;
      else pairs.set(open.pop()!.offset, offset + 1);
    }
  }
  return { pairs, isBalanced: !hasStray && !open.some(({ isBrace }) => isBrace) };
}

/** The pairs of braces that stand inside that many others. */
export function bracesAtDepth(code: string, depth: number): Span[] {
  const pairs = bracketPairs(code);
  const bracesIn = (outer: Span): Span[] => {
    const found: Span[] = [];
    let start = code.indexOf('{', outer.start + 1);
    while (start >= 0 && start < outer.end) {
      const end = pairs.get(start);
      if (end) found.push({ start, end });
      start = code.indexOf('{', end ?? start + 1);
    }
    return found;
  };
  let found = bracesIn({ start: -1, end: code.length });
  for (let level = 0; level < depth; level++) found = found.flatMap(bracesIn);
  return found;
}
