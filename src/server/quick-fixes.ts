import { CodeActionKind, type CodeAction, type Diagnostic, type Range, type TextEdit } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { FIX_NOTE_COMMAND } from '../protocol/language-contract';
import type { Fix, SourceFinding, SourceLocation } from '../model/source';
import { DIAGNOSTIC_SOURCE } from './diagnostics';

/** The fixes of the findings on the lines of `range`. One fix that mends two findings is offered once. */
export function quickFixes(
  findings: readonly SourceFinding[],
  file: string,
  range: Range,
  shown: readonly Diagnostic[],
): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  for (const { location, rule, fixes } of findings) {
    if (!isOnLines(location, file, range)) continue;
    const diagnostics = shown.filter(({ source, code }) => source === DIAGNOSTIC_SOURCE && code === rule);
    for (const fix of fixes) {
      const identity = JSON.stringify(fix.edits);
      if (!actions.has(identity)) actions.set(identity, actionOf(fix));
      actions.get(identity)!.diagnostics!.push(...diagnostics);
    }
  }
  return [...actions.values()];
}

export function isOnLines({ file: own, range: { start, end } }: SourceLocation, file: string, range: Range): boolean {
  return own === file && start.line <= range.end.line && end.line >= range.start.line;
}

function actionOf({ title, edits, note }: Fix): CodeAction {
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, range, newText } of edits) (changes[URI.file(file).toString()] ??= []).push({ range, newText });
  const command = note === undefined ? undefined : { title, command: FIX_NOTE_COMMAND, arguments: [note] };
  return { title, kind: CodeActionKind.QuickFix, diagnostics: [], edit: { changes }, command };
}
