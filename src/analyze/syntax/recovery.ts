import type { Parser, Tree } from 'web-tree-sitter';
import type { Span } from './ir';

const MAX_REPAIRS = 4;
/** Braces, and the comments and literals whose braces do not count. */
const BRACES = /\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|[{}]/g;

/**
 * Parses a file so that a syntax error stays inside its member. Left alone, the parser's recovery can swallow the
 * members that follow. Where it does, the broken body is replaced by spaces, which keeps every offset.
 */
export function parseWithRecovery(parser: Parser, source: string): Tree {
  let text = source;
  let tree = parser.parse(text)!;
  for (let repairs = 0; tree.rootNode.hasError && repairs < MAX_REPAIRS; repairs++) {
    const broken = memberBodies(text).find((body) => !isIntact(body, tree));
    if (!broken) break;
    const repaired =
      text.slice(0, broken.start + 1) +
      text.slice(broken.start + 1, broken.end - 1).replace(/\S/g, ' ') +
      text.slice(broken.end - 1);
    const attempt = parser.parse(repaired)!;
    const helps = isIntact(broken, attempt);
    (helps ? tree : attempt).delete();
    if (!helps) break;
    [tree, text] = [attempt, repaired];
  }
  return tree;
}

/** The braces one level inside a class. */
function memberBodies(text: string): Span[] {
  const open: number[] = [];
  const bodies: Span[] = [];
  for (const { 0: token, index } of text.matchAll(BRACES)) {
    if (token === '{') open.push(index);
    const start = token === '}' ? open.pop() : undefined;
    if (start !== undefined && open.length === 1) bodies.push({ start, end: index + 1 });
  }
  return bodies;
}

function isIntact({ start, end }: Span, { rootNode }: Tree): boolean {
  const node = rootNode.descendantForIndex(start, end);
  return node?.startIndex === start && node.endIndex === end && !node.isError;
}
