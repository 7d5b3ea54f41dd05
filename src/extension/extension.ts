import './language';
import * as vscode from 'vscode';
import { registerAudit } from './audit';
import { registerCodeAndData } from './code-and-data';
import { registerCompare } from './compare';
import { registerConnections } from './connections';
import { registerExceptions } from './exceptions';
import { registerInspector } from './inspector';
import { registerKeys } from './keys';
import { registerLenses } from './lenses';
import { withoutSecrets } from './masked-log';
import { registerRepair } from './repair';
import { registerSample } from './sample';
import { registerSearch } from './search';
import { registerSnapshots } from './snapshots';
import { Sources } from './source/sources';
import { registerWatch } from './watch';

export function activate(context: vscode.ExtensionContext): void {
  const log = withoutSecrets(vscode.window.createOutputChannel('Redis Serialization Lens', { log: true }));
  const sources = new Sources(context, log);
  context.subscriptions.push(log, sources);
  const connections = registerConnections(context, log);
  const chooseKeys = registerKeys(context, connections);
  registerSnapshots(context, connections, chooseKeys);
  registerRepair(context, connections, chooseKeys);
  registerWatch(context, connections);
  registerInspector(context, connections, sources);
  registerCompare(context, connections, sources);
  registerLenses(context, sources);
  registerCodeAndData(context, connections, sources, log);
  registerAudit(context, connections, sources);
  registerSearch(context, connections, sources, chooseKeys);
  registerExceptions(context, sources);
  registerSample(context, connections, log);
}
