import * as vscode from 'vscode';
import type { Range, SourceLocation } from '../model/source';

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

/** Shows the first of these pages that has a section on the rule, or else the last. */
export async function openManual(extensionUri: vscode.Uri, rule: string, pages: string[]): Promise<void> {
  const uris = pages.map((page) => vscode.Uri.joinPath(extensionUri, 'docs', `${page}.md`));
  const texts = await Promise.all(uris.map(async (uri) => Buffer.from(await vscode.workspace.fs.readFile(uri))));
  const uri = uris.at(texts.findIndex((text) => text.includes(`\n## ${rule}\n`)));
  await vscode.commands.executeCommand('markdown.showPreview', uri?.with({ fragment: rule }));
}
