import type { Parser, Tree } from 'web-tree-sitter';
import { t } from '../../language/messages';

/** The parser fetches some thousand characters at a time, and sound code makes it fetch each stretch a few times. */
const SPARE_FETCHES = 1000;
const CHARACTERS_PER_FETCH = 200;

/** Parses, or throws where syntax errors make the parser go over the same text again and again. */
export function boundedParse(parser: Parser, text: string): Tree {
  let fetchesLeft = SPARE_FETCHES + text.length / CHARACTERS_PER_FETCH;
  const fetch = (offset: number): string => {
    fetchesLeft--;
    return text.slice(offset);
  };
  const tree = parser.parse(fetch, null, { progressCallback: () => fetchesLeft < 0 });
  if (tree) return tree;
  parser.reset();
  throw new Error(t('It has too many syntax errors.'));
}
