import * as vscode from 'vscode';
import type { Connections } from '../connections';
import { pickConnection, type AboutConnection } from '../connections/pick-connection';
import { lazily } from '../lazily';
import type { Sources } from '../lenses/sources';
import type { SavedAudit } from './audit-panel';

export function registerAudit(context: vscode.ExtensionContext, connections: Connections, sources: Sources): void {
  const panel = lazily(
    async () => new (await import('./audit-panel')).AuditPanel(context.extensionUri, connections, sources),
  );
  context.subscriptions.push(
    vscode.commands.registerCommand('redisLens.audit', async (about: AboutConnection) => {
      const saved = await pickConnection(connections, about, false);
      if (saved) await (await panel()).run(saved.name);
    }),
    vscode.window.registerWebviewPanelSerializer('redisLens.audit', {
      deserializeWebviewPanel: async (tab, saved: SavedAudit | undefined) => (await panel()).restore(tab, saved),
    }),
  );
}
