import * as vscode from 'vscode';
import { t } from '../language/messages';
import { registerCommands } from './commands';
import type { Connections } from './connections';
import { openSnapshot } from './snapshots';
import { tickStep, tickWalkthrough } from './walkthrough';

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
  tickWalkthrough(context, connections);
  resume(context, connections).catch((error: Error) => log.error(error));
}

/** In a window of its own, so that its problems do not mix with the user's; and a copy, so that fixes can be tried. */
async function openCopy({ extensionUri, globalStorageUri }: vscode.ExtensionContext): Promise<void> {
  const original = vscode.Uri.joinPath(extensionUri, 'dist', 'sample');
  const copy = vscode.Uri.file(vscode.Uri.joinPath(globalStorageUri, 'sample-shop').fsPath);
  if (!(await exists(copy))) await vscode.workspace.fs.copy(original, copy);
  else if (!(await holdsAllOf(copy, original))) {
    const [keep, reset] = [t('Keep My Changes'), t('Reset the Sample')];
    const detail = t('A reset deletes your changes, and any files that you have added.');
    const question = t('Your copy of the sample differs from the original.');
    const answer = await vscode.window.showInformationMessage(question, { modal: true, detail }, keep, reset);
    if (!answer) return;
    if (answer === reset) await vscode.workspace.fs.copy(original, copy, { overwrite: true });
  }
  // The Welcome page would open at the same moment as the sample's source, and cover it.
  const settings = vscode.Uri.joinPath(copy, '.vscode', 'settings.json');
  if (!(await exists(settings))) {
    await vscode.workspace.fs.writeFile(settings, Buffer.from('{ "workbench.startupEditor": "none" }\n'));
  }
  const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
  await vscode.commands.executeCommand('vscode.openFolder', copy, { forceNewWindow, noRecentEntry: true });
}

/** Whether each file of the original is in the copy, unchanged. */
async function holdsAllOf(copy: vscode.Uri, original: vscode.Uri): Promise<boolean> {
  const { fs } = vscode.workspace;
  for (const [name, type] of await fs.readDirectory(original)) {
    const [ours, theirs] = [vscode.Uri.joinPath(original, name), vscode.Uri.joinPath(copy, name)];
    const isSame =
      type === vscode.FileType.Directory
        ? await holdsAllOf(theirs, ours)
        : (await exists(theirs)) && Buffer.compare(await fs.readFile(ours), await fs.readFile(theirs)) === 0;
    if (!isSame) return false;
  }
  return true;
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(Boolean, () => false);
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
  return folder && (await exists(vscode.Uri.joinPath(folder, SNAPSHOT))) ? folder : undefined;
}

function openData(connections: Connections, folder: vscode.Uri): Promise<string> {
  return openSnapshot(connections, vscode.Uri.joinPath(folder, SNAPSHOT), t('Sample shop'));
}

/** Puts a fault beside the line that causes it, and says what to try next. */
async function introduce(
  { extension }: vscode.ExtensionContext,
  folder: vscode.Uri,
  connection: string,
): Promise<void> {
  tickStep(extension, 'sample');
  const { One, Two } = vscode.ViewColumn;
  const options = { viewColumn: One, selection: FIRST_TEMPLATE, preview: false };
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, CONFIGURATION), options);
  await vscode.commands.executeCommand('redisLens.inspectKey', { connection, keyHex: MISSED_KEY.toString('hex') }, Two);

  const message = t(
    'The sample shop writes vc:501382 with one template, and cannot find it with another. Click the first lens in RedisConfig.java for the cause and the fix.',
  );
  const next = [
    { title: t('Audit All Keys'), command: 'redisLens.audit', argument: { connection } },
    { title: t('Open Walkthrough'), command: 'workbench.action.openWalkthrough', argument: `${extension.id}#start` },
  ];
  void vscode.window
    .showInformationMessage(message, ...next)
    .then((chosen) => chosen && vscode.commands.executeCommand(chosen.command, chosen.argument));
}
