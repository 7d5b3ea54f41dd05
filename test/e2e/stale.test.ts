import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { server } from '../support/servers';
import { screenshotAfterEach, textOf } from './checks';
import { openSidebar, savedEntry } from './keys-view';

const SERVICE = 'src/main/java/com/example/shop/account/VerificationCodes.java';

let code, trees, port;

beforeAll(async () => {
  port = await freePort();
  const settings = { 'redisLens.connections': [savedEntry('Shop', { port })], 'redisLens.readJars': false };
  ({ workbench: code, trees } = await openSidebar({ workspace: SAMPLE_WORKSPACE, settings }));
});
screenshotAfterEach(() => code);
afterAll(() => code?.close());

const pathOf = (path) => join(code.workspace, path);
const rows = (view) => expect.poll(() => trees.rows(view));

test('a file counts only while check would read it, whatever tabs are open', async () => {
  const warnings = code.page.locator('#status\\.problems');
  await code.openFile(SAMPLE_CONFIGURATION, 17);
  await code.runCommand('View: Keep Editor');
  await code.lens('Keys are unreadable in redis-cli').waitFor();
  await textOf(warnings).toMatch(/[1-9]/);
  const before = await warnings.innerText();

  cpSync(pathOf(SAMPLE_CONFIGURATION), pathOf('target/CopiedConfig.java'));
  await code.openFile('target/CopiedConfig.java');
  await code.page
    .locator('.codelens-decoration:visible', { hasText: 'not checked: this file is build output' })
    .waitFor();
  await code.screenshot('stale/ignored-copy.png');
  expect(await warnings.innerText()).toBe(before);

  await code.openFile(SERVICE, 13);
  await code.lens(/^\s*redisTemplate: .*key JDK/).waitFor();
  const folder = dirname(pathOf(SAMPLE_CONFIGURATION));
  const away = join(code.profile, 'config');
  renameSync(folder, away);
  await code.lens('bean unknown').waitFor();
  renameSync(away, `${folder}.v1`);
  await code.lens(/^\s*redisTemplate: .*key JDK/).waitFor();
  await textOf(warnings).toBe(before);
  renameSync(`${folder}.v1`, away);
  await code.lens('bean unknown').waitFor();
});

test('Found in Workspace follows a folder that comes and goes with its files', async () => {
  const module = join(code.profile, 'billing.v2');
  mkdirSync(join(module, 'src/main/resources'), { recursive: true });
  writeFileSync(join(module, 'src/main/resources/application.properties'), 'spring.data.redis.port=6391');
  renameSync(module, pathOf('billing.v2'));
  const found = trees.pane('Found in Workspace').getByText('6391');
  await found.waitFor();
  rmSync(pathOf('billing.v2'), { recursive: true });
  await found.waitFor({ state: 'hidden' });
});

test('a watch outlasts an outage, Retry and another database, and says what it may have missed', async () => {
  await code.runCommand('Redis Lens: Watch Channel');
  await code.answer('A channel, or a pattern', 'news');
  await rows('Watch').toContain('news | not listening · 0 messages · Shop');
  await code.screenshot('stale/outage.png');
  const { admin } = await server([], { port });
  await admin.xadd('events', '*', 'id', '1', 'status', 'new');
  await rows('Watch').toContain('news | 0 messages · some may be missing · Shop');

  const subscriber = async () => /id=\d+/.exec(await admin.client('LIST', 'TYPE', 'pubsub'))?.[0];
  const first = await subscriber();
  await admin.set('greeting', 'hello');
  // The command behind Retry.
  await code.runCommand('Redis Lens: Connect');
  await code.expand('Shop');
  await code.row('greeting').waitFor();
  expect(await subscriber()).toBe(first);

  await trees.inline(code.row('events'), 'Follow Stream');
  await rows('Watch').toContain('events | 1 message · Shop');
  await code.runCommand('Redis Lens: Choose Database');
  await code.answer('Database', '1');
  await rows('Keys').toContain('No keys');
  await admin.xadd('events', '*', 'id', '2', 'status', 'paid');
  await rows('Watch').toContainEqual(expect.stringMatching(/^id: "?2"?, status: "?paid"? \| 2 fields/));
  await expect.poll(() => admin.publish('news', 'still here')).toBe(1);
  await code.setTheme('light');
  await trees.pane('Watch').getByText('paid').click();
  await rows('Watch').toContainEqual(expect.stringMatching(/^"?paid"? \| .*status$/));
  await code.screenshot('stale/watches.png');

  await code.runCommand('Redis Lens: Disconnect');
  await rows('Watch').toContain('events | paused · 2 messages · Shop (database 0)');
});
