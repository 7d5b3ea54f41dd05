import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import type { Place } from '../../model/stored-keys';
import { registerCommands } from '../commands';
import { withDatabase } from '../connections/connection-labels';
import type { Connections } from '../connections';
import { onConnection } from '../connections/pick-connection';
import type { KeyNode } from '../keys/nodes';
import { channelFeed, streamFeed } from './feeds';
import type { Feed } from './watch';
import { WatchTree, type WatchRow } from './watch-tree';

export function registerWatch(context: vscode.ExtensionContext, connections: Connections): void {
  const tree = new WatchTree(context.extensionUri, (place) => labelOf(connections, place));
  const start = async (place: Required<Place>, identity: string, title: string, feed: Feed): Promise<void> => {
    await tree.start(place, identity, title, feed);
    await vscode.commands.executeCommand('redisLens.watch.focus');
  };

  registerCommands(context, {
    'redisLens.watchChannel': onConnection(connections, { preferOpen: true, serversOnly: true }, async ({ name }) => {
      const place = connections.pinned({ connection: name });
      const prompt = t('A channel, or a pattern such as orders.*');
      const channel = await vscode.window.showInputBox({
        title: t('Watch {name}', { name }),
        prompt,
        ignoreFocusOut: true,
      });
      if (!channel) return;
      const feed = channelFeed(() => connections.server(place), channel);
      await start(place, `channel ${channel}`, channel, feed);
    }),
    'redisLens.followStream': ({ connection, key }: KeyNode) => {
      const place = connections.pinned({ connection });
      const feed = streamFeed(() => connections.server(place), Buffer.from(key.bytes));
      return start(place, `stream ${key.bytes.toString('hex')}`, key.name, feed);
    },
    'redisLens.pauseWatch': ({ watch }: WatchRow) => watch.pause(),
    'redisLens.resumeWatch': ({ watch }: WatchRow) => watch.resume(),
    'redisLens.clearWatch': ({ watch }: WatchRow) => watch.clear(),
    'redisLens.removeWatch': (row: WatchRow) => tree.remove(row),
  });
  context.subscriptions.push(
    tree,
    vscode.window.registerTreeDataProvider('redisLens.watch', tree),
    connections.onDidDisconnectByUser((name) => tree.rowsOf(name).forEach(({ watch }) => watch.pause())),
    connections.onDidChange((name) => {
      if (name === undefined) return;
      const { status } = connections.stateOf(name);
      for (const { watch, place } of tree.rowsOf(name)) {
        if (status === 'disconnected') watch.suspend(whyClosed(connections, place));
        else if (status !== 'failed') watch.retryNow();
      }
    }),
  );
}

/** With database 0 too, once the tree shows another. */
function labelOf(connections: Connections, place: Required<Place>): string {
  const label = connections.label(place);
  return label === place.connection && !connections.isAt(place) ? withDatabase(label, place.database) : label;
}

function whyClosed(connections: Connections, place: Place): string {
  try {
    connections.savedAt(place);
    return t('{connection} is disconnected. Watching continues when you connect.', { connection: place.connection });
  } catch (error) {
    return messageOf(error);
  }
}
