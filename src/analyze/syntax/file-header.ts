import type { Import, Span, Unit } from './ir';

const NAME = /[\p{L}\p{N}_$`]+/u.source;
const DIRECTIVE = new RegExp(
  String.raw`(?<=^|[;\s])(package|import)\s+(?:static\s+)?(${NAME}(?:\s*\.${NAME})*)(\.\*)?(?:[ \t]+as[ \t]+(${NAME}))?(?:[ \t]*;)?`,
  'gu',
);

export type FileHeader = Pick<Unit, 'package' | 'packageEnd' | 'imports'>;

/**
 * The package and imports of a Java or Kotlin file, and the stretches that state them. They are often half of what
 * is left to parse, and too simple to need the parser.
 */
export function headerOf(source: string, code: string): { header: FileHeader; spans: Span[] } {
  const header: FileHeader = { package: '', packageEnd: 0, imports: [] };
  const firstBrace = code.indexOf('{');
  const spans = [...(firstBrace < 0 ? code : code.slice(0, firstBrace)).matchAll(DIRECTIVE)].map((match) => {
    const [whole, keyword, maskedPath = '', wildcard, alias] = match;
    const span = { start: match.index, end: match.index + whole.length };
    const pathStart = span.start + whole.indexOf(maskedPath, keyword!.length);
    // Masking has hidden any part that stands in backticks.
    const written = maskedPath.includes('`') ? source.slice(pathStart, pathStart + maskedPath.length) : maskedPath;
    const path = written.replace(/[`\s]/g, '');
    if (keyword === 'package') Object.assign(header, { package: path, packageEnd: span.end });
    else header.imports.push(importOf(path, wildcard ? '*' : alias, span));
    return span;
  });
  return { header, spans };
}

function importOf(path: string, name: string | undefined, { start, end }: Span): Import {
  return { path, name: name ?? path.slice(path.lastIndexOf('.') + 1), start, end };
}
