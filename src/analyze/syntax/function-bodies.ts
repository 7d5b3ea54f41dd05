// Most bodies of methods and functions are never evaluated, so each is left out of its file's tree until it is.
import { bracesAtDepth, bracketPairs } from './brackets';
import type { Method, Node, Span } from './ir';
import { matchFrom } from './masking';
import type { Syntax } from './syntax-tree';

/** The bodies that were left out of a tree. */
export interface DeferredBodies {
  starts: ReadonlySet<number>;
  /** The statements inside a body, as the children of one node. */
  parse(body: Span): Syntax;
}

/** Gives the method a body that is lowered when it is first read. */
export function withDeferredBody(method: Method, bodySpan: Span, lower: () => Node): Method {
  let body: Node | undefined;
  method.bodySpan = bodySpan;
  return Object.defineProperty(method, 'body', { get: () => (body ??= lower()) });
}

/** A method's name is in lower case, unlike a constructor's, a record's or an anonymous class's. */
const METHOD_HEADER = /[\w>\]]\s+(?!switch\b)[a-z]\w*\s*\((?:[^()]|\([^()]*\))*\)\s*(?:throws\s[\w\s.,]+)?$/;
const MAX_HEADER_LENGTH = 400;
/** A shorter body is quicker to parse with its file. */
const MIN_DEFERRED_LENGTH = 80;

/** The blocks of the methods of a file's top-level classes. */
export function javaMethodBodies(code: string): Span[] {
  return bracesAtDepth(code, 1).filter(({ start, end }) => {
    if (end - start < MIN_DEFERRED_LENGTH) return false;
    const before = code.slice(Math.max(0, start - MAX_HEADER_LENGTH), start);
    return METHOD_HEADER.test(before.slice(Math.max(0, before.lastIndexOf(';'), before.lastIndexOf('}\n'))));
  });
}

const MODIFIERS =
  'public|private|protected|internal|open|final|abstract|override|lateinit|const|suspend|inline|operator|infix|' +
  'tailrec|external|data|enum|sealed|inner|value|annotation|expect|actual';
const CLASS_KEYWORD = /(?:fun )?interface\b|class\b|companion\b|object(?=\s+[\w`])/.source;
const FUNCTION_KEYWORD = /fun(?=\s*<|\s+[\p{L}_`(])/u.source;
const OTHER_KEYWORD = /(?:va[lr]|typealias)\b|init(?=\s*\{)/.source;
/** What shapes a list of declarations: brackets, the equals sign, and whatever may end one declaration. */
const KOTLIN_MARK = new RegExp(
  String.raw`[({}=;]|(?<![\w@])@|(?<![\w.:])(?:(?:${MODIFIERS})[ \t]+){0,4}` +
    String.raw`(?:(?<type>${CLASS_KEYWORD})|(?<fun>${FUNCTION_KEYWORD})|${OTHER_KEYWORD}|constructor(?=\s*\())`,
  'gu',
);

/** The bodies of the functions in a file and its classes: each a block, or an expression with its equals sign. */
export function kotlinFunctionBodies(code: string): Span[] {
  const pairs = bracketPairs(code);
  const bodies: Span[] = [];
  let inside: 'class header' | 'function header' | 'expression' | 'other' = 'other';
  let equalsSign = 0;
  const endExpression = (end: number): void => {
    const { length } = code.slice(equalsSign, end).trimEnd();
    if (length > 1) bodies.push({ start: equalsSign, end: equalsSign + length });
    inside = 'other';
  };

  for (let match, position = 0; (match = matchFrom(KOTLIN_MARK, code, position));) {
    const { 0: mark, index, groups } = match;
    position = index + mark.length;
    if (mark === '(') {
      position = pairs.get(index) ?? position;
    } else if (mark === '{') {
      if (inside !== 'class header') position = pairs.get(index) ?? position;
      if (inside === 'function header' && pairs.has(index)) bodies.push({ start: index, end: position });
      if (inside !== 'expression') inside = 'other';
    } else if (mark === '=') {
      if (inside === 'function header') [inside, equalsSign] = ['expression', index];
    } else {
      if (inside === 'expression') endExpression(index);
      if (groups!.type) inside = 'class header';
      else if (groups!.fun) inside = 'function header';
      else if (mark !== '@' && !(inside === 'class header' && mark.endsWith('constructor'))) inside = 'other';
    }
  }
  if (inside === 'expression') endExpression(code.length);
  return bodies;
}
