import * as vscode from 'vscode';

/** Shows a fault's section of the reference. */
export async function openManual(extensionUri: vscode.Uri, rule: string): Promise<void> {
  const page = vscode.Uri.joinPath(extensionUri, 'docs', 'rules.md');
  await vscode.commands.executeCommand('markdown.showPreview', page.with({ fragment: rule }));
}
