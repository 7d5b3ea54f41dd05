import * as vscode from 'vscode';
import { messageOf } from '../../model/errors';
import type { Connections } from '../connections';
import { pickConnection, type AboutConnection } from '../connections/pick-connection';
import type { ChosenKeys, KeyChooser } from '../keys/chosen-keys';
import { lazily } from '../lazily';
import { notificationText } from '../rows';
import { askToAllowWrites } from './allow-writes';
import type { Repairs } from './repairs';

type Action = 'rename' | 'delete';

interface FindingRepair {
  connection: string;
  action: Action;
  findKeys: (signal: AbortSignal) => Promise<Uint8Array[]>;
}

export function registerRepair(context: vscode.ExtensionContext, connections: Connections, choose: KeyChooser): void {
  const repairs = lazily(async (): Promise<Repairs> => {
    const made = new (await import('./repairs')).Repairs(connections);
    context.subscriptions.push(made);
    return made;
  });
  const previewRows =
    (action: Action) =>
    async (...rows: Parameters<KeyChooser>) => {
      const chosen = await choose(...rows);
      if (chosen) await (await repairs()).preview(action, chosen);
    };
  const onConnection = (run: (name: string) => unknown) => async (about: AboutConnection) => {
    const saved = await pickConnection(connections, about, true);
    if (saved) await run(saved.name);
  };

  const commands: Record<string, (...args: never[]) => Promise<void>> = {
    'redisLens.allowWrites': onConnection((name) => askToAllowWrites(connections, name)),
    'redisLens.makeReadOnly': onConnection((name) => connections.setWritable(name, false)),
    'redisLens.renameToPlain': previewRows('rename'),
    'redisLens.deleteKeys': previewRows('delete'),
    'redisLens.repair': async ({ connection, action, findKeys }: FindingRepair) => {
      const find: ChosenKeys['find'] = async function* (_, signal) {
        yield await findKeys(signal);
      };
      await (await repairs()).preview(action, { connection, find });
    },
    'redisLens.undoRepair': onConnection(async (name) => (await repairs()).previewUndo(name)),
    'redisLens.undoFromBackup': async (name: string, path: string) => (await repairs()).previewUndo(name, path),
    'redisLens.applyRepair': async () => (await repairs()).apply(),
    'redisLens.narrowRepair': async (only: 'keys' | 'fields') => (await repairs()).narrow(only),
    'redisLens.discardRepair': async () => (await repairs()).discard(),
  };
  context.subscriptions.push(
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, (...args: never[]) =>
        run(...args).catch((error: unknown) => void vscode.window.showErrorMessage(notificationText(messageOf(error)))),
      ),
    ),
  );
}
