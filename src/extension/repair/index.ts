import type * as vscode from 'vscode';
import type { Edit } from '../../model/edits';
import type { KeyReference, Place } from '../../model/stored-keys';
import { registerCommands } from '../commands';
import type { Connections } from '../connections';
import { onConnection } from '../connections/pick-connection';
import type { ChosenKeys, KeyChooser, MenuRows } from '../keys/chosen-keys';
import { referenceOf, type KeyArgument } from '../keys/key-argument';
import { lazily } from '../lazily';
import { askToAllowWrites, repairableConnection } from './allow-writes';
import type { Repairs } from './repairs';

type Action = 'rename' | 'delete';

interface FindingRepair extends Omit<ChosenKeys, 'find'> {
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
    async (...rows: MenuRows) => {
      const chosen = await choose(rows, { serversOnly: true });
      if (chosen) await (await repairs()).preview(action, chosen);
    };
  const editKey = (question: 'askForTtl' | 'askForName') => async (given: KeyArgument) => {
    const key = referenceOf(connections, given);
    repairableConnection(connections, key);
    const edit = await (await import('./edit-prompts'))[question](Buffer.from(key.keyHex, 'hex'));
    if (edit) await (await repairs()).previewEdit(key, edit);
  };
  const servers = { preferOpen: true, serversOnly: true };

  registerCommands(context, {
    'redisLens.allowWrites': onConnection(connections, servers, ({ name }) => askToAllowWrites(connections, name)),
    'redisLens.makeReadOnly': onConnection(connections, servers, ({ name }) => connections.setWritable(name, false)),
    'redisLens.renameToPlain': previewRows('rename'),
    'redisLens.deleteKeys': previewRows('delete'),
    'redisLens.repair': async ({ action, findKeys, ...chosen }: FindingRepair) => {
      const find: ChosenKeys['find'] = async function* (_, signal) {
        yield await findKeys(signal);
      };
      await (await repairs()).preview(action, { ...chosen, find });
    },
    'redisLens.previewEdit': async (key: KeyReference, edit: Edit) => (await repairs()).previewEdit(key, edit),
    'redisLens.setTtl': editKey('askForTtl'),
    'redisLens.renameKey': editKey('askForName'),
    'redisLens.undoRepair': onConnection(connections, servers, async ({ name }) =>
      (await repairs()).previewUndo({ connection: name }),
    ),
    'redisLens.undoFromBackup': async (connection: string, path: string, place?: Place) =>
      (await repairs()).previewUndo({ ...place, connection }, path),
    'redisLens.applyRepair': async () => (await repairs()).apply(),
    'redisLens.narrowRepair': async (only: 'keys' | 'fields') => (await repairs()).narrow(only),
    'redisLens.discardRepair': async () => (await repairs()).discard(),
  });
}
