import { basename } from 'node:path';
import * as vscode from 'vscode';
import { sentences, t } from '../language/messages';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import { asFailure } from '../redis/failure';
import { RDB_EXTENSION, SNAPSHOT_EXTENSION } from '../snapshot/format';
import { isRdbFile } from '../snapshot/open-file';
import { byteSize, countOf } from '../wording/quantities';
import { registerCommands } from './commands';
import type { Connections } from './connections';
import type { ChosenKeys, KeyChooser, MenuRows } from './keys/chosen-keys';
import { askWhereToSave } from './save-dialog';
import { notificationText } from './stored-text';
import { withCancel } from './with-cancel';

type FileFilter = Record<string, string[]>;

export function registerSnapshots(
  context: vscode.ExtensionContext,
  connections: Connections,
  choose: KeyChooser,
): void {
  // The Explorer's menu passes a file, and a view's title menu the focused row.
  const open = (title: string, filter: FileFilter) => async (origin?: unknown) => {
    const uri = origin instanceof vscode.Uri ? origin : await askForFile(title, filter);
    if (uri) await openSnapshot(connections, uri);
  };
  registerCommands(context, {
    'redisLens.openSnapshot': open(t('Open Snapshot'), { [t('Redis snapshots')]: [SNAPSHOT_EXTENSION] }),
    'redisLens.openRdbFile': open(t('Open RDB File'), { [t('RDB files')]: [RDB_EXTENSION] }),
    'redisLens.exportSnapshot': async (...rows: MenuRows) => {
      const chosen = await choose(rows);
      if (chosen) await exportSnapshot(connections, chosen);
    },
  });
}

/** Also opens an RDB file. Resolves to its name in the Keys view, which differs if another connection has the wanted one. */
export async function openSnapshot(
  connections: Connections,
  uri: vscode.Uri,
  wantedName = basename(uri.fsPath, `.${SNAPSHOT_EXTENSION}`),
): Promise<string> {
  if (uri.scheme !== 'file') throw new Error(t('The file must be on disk. Save it there first.'));
  const { settings } = connections;
  const name = await settings.addFile((await isRdbFile(uri.fsPath)) ? 'rdb' : 'snapshot', uri.fsPath, wantedName);
  // The file may have been written again since it was last opened.
  connections.disconnect(name);
  try {
    const [{ file }] = await Promise.all([
      connections.reader(name),
      vscode.commands.executeCommand('redisLens.keys.focus'),
    ]);
    if (file?.damage) void vscode.window.showWarningMessage(notificationText(`${name}: ${file.damage}`));
  } catch (error) {
    await settings.removeFile(name);
    if (asFailure(error).kind === 'closed') return name;
    throw error;
  }
  await vscode.commands.executeCommand('redisLens.revealConnection', name);
  return name;
}

async function askForFile(title: string, filter: FileFilter): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title, filters: { ...filter, [t('All files')]: ['*'] } }))?.[0];
}

async function exportSnapshot(connections: Connections, chosen: ChosenKeys): Promise<void> {
  const { connection, filteredBy, find } = chosen;
  const day = new Date().toISOString().slice(0, 10);
  const fileName = `${connection.replace(/[^\p{L}\d._-]+/gu, '-')}-${day}.${SNAPSHOT_EXTENSION}`;
  const uri = await askWhereToSave(
    filteredBy ? t('Export Snapshot of {filter}', { filter: filteredBy }) : t('Export Snapshot'),
    fileName,
  );
  if (!uri) return;
  if (uri.scheme !== 'file') throw new Error(t('A snapshot can be saved only to disk.'));
  const { omissionsOf, writeSnapshot } = await import('../snapshot/write-snapshot');
  const result = await withCancel(t('Exporting a snapshot'), async (signal, report) => {
    const store = await connections.readerAt(chosen);
    const onProgress = (keys: number): void => report(countOf(keys, 'key'));
    return writeSnapshot(store, uri.fsPath, { keys: find(store, signal), signal, onProgress });
  });
  if (!result) return;
  const saved = t('Saved {keys} to {file} ({size}).', {
    keys: countOf(result.keys, 'key'),
    file: basename(uri.fsPath),
    size: byteSize(result.bytes),
  });
  const filtered = filteredBy
    ? [t('It holds only the keys that match the filter of the Keys view: {filter}.', { filter: filteredBy })]
    : [];
  const touched = result.touchedKeys && result.keys > 0 ? [TOUCHED_KEYS_NOTE] : [];
  const message = notificationText(sentences(saved, ...filtered, ...omissionsOf(result), ...touched));
  void vscode.window.showInformationMessage(message, t('Open')).then((open) => {
    if (open) void vscode.commands.executeCommand('redisLens.openSnapshot', uri);
  });
}
