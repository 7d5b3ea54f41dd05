import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { CLI } from '../support/cli';

export const uriOf = (file) => URI.file(file).toString();
export const PATIENT = { timeout: 30_000 };

export const CAPABLE = {
  workspace: { configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } },
  window: { showDocument: { support: true } },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

/** `redis-lens lsp`, and an editor that knows only the standard protocol. `answers` has its replies, by method. */
export async function editor(initialize, { flags = [], answers = {}, env = {}, server } = {}) {
  server ??= spawn(process.execPath, [CLI, 'lsp', '--stdio', ...flags], { env: { ...process.env, ...env } });
  const exited = once(server, 'close');
  const output = [];
  server.stdout.on('data', (chunk) => output.push(chunk));
  const client = createProtocolConnection(server.stdout, server.stdin);
  onTestFinished(async () => {
    client.dispose();
    server.kill();
    await exited;
  });
  const log = [];
  client.onNotification((method, params) => log.push({ method, params }));
  client.onRequest((method, params) => {
    log.push({ method, params });
    return answers[method]?.(params) ?? null;
  });
  client.listen();
  const { capabilities } = await client.sendRequest('initialize', { processId: null, capabilities: {}, ...initialize });
  await client.sendNotification('initialized', {});

  const heard = (method) => log.filter((one) => one.method === method).map(({ params }) => params);
  const diagnostics = (file) =>
    heard('textDocument/publishDiagnostics').findLast(({ uri }) => uri === uriOf(file))?.diagnostics;
  const ask = (feature, file, params) =>
    client.sendRequest(`textDocument/${feature}`, { textDocument: { uri: uriOf(file) }, ...params });
  return {
    client,
    capabilities,
    log,
    heard,
    diagnostics,
    ask,
    rules: (file) => expect.poll(() => diagnostics(file)?.map(({ code }) => code), PATIENT),
    messages: () => heard('window/showMessage').map(({ message }) => message),
    open: (file, text = readFileSync(file, 'utf8')) =>
      client.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(file), languageId: 'java', version: 1, text },
      }),
    run: ({ command, arguments: args }) => client.sendRequest('workspace/executeCommand', { command, arguments: args }),
    async quit() {
      await client.sendRequest('shutdown');
      await client.sendNotification('exit');
      const [status] = await exited;
      return { status, output: Buffer.concat(output) };
    },
  };
}
