import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { ANALYSIS_CHANGED, ANALYSIS_REQUEST, CLASSES_REQUEST } from '../../../src/protocol/language-contract';

const uriOf = (file) => URI.file(file).toString();

/** The built language server, and what an editor says to it. */
export async function languageServer(...roots) {
  const server = spawn(process.execPath, ['dist/server.js', '--stdio']);
  const client = createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    client.dispose();
    server.kill();
  });
  const heard = { diagnostics: new Map(), changes: 0, rounds: 0 };
  client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    heard.diagnostics.set(URI.parse(uri).fsPath, diagnostics),
  );
  client.onNotification(ANALYSIS_CHANGED, () => heard.changes++);
  // The last thing that the server does after a change.
  client.onRequest('workspace/codeLens/refresh', () => void heard.rounds++);
  client.listen();
  await client.sendRequest('initialize', {
    processId: process.pid,
    capabilities: { workspace: { codeLens: { refreshSupport: true } } },
    workspaceFolders: roots.map((root) => ({ uri: uriOf(root), name: 'root' })),
  });
  await client.sendNotification('initialized', {});

  let version = 0;
  const tell = (event, file, more = {}, params = {}) =>
    client.sendNotification(`textDocument/${event}`, {
      textDocument: { uri: uriOf(file), version: ++version, ...more },
      ...params,
    });
  return {
    heard,
    open: (file, text) => tell('didOpen', file, { languageId: 'java', text }),
    type: (file, text) => tell('didChange', file, {}, { contentChanges: [{ text }] }),
    saved: (file) => tell('didSave', file),
    close: (file) => tell('didClose', file),
    diskChanged: (...paths) =>
      client.sendNotification('workspace/didChangeWatchedFiles', {
        changes: paths.map((path) => ({ uri: uriOf(path), type: 2 })),
      }),
    configure: (rules) =>
      client.sendNotification('workspace/didChangeConfiguration', { settings: { redisLens: { rules } } }),
    configureAll: (settings) => client.sendNotification('workspace/didChangeConfiguration', { settings }),
    analysis: () => client.sendRequest(ANALYSIS_REQUEST),
    classes: (...names) => client.sendRequest(CLASSES_REQUEST, { names }),
    lenses: async (file) =>
      (await client.sendRequest('textDocument/codeLens', { textDocument: { uri: uriOf(file) } })).map(
        ({ command }) => command.title,
      ),
  };
}
