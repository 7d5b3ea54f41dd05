import { t } from '../../language/messages';
import { afterLastDot } from '../../model/java-types';
import type { Position, SourceEdit, SourceLocation } from '../../model/source';
import type { Project } from '../project/project';
import type { ClassDeclaration, Node, Unit } from '../syntax/ir';
import { locate, positionAt, type Site } from '../syntax/locations';
import { matchFrom } from '../syntax/masking';
import { methodAround } from '../syntax/members';
import { someNode } from '../syntax/walk';

export const SERIALIZER_PACKAGE = 'org.springframework.data.redis.serializer';
export const OLD_DATA_NOTE = t(
  'Data that is already stored keeps its old format. Migrate or delete it. Otherwise, reads will not find it or will fail.',
);

export function replacement(site: Site, newText: string): SourceEdit {
  return { ...locate(site), newText };
}

export function insertion(unit: Unit, offset: number, newText: string): SourceEdit {
  return replacement({ unit, span: { start: offset, end: offset } }, newText);
}

export function lineBreakOf({ text }: Pick<Unit, 'text'>): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

export function indentationAt(unit: Unit, offset: number): string {
  return /^[ \t]*/.exec(unit.text.slice(unit.lineStarts[positionAt(unit, offset).line], offset))![0];
}

/** One level of the file's indentation: that of its first indented declaration or element. */
export function indentStepOf({ text, language }: Unit): string {
  const indented = language === 'xml' ? /^(?:\t| {2,4})(?=<\w)/m : /^(?:\t| {2,4})(?=[@\w])/m;
  return indented.exec(text)?.[0] ?? '    ';
}

/** How much further a continued line is indented. */
export function continuationOf(unit: Unit): string {
  return indentStepOf(unit).repeat(unit.language === 'java' ? 2 : 1);
}

/** Where the line ends, if all that follows the offset on it is a semicolon or a comment. */
export function endOfLine({ text }: Unit, offset: number): number | undefined {
  const rest = matchFrom(/(?:\s*;)?(?:[ \t]*(?:\/\/.*|\/\*.*?\*\/))?(?=[ \t]*$)/my, text, offset);
  return rest ? offset + rest[0].length : undefined;
}

/** Adds lines after a statement. Braces that share its line get lines of their own. */
export function linesAfter({ unit, span }: Site, lines: string[]): SourceEdit[] {
  const { text } = unit;
  const outer = lineBreakOf(unit) + indentationAt(unit, span.start);
  const added = (start: string): string => lines.map((line) => start + line).join('');
  // A class file has no lines. Such an edit only tells that the fix lies in a jar.
  const lineEnd = unit.language === 'class' ? span.end : endOfLine(unit, span.end);
  if (lineEnd !== undefined) return [insertion(unit, lineEnd, added(outer))];

  const end = span.end + matchFrom(/[ \t]*;|/y, text, span.end)![0].length;
  const gapAt = (start: number): Site => {
    return { unit, span: { start, end: start + matchFrom(/[ \t]*/y, text, start)![0].length } };
  };
  const lineStart = unit.lineStarts[positionAt(unit, span.start).line]!;
  const opening = /(\{(?:[\w, ]+->)?)[^{}]*$/.exec(text.slice(lineStart, span.start));
  if (!opening || text[gapAt(end).span.end] !== '}') return [replacement(gapAt(end), added(outer) + outer)];
  const inner = outer + indentStepOf(unit);
  return [
    replacement(gapAt(lineStart + opening.index + opening[1]!.length), inner),
    replacement(gapAt(end), added(inner) + outer),
  ];
}

/** Adds a call to a chain, on a line of its own. */
export function chainedCall({ unit, span }: Site, call: string): SourceEdit {
  const next = matchFrom(/[ \t]*\r?\n([ \t]*)\./y, unit.text, span.end)?.[1];
  const own = indentationAt(unit, span.end);
  const isContinued = matchFrom(/[ \t]*\./y, unit.text, unit.lineStarts[positionAt(unit, span.end).line]!);
  return insertion(
    unit,
    span.end,
    lineBreakOf(unit) + (next ?? own + (isContinued ? '' : continuationOf(unit))) + call,
  );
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

/** The innermost expression that takes up just this stretch. */
export function nodeAt(site: Site): Node | undefined {
  const { start, end } = site.span;
  const codeOf = ({ fields, constructors, initializers, classes }: ClassDeclaration): (Node | undefined)[] => [
    ...fields.map(({ value }) => value),
    ...[...constructors, ...initializers].map(({ body }) => body),
    ...classes.flatMap(codeOf),
  ];
  const method = methodAround(site);
  let found: Node | undefined;
  for (const code of method ? [method.body] : site.unit.classes.flatMap(codeOf)) {
    someNode(code, (node) => {
      if (node.start === start && node.end === end) found = node;
      return !!found && node.start >= end;
    });
  }
  return found;
}

/** The simple name of the constructor or method that is called there with no arguments. */
export function emptyCallAt(site: Site): string | undefined {
  const node = site.unit.language === 'xml' ? undefined : nodeAt(site);
  if (node?.kind === 'new') return node.args.length === 0 && !node.body ? afterLastDot(node.type.name) : undefined;
  return node?.kind === 'call' && node.args.length === 0 ? node.name : undefined;
}
