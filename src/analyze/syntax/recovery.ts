import type { Parser, Tree } from 'web-tree-sitter';
import { boundedParse } from './bounded-parse';
import type { Span } from './ir';

const MAX_REPAIRS = 4;

/**
 * Parses a file so that a syntax error stays inside its member. Left alone, the parser's recovery can swallow the
 * members that follow. Where it does, the broken body is replaced by spaces, which keeps every offset.
 */
export function parseWithRecovery(parser: Parser, source: string, memberBodies: (text: string) => Span[]): Tree {
  let text = source;
  let tree = boundedParse(parser, text);
  for (let repairs = 0; tree.rootNode.hasError && repairs < MAX_REPAIRS; repairs++) {
    const broken = memberBodies(text).find((body) => !isIntact(body, tree));
    if (!broken) break;
    const repaired =
      text.slice(0, broken.start + 1) +
      text.slice(broken.start + 1, broken.end - 1).replace(/\S/g, ' ') +
      text.slice(broken.end - 1);
    const attempt = boundedParse(parser, repaired);
    const helps = isIntact(broken, attempt);
    (helps ? tree : attempt).delete();
    if (!helps) break;
    [tree, text] = [attempt, repaired];
  }
  return tree;
}

function isIntact({ start, end }: Span, { rootNode }: Tree): boolean {
  const node = rootNode.descendantForIndex(start, end);
  return node?.startIndex === start && node.endIndex === end && !node.isError;
}
