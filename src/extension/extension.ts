import * as vscode from 'vscode';
import { registerConnections } from './connections';
import { registerInspector } from './inspector';
import { registerKeys } from './keys';
import { registerWatch } from './watch';

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Redis Serialization Lens', { log: true });
  context.subscriptions.push(log);
  const connections = registerConnections(context, log);
  registerKeys(context, connections);
  registerWatch(context, connections);
  registerInspector(context, connections);
}
