import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { shop, writeShop } from '../deploy/support';
import { commitAll } from '../support/git';
import { scratchFolder } from '../support/scratch';
import { CAPABLE, editor, PATIENT, uriOf } from './client';

const BOTH_RULES = ['jdk-keys', 'key-value-differ'];
const OPENS = { 'window/showDocument': () => ({ success: true }) };
const textAt = (uri) => readFileSync(URI.parse(uri).fsPath, 'utf8');

function sampleShop() {
  const root = scratchFolder();
  for (const path of ['pom.xml', 'src']) cpSync(join(SAMPLE_WORKSPACE, path), join(root, path), { recursive: true });
  return { root, rootUri: uriOf(root), file: join(root, SAMPLE_CONFIGURATION) };
}

function committedShop() {
  const root = scratchFolder();
  writeShop(root, shop());
  commitAll(root);
  return { rootUri: uriOf(root), file: join(root, 'src/main/java/app/User.java') };
}

/** The frames of the protocol, or an error if anything stands between them. */
function framesIn(output) {
  const frames = [];
  for (let rest = output; rest.length > 0;) {
    const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(rest.toString('latin1', 0, 40));
    const end = header.length + Number(length);
    frames.push(JSON.parse(rest.toString('utf8', header.length, end)));
    rest = rest.subarray(end);
  }
  return frames;
}

test('a whole session has nothing that only VS Code knows, and nothing but protocol', async () => {
  const { root, rootUri, file } = sampleShop();
  const outside = join(scratchFolder(), 'Outside.java');
  writeFileSync(outside, 'class Outside { RedisTemplate<String, String> template; }');
  const lsp = await editor({ rootUri, capabilities: CAPABLE }, { answers: OPENS });
  await lsp.open(outside);
  await lsp.rules(file).toEqual(BOTH_RULES);

  const [{ range, codeDescription }] = lsp.diagnostics(file);
  const service = join(root, 'src/main/java/com/example/shop/account/VerificationCodes.java');
  const lenses = (await Promise.all([file, service, outside].map((one) => lsp.ask('codeLens', one)))).flat();
  const actions = await lsp.ask('codeAction', file, { range, context: { diagnostics: lsp.diagnostics(file) } });
  const commands = [...lenses, ...actions].flatMap(({ command }) => command ?? []);
  expect(lenses[0].command.title).toMatch(/^⚠ \w/);
  expect(lsp.capabilities.executeCommandProvider.commands).toEqual(
    expect.arrayContaining(commands.map(({ command }) => command)),
  );
  for (const command of commands) await lsp.run(command);
  const pages = lsp.heard('window/showDocument').map(({ uri }) => textAt(uri));
  expect(pages).toHaveLength(lenses.length - 1);
  expect(pages[0]).toMatch(/^\*\*redisTemplate\*\*.*\[jdk-keys\]\(file:.*\*\*Fix:\*\*/s);
  expect(lsp.messages()[0]).toBe('Redis serializers not checked: this file is outside the workspace');
  expect(textAt(codeDescription.href)).toMatch(/^# jdk-keys\n.*```diff\n.*\n\+ /s);

  const { status, output } = await lsp.quit();
  expect(status).toBe(0);
  expect(JSON.stringify(framesIn(output))).not.toMatch(/\$\(|redisLens[./]|editor\.action|vscode\./);
  expect(existsSync(dirname(URI.parse(codeDescription.href).fsPath))).toBe(false);
});

test('a hover explains a template or a warning, and is absent elsewhere', async () => {
  const { root, rootUri, file } = sampleShop();
  const desk = join(root, 'src/main/java/com/example/shop/account/SupportDesk.java');
  const lsp = await editor({ rootUri, capabilities: CAPABLE });
  await lsp.rules(desk).toEqual(['template-conflict']);
  const hover = async (where, position) => (await lsp.ask('hover', where, { position }))?.contents;

  expect(await hover(file, lsp.diagnostics(file)[0].range.start)).toEqual({
    kind: 'markdown',
    value: expect.stringContaining('`"user:42"` is stored as `\\xac\\xed\\x00\\x05t'),
  });
  expect((await hover(desk, lsp.diagnostics(desk)[0].range.start)).value).toMatch(/\[template-conflict\].*Fix:/s);
  expect(await hover(file, { line: 0, character: 0 })).toBeUndefined();
});

test('a client with no capabilities gets plain text, messages, and fixes as commands', async () => {
  const { root, file } = sampleShop();
  const lsp = await editor({ rootPath: root }, { answers: { 'workspace/applyEdit': () => ({ applied: true }) } });
  await lsp.rules(file).toEqual(BOTH_RULES);
  const [{ range }] = lsp.diagnostics(file);

  const { contents } = await lsp.ask('hover', file, { position: range.start });
  expect(contents).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^redisTemplate · /) });
  expect(contents.value).not.toMatch(/\*\*|\]\(/);
  await lsp.run((await lsp.ask('codeLens', file))[0].command);
  await lsp.run((await lsp.ask('codeAction', file, { range, context: { diagnostics: [] } }))[0]);

  const [{ edit }] = lsp.heard('workspace/applyEdit');
  const document = TextDocument.create('', 'java', 0, readFileSync(file, 'utf8'));
  expect(TextDocument.applyEdits(document, edit.changes[uriOf(file)])).toContain('(RedisSerializer.string())');
  expect(lsp.messages()).toEqual([expect.stringContaining('Fix: '), expect.stringContaining('already stored')]);
  expect(new Set(lsp.log.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics', 'window/showMessage', 'workspace/applyEdit']),
  );
});

test('a request for other kinds of action gets no quick fix, and a wrong command gets an error', async () => {
  const { rootUri, file } = sampleShop();
  const lsp = await editor({ rootUri, capabilities: CAPABLE });
  const range = { start: { line: 16, character: 0 }, end: { line: 16, character: 0 } };
  const actions = (only) => lsp.ask('codeAction', file, { range, context: { diagnostics: [], only } });
  expect(await actions(['source.organizeImports'])).toEqual([]);
  expect((await actions(['quickfix']))[0].edit.changes).toHaveProperty([uriOf(file)]);
  await expect(lsp.run({ command: 'redis-lens.explain' })).rejects.toMatchObject({ code: -32602 });
});

test('without a folder for temporary files, a lens shows a message', async () => {
  const { root, rootUri, file } = sampleShop();
  const missing = join(root, 'missing');
  const lsp = await editor({ rootUri, capabilities: CAPABLE }, { env: { TMPDIR: missing, TEMP: missing } });
  await lsp.rules(file).toEqual(BOTH_RULES);
  await lsp.run((await lsp.ask('codeLens', file))[0].command);
  expect(lsp.diagnostics(file)[0].codeDescription).toBeUndefined();
  expect(lsp.messages()).toEqual([expect.stringMatching(/^redisTemplate · /)]);
});

test('with no root, the open files are checked, and buffers that are no files are left alone', async () => {
  const { file } = sampleShop();
  const lsp = await editor({ rootUri: null, workspaceFolders: null });
  await lsp.open(file);
  await lsp.rules(file).toEqual(BOTH_RULES);
  for (const uri of ['file://', 'jdt://contents/spring-data-redis.jar/RedisTemplate.java']) {
    const textDocument = { uri, languageId: 'java', version: 1, text: 'class RedisTemplate {}' };
    await lsp.client.sendNotification('textDocument/didOpen', { textDocument });
    expect(await lsp.client.sendRequest('textDocument/codeLens', { textDocument: { uri } })).toEqual([]);
  }
  expect(await lsp.ask('codeLens', file)).toHaveLength(4);
});

test('settings come from flags, initialization options, a pull or a push', async () => {
  const { rootUri, file } = sampleShop();
  const off = (rule) => ({ rules: { [rule]: 'off' } });
  const flags = ['--rule', 'jdk-keys=off'];
  for (const initializationOptions of [off('key-value-differ'), { redisLens: off('key-value-differ') }]) {
    await (await editor({ rootUri, initializationOptions }, { flags })).rules(file).toEqual(['jdk-keys']);
  }

  let pulled = off('key-value-differ');
  const answers = {
    'workspace/configuration': ({ items }) => items.map(({ section }) => ({ redisLens: pulled })[section]),
  };
  const lsp = await editor({ rootUri, capabilities: CAPABLE }, { flags, answers });
  const change = (settings) => lsp.client.sendNotification('workspace/didChangeConfiguration', { settings });
  await lsp.rules(file).toEqual(['jdk-keys']);
  await change({ redisLens: { rules: {} } });
  await lsp.rules(file).toEqual(BOTH_RULES);
  pulled = null;
  await change(null);
  await lsp.rules(file).toEqual(['key-value-differ']);
});

test('a client that can watch files is asked to', async () => {
  const { rootUri, file } = sampleShop();
  const lsp = await editor({ rootUri, capabilities: CAPABLE });
  await lsp.rules(file).toEqual(BOTH_RULES);
  expect(lsp.heard('client/registerCapability')[0].registrations).toMatchObject([
    { method: 'workspace/didChangeWatchedFiles', registerOptions: { watchers: [{ globPattern: '**/*' }] } },
  ]);
  rmSync(file);
  await lsp.client.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(file), type: 3 }] });
  await lsp.rules(file).toEqual([]);
});

test('for any other client, the server notices a changed and a deleted file itself', async () => {
  const { root, rootUri, file } = sampleShop();
  const desk = join(root, 'src/main/java/com/example/shop/account/SupportDesk.java');
  const lsp = await editor({ rootUri });
  await lsp.rules(desk).toEqual(['template-conflict']);
  writeFileSync(file, `\n${readFileSync(file, 'utf8')}`);
  rmSync(desk);
  await lsp.rules(desk).toEqual([]);
  await expect.poll(() => lsp.diagnostics(file)[0].range.start.line, PATIENT).toBe(17);
});

test('git runs only with --trust-workspace, which no setting can replace', async () => {
  const { rootUri, file } = committedShop();
  writeFileSync(file, readFileSync(file, 'utf8').replace('name', 'fullName'));
  const start = async (flags) => {
    const trace = join(scratchFolder(), 'git.log');
    const initializationOptions = { isTrusted: true, compareWith: 'main' };
    return { trace, lsp: await editor({ rootUri, initializationOptions }, { flags, env: { GIT_TRACE: trace } }) };
  };
  const untrusted = await start([]);
  await untrusted.lsp.ask('codeLens', file);
  const trusted = await start(['--trust-workspace']);
  await trusted.lsp.rules(file).toEqual(['breaks-old-data']);

  expect([existsSync(trusted.trace), existsSync(untrusted.trace)]).toEqual([true, false]);
  expect(trusted.lsp.messages()).toEqual([]);
  expect(untrusted.lsp.messages()).toEqual([expect.stringContaining('--trust-workspace')]);
});

test("a stored class's lens goes to the code that stores it, and asks if there are several places", async () => {
  const { rootUri, file } = committedShop();
  const answers = { ...OPENS, 'window/showMessageRequest': ({ actions }) => actions.at(-1) };
  const lsp = await editor({ rootUri, capabilities: CAPABLE }, { answers });
  const [{ range, command }] = await lsp.ask('codeLens', file);
  expect(command.title).toBe('Stored in Redis: user:*');
  expect((await lsp.ask('hover', file, { position: range.start })).contents.value).toContain('`user:*`');

  const [stored] = command.arguments;
  const other = { key: 'guest:*', location: stored.location };
  await lsp.run(command);
  await lsp.run({ ...command, arguments: [{ ...stored, places: [...stored.places, other] }] });
  expect(lsp.heard('window/showMessageRequest')).toHaveLength(1);
  expect(lsp.heard('window/showDocument')).toEqual(
    [stored.places[0], other].map(({ location }) => ({
      uri: uriOf(location.file),
      selection: location.range,
      takeFocus: true,
    })),
  );
});
