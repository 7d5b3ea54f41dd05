import type { Parser } from 'web-tree-sitter';
import { t } from '../../language/messages';
import { boundedParse } from './bounded-parse';
import { bracesAtDepth } from './brackets';
import { excerptOf, leftOut, substituted, type Excerpt, type Substitution } from './excerpt';
import { headerOf, type FileHeader } from './file-header';
import { javaMethodBodies, kotlinFunctionBodies, type DeferredBodies } from './function-bodies';
import type { Declarations, Span, Unit } from './ir';
import { lowerJava } from './java';
import { lowerKotlin } from './kotlin';
import { asMembers, disambiguated } from './kotlin-ambiguities';
import { regrouped } from './kotlin-precedence';
import { masked } from './masking';
import { parseWithRecovery } from './recovery';
import { copyTree, type Syntax } from './syntax-tree';

/** Counted by their semicolons, so that such a file is refused before it is parsed. */
const MAX_STATEMENTS = 150_000;

/** The steps in which the two languages differ. */
interface Dialect {
  bodiesIn(code: string): Span[];
  parseOutline(outline: Excerpt, parser: Parser): Syntax;
  parseStatements(statements: Excerpt, parser: Parser): Syntax;
  lower(outline: Syntax, source: string, deferred: DeferredBodies): Declarations;
}

const JAVA: Dialect = {
  bodiesIn: javaMethodBodies,
  parseOutline({ text, offsetInFile }, parser) {
    const memberBodies = (source: string): Span[] => bracesAtDepth(masked(source, 'java').code, 1);
    return copyTree(parseWithRecovery(parser, text, memberBodies), offsetInFile);
  },
  parseStatements: ({ text, offsetInFile }, parser) => copyTree(boundedParse(parser, text), offsetInFile),
  lower: lowerJava,
};

const KOTLIN: Dialect = {
  bodiesIn: kotlinFunctionBodies,
  parseOutline(outline, parser) {
    const { text, offsetInFile } = asMembers(disambiguated(outline));
    // The class around the file puts members one level deeper.
    const memberBodies = (source: string): Span[] => bracesAtDepth(masked(source, 'kotlin').code, 2);
    return regrouped(copyTree(parseWithRecovery(parser, text, memberBodies), offsetInFile));
  },
  parseStatements(statements, parser) {
    const { text, offsetInFile } = disambiguated(statements);
    return regrouped(copyTree(boundedParse(parser, text), offsetInFile));
  },
  lower: lowerKotlin,
};

/** Parses a file's outline: what is left without comments, package, imports and the bodies of methods. */
export function readSource(
  source: string,
  language: 'java' | 'kotlin',
  parser: Parser,
): FileHeader & Declarations & Pick<Unit, 'comments'> {
  const dialect = language === 'java' ? JAVA : KOTLIN;
  const { code, comments } = masked(source, language);
  if (code.split(';', MAX_STATEMENTS + 2).length > MAX_STATEMENTS + 1) {
    throw new Error(t('It has more than 150,000 statements, which is the limit.'));
  }
  const { header, spans } = headerOf(source, code);
  const bodies = dialect.bodiesIn(code);
  const outline = substituted(excerptOf(source), [
    ...[...comments, ...spans].map(leftOut),
    ...bodies.map((body) => emptied(body, source)),
  ]);
  const deferred = deferredBodies(bodies, source, dialect, parser);
  return { ...header, comments, ...dialect.lower(dialect.parseOutline(outline, parser), source, deferred) };
}

/** Apart from `readSource`, so that its closure does not keep the masked source and the outline alive. */
function deferredBodies(bodies: Span[], source: string, dialect: Dialect, parser: Parser): DeferredBodies {
  return {
    starts: new Set(bodies.map(({ start }) => start)),
    parse: (body) => dialect.parseStatements(excerptOf(source, contentsOf(body, source)), parser),
  };
}

/** A body without its braces, or without its equals sign. */
function contentsOf({ start, end }: Span, source: string): Span {
  return { start: start + 1, end: source[start] === '{' ? end - 1 : end };
}

function emptied(body: Span, source: string): Substitution {
  return { ...contentsOf(body, source), text: source[body.start] === '{' ? ' ' : '0' };
}
