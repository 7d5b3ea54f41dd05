import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';

const workspace = mkdtempSync(join(tmpdir(), 'redis lens '));
const uriOf = (path) => URI.file(join(workspace, path)).toString();
const uri = uriOf(SAMPLE_CONFIGURATION);
const original = readFileSync(join(SAMPLE_WORKSPACE, SAMPLE_CONFIGURATION), 'utf8');
const diagnostics = new Map();
let server, client;
let version = 1;

beforeAll(async () => {
  cpSync(join(SAMPLE_WORKSPACE, 'src'), join(workspace, 'src'), { recursive: true });
  cpSync(join(SAMPLE_WORKSPACE, 'pom.xml'), join(workspace, 'pom.xml'));
  server = spawn(process.execPath, ['dist/server.js', '--stdio']);
  client = createProtocolConnection(server.stdout, server.stdin);
  client.onNotification('textDocument/publishDiagnostics', (params) => diagnostics.set(params.uri, params.diagnostics));
  client.listen();
  await client.sendRequest('initialize', {
    processId: process.pid,
    capabilities: {},
    workspaceFolders: [{ uri: uriOf(''), name: 'shop' }],
  });
  await client.sendNotification('initialized', {});
  await client.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'java', version, text: original },
  });
});

afterAll(() => {
  client.dispose();
  server.kill();
  rmSync(workspace, { recursive: true });
});

const type = (text) =>
  client.sendNotification('textDocument/didChange', {
    textDocument: { uri, version: ++version },
    contentChanges: [{ text }],
  });
const configure = (rules) =>
  client.sendNotification('workspace/didChangeConfiguration', { settings: { redisLens: { rules } } });
const lenses = async (file = uri) =>
  (await client.sendRequest('textDocument/codeLens', { textDocument: { uri: file } })).map(({ command }) =>
    command.title.replace('\u00a0', ' '),
  );
const problems = (rule, file = uri) =>
  expect.poll(
    () =>
      diagnostics
        .get(file)
        ?.filter(({ code }) => code === rule)
        .map(({ range, severity }) => [range.start.line + 1, severity]),
    { timeout: 30_000 },
  );

test('each template has a graded lens', async () => {
  expect(await lenses()).toEqual([
    '$(warning) Keys are unreadable in redis-cli (+1 more) · key JDK (default) = value JDK (default)',
    '$(warning) Keys and values use different formats · key String ≠ value JDK (default) · hashes JDK (default)',
    '$(pass) key String ≠ value Typed JSON (intended)',
    expect.stringContaining('key String = value String'),
  ]);
});

test('an intended difference is no problem until its rule is raised', async () => {
  await problems('key-value-differ').toEqual([[24, 2]]);
  await configure({ 'key-value-differ': 'error', 'jdk-keys': 'off' });
  await problems('key-value-differ').toEqual([
    [24, 1],
    [32, 1],
  ]);
  await problems('jdk-keys').toEqual([]);
  await configure({ 'jdk-keys': 'loud' });
  await problems('jdk-keys').toEqual([[17, 2]]);
});

test('a misspelt rule id is reported once', async () => {
  const messages = [];
  client.onNotification('window/showMessage', ({ message }) => messages.push(message));
  await configure({ 'jdk-kyes': 'off' });
  await configure({ 'jdk-kyes': 'error', 'jdk-key': 'off', 'java-time': 'off' });
  await lenses();
  expect(messages).toEqual([expect.stringMatching(/an unknown rule: jdk-kyes\. The rules are .*jdk-keys/)]);
});

test("a diagnostic links to its rule's section", () => {
  const link = URI.parse(diagnostics.get(uri).find(({ code }) => code === 'jdk-keys').codeDescription.href);
  expect(readFileSync(link.fsPath, 'utf8').split('\n')[Number(link.fragment.slice(1)) - 1]).toBe('## jdk-keys');
});

test('a quick fix changes the lenses of other files too, and closing unsaved undoes it', async () => {
  const service = uriOf('src/main/java/com/example/shop/account/VerificationCodes.java');
  const range = { start: { line: 16, character: 0 }, end: { line: 16, character: 0 } };
  const [action] = await client.sendRequest('textDocument/codeAction', {
    textDocument: { uri },
    range,
    context: { diagnostics: diagnostics.get(uri) },
  });
  expect(action.command.arguments[0]).toMatch(/already stored/);
  await type(TextDocument.applyEdits(TextDocument.create(uri, 'java', 0, original), action.edit.changes[uri]));
  expect((await lenses(service))[0]).toMatch(/redisTemplate: .*key String/);

  await client.sendNotification('textDocument/didClose', { textDocument: { uri } });
  expect((await lenses(service))[0]).toMatch(/redisTemplate: .*key JDK \(default\)/);
});

test('a deleted folder takes its problems with it', async () => {
  await problems('jdk-keys').toEqual([[17, 2]]);
  const folder = 'src/main/java/com/example/shop/config';
  rmSync(join(workspace, folder), { recursive: true });
  await client.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(folder), type: 3 }] });
  await problems('jdk-keys').toEqual([]);
});
