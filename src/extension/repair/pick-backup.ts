import * as vscode from 'vscode';
import { BACKUP_EXTENSION, defaultBackupFolder, listBackups } from '../../repair/backup';
import { backupTitle } from '../../repair/wording';
import { rowText } from '../stored-text';

const ICONS = { 'not undone': 'history', 'partly undone': 'warning', undone: 'check' } as const;

export async function askForBackup(server: string): Promise<string | undefined> {
  const listed = await listBackups(defaultBackupFolder(), server);
  // The first is the one to undo next.
  const backups = listed
    .toSorted((a, b) => Number(a.state === 'undone') - Number(b.state === 'undone'))
    .map(({ state, path, ...header }) => ({
      label: `$(${ICONS[state]}) ${rowText(backupTitle(header)).replaceAll('$(', '\\$(')}`,
      description: `${new Date(header.takenAt).toLocaleString()}${state === 'not undone' ? '' : ` · ${state}`}`,
      path,
    }));
  const browse = { label: '$(folder-opened) Another backup file…', path: undefined };
  const placeHolder = backups.length > 0 ? 'The repair to undo, newest first' : `There are no backups of ${server}`;
  const picked = await vscode.window.showQuickPick([...backups, browse], { title: 'Undo Repair', placeHolder });
  if (picked !== browse) return picked?.path;
  const filters = { 'Repair backups': [BACKUP_EXTENSION] };
  return (await vscode.window.showOpenDialog({ title: 'Undo Repair', filters }))?.[0]?.fsPath;
}
