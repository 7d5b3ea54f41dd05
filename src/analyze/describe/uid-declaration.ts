// The edit that gives a class a serialVersionUID.
import type { ClassDescription } from '../../model/class-description';
import { indentationAt, indentStepOf, lineBreakOf } from '../fixes/edits';
import type { ProjectClass } from '../project/classes';
import type { ClassDeclaration, Unit } from '../syntax/ir';
import { locate } from '../syntax/locations';
import { matchFrom } from '../syntax/masking';

/** Undefined if the class cannot have the field, or has one of that name which does not count. */
export function uidDeclaration({ declaration, unit }: ProjectClass): ClassDescription['uidDeclaration'] {
  const companion = declaration.classes.find(({ modifiers }) => modifiers.includes('companion'));
  if ([...declaration.fields, ...(companion?.fields ?? [])].some(({ name }) => name === 'serialVersionUID')) {
    return undefined;
  }
  if (unit.language === 'java') {
    return firstMember(declaration, unit, ['private static final long serialVersionUID = {uid}L;']);
  }
  if (declaration.modifiers.includes('inner')) return undefined;
  const constant = 'private const val serialVersionUID: Long = {uid}L';
  return companion || declaration.kind === 'object'
    ? firstMember(companion ?? declaration, unit, [constant])
    : firstMember(declaration, unit, ['companion object {', indentStepOf(unit) + constant, '}']);
}

function firstMember({ headerEnd }: ClassDeclaration, unit: Unit, lines: string[]): ClassDescription['uidDeclaration'] {
  const { text, language } = unit;
  const opening = matchFrom(/(?:\s+(?:permits|where)\s[^{};=]*)?\s*\{/y, text, headerEnd)?.[0];
  // A Kotlin class need not have a body. A comment before one is not followed.
  if (!opening && (language === 'java' || matchFrom(/\s*(?:\/[/*][^{]{0,400}\{|where\b)/y, text, headerEnd))) {
    return undefined;
  }
  const start = headerEnd + (opening?.length ?? 0);
  const lineBreak = lineBreakOf(unit);
  const outer = lineBreak + indentationAt(unit, headerStart(text, headerEnd));
  const inner = outer + indentStepOf(unit);
  const added = lines.map((line) => inner + line).join('');
  const gap = opening ? matchFrom(/[ \t]*/y, text, start)![0] : '';
  const next = text.charAt(start + gap.length);
  const rest = next === '}' ? outer : /[\r\n]/.test(next) ? lineBreak : inner;
  return {
    location: locate({ unit, span: { start, end: start + gap.length } }),
    text: opening ? added + rest : ` {${added}${outer}}`,
  };
}

/** A header may take several lines, of which only the first has the class's indentation. */
function headerStart(text: string, headerEnd: number): number {
  return Math.max(0, text.lastIndexOf('class ', headerEnd), text.lastIndexOf('object', headerEnd));
}
