import * as vscode from 'vscode';
import type { Fix } from '../../model/source';
import { editorRange, openSource } from './open-source';

/** Callers work the fix out anew, as the source may have changed since their page was drawn. */
export async function applyFix(fix: Fix | undefined): Promise<void> {
  if (!fix) throw new Error('The source has changed, and this fix no longer applies.');
  const { edits, note } = fix;
  const edit = new vscode.WorkspaceEdit();
  for (const { file, range, newText } of edits) edit.replace(vscode.Uri.file(file), editorRange(range), newText);
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error('The editor refused the change. Is the file read-only?');
  }
  await revealUnseen(edits);
  if (note) showFixNote(note);
}

/** An edit to a file that is out of sight would be left unsaved without the user's knowing. */
async function revealUnseen(edits: Fix['edits']): Promise<void> {
  // Imports come first in a file, and are not what the fix is about.
  const [last] = edits.toSorted((a, b) => b.range.start.line - a.range.start.line);
  if (!last || vscode.window.visibleTextEditors.some(({ document }) => document.uri.fsPath === last.file)) return;
  await openSource({ file: last.file, range: { start: last.range.start, end: last.range.start } });
}

export function showFixNote(note: string): void {
  void vscode.window.showInformationMessage(note);
}
