import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import type { Connections } from '../connections';
import { onConnection } from '../connections/pick-connection';
import type { KeyNode } from '../keys/nodes';
import { channelFeed, streamFeed } from './feeds';
import type { Feed, Watch } from './watch';
import { WatchTree } from './watch-tree';

export function registerWatch(context: vscode.ExtensionContext, connections: Connections): void {
  const tree = new WatchTree(context.extensionUri);
  const start = async (connection: string, identity: string, title: string, feed: Feed): Promise<void> => {
    await tree.start(connection, identity, title, feed);
    await vscode.commands.executeCommand('redisLens.watch.focus');
  };

  registerCommands(context, {
    'redisLens.watchChannel': onConnection(connections, { preferOpen: true, serversOnly: true }, async ({ name }) => {
      const prompt = 'A channel, or a pattern such as orders.*';
      const channel = await vscode.window.showInputBox({ title: `Watch ${name}`, prompt, ignoreFocusOut: true });
      if (!channel) return;
      const feed = channelFeed(() => connections.server(name), channel);
      await start(name, `channel ${channel}`, channel, feed);
    }),
    'redisLens.followStream': ({ connection, key }: KeyNode) => {
      const feed = streamFeed(() => connections.server(connection), Buffer.from(key.bytes));
      return start(connection, `stream ${key.bytes.toString('hex')}`, key.name, feed);
    },
    'redisLens.pauseWatch': (watch: Watch) => watch.pause(),
    'redisLens.resumeWatch': (watch: Watch) => watch.resume(),
    'redisLens.clearWatch': (watch: Watch) => watch.clear(),
    'redisLens.removeWatch': (watch: Watch) => tree.remove(watch),
  });
  context.subscriptions.push(
    tree,
    vscode.window.registerTreeDataProvider('redisLens.watch', tree),
    connections.onDidChange((name) => {
      if (name !== undefined && connections.stateOf(name).status === 'disconnected') tree.pauseAllOf(name);
    }),
  );
}
