import * as vscode from 'vscode';
import { t } from '../../language/messages';
import type { Place } from '../../model/stored-keys';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import type { Connections } from '../connections';

export function repairableConnection(connections: Connections, place: Place): SavedConnection {
  const saved = connections.savedAt(place);
  if (saved.snapshot !== undefined) {
    throw new Error(t('{name} is a file, so it cannot be changed.', { name: saved.name }));
  }
  return saved;
}

/** The only way in which a connection becomes writable. No setting does it, so no workspace can. */
export async function askToAllowWrites(connections: Connections, name: string): Promise<boolean> {
  const { profile } = repairableConnection(connections, { connection: name });
  if (connections.isWritable(name)) return true;
  const detail = t(
    'Repair will be able to rename, edit and delete keys on {server}. Each change comes after a preview and a backup. The connection becomes read-only again when it is disconnected.',
    { server: describeProfile({ ...profile, database: 0 }) },
  );
  if (
    !(await vscode.window.showWarningMessage(
      t('Allow writes to {name}?', { name }),
      { modal: true, detail },
      t('Allow Writes'),
    ))
  ) {
    return false;
  }
  await connections.reader(name);
  connections.setWritable(name, true);
  return true;
}
