import * as vscode from 'vscode';
import { registerCommands, setContext } from '../commands';
import type { Connections } from '../connections';
import { lazily } from '../lazily';
import type { Sources } from '../source/sources';
import type { KeyToInspect, SavedInspector } from './inspectors';

export function registerInspector(context: vscode.ExtensionContext, connections: Connections, sources: Sources): void {
  const inspectors = lazily(async () => new (await import('./inspectors')).Inspectors(context, connections, sources));

  registerCommands(context, {
    'redisLens.inspectKey': async (key: KeyToInspect, column?: vscode.ViewColumn) => {
      // The walkthrough cannot see a command that a tree row runs.
      void setContext('redisLens.hasInspectedKey', true);
      await (await inspectors()).inspectKey(key, column);
    },
    'redisLens.inspectBytes': async ({ title, bytes }: { title: string; bytes: Uint8Array }) =>
      (await inspectors()).inspectBytes(title, bytes),
    'redisLens.decodeSelection': async () => (await inspectors()).decodeSelection(),
  });
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer('redisLens.inspector', {
      deserializeWebviewPanel: async (panel, saved: SavedInspector | undefined) =>
        (await inspectors()).restore(panel, saved),
    }),
    vscode.window.registerCustomEditorProvider(
      'redisLens.serializedFile',
      {
        openCustomDocument: (uri) => ({ uri, dispose: () => {} }),
        resolveCustomEditor: async ({ uri }, panel) => (await inspectors()).inspectFile(uri, panel),
      } satisfies vscode.CustomReadonlyEditorProvider,
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
  );
}
