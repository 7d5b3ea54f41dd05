import * as vscode from 'vscode';
import type { Fix } from '../../model/source';
import { editorRange } from './open-source';

/** Callers work the fix out anew, as the source may have changed since their page was drawn. */
export async function applyFix(fix: Fix | undefined): Promise<void> {
  if (!fix) throw new Error('The source has changed, and this fix no longer applies.');
  const { edits, note } = fix;
  const edit = new vscode.WorkspaceEdit();
  for (const { file, range, newText } of edits) edit.replace(vscode.Uri.file(file), editorRange(range), newText);
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Error('The editor refused the change. Is the file read-only?');
  if (note) showFixNote(note);
}

export function showFixNote(note: string): void {
  void vscode.window.showInformationMessage(note);
}
