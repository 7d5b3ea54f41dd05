import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { registerCommands, setContext } from '../commands';
import type { Connections } from '../connections';
import { onConnection } from '../connections/pick-connection';
import type { Sources } from '../source/sources';
import { withCancel } from '../with-cancel';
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
    void setContext('redisLens.countingKeys', next !== undefined);
  };

  context.subscriptions.push(
    { dispose: () => counts?.dispose() },
    connections.onDidChange(() => counts && !connections.isConnected(counts.place.connection) && setCounts(undefined)),
    connections.onDidChangeKeys((name) => counts?.place.connection === name && counts.keysChanged()),
  );
  registerCommands(context, {
    'redisLens.hideKeyCounts': () => setCounts(undefined),
    'redisLens.showCountedKeys': (id: string, label: string) => {
      const keys = counts?.keysOf(id);
      return (
        keys && vscode.commands.executeCommand('redisLens.showKeys', { ...counts!.place, counted: { label, keys } })
      );
    },
    'redisLens.countKeysInCode': onConnection(connections, {}, ({ name }) =>
      withCancel(t('Counting the keys of {connection}', { connection: name }), async (signal) => {
        if (!(await sources.analysis())) throw new Error(t('This workspace has no Java, Kotlin or Spring XML files.'));
        const { KeyCounts } = await import('./key-counts');
        const store = await connections.reader(name);
        signal.throwIfAborted();
        const started = new KeyCounts(
          connections.pinned({ connection: name }),
          store,
          context.extensionUri,
          sources,
          log,
        );
        setCounts(started);
        signal.addEventListener('abort', () => counts === started && setCounts(undefined));
        await started.recount();
      }),
    ),
    'redisLens.findKey': onConnection(connections, {}, async ({ name }) =>
      (await import('./find-key')).findKey(name, connections, sources),
    ),
  });
}
