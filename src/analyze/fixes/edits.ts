import type { Position, SourceEdit, SourceLocation } from '../../model/source';
import type { Project } from '../project/project';
import type { Span, Unit } from '../syntax/ir';
import { locate, positionAt, type Site } from '../syntax/locations';

export const SERIALIZER_PACKAGE = 'org.springframework.data.redis.serializer';
export const OLD_DATA_NOTE =
  'Data that is already stored keeps its old format: migrate or delete it, or reads of it will miss or fail.';

export function replacement(site: Site, newText: string): SourceEdit {
  return { ...locate(site), newText };
}

export function insertion(unit: Unit, offset: number, newText: string): SourceEdit {
  return replacement({ unit, span: { start: offset, end: offset } }, newText);
}

export function lineBreakOf({ text }: Unit): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

export function indentationAt(unit: Unit, offset: number): string {
  return /^[ \t]*/.exec(unit.text.slice(unit.lineStarts[positionAt(unit, offset).line], offset))![0];
}

/** Adds lines after a statement or element, and after any comment that ends its line. */
export function linesAfter({ unit, span }: Site, lines: string[]): SourceEdit {
  const rest = /^\s*?;?(?:[ \t]*\/\/[^\r\n]*)?(?=[ \t]*[\r\n])|^[ \t]*;?/.exec(
    unit.text.slice(span.end, span.end + 500),
  )![0];
  const start = lineBreakOf(unit) + indentationAt(unit, span.start);
  return insertion(unit, span.end + rest.length, lines.map((line) => start + line).join(''));
}

/** Names library classes in new code, and gathers the imports that this takes. */
export class Imports {
  private readonly added = new Set<string>();

  constructor(
    private readonly unit: Unit,
    private readonly isTaken: (name: string) => boolean = () => false,
  ) {}

  /** The simple name, or the qualified one where the simple name means another class. */
  name(qualified: string): string {
    const dot = qualified.lastIndexOf('.');
    const simple = qualified.slice(dot + 1);
    const { imports } = this.unit;
    const explicit = imports.find(({ name }) => name === simple);
    if (explicit) return explicit.path === qualified ? simple : qualified;
    if (this.isTaken(simple)) return qualified;
    if (!imports.some(({ name, path }) => name === '*' && path === qualified.slice(0, dot))) this.added.add(qualified);
    return simple;
  }

  /** Each import goes after the last one that sorts before it. */
  edits(): SourceEdit[] {
    const { unit } = this;
    const lineBreak = lineBreakOf(unit);
    const plain = unit.imports.filter((one) => !isStatic(unit, one));
    const byOffset = new Map<number, string>();
    for (const path of [...this.added].sort()) {
      const line = `import ${path}${unit.language === 'java' ? ';' : ''}`;
      const after =
        plain.findLast((one) => one.path < path && one.path.startsWith(path.slice(0, 3))) ?? unit.imports.at(-1);
      const offset = after?.end ?? unit.packageEnd;
      const gap = after || byOffset.has(offset) ? '' : lineBreak;
      byOffset.set(offset, (byOffset.get(offset) ?? '') + (offset === 0 ? line + lineBreak : gap + lineBreak + line));
    }
    return [...byOffset].map(([offset, text]) => insertion(unit, offset, text));
  }
}

function isStatic({ text }: Unit, { start, end }: Span): boolean {
  return /^import\s+static\b/.test(text.slice(start, end));
}

/** Removes a statement that has its line to itself. */
export function removalOfLine({ unit, span }: Site): SourceEdit | undefined {
  const start = unit.lineStarts[positionAt(unit, span.start).line]!;
  const end = unit.lineStarts[positionAt(unit, span.end).line + 1] ?? unit.text.length;
  const rest = unit.text.slice(start, span.start) + unit.text.slice(span.end, end);
  return /^[\s;]*$/.test(rest) ? replacement({ unit, span: { start, end } }, '') : undefined;
}

/** The place of a location in a file that the analysis has parsed. */
export function siteAt(location: SourceLocation | undefined, { classes }: Project): Site | undefined {
  const unit = location && classes.parsed(location.file).unit;
  if (!unit) return undefined;
  const offsetOf = ({ line, character }: Position): number => unit.lineStarts[line]! + character;
  return { unit, span: { start: offsetOf(location.range.start), end: offsetOf(location.range.end) } };
}

export function contextClassLoader({ language }: Unit): string {
  return `Thread.currentThread().${language === 'java' ? 'getContextClassLoader()' : 'contextClassLoader'}`;
}
