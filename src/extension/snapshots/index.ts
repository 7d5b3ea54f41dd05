import { basename } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../model/errors';
import { byteSize, countOf } from '../../model/quantities';
import { SNAPSHOT_EXTENSION } from '../../snapshot/format';
import type { Connections } from '../connections';
import type { ChosenKeys, KeyChooser } from '../keys/chosen-keys';
import { notificationText } from '../rows';
import { askWhereToSave } from '../save-dialog';
import { withCancel } from '../with-cancel';

type SnapshotToOpen = vscode.Uri | { uri: vscode.Uri; name?: string } | undefined;

export function registerSnapshots(
  context: vscode.ExtensionContext,
  connections: Connections,
  choose: KeyChooser,
): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('redisLens.openSnapshot', (snapshot: SnapshotToOpen) =>
      openSnapshot(connections, snapshot).catch(showFailure),
    ),
    vscode.commands.registerCommand('redisLens.exportSnapshot', (...rows: Parameters<KeyChooser>) =>
      choose(...rows)
        .then((chosen) => chosen && exportSnapshot(connections, chosen))
        .catch(showFailure),
    ),
  );
}

function showFailure(error: unknown): void {
  void vscode.window.showErrorMessage(notificationText(messageOf(error)));
}

/** Resolves to the connection's name. */
async function openSnapshot(connections: Connections, snapshot: SnapshotToOpen): Promise<string | undefined> {
  // A view's title menu passes the focused row.
  const given = snapshot instanceof vscode.Uri ? { uri: snapshot } : snapshot;
  const uri = given?.uri ?? (await askForSnapshot());
  if (!uri) return undefined;
  if (uri.scheme !== 'file') throw new Error('A snapshot must be on disk. Save it there first.');
  const { settings } = connections;
  const name = await settings.addSnapshot(uri.fsPath, given?.name ?? basename(uri.fsPath, `.${SNAPSHOT_EXTENSION}`));
  // The file may have been written again since it was last opened.
  connections.disconnect(name);
  try {
    await Promise.all([connections.reader(name), vscode.commands.executeCommand('redisLens.keys.focus')]);
  } catch (error) {
    await settings.removeSnapshot(name);
    throw error;
  }
  // A redraw at the same moment can fail the revealing, which is no fault of the snapshot.
  await vscode.commands.executeCommand('redisLens.revealConnection', name).then(undefined, () => {});
  return name;
}

async function askForSnapshot(): Promise<vscode.Uri | undefined> {
  const filters = { 'Redis snapshots': [SNAPSHOT_EXTENSION], 'All files': ['*'] };
  return (await vscode.window.showOpenDialog({ title: 'Open Snapshot', filters }))?.[0];
}

async function exportSnapshot(connections: Connections, { connection, find }: ChosenKeys): Promise<void> {
  const day = new Date().toISOString().slice(0, 10);
  const fileName = `${connection.replace(/[^\p{L}\d._-]+/gu, '-')}-${day}.${SNAPSHOT_EXTENSION}`;
  const uri = await askWhereToSave('Export Snapshot', fileName);
  if (!uri) return;
  if (uri.scheme !== 'file') throw new Error('A snapshot can be saved only to disk.');
  const { omissionsOf, writeSnapshot } = await import('../../snapshot/write-snapshot');
  const result = await withCancel('Exporting a snapshot', async (signal, report) => {
    const store = await connections.reader(connection);
    const onProgress = (keys: number): void => report(countOf(keys, 'key'));
    return writeSnapshot(store, uri.fsPath, { keys: find(store, signal), signal, onProgress });
  });
  if (!result) return;
  const saved = `Saved ${countOf(result.keys, 'key')} to ${basename(uri.fsPath)} (${byteSize(result.bytes)}).`;
  const message = notificationText([saved, ...omissionsOf(result)].join(' '));
  void vscode.window.showInformationMessage(message, 'Open').then((open) => {
    if (open) void vscode.commands.executeCommand('redisLens.openSnapshot', uri);
  });
}
