import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { filesOfCase, STARTER_CASES, STARTER_JAR } from '../analyze/jars/starter-cases';
import { edited, shop, writeShop } from '../deploy/support';
import { CAPABLE, editor, PATIENT } from '../editors/client';
import { redisLens } from '../support/cli';
import { writeFiles } from '../support/project-files';
import { jdk } from '../support/repair';
import { useWindows } from './wine';

const windows = useWindows();
const inWork = (path) => join(windows.drive, 'work', path);
const jsonOf = ({ output }) => JSON.parse(output.split('\n').find((line) => line.startsWith('{')));

/** The sample as git checks it out on Windows. */
function copySample(name) {
  const root = inWork(name);
  for (const path of ['pom.xml', 'src']) cpSync(join(SAMPLE_WORKSPACE, path), join(root, path), { recursive: true });
  for (const path of readdirSync(root, { recursive: true }).filter((path) => /\.\w+$/.test(path))) {
    writeFileSync(join(root, path), readFileSync(join(root, path), 'utf8').replaceAll('\n', '\r\n'));
  }
  return root;
}

test.each(['C:\\work\\商店 shop', 'c:/WORK/商店 shop/', '.\\商店 shop'])(
  'a check of %s finds what it finds on Linux',
  async (path) => {
    const [onLinux] = (await redisLens(['check', copySample('商店 shop'), '--json', '--no-jars'])).lines();
    expect(onLinux.findings.length).toBeGreaterThan(5);
    expect(jsonOf(await windows.redisLens(['check', path, '--json', '--no-jars']))).toEqual(onLinux);
  },
);

test('SARIF has a file URI for the folder, and forward slashes below it', async () => {
  copySample('my shop');
  const [{ originalUriBaseIds, results }] = jsonOf(await windows.redisLens(['check', 'my shop', '--sarif'])).runs;
  expect(Object.values(originalUriBaseIds)).toEqual([{ uri: 'file:///C:/work/my%20shop/' }]);
  const files = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
  expect(files).toContain(SAMPLE_CONFIGURATION);
});

test("a starter's jar is read from the Maven repository in the user's profile", async () => {
  const { files } = filesOfCase(STARTER_CASES.find(({ name }) => name === 'a property that adds a bean'));
  const installed = '.m2/repository/example/acme/acme-redis-starter/1.0/acme-redis-starter-1.0';
  const coordinates =
    '<groupId>example.acme</groupId><artifactId>acme-redis-starter</artifactId><version>1.0</version>';
  writeFiles(inWork('starter'), files);
  writeFiles(
    join(
      windows.drive,
      'users',
      readdirSync(join(windows.drive, 'users')).find((name) => name !== 'Public'),
    ),
    {
      [`${installed}.jar`]: readFileSync(STARTER_JAR),
      [`${installed}.pom`]: `<project>${coordinates}</project>`,
    },
  );
  const { injections } = jsonOf(await windows.redisLens(['check', 'starter', '--json']));
  expect(JSON.stringify(injections)).toContain('acme-redis-starter-1.0.jar');
});

test('the deploy check compares two folders', async () => {
  writeShop(inWork('old'), shop());
  writeShop(inWork('new'), edited(shop(), 'String name', 'String fullName'));
  const { changes } = jsonOf(await windows.redisLens(['check', 'new', '--against', 'c:\\work\\old', '--json']));
  expect(changes).toMatchObject([{ key: 'user:*', file: 'src/main/java/app/User.java' }]);
});

test('a snapshot is saved and opened, and a repair is backed up and undone', async () => {
  const server = await startRedis();
  const redis = new Redis(server.url);
  onTestFinished(() => (redis.disconnect(), server.stop()));
  await redis.set(jdk('user:1'), 'ann');
  const succeed = async (...args) => {
    const result = await windows.redisLens(args);
    expect(result).toMatchObject({ status: 0 });
    return result.output;
  };

  await succeed('snapshot', server.url, 'C:\\work\\my keys.redis-snapshot');
  expect(existsSync(inWork('my keys.redis-snapshot'))).toBe(true);
  expect(await succeed('keys', 'C:\\work\\my keys.redis-snapshot')).toContain('user:1');
  await succeed('repair', 'rename', server.url, '--match', 'user:*', '--write');
  expect(await redis.get('user:1')).toBe('ann');
  await succeed('repair', 'undo', server.url, '--write');
  expect(await redis.get(jdk('user:1'))).toBe('ann');
});

test.each([
  ['VS Code', 'file:///c%3A/work/lsp%20shop'],
  ['IntelliJ IDEA and Neovim', 'file:///C:/work/lsp%20shop'],
  ['Eclipse', 'file:/C:/work/lsp%20shop'],
])('the language server takes URIs in the form that %s writes', async (_, rootUri) => {
  const text = readFileSync(join(copySample('lsp shop'), SAMPLE_CONFIGURATION), 'utf8');
  const textDocument = { uri: `${rootUri}/${SAMPLE_CONFIGURATION}` };
  const { client, heard } = await editor({ rootUri, capabilities: CAPABLE }, { server: await windows.start(['lsp']) });
  const diagnostics = () =>
    heard('textDocument/publishDiagnostics').findLast(({ uri }) => uri.endsWith('/RedisConfig.java'))?.diagnostics;
  const rules = () => expect.poll(() => diagnostics()?.map(({ code }) => code), PATIENT);

  await client.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'java', version: 1, text },
  });
  await rules().toContain('jdk-keys');
  expect(await client.sendRequest('textDocument/codeLens', { textDocument })).toHaveLength(4);
  const context = { diagnostics: diagnostics() };
  const [{ edit }] = await client.sendRequest('textDocument/codeAction', {
    textDocument,
    range: context.diagnostics[0].range,
    context,
  });
  const [[uri, [{ newText }]]] = Object.entries(edit.changes);
  expect(uri).toBe(`file:///c%3A/work/lsp%20shop/${SAMPLE_CONFIGURATION}`);
  expect(newText).toMatch(/\r\n/);
  expect(newText).not.toMatch(/[^\r]\n/);

  const contentChanges = [{ text: 'class RedisConfig {}' }];
  await client.sendNotification('textDocument/didChange', {
    textDocument: { ...textDocument, version: 2 },
    contentChanges,
  });
  await rules().toEqual([]);
});
