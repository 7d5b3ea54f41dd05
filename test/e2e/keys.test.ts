import { execFileSync } from 'node:child_process';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { loadSampleData } from '../../scripts/lib/sample-data.mjs';
import { commandCounts, fill, numbered } from '../support/servers';
import { openSidebar, savedEntry } from './keys-view';

let redis, admin, workbench, trees;
const rows = (title) => expect.poll(() => trees.rows(title));

beforeAll(async () => {
  redis = await startRedis();
  admin = new Redis(redis.url);
  await loadSampleData(redis.port);
  ({ workbench, trees } = await openSidebar({
    settings: { 'redisLens.connections': [savedEntry('Shop', redis)] },
    env: { REDIS_LENS_AUTO_CONNECT: 'Shop' },
    viewport: { width: 1280, height: 1100 },
  }));
});

afterEach(async ({ task }) => {
  if (task.result.state === 'fail') await workbench.screenshot(`failed ${task.name}.png`);
});

afterAll(async () => {
  admin?.disconnect();
  await workbench?.close();
  await redis?.stop();
});

test('keys are grouped, and a JDK key stands beside its plain twin', async () => {
  await rows().toEqual(expect.arrayContaining(['users | 3 keys · cache', 'vc | 3 keys', 'bestsellers | sorted set']));
  await workbench.expand('vc', 'orders', 'cart');
  await rows().toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^501381 \| plain key · TTL (2h|1h \d+m)$/),
      expect.stringMatching(/^501381 \| JDK key · TTL/),
      'events | stream',
      'recent | list',
    ]),
  );
  await workbench.expand('spring');
  await rows().toContainEqual(expect.stringMatching(/^[\da-f-]{36} \| hash · TTL/));
  await workbench.screenshot('keys-dark.png');
});

test('a click opens the very key that the row stands for', async () => {
  await workbench.row('501381').filter({ hasText: 'JDK' }).click();
  await workbench.webview('text=739204');
  await workbench.row('501381').filter({ hasText: 'plain' }).click();
  await workbench.webview('text=264871');
});

test('a name is copied decoded, or escaped for redis-cli', async () => {
  const twin = workbench.row('501381').filter({ hasText: 'JDK' });
  await workbench.chooseInMenu(twin, 'Copy Name');
  await expect.poll(() => workbench.clipboard()).toBe('vc:501381');
  await workbench.chooseInMenu(twin, 'Copy Name Escaped for redis-cli');
  await expect.poll(() => workbench.clipboard()).toBe(String.raw`"\xac\xed\x00\x05t\x00\tvc:501381"`);
});

test('the names of several keys are copied, and work in a shell', async () => {
  const [plain, twin] = ['plain', 'JDK'].map((text) => workbench.row('501381').filter({ hasText: text }));
  await plain.click();
  await twin.click({ modifiers: ['Control'] });
  await workbench.chooseInMenu(twin, 'Copy Name');
  await expect.poll(() => workbench.clipboard()).toBe('vc:501381\nvc:501381');
  await workbench.chooseInMenu(twin, 'Copy Name for a Shell');
  await workbench.notification('redis-cli --quoted-input GET').waitFor();
  const line = `redis-cli -p ${redis.port} --quoted-input MGET ${await workbench.clipboard()}`;
  expect(execFileSync('bash', ['-c', line], { encoding: 'latin1' })).toMatch(/264871.*739204/s);
  await workbench.runCommand('Notifications: Clear All Notifications');
});

test('filters by decoded name, key format and type', async () => {
  await workbench.runCommand('Redis Lens: Filter Keys…');
  await workbench.answer('Text or a glob', 'vc:*1');
  const twins = [expect.stringContaining('501381 | plain'), expect.stringContaining('501381 | JDK')];
  await rows().toEqual([expect.stringContaining('Shop'), 'vc:*1 | 2 matches', 'vc | 2 keys', ...twins]);
  await workbench.runCommand('Redis Lens: Filter Keys by Key Format');
  await workbench.pick('JDK');
  await rows().toContain('vc:*1 · JDK keys | 1 match');
  await workbench.runCommand('Redis Lens: Filter Keys by Redis Type');
  await workbench.pick('hash');
  await rows().toContain('No key matches');
  await trees.inline(workbench.row('vc:*1 · hash · JDK keys'), 'Clear Key Filter');
  await rows().toContain('users | 3 keys · cache');
});

test('Refresh shows new keys, and their names stay text', async () => {
  await admin.mset('$(zap) <b>new</b>', 'v', ' padded\t', 'v');
  await workbench.runCommand('Redis Lens: Refresh Keys');
  await rows().toEqual(expect.arrayContaining(['$(zap) <b>new</b>', String.raw`" padded\x09"`]));
});

test('a channel and a stream are watched, decoded', async () => {
  const watchRow = (title) => trees.pane('Watch').locator('.monaco-list-row[aria-level="1"]', { hasText: title });
  await workbench.runCommand('Redis Lens: Watch Channel');
  await workbench.answer('A channel, or a pattern', 'orders.*');
  await rows('Watch').toContain('Waiting for messages');
  await expect.poll(async () => admin.publish('orders.paid', await admin.getBuffer('user:42'))).toBe(1);
  await rows('Watch').toContainEqual(expect.stringMatching(/^User \{"id":42.* \| JDK · orders\.paid/));

  await trees
    .pane('Watch')
    .getByText(/^User \{/)
    .click();
  await workbench.webview('text=com.example.shop.account.User');

  await workbench.expand('orders');
  await trees.inline(workbench.row('events'), 'Follow Stream');
  await admin.xadd('orders:events', '*', 'status', '{"shipped":9007199254740993}');
  await rows('Watch').toContainEqual(expect.stringContaining('{"shipped":9007199254740993} | JSON · status'));
  await workbench.setTheme('light');
  await workbench.screenshot('watch-light.png');

  await trees.inline(watchRow('orders:events'), 'Stop Watching');
  await admin.pipeline(numbered('n', 2000).map((text) => ['publish', 'orders.flood', text])).exec();
  await rows('Watch').toContain('orders.* | last 500 of 2,001 messages · Shop');
  await trees.inline(watchRow('orders.*'), 'Pause');
  await expect.poll(() => admin.publish('orders.paid', 'unheard')).toBe(0);
  await trees.inline(watchRow('orders.*'), 'Stop Watching');
  await watchRow('orders').waitFor({ state: 'hidden' });
});

test('a large database loads in parts, and a search covers all of it', async () => {
  await admin.flushall();
  await fill(admin, numbered('item:', 200_000));
  await admin.config('RESETSTAT');
  await workbench.runCommand('Redis Lens: Refresh Keys');
  await rows().toEqual(expect.arrayContaining([expect.stringMatching(/^Partial list \| 10,\d{3} of 200,000 scanned/)]));
  await workbench.screenshot('keys-partial-light.png');
  await workbench.row('Load more').click();
  await rows().toContainEqual(expect.stringMatching(/^item \| 20,\d{3}\+ keys$/));
  await workbench.row('Load all').click();
  await rows().toContain('item | 200,000 keys');

  await workbench.expand('item');
  await expect.poll(async () => (await commandCounts(admin)).type).toBe(500);
  await expect
    .poll(async () => (await trees.rows()).slice(1, 14))
    .toEqual(['item | 200,000 keys', ...numbered('', 12)]);
  await workbench.page.keyboard.press('End');
  await workbench.row('Show more').click();
  await expect.poll(async () => (await commandCounts(admin)).type).toBe(1000);

  await workbench.runCommand('Redis Lens: Filter Keys…');
  await workbench.answer('Text or a glob', '199999');
  await rows().toEqual([expect.stringContaining('Shop'), '*199999* | 1 match', 'item | 1 key', '199999']);
});

test('a frozen server shows as a state with Retry, after Cancel too, and raises no pop-up', async () => {
  redis.process.kill('SIGSTOP');
  await workbench.runCommand('Redis Lens: Refresh Keys');
  await workbench.row('Cancel').click();
  await rows().toContainEqual(expect.stringMatching(/^Timed out \| .* did not answer within 5 s/));
  expect(await workbench.notification('').count()).toBe(0);
  redis.process.kill('SIGCONT');
  await workbench.row('Retry').click();
  await rows().toContain('199999');
});
