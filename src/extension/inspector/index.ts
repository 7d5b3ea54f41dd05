import * as vscode from 'vscode';
import type { KeyReference } from '../../model/stored-keys';
import type { Connections } from '../connections';
import { lazily } from '../lazily';
import type { Sources } from '../lenses/sources';
import type { SavedInspector } from './inspectors';

export function registerInspector(context: vscode.ExtensionContext, connections: Connections, sources: Sources): void {
  const inspectors = lazily(async () => new (await import('./inspectors')).Inspectors(context, connections, sources));

  context.subscriptions.push(
    vscode.commands.registerCommand('redisLens.inspectKey', async (key: KeyReference) =>
      (await inspectors()).inspectKey(key),
    ),
    vscode.commands.registerCommand(
      'redisLens.inspectBytes',
      async ({ title, bytes }: { title: string; bytes: Uint8Array }) => (await inspectors()).inspectBytes(title, bytes),
    ),
    vscode.commands.registerCommand('redisLens.decodeSelection', async () => (await inspectors()).decodeSelection()),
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
