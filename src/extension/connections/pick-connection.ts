import * as vscode from 'vscode';
import { describeConnection, type SavedConnection } from '../../redis/saved-connections';
import type { Connections } from './connections';

/** What a command receives from a tree row or a button. From the palette it receives nothing. */
export type AboutConnection = { connection: string } | undefined;

/** The connection that a command is about. With `preferOpen`, a single open connection is taken without asking. */
export async function pickConnection(
  connections: Connections,
  about: AboutConnection,
  preferOpen = false,
): Promise<SavedConnection | undefined> {
  if (about?.connection) return connections.settings.find(about.connection);
  const all = connections.settings.list();
  const open = all.filter(({ name }) => connections.isConnected(name));
  const candidates = preferOpen && open.length > 0 ? open : all;
  if (candidates.length === 0) void vscode.commands.executeCommand('redisLens.addConnection');
  if (candidates.length <= 1) return candidates[0];
  const items = candidates.map((saved) => ({ label: saved.name, description: describeConnection(saved), saved }));
  return (await vscode.window.showQuickPick(items, { title: 'Choose a connection' }))?.saved;
}
