import * as vscode from 'vscode';
import type { Connections } from '../connections';
import { pickConnection, type AboutConnection } from '../connections/pick-connection';
import type { Sources } from '../lenses/sources';
import type { KeyCounts } from './key-counts';

export function registerCodeAndData(
  context: vscode.ExtensionContext,
  connections: Connections,
  sources: Sources,
  log: vscode.LogOutputChannel,
): void {
  let counts: KeyCounts | undefined;
  const setCounts = (next: KeyCounts | undefined): void => {
    counts?.dispose();
    counts = next;
    void vscode.commands.executeCommand('setContext', 'redisLens.countingKeys', next !== undefined);
  };

  context.subscriptions.push(
    { dispose: () => counts?.dispose() },
    connections.onDidChange(() => counts && !connections.isConnected(counts.connection) && setCounts(undefined)),
    vscode.commands.registerCommand('redisLens.hideKeyCounts', () => setCounts(undefined)),
    vscode.commands.registerCommand('redisLens.countKeysInCode', async (about: AboutConnection) => {
      const saved = await pickConnection(connections, about, false);
      if (!saved) return;
      await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: `Sampling ${saved.name}` },
        async () => {
          const { KeyCounts } = await import('./key-counts');
          setCounts(new KeyCounts(saved.name, await connections.reader(saved.name), sources, log));
          await counts?.recount();
        },
      );
    }),
    vscode.commands.registerCommand('redisLens.findKey', async (about: AboutConnection) => {
      const saved = await pickConnection(connections, about, false);
      if (saved) await (await import('./find-key')).findKey(saved.name, connections, sources);
    }),
  );
}
