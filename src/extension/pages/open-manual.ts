import * as vscode from 'vscode';

/** Shows the first of these pages that has a section on the rule, or else the last. */
export async function openManual(extensionUri: vscode.Uri, rule: string, pages: string[]): Promise<void> {
  const uris = pages.map((page) => vscode.Uri.joinPath(extensionUri, 'docs', `${page}.md`));
  const texts = await Promise.all(uris.map(async (uri) => Buffer.from(await vscode.workspace.fs.readFile(uri))));
  const uri = uris.at(texts.findIndex((text) => text.includes(`\n## ${rule}\n`)));
  await vscode.commands.executeCommand('markdown.showPreview', uri?.with({ fragment: rule }));
}
