import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import type { Connections } from '../connections';
import { onConnection } from '../connections/pick-connection';
import { lazily } from '../lazily';
import type { Sources } from '../source/sources';
import type { SavedAudit } from './audit-panel';

export function registerAudit(context: vscode.ExtensionContext, connections: Connections, sources: Sources): void {
  const panel = lazily(async () => new (await import('./audit-panel')).AuditPanel(context, connections, sources));
  registerCommands(context, {
    'redisLens.audit': onConnection(connections, {}, async ({ name }) => (await panel()).run({ connection: name })),
  });
  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer('redisLens.audit', {
      deserializeWebviewPanel: async (tab, saved: SavedAudit | undefined) => (await panel()).restore(tab, saved),
    }),
  );
}
