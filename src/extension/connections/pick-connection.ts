import * as vscode from 'vscode';
import { t } from '../../language/messages';
import type { SavedConnection } from '../../redis/saved-connections';
import { connectionIcon, placeOf } from './connection-labels';
import type { Connections } from './connections';

/** What a command receives from a tree row or a button. From the palette it receives nothing. */
export type AboutConnection = { connection: string } | undefined;

export interface Candidates {
  /** Where any is open, the closed ones are not offered. */
  preferOpen?: boolean;
  serversOnly?: boolean;
  /** With `serversOnly`: RDB files too. */
  orRdbFiles?: boolean;
}

/** The connection that a command is about. It asks only where there is a choice. */
export async function pickConnection(
  connections: Connections,
  about: AboutConnection,
  { preferOpen, serversOnly, orRdbFiles }: Candidates,
): Promise<SavedConnection | undefined> {
  if (about?.connection) return connections.settings.find(about.connection);
  const all = connections.settings
    .list()
    .filter(({ snapshot, isRdb }) => !serversOnly || snapshot === undefined || (orRdbFiles && isRdb));
  const open = all.filter(({ name }) => connections.isConnected(name));
  const candidates = preferOpen && open.length > 0 ? open : all;
  if (candidates.length === 0) void vscode.commands.executeCommand('redisLens.addConnection');
  if (candidates.length <= 1) return candidates[0];
  const items = candidates.map((saved) => ({
    label: saved.name,
    description: placeOf(saved),
    iconPath: connectionIcon(saved),
    saved,
  }));
  return (await vscode.window.showQuickPick(items, { title: t('Choose a Connection') }))?.saved;
}

/** Makes a command of something that is done to one connection. */
export function onConnection(
  connections: Connections,
  candidates: Candidates,
  run: (saved: SavedConnection) => unknown,
): (about: AboutConnection) => Promise<void> {
  return async (about) => {
    const saved = await pickConnection(connections, about, candidates);
    if (saved) await run(saved);
  };
}
