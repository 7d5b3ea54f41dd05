import * as vscode from 'vscode';
import { escapeGlob } from '../../browse/glob';
import type { KeyFilter } from '../../browse/key-filter';
import type { IndexedKey } from '../../browse/key-index';
import { t } from '../../language/messages';
import type { Place } from '../../model/stored-keys';
import { registerCommands } from '../commands';
import type { Connections } from '../connections';
import { onConnection, type AboutConnection } from '../connections/pick-connection';
import { keyChooser, type KeyChooser } from './chosen-keys';
import { copyForPrompt, copyForShell, copyNames } from './copy-names';
import { askForFormat, askForPattern, askForType } from './filter-prompt';
import { KeyTree } from './key-tree';
import type { FolderNode, TreeNode } from './nodes';

export function registerKeys(context: vscode.ExtensionContext, connections: Connections): KeyChooser {
  const tree = new KeyTree(connections);
  const view = vscode.window.createTreeView('redisLens.keys', {
    treeDataProvider: tree,
    showCollapseAll: true,
    canSelectMany: true,
  });

  const changeFilter = (
    ask: (filter: KeyFilter) => Promise<KeyFilter | undefined>,
  ): ((about: AboutConnection) => Promise<void>) =>
    onConnection(connections, { preferOpen: true }, async ({ name }) => {
      const filter = await ask(tree.filterOf(name));
      if (filter) void tree.setFilter(name, filter);
    });
  // A keyboard shortcut passes no row.
  const onSelectedKeys =
    (action: (keys: IndexedKey[]) => Promise<void>) =>
    async (clicked?: TreeNode, selected: readonly TreeNode[] = view.selection) => {
      const rows = !clicked || selected.includes(clicked) ? selected : [clicked];
      const keys = rows.flatMap((row) => (row.kind === 'key' ? [row.key] : []));
      if (keys.length > 0) await action(keys);
    };

  registerCommands(context, {
    'redisLens.refreshKeys': (about: AboutConnection) => {
      const names = about?.connection ? [about.connection] : connections.settings.list().map(({ name }) => name);
      for (const name of names) void tree.reload(name);
    },
    'redisLens.filterKeys': changeFilter(askForPattern),
    'redisLens.filterKeysByType': changeFilter(askForType),
    'redisLens.filterKeysByFormat': changeFilter(askForFormat),
    'redisLens.clearKeyFilter': changeFilter(() => Promise.resolve({})),
    'redisLens.filterKeysToFolder': ({ connection, folder }: FolderNode) =>
      void tree.setFilter(connection, {
        ...tree.filterOf(connection),
        patterns: [`${escapeGlob(folder.prefix)}*`],
        anyPrefix: false,
      }),
    'redisLens.showKeys': async ({ patterns, counted, ...place }: Place & Pick<KeyFilter, 'patterns' | 'counted'>) => {
      if (!(await askToSwitchTo(connections, place))) return;
      void tree.setFilter(place.connection, { patterns, counted });
      await vscode.commands.executeCommand('redisLens.keys.focus');
      await vscode.commands.executeCommand('redisLens.revealConnection', place.connection);
    },
    // A redraw at the same moment can fail the revealing, which is not worth a message.
    'redisLens.revealConnection': (name: string) =>
      view.reveal(tree.rootOf(name), { focus: true, expand: true }).then(undefined, () => {}),
    'redisLens.loadMoreKeys': ({ connection }: TreeNode) => void tree.keysOf(connection)?.listing.load(),
    'redisLens.loadAllKeys': ({ connection }: TreeNode) => void tree.keysOf(connection)?.listing.load(Infinity),
    'redisLens.cancelScan': ({ connection }: TreeNode) => tree.keysOf(connection)?.listing.cancel(),
    'redisLens.showMoreKeys': ({ connection, prefix }: { connection: string; prefix: string }) =>
      tree.keysOf(connection)?.showMore(prefix),
    'redisLens.copyKeyName': onSelectedKeys(copyNames),
    'redisLens.copyKeyEscaped': onSelectedKeys(copyForPrompt),
    'redisLens.copyKeyForShell': onSelectedKeys(copyForShell),
  });
  context.subscriptions.push(
    tree,
    view,
    view.onDidExpandElement(({ element }) => {
      if (element.kind === 'connection' && connections.stateOf(element.connection).status === 'disconnected') {
        void vscode.commands.executeCommand('redisLens.connect', element);
      }
    }),
  );
  return keyChooser(connections, tree);
}

/** The tree shows one database of a connection. True once that is the place's. */
async function askToSwitchTo(connections: Connections, place: Place): Promise<boolean> {
  const pinned = connections.pinned(place);
  if (connections.isAt(pinned)) return true;
  const { connection, database } = pinned;
  const question = t('These keys are in database {database}. Switch {connection} to it?', { database, connection });
  if (!(await vscode.window.showInformationMessage(question, { modal: true }, t('Switch')))) return false;
  await vscode.commands.executeCommand('redisLens.chooseDatabase', { connection, database });
  return connections.isAt(pinned);
}
