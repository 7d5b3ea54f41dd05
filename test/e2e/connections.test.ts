import { mkdirSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { keyFolder, sshServer } from '../support/credentials';
import { listener, relay, server } from '../support/servers';
import { openSidebar, savedEntry } from './keys-view';

const PASSWORD = 'p@ss#wörd 100%';

let workbench, trees;
const rows = (title) => expect.poll(() => trees.rows(title));
const saved = () => workbench.settings()['redisLens.connections'];

async function protectedServer(adminOptions = {}) {
  const redis = await server([], { adminOptions });
  await redis.admin.set('greeting', 'hello');
  await redis.admin.config('SET', 'requirepass', PASSWORD);
  return redis;
}

/** Pastes the address into the first box. */
async function addByUri(uri) {
  await workbench.runCommand('Redis Lens: Add Connection');
  await workbench.answer('Host and port', uri);
}

/** Edits the settings file, as a user or a tool would. */
async function setConnections(entries) {
  await workbench.runCommand('Preferences: Open User Settings (JSON)');
  await workbench.page.locator('.editor-instance .view-lines', { hasText: 'workbench' }).click();
  await workbench.setClipboard(JSON.stringify({ ...workbench.settings(), 'redisLens.connections': entries }));
  for (const keys of ['Control+a', 'Control+v']) await workbench.page.keyboard.press(keys);
  await expect.poll(saved).toEqual(entries);
  await workbench.runCommand('View: Close All Editors');
  await expect
    .poll(async () => (await trees.rows()).map((row) => row.split(' | ')[0]))
    .toEqual(entries.map(({ name }) => name));
}

describe('in a trusted workspace', () => {
  beforeAll(async () => {
    ({ workbench, trees } = await openSidebar({ settings: { 'files.autoSave': 'afterDelay' } }));
  });

  afterEach(async ({ task }) => {
    if (task.result.state === 'fail') await workbench.screenshot(`failed ${task.name}.png`);
    await workbench.runCommand('Notifications: Clear All Notifications');
    if (saved().length > 0) await setConnections([]);
  });

  afterAll(() => workbench?.close());

  test('a URI is added from the welcome view, and its password goes neither to settings nor to another server', async () => {
    const redis = await protectedServer();
    await trees.pane('Keys').getByText('Connect to Redis to browse').waitFor();
    await workbench.screenshot('welcome.png');
    await trees.pane('Keys').locator('.welcome-view').getByText('Add Connection').click();
    await workbench.pick('URI');
    await workbench.answer('Redis URI', `redis://${PASSWORD}@${redis.node}`);
    await rows().toEqual([`${redis.node} | 1 key`, 'greeting']);
    expect(saved()).toEqual([savedEntry(redis.node, redis)]);

    const elsewhere = await relay(redis.port);
    await setConnections([{ ...saved()[0], nodes: [elsewhere.node] }]);
    expect(elsewhere.sockets.size).toBe(0);
    await workbench.expand(redis.node);
    await rows().toContainEqual(expect.stringContaining('Password required'));
    expect(elsewhere.traffic.sent).toContain('ping');
    expect(elsewhere.traffic.sent).not.toContain('p@ss');
  });

  test('by fields; a wrong password says so and can be entered again', async () => {
    const redis = await protectedServer({ db: 2 });
    await workbench.runCommand('Redis Lens: Add Connection');
    await workbench.pick('Host and port');
    const answers = {
      Host: '127.0.0.1',
      Port: String(redis.port),
      User: 'default',
      'Password. Leave': 'typo',
      Database: '2',
    };
    for (const [step, [prompt, answer]] of Object.entries(answers).entries()) {
      await workbench.quickInput.getByText(`(${step + 1}/5)`).waitFor();
      await workbench.answer(prompt, answer);
    }
    await rows().toEqual([
      `${redis.node}/2`,
      expect.stringContaining('Wrong password'),
      'Enter Password',
      'Retry',
      'Edit',
    ]);
    await workbench.screenshot('wrong-password.png');
    await workbench.notification('Wrong password').getByRole('button', { name: 'Enter Password' }).click();
    await workbench.answer('Password of default', PASSWORD);
    await rows().toContain('greeting');

    await workbench.runCommand('Redis Lens: Choose Database');
    await workbench.answer('Database', '0');
    await rows().toContain('No keys');
    await workbench.runCommand('Redis Lens: Remove Connection');
    await trees.confirm('Remove');
    await expect.poll(saved).toEqual([]);
  });

  test('a refused connection offers Retry, and Disconnect stays disconnected', async () => {
    const port = await freePort();
    await addByUri(`127.0.0.1:${port}`);
    await rows().toContain(`Connection refused | nothing is listening at 127.0.0.1:${port}.`);
    const { admin } = await server([], { port });
    await workbench.notification('Connection refused').getByRole('button', { name: 'Retry' }).click();
    await rows().toContain('No keys');
    await trees.inline(workbench.row(`127.0.0.1:${port}`), 'Disconnect');
    await rows().toEqual([`127.0.0.1:${port}`]);
    expect(await admin.client('LIST')).not.toContain('name=redis-lens');
  });

  test('a time-out offers Edit, which keeps the password', async () => {
    const [silent, redis] = [await listener(), await protectedServer()];
    await addByUri(`redis://${PASSWORD}@${silent.node}?timeout=2s`);
    await rows().toContain(`Timed out | ${silent.node} did not answer within 2 s.`);
    await workbench.row('Edit').click();
    await workbench.quickInput.getByText('Save and connect').waitFor();
    await workbench.screenshot('connection-form.png');
    await workbench.pick('Server');
    await workbench.answer('host:port, or the path', redis.node);
    await workbench.quickInput.getByText('Save and connect').click();
    await rows().toContain('greeting');
  });

  test("an SSH server's key is shown before it is trusted", async () => {
    const [redis, sshd] = await Promise.all([server(), sshServer()]);
    writeFileSync(sshd.options.knownHostsFile, '');
    await setConnections([savedEntry('Tunnel', redis, { ssh: sshd.options })]);
    await workbench.expand('Tunnel');
    await workbench.row('Review Host Key').click();
    await workbench.page.locator('.monaco-dialog-box', { hasText: sshd.fingerprint }).waitFor();
    await trees.confirm('Trust');
    await rows().toContain('No keys');
    expect(saved()[0].ssh.hostKey).toBe(sshd.fingerprint);
  });
});

test("the workspace's own connection is offered, and adding it does not connect", async () => {
  const wire = await relay((await protectedServer()).port);
  const { path } = keyFolder();
  const resources = path('billing/src/main/resources');
  mkdirSync(resources, { recursive: true });
  const yaml = `spring.data.redis:\n  host: 127.0.0.1\n  port: ${wire.node.split(':')[1]}\n  password: \${REDIS_PASSWORD}`;
  writeFileSync(`${resources}/application-dev.yml`, yaml);
  ({ workbench, trees } = await openSidebar({ workspace: path('billing') }));
  onTestFinished(() => workbench.close());
  await rows('Found in Workspace').toEqual([`billing (dev) | ${wire.node}`]);
  await workbench.screenshot('found.png');
  await workbench.row('billing (dev)').click();
  await workbench.answer('The value of REDIS_PASSWORD', PASSWORD);
  await trees.pane('Found in Workspace').waitFor({ state: 'hidden' });
  await rows().toEqual([`billing (dev) | ${wire.node}`]);
  expect(wire.sockets.size).toBe(0);
  await workbench.expand('billing (dev)');
  await rows().toContain('greeting');
});

test('an untrusted workspace can neither add nor redirect a connection', async () => {
  const [own, planted] = [await server(), await relay((await server()).port)];
  const { path } = keyFolder();
  mkdirSync(path('project/.vscode'), { recursive: true });
  const entries = ['Mine', 'Planted'].map((name) => ({ version: 1, name, nodes: [planted.node] }));
  writeFileSync(path('project/.vscode/settings.json'), JSON.stringify({ 'redisLens.connections': entries }));
  writeFileSync(path('project/application.properties'), 'spring.redis.host=redis.example');
  ({ workbench, trees } = await openSidebar({
    workspace: path('project'),
    settings: {
      'redisLens.connections': [savedEntry('Mine', own)],
      'security.workspace.trust.enabled': true,
      'security.workspace.trust.startupPrompt': 'never',
    },
  }));
  onTestFinished(() => workbench.close());
  await workbench.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await workbench.expand('Mine');
  await rows().toEqual([`Mine | 0 keys · ${own.node}`, 'No keys']);
  expect(await trees.pane('Found in Workspace').count()).toBe(0);

  await workbench.page.locator('.statusbar').getByText('Restricted Mode').click();
  await workbench.page.getByRole('button', { name: /^Trust(,|$)/ }).click();
  await rows('Found in Workspace').toEqual(['project | redis.example:6379']);
  await rows().toEqual(expect.arrayContaining([expect.stringContaining(own.node), `Planted | ${planted.node}`]));
  expect(planted.sockets.size).toBe(0);
});
