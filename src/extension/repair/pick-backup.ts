import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { BACKUP_EXTENSION, defaultBackupFolder, listBackups } from '../../repair/backup';
import { backupTitle } from '../../repair/wording';
import { rowText } from '../stored-text';

const STATES = {
  'not undone': { icon: 'history', note: '' },
  'partly undone': { icon: 'warning', note: t('partly undone') },
  undone: { icon: 'check', note: t('undone') },
} as const;

export async function askForBackup(server: string): Promise<string | undefined> {
  const listed = await listBackups(defaultBackupFolder(), server);
  // The first is the one to undo next.
  const backups = listed
    .toSorted((a, b) => Number(a.state === 'undone') - Number(b.state === 'undone'))
    .map(({ state, path, ...header }) => ({
      label: `$(${STATES[state].icon}) ${rowText(backupTitle(header)).replaceAll('$(', '\\$(')}`,
      description: [new Date(header.takenAt).toLocaleString(), STATES[state].note].filter(Boolean).join(' · '),
      path,
    }));
  const browse = { label: t('$(folder-opened) Another backup file…'), path: undefined };
  const placeHolder =
    backups.length > 0 ? t('The repair to undo, newest first') : t('There are no backups of {server}', { server });
  const picked = await vscode.window.showQuickPick([...backups, browse], { title: t('Undo Repair'), placeHolder });
  if (picked !== browse) return picked?.path;
  const filters = { [t('Repair backups')]: [BACKUP_EXTENSION] };
  return (await vscode.window.showOpenDialog({ title: t('Undo Repair'), filters }))?.[0]?.fsPath;
}
