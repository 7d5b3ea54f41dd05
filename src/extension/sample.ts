import * as vscode from 'vscode';

/** A folder that holds this file is the sample, and opens with its data and its configuration in view. */
const SNAPSHOT = 'sample-shop.redis-snapshot';
const CONFIGURATION = 'src/main/java/com/example/shop/config/RedisConfig.java';

export function registerSample(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('redisLens.openSample', async () => {
      if (!(await showSample())) await openCopy(context);
    }),
  );
  showSample().catch((error: Error) => log.error(error));
}

/** In a window of its own, so that its problems do not mix with the user's; and a copy, so that fixes can be tried. */
async function openCopy({ extensionUri, globalStorageUri }: vscode.ExtensionContext): Promise<void> {
  const copy = vscode.Uri.file(vscode.Uri.joinPath(globalStorageUri, 'sample-shop').fsPath);
  await vscode.workspace.fs.copy(vscode.Uri.joinPath(extensionUri, 'dist', 'sample'), copy, { overwrite: true });
  const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
  await vscode.commands.executeCommand('vscode.openFolder', copy, { forceNewWindow, noRecentEntry: true });
}

/** False where this window does not hold the sample. */
async function showSample(): Promise<boolean> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const uri = folder && vscode.Uri.joinPath(folder, SNAPSHOT);
  if (!uri || !(await vscode.workspace.fs.stat(uri).then(Boolean, () => false))) return false;
  await vscode.commands.executeCommand('redisLens.openSnapshot', { uri, name: 'Sample shop' });
  if (!vscode.window.activeTextEditor) {
    await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, CONFIGURATION), {
      selection: new vscode.Range(16, 0, 16, 0),
    });
  }
  return true;
}
