import type { Language, Tree } from 'web-tree-sitter';
import { t } from '../../language/messages';
import { oncePer } from '../once-per';
import type { Span } from './ir';

/** Deeper syntax is cut off, so that generated code cannot overflow the stack of a recursive pass. */
const MAX_DEPTH = 300;
/** Only their text is read. */
const LEAVES = new Set([
  'identifier',
  'type_identifier',
  'scoped_identifier',
  'scoped_type_identifier',
  'integral_type',
  'void_type',
  'block_comment',
  'line_comment',
]);
/** A larger tree would not fit in memory together with what is made of it. */
const MAX_NODES = 3_500_000;
const NO_CHILDREN: readonly Syntax[] = [];
/** Nothing asks where these stand, so one node serves for each. */
const PUNCTUATION = new Map<string, Syntax>(
  [...'(){},.;"@[]'].map((type) => [
    type,
    { type, field: null, named: false, start: 0, end: 0, children: NO_CHILDREN },
  ]),
);

/** A tree-sitter node, copied out of WebAssembly memory, where each property read would be a call. */
export interface Syntax extends Span {
  type: string;
  field: string | null;
  named: boolean;
  children: readonly Syntax[];
}

/** By the id of a node's type, as far as they were asked for. */
const namedTypesOf = oncePer<Language, boolean[]>(() => []);

/** Copies a tree without its comments, and frees it. */
export function copyTree(tree: Tree, offsetInFile: (offset: number) => number): Syntax {
  if (tree.rootNode.descendantCount > MAX_NODES) {
    tree.delete();
    throw new Error(t('It has more than 3,500,000 syntax nodes, which is the limit.'));
  }
  const { language } = tree;
  const isNamed = namedTypesOf(language);
  const cursor = tree.walk();
  const copy = (depth: number): Syntax => {
    const id = cursor.nodeTypeId;
    const type = language.types[id] ?? 'ERROR';
    const punctuation = PUNCTUATION.get(type);
    if (punctuation) return punctuation;
    const isLeaf = LEAVES.has(type);
    const node: Syntax = {
      type,
      field: cursor.currentFieldName,
      named: isLeaf || (isNamed[id] ??= language.nodeTypeIsNamed(id)),
      start: offsetInFile(cursor.startIndex),
      end: offsetInFile(cursor.endIndex),
      children: NO_CHILDREN,
    };
    if (!isLeaf && node.named && depth < MAX_DEPTH && cursor.gotoFirstChild()) {
      const copies = [];
      do {
        const child = copy(depth + 1);
        if (!child.type.endsWith('_comment')) copies.push(child);
      } while (cursor.gotoNextSibling());
      // An array that has grown keeps spare room, and a copy does not.
      node.children = copies.slice();
      cursor.gotoParent();
    }
    return node;
  };
  const root = copy(0);
  cursor.delete();
  tree.delete();
  return root;
}

export function field(node: Syntax | undefined, name: string): Syntax | undefined {
  return node?.children.find((child) => child.field === name);
}

export function child(node: Syntax | undefined, ...types: string[]): Syntax | undefined {
  return node?.children.find(({ type }) => types.includes(type));
}

/** The named children, or those of the given types. */
export function children(node: Syntax | undefined, ...types: string[]): Syntax[] {
  return node?.children.filter(({ type, named }) => (types.length > 0 ? types.includes(type) : named)) ?? [];
}

/** The first named child after a token, such as the value after `=`. */
export function childAfter(node: Syntax | undefined, token: string): Syntax | undefined {
  const index = node?.children.findIndex(({ type }) => type === token) ?? -1;
  return index < 0 ? undefined : node?.children.slice(index + 1).find(({ named }) => named);
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', s: ' ', '\n': '' };

/** The value of a Java or Kotlin string's contents. */
export function unescaped(contents: string): string {
  return contents.replace(/\\(?:u+([0-9a-fA-F]{4})|([^]))/g, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
}
