// What the operating system does for the extension. With E2E_VSCODE=desktop, this runs in desktop VS Code. Otherwise
// the same steps run in code-server, so that they keep up with the product.
import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openDesktopWorkbench } from '../../scripts/lib/desktop-workbench.mjs';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';
import { screenshotAfterEach, textOf } from '../e2e/checks';
import { recordedTraces } from '../support/traces';

const PASSWORD = 'only-in-the-keychain';
const SERVICE = 'src/main/java/com/example/shop/account/VerificationCodes.java';
let server, admin, node, code;

beforeAll(async () => {
  // Redis has no build for Windows, so the workflow starts one in WSL.
  server = process.env.TEST_REDIS_PORT ? { port: Number(process.env.TEST_REDIS_PORT) } : await startRedis();
  node = `127.0.0.1:${server.port}`;
  admin = new Redis(`redis://${node}`);
  await admin.set('greeting', 'hello');
  await admin.config('SET', 'requirepass', PASSWORD);
  const open = process.env.E2E_VSCODE === 'desktop' ? openDesktopWorkbench : openWorkbench;
  code = await open({ workspace: SAMPLE_WORKSPACE });
  await code.showSidebar();
});
screenshotAfterEach(() => code);
afterAll(async () => {
  await code?.close();
  await admin?.config('SET', 'requirepass', '');
  admin?.disconnect();
  await server?.stop?.();
});

const filesWith = (text, folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => /\.(json|vscdb|log)$/.test(file) && statSync(file).isFile() && readFileSync(file).includes(text));

test('a password is still known after a restart, and no file of the profile shows it', async () => {
  await code.runCommand('Redis Lens: Add Connection');
  await code.answer('Host and port', `redis://${PASSWORD}@${node}`);
  await code.row('greeting').waitFor();

  await code.restart();
  await code.showSidebar();
  await code.expand(node);
  await code.row('greeting').waitFor();
  expect(filesWith(node, code.profile)).toContain(code.settingsFile);
  expect(filesWith(PASSWORD, code.profile)).toEqual([]);
});

test('a snapshot is saved and opened through file dialogs, and a removal is confirmed', async () => {
  const file = join(code.workspace, '我的 keys.redis-snapshot');
  await code.chooseFile(file, () => code.runCommand('Redis Lens: Export Snapshot'));
  await expect.poll(() => existsSync(file)).toBe(true);

  await code.confirm('Remove', () => code.runCommand('Redis Lens: Remove Connection'));
  await code.row('greeting').waitFor({ state: 'detached' });
  await code.chooseFile(file, () => code.runCommand('Redis Lens: Open Snapshot'));
  await code.row('greeting').waitFor();
  // The new row takes the focus late, and VS Code drops a request for lenses when an editor loses the focus.
  await code.row('我的 keys').and(code.page.locator('.selected')).waitFor();
});

test('lenses follow a file that another program changes, and a folder that it moves', async () => {
  const configuration = join(code.workspace, SAMPLE_CONFIGURATION);
  await code.openFile(SERVICE, 13);
  await code.lens(/redisTemplate: .*key JDK/).waitFor();

  const withKeys = 'template.setKeySerializer(new StringRedisSerializer()); return template;';
  writeFileSync(configuration, readFileSync(configuration, 'utf8').replace('return template;', withKeys));
  await code.lens(/redisTemplate: .*key String/).waitFor();

  renameSync(dirname(configuration), join(code.profile, 'config'));
  await code.lens('bean unknown').waitFor();
});

test("a terminal's selection is explained, and the clipboard keeps its text", async () => {
  writeFileSync(join(code.workspace, 'app.log'), recordedTraces()['store-counter']);
  await code.setClipboard('copied before');
  await code.runCommand('Terminal: Create New Terminal');
  await code.page.locator('.xterm:visible textarea').first().pressSequentially('cat app.log\n');
  // The shell may not have printed the log yet.
  const explained = async () => {
    await code.runCommand('Terminal: Select All');
    await code.runCommand('Redis Lens: Explain Exception');
    return code.webview('text=serialized-counter', 5000).catch(() => undefined);
  };
  await expect.poll(explained).toBeDefined();
  await textOf((await code.webview('[data-page=exceptions]')).locator('main')).toContain(
    "From the terminal's selection",
  );
  expect(await code.clipboard()).toBe('copied before');
});
