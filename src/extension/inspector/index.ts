import * as vscode from 'vscode';
import type { KeyReference } from '../../model/stored-keys';
import type { Connections } from '../connections';
import type { Inspectors, SavedInspector } from './inspectors';

export function registerInspector(context: vscode.ExtensionContext, connections: Connections): void {
  // The decoders load with the first inspector, not with the extension.
  let loaded: Promise<Inspectors> | undefined;
  const inspectors = (): Promise<Inspectors> =>
    (loaded ??= import('./inspectors').then(({ Inspectors }) => new Inspectors(context, connections)));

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
