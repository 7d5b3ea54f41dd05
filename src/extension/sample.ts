import * as vscode from 'vscode';
import { registerCommands } from './commands';
import type { Connections } from './connections';
import { openSnapshot } from './snapshots';

/** A folder that holds this file is the sample. */
const SNAPSHOT = 'sample-shop.redis-snapshot';
const CONFIGURATION = 'src/main/java/com/example/shop/config/RedisConfig.java';
const FIRST_TEMPLATE = new vscode.Range(16, 0, 16, 0);
const MISSED_KEY = Buffer.from('\xac\xed\x00\x05t\x00\tvc:501382', 'latin1');

export function registerSample(
  context: vscode.ExtensionContext,
  connections: Connections,
  log: vscode.LogOutputChannel,
): void {
  registerCommands(context, {
    'redisLens.openSample': async () => {
      const folder = await sampleFolder();
      if (!folder) return openCopy(context);
      await introduce(context, folder, await openData(connections, folder));
    },
  });
  resume(context, connections).catch((error: Error) => log.error(error));
}

/** In a window of its own, so that its problems do not mix with the user's; and a copy, so that fixes can be tried. */
async function openCopy({ extensionUri, globalStorageUri }: vscode.ExtensionContext): Promise<void> {
  const copy = vscode.Uri.file(vscode.Uri.joinPath(globalStorageUri, 'sample-shop').fsPath);
  await vscode.workspace.fs.copy(vscode.Uri.joinPath(extensionUri, 'dist', 'sample'), copy, { overwrite: true });
  const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
  await vscode.commands.executeCommand('vscode.openFolder', copy, { forceNewWindow, noRecentEntry: true });
}

/** Goes on in the sample's own window. Tabs that a reload has brought back are left as they are. */
async function resume(context: vscode.ExtensionContext, connections: Connections): Promise<void> {
  const folder = await sampleFolder();
  if (!folder) return;
  const connection = await openData(connections, folder);
  // The Welcome page is a tab with no input.
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  if (tabs.every(({ input }) => input === undefined)) await introduce(context, folder, connection);
}

async function sampleFolder(): Promise<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const isSample =
    folder && (await vscode.workspace.fs.stat(vscode.Uri.joinPath(folder, SNAPSHOT)).then(Boolean, () => false));
  return isSample ? folder : undefined;
}

function openData(connections: Connections, folder: vscode.Uri): Promise<string> {
  return openSnapshot(connections, vscode.Uri.joinPath(folder, SNAPSHOT), 'Sample shop');
}

/** Puts a fault beside the line that causes it, and says what to try next. */
async function introduce(
  { extension }: vscode.ExtensionContext,
  folder: vscode.Uri,
  connection: string,
): Promise<void> {
  const { One, Two } = vscode.ViewColumn;
  const options = { viewColumn: One, selection: FIRST_TEMPLATE, preview: false };
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, CONFIGURATION), options);
  await vscode.commands.executeCommand('redisLens.inspectKey', { connection, keyHex: MISSED_KEY.toString('hex') }, Two);

  const message =
    'The sample shop writes vc:501382 with one template and misses it with another. ' +
    'Click the first lens in RedisConfig.java for the cause and the fix.';
  const next = [
    { title: 'Audit All Keys', command: 'redisLens.audit', argument: { connection } },
    { title: 'Open Walkthrough', command: 'workbench.action.openWalkthrough', argument: `${extension.id}#start` },
  ];
  void vscode.window
    .showInformationMessage(message, ...next)
    .then((chosen) => chosen && vscode.commands.executeCommand(chosen.command, chosen.argument));
}
