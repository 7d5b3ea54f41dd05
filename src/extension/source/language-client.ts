import { extname } from 'node:path';
import * as vscode from 'vscode';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  LanguageClient,
  TransportKind,
} from 'vscode-languageclient/node';
import { WATCHED_FILES } from '../../model/watched-files';
import { SOURCE_FILES } from './source-files';

export async function startLanguageClient(
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
): Promise<LanguageClient> {
  const sources = vscode.workspace.createFileSystemWatcher(WATCHED_FILES);
  context.subscriptions.push(sources);
  const client = new LanguageClient(
    'redisLens',
    'Redis Serialization Lens',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: [SOURCE_FILES],
      outputChannel: log,
      initializationOptions: () => ({ rules: vscode.workspace.getConfiguration('redisLens').get('rules') }),
      synchronize: { fileEvents: sources, configurationSection: 'redisLens.rules' },
    },
  );
  await client.start();
  context.subscriptions.push(watchFolders(client));
  return client;
}

/** A folder that is moved or deleted is reported alone, without its files. */
function watchFolders(client: LanguageClient): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher('**/*', false, true, false);
  const report = (type: FileChangeType) => (uri: vscode.Uri) => {
    // A build makes thousands of files, and a deleted path cannot be asked what it was.
    if (extname(uri.path) !== '') return;
    void client.sendNotification(DidChangeWatchedFilesNotification.type, { changes: [{ uri: uri.toString(), type }] });
  };
  watcher.onDidCreate(report(FileChangeType.Created));
  watcher.onDidDelete(report(FileChangeType.Deleted));
  return watcher;
}
