import * as vscode from 'vscode';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import type { Connections } from '../connections';

export function repairableConnection(connections: Connections, name: string): SavedConnection {
  const saved = connections.settings.find(name);
  if (!saved) throw new Error(`There is no connection named ${name}.`);
  if (saved.snapshot !== undefined) throw new Error(`${name} is a snapshot, which cannot be changed.`);
  return saved;
}

/** The only way in which a connection becomes writable. No setting does it, so no workspace can. */
export async function askToAllowWrites(connections: Connections, name: string): Promise<boolean> {
  const { profile } = repairableConnection(connections, name);
  if (connections.isWritable(name)) return true;
  const detail =
    `Repair will be able to rename and delete keys on ${describeProfile(profile)}, each time after a preview and a backup. ` +
    'The connection becomes read-only again when it is disconnected.';
  if (!(await vscode.window.showWarningMessage(`Allow writes to ${name}?`, { modal: true, detail }, 'Allow Writes'))) {
    return false;
  }
  await connections.reader(name);
  connections.setWritable(name, true);
  return true;
}
