import * as vscode from 'vscode';
import { countOf } from '../../model/quantities';
import { BACKUP_EXTENSION, defaultBackupFolder, listBackups } from '../../repair/backup';
import { verbOf } from '../../repair/wording';

export async function askForBackup(server: string): Promise<string | undefined> {
  const backups = (await listBackups(defaultBackupFolder(), server)).map(({ action, keys, takenAt, path }) => ({
    label: `${verbOf(action)} of ${countOf(keys, 'key')}`,
    description: new Date(takenAt).toLocaleString(),
    path,
  }));
  const browse = { label: '$(folder-opened) Another backup file…', path: undefined };
  const placeHolder = backups.length > 0 ? 'The repair to undo' : `There are no backups of ${server}`;
  const picked = await vscode.window.showQuickPick([...backups, browse], { title: 'Undo Repair', placeHolder });
  if (picked !== browse) return picked?.path;
  const filters = { 'Repair backups': [BACKUP_EXTENSION] };
  return (await vscode.window.showOpenDialog({ title: 'Undo Repair', filters }))?.[0]?.fsPath;
}
