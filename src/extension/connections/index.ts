import * as vscode from 'vscode';
import type { Place } from '../../model/stored-keys';
import type { FoundConnection } from '../../workspace/connections/discover';
import { registerCommands, setContext } from '../commands';
import { ConnectionActions } from './connection-actions';
import { ConnectionSettings } from './connection-settings';
import { Connections } from './connections';
import { FoundConnections } from './found-connections';
import { askForConnection } from './new-connection';
import { onConnection } from './pick-connection';

export type { Connections };

export function registerConnections(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): Connections {
  const settings = new ConnectionSettings(context.secrets, context.workspaceState);
  const connections = new Connections(settings, log);
  const actions = new ConnectionActions(connections);
  const found = new FoundConnections(settings, log);

  const servers = { serversOnly: true };
  const remove = onConnection(connections, {}, (saved) => actions.remove(saved));
  registerCommands(context, {
    'redisLens.addConnection': async () => {
      const target = await askForConnection(settings);
      if (target) await actions.saveAndConnect(target);
    },
    // It may lead to production, so adding it does not connect.
    'redisLens.addFoundConnection': async (connection: FoundConnection) => {
      const target = await found.complete(connection);
      if (target) await settings.save(target);
    },
    'redisLens.connect': onConnection(connections, {}, ({ name }) => actions.connect(name)),
    'redisLens.disconnect': onConnection(connections, { ...servers, preferOpen: true }, ({ name }) =>
      connections.disconnect(name),
    ),
    'redisLens.editConnection': onConnection(connections, servers, (saved) => actions.edit(saved)),
    'redisLens.removeConnection': remove,
    'redisLens.closeSnapshot': remove,
    'redisLens.chooseDatabase': (about?: Place) =>
      onConnection(connections, { ...servers, orRdbFiles: true }, (saved) =>
        actions.chooseDatabase(saved, about?.database),
      )(about),
    'redisLens.enterPassword': onConnection(connections, servers, (saved) => actions.enterPassword(saved)),
    'redisLens.reviewHostKey': onConnection(connections, servers, (saved) => actions.reviewHostKey(saved)),
  });
  context.subscriptions.push(
    connections,
    connections.onDidChange(() => updateMenus(connections)),
    found,
    vscode.window.registerTreeDataProvider('redisLens.found', found),
    connections.onDidList(() => void found.refresh()),
  );
  updateMenus(connections);

  // Whoever starts the editor with this variable is asking. A workspace's entry never qualifies.
  const asked = settings.find(process.env.REDIS_LENS_AUTO_CONNECT ?? '');
  if (asked?.scope === 'user') {
    void actions.connect(asked.name);
    void vscode.commands.executeCommand('redisLens.keys.focus');
  }
  return connections;
}

function updateMenus(connections: Connections): void {
  const all = connections.settings.list();
  const open = all.filter(({ name }) => connections.isConnected(name));
  const servers = open.filter(({ snapshot }) => snapshot === undefined);
  const writable = servers.filter(({ name }) => connections.isWritable(name));
  void setContext(
    'redisLens.hasSnapshots',
    all.some(({ snapshot }) => snapshot !== undefined),
  );
  void setContext(
    'redisLens.hasRdbFiles',
    all.some(({ isRdb }) => isRdb),
  );
  void setContext('redisLens.isConnected', open.length > 0);
  void setContext('redisLens.isServerConnected', servers.length > 0);
  void setContext('redisLens.isWritable', writable.length > 0);
}
