import * as vscode from 'vscode';
import { registerConnections } from './connections';
import { registerKeys } from './keys';

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Redis Serialization Lens', { log: true });
  context.subscriptions.push(log);
  const connections = registerConnections(context, log);
  registerKeys(context, connections);
}
