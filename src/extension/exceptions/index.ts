import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import { lazily } from '../lazily';
import type { Sources } from '../source/sources';
import type { SavedExceptions } from './exceptions-panel';

export function registerExceptions(context: vscode.ExtensionContext, sources: Sources): void {
  const panel = lazily(
    async () => new (await import('./exceptions-panel')).ExceptionsPanel(context.extensionUri, sources),
  );
  registerCommands(context, {
    // An editor's menu passes its file, a terminal's menu the terminal, and the palette nothing.
    'redisLens.explainException': async (origin?: unknown) =>
      (await panel()).open(origin && !(origin instanceof vscode.Uri) ? 'terminal' : 'editor'),
  });
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer('redisLens.exceptions', {
      deserializeWebviewPanel: async (tab, saved: SavedExceptions | undefined) => (await panel()).restore(tab, saved),
    }),
  );
}
