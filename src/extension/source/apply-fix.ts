import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { t } from '../../language/messages';
import type { Fix } from '../../model/source';
import { editorRange, openSource } from './open-source';

const DOUBLE_CLICK_MS = 1500;

let latest: { fix: Fix; at: number } | undefined;

/** Callers work the fix out anew, as the source may have changed since their page was drawn. */
export async function applyFix(fix: Fix | undefined): Promise<void> {
  if (isSecondClick(fix)) return;
  if (!fix) throw new Error(t('The source has changed, and this fix no longer applies.'));
  latest = { fix, at: Date.now() };
  const { edits, note } = fix;
  const edit = new vscode.WorkspaceEdit();
  for (const { file, range, newText } of edits) edit.replace(vscode.Uri.file(file), editorRange(range), newText);
  if (!(await vscode.workspace.applyEdit(edit))) {
    latest = undefined;
    throw new Error(t('The editor refused the change. Is the file read-only?'));
  }
  await revealUnseen(edits);
  if (note) showFixNote(note);
}

/** It finds the same fix if the first click is not done yet, and none if it is. */
function isSecondClick(fix: Fix | undefined): boolean {
  if (!latest || Date.now() - latest.at > DOUBLE_CLICK_MS) return false;
  return !fix || isDeepStrictEqual(fix, latest.fix);
}

/** An edit to a file that is out of sight would be left unsaved without the user's knowing. */
async function revealUnseen(edits: Fix['edits']): Promise<void> {
  // Imports come first in a file, and are not what the fix is about.
  const [last] = edits.toSorted((a, b) => b.range.start.line - a.range.start.line);
  if (!last || vscode.window.visibleTextEditors.some(({ document }) => document.uri.fsPath === last.file)) return;
  await openSource({ file: last.file, range: { start: last.range.start, end: last.range.start } });
}

export function showFixNote(note: string): void {
  // Without a button, VS Code shows only the first line of a notification.
  void vscode.window.showInformationMessage(note, t('OK'));
}
