import * as vscode from 'vscode';
import type { SavedConnection } from '../../redis/saved-connections';
import type { FoundConnection } from '../../workspace/connections/discover';
import { ConnectionActions } from './connection-actions';
import { ConnectionSettings } from './connection-settings';
import { Connections } from './connections';
import { FoundConnections } from './found-connections';
import { askForConnection } from './new-connection';
import { pickConnection, type AboutConnection } from './pick-connection';

export type { Connections };

export function registerConnections(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): Connections {
  const settings = new ConnectionSettings(context.secrets, context.workspaceState);
  const connections = new Connections(settings, log);
  const actions = new ConnectionActions(connections);
  const found = new FoundConnections(settings, log);

  const commands: Record<string, (saved: SavedConnection) => unknown> = {
    'redisLens.connect': ({ name }) => actions.connect(name),
    'redisLens.disconnect': ({ name }) => connections.disconnect(name),
    'redisLens.editConnection': (saved) => actions.edit(saved),
    'redisLens.removeConnection': (saved) => actions.remove(saved),
    'redisLens.closeSnapshot': (saved) => actions.remove(saved),
    'redisLens.chooseDatabase': (saved) => actions.chooseDatabase(saved),
    'redisLens.enterPassword': (saved) => actions.enterPassword(saved),
    'redisLens.reviewHostKey': (saved) => actions.reviewHostKey(saved),
  };
  context.subscriptions.push(
    connections,
    vscode.commands.registerCommand('redisLens.addConnection', async () => {
      const target = await askForConnection(settings);
      if (target) await actions.saveAndConnect(target);
    }),
    connections.onDidChange(() => {
      const anyOpen = settings.list().some(({ name }) => connections.isConnected(name));
      void vscode.commands.executeCommand('setContext', 'redisLens.isConnected', anyOpen);
    }),
    found,
    vscode.window.registerTreeDataProvider('redisLens.found', found),
    connections.onDidList(() => void found.refresh()),
    // It may lead to production, so adding it does not connect.
    vscode.commands.registerCommand('redisLens.addFoundConnection', async (connection: FoundConnection) => {
      const target = await found.complete(connection);
      if (target) await settings.save(target);
    }),
    ...Object.entries(commands).map(([id, run]) =>
      vscode.commands.registerCommand(id, async (about: AboutConnection) => {
        const saved = await pickConnection(connections, about, id === 'redisLens.disconnect');
        if (saved) await run(saved);
      }),
    ),
  );

  // Whoever starts the editor with this variable is asking. A workspace's entry never qualifies.
  const asked = settings.find(process.env.REDIS_LENS_AUTO_CONNECT ?? '');
  if (asked?.scope === 'user') {
    void actions.connect(asked.name);
    void vscode.commands.executeCommand('redisLens.keys.focus');
  }
  return connections;
}
