import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { WATCHED_FILES } from '../../model/watched-files';

export async function startLanguageClient(
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
): Promise<LanguageClient> {
  const sources = vscode.workspace.createFileSystemWatcher(WATCHED_FILES);
  // A folder that is moved or deleted is reported alone, without its files.
  const folders = vscode.workspace.createFileSystemWatcher('**/*', false, true, false);
  context.subscriptions.push(sources, folders);
  const client = new LanguageClient(
    'redisLens',
    'Redis Serialization Lens',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      // By pattern, since Kotlin has a language id only where an extension brings one.
      documentSelector: [{ scheme: 'file', pattern: '**/*.{java,kt,xml}' }],
      outputChannel: log,
      initializationOptions: () => ({ rules: vscode.workspace.getConfiguration('redisLens').get('rules') }),
      synchronize: { fileEvents: [sources, folders], configurationSection: 'redisLens.rules' },
    },
  );
  await client.start();
  return client;
}
