import * as vscode from 'vscode';
import type { Range, SourceLocation } from '../../model/source';

export function editorRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Goes to a place in the source, in the editor that already shows its file, or else beside the page that asked. */
export async function openSource({ file, range }: SourceLocation): Promise<void> {
  const uri = vscode.Uri.file(file);
  const editors = vscode.window.visibleTextEditors;
  const editor =
    editors.find(({ document }) => document.uri.toString() === uri.toString()) ??
    editors.find(({ viewColumn }) => viewColumn);
  await vscode.window.showTextDocument(uri, {
    viewColumn: editor?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: editorRange(range),
  });
}
