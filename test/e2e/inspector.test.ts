import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { jdk } from '../support/repair';
import { screenshotAfterEach, textOf } from './checks';
import { clippedNumbers, isDrawnWhole, setPageWidth } from './drawn-text';
import { renameToPlain } from './repair-steps';

const backups = mkdtempSync(join(tmpdir(), 'redis-lens-'));
let shop, code, redis, user;

beforeAll(async () => {
  shop = await openShop({ settings: { 'files.simpleDialog.enable': true }, env: { REDIS_LENS_BACKUP_DIR: backups } });
  code = shop.code;
  redis = new Redis(shop.server.url);
  user = await redis.getBuffer('user:42');
  await redis.mset({
    'broken:noise': Buffer.from([0xfe, 0x01, 0x02, 0x03, 0x80, 0xff, 0x00, 0x9c]),
    'broken:cut': user.subarray(0, user.length - 40),
    'big:zipped': gzipSync(JSON.stringify(Array.from({ length: 300_000 }, (_, id) => ({ id, name: `item-${id}` })))),
  });
  await redis.hset('big:hash', ...Array.from({ length: 5000 }, (_, at) => [`field-${at}`, `value-${at}`]).flat());
  await redis.zadd('fit:scores', 1700000001000, 'job-1', 1700000002000, 'job-2', '-1.2345678901234567e-100', 'tiny');
  await redis.set(
    'fit:deep',
    `${'{"next":'.repeat(25)}{"aRatherLongFieldName":${'1234567890'.repeat(5)}}${'}'.repeat(25)}`,
  );
  const [session] = await redis.keys('spring:session:sessions:*');
  await redis.copy(session, 'fit:session');
  await redis.hset('fit:session', 'sessionAttr:SPRING_SECURITY_CONTEXT', user);
  await redis
    .pipeline(
      Array.from({ length: 300 }, (_, at) => [
        'xadd',
        'fit:stream',
        `1700000000000-${at}`,
        'order',
        `{"id":${at},"paid":true}`,
      ]),
    )
    .exec();
  await redis.rpush('live:queue', '{"job":"first"}', '{"job":"second"}');
  await redis.set(jdk('live:misnamed'), 'v');
  await code.runCommand('Redis Lens: Refresh');
  await code.row('broken').waitFor();
});

screenshotAfterEach(() => code);

afterAll(async () => {
  redis?.disconnect();
  await shop?.close();
  rmSync(backups, { recursive: true });
});

const treeRow = (page, label) => page.getByRole('treeitem').filter({ hasText: new RegExp(`^${label}:`) });
const selectedRow = (page) => page.locator('[role=treeitem][aria-selected=true]');

test('a JDK object shows its format, serializer, classes, size, TTL and fields', async () => {
  const page = await code.inspect('user', '42');
  await textOf(page.locator('.facts')).toMatch(/string.*KiB.*TTL 1[12]h/s);
  await textOf(page.locator('.cell-facts')).toMatch(
    /JDK.*JdkSerializationRedisSerializer.*com\.example\.shop\.account\.User/s,
  );
  await textOf(treeRow(page, 'loyaltyPoints')).toMatch(/-5/);
  await textOf(treeRow(page, 'registeredAt')).toMatch(/2024-04-20T14:30/);
});

test('a node highlights its bytes, and a byte selects its node', async () => {
  const page = await code.webview('.tree');
  await treeRow(page, 'loyaltyPoints').click();
  await expect.poll(() => page.locator('.bytes .selected').allInnerTexts()).toEqual(['ff', 'ff', 'ff', 'fb']);
  await page.getByRole('textbox', { name: 'Search in value' }).fill('wellington');
  await textOf(selectedRow(page)).toMatch(/city/);
  await page.locator(`.bytes [data-offset="${user.indexOf('Harbour')}"]`).click();
  await textOf(selectedRow(page)).toMatch(/street/);
});

test('the tree works by keyboard', async () => {
  const page = await code.webview('.tree');
  await page.getByRole('tree').press('Home');
  await page.getByRole('tree').press('ArrowLeft');
  await expect.poll(() => page.getByRole('treeitem').count()).toBe(1);
  await page.getByRole('tree').press('ArrowRight');
  await treeRow(page, 'id').waitFor();
  await page.getByRole('tree').press('ArrowDown');
  await textOf(selectedRow(page)).toMatch(/id:\s*42/);
});

test('the value can be read as JSON, copied, saved and opened', async () => {
  const page = await code.webview('.tree');
  await page.getByRole('tab', { name: 'JSON' }).click();
  await textOf(page.locator('.json')).toMatch(/"credit": 19\.90/);
  await page.getByRole('tab', { name: 'Raw' }).click();
  await textOf(page.getByRole('tree')).toMatch(/serialVersionUID/);
  await page.getByRole('tab', { name: 'Tree' }).click();

  await page.getByRole('button', { name: 'Copy as JSON' }).click();
  await expect.poll(() => code.clipboard()).toMatch(/^\{\n {2}"@class": "com\.example\.shop\.account\.User"/);

  await page.getByRole('button', { name: 'Save Raw Bytes' }).click();
  const saved = await code.acceptSaveDialog('user-42.bin');
  await expect.poll(() => readFileSync(saved)).toEqual(user);

  await page.getByRole('button', { name: 'Open as Document' }).click();
  await textOf(code.page.locator('.editor-instance .view-lines')).toMatch(/loyaltyPoints/);
  await code.runCommand('View: Revert and Close Editor');
});

test('a hash decodes each field and value, and a list keeps 64-bit numbers exact', async () => {
  const orders = await code.inspect('orders', 'recent');
  await textOf(orders.locator('#entry-1')).toMatch(/9007199254740993.*Typed JSON/s);

  const cart = await code.inspect('cart', '42');
  await textOf(cart.locator('#entry-0')).toMatch(/product-1001\s+JDK\s+\{"productId":1001,"quantity":1\}\s+JSON/);
  await cart.locator('#entry-1 .value').click();
  await textOf(treeRow(cart, 'quantity')).toMatch(/2/);
  await cart.getByRole('tab', { name: 'Field' }).click();
  await textOf(cart.locator('.writers')).toMatch(/JdkSerializationRedisSerializer/);
});

test('stored HTML is text, and the policy forbids inline script', async () => {
  const page = await code.inspect('review', '1001');
  await textOf(page.locator('.full-text')).toContain('<b>Warm</b> and light <img src=x onerror=');
  expect(await page.locator('main img, main b').count()).toBe(0);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'; script-src 'nonce-[^' ]+';/);
  expect(policy).not.toContain('unsafe');
});

test('undecodable bytes show as hex with the reason and offset', async () => {
  const cut = await code.inspect('broken', 'cut');
  await textOf(cut.locator('.cell-facts .notice').first()).toMatch(/cut off at offset \d+/);
  await textOf(treeRow(cut, 'email')).toMatch(/customer42@example\.com/);

  const noise = await code.inspect('broken', 'noise');
  await textOf(noise.locator('.cell-facts .notice').first()).toMatch(/offset 0/);
  await textOf(noise.locator('.hex .bytes')).toBe('fe01020380ff009c');
});

test('a format can be chosen, and remembered for the pattern', async () => {
  const page = await code.inspect('product', '1001');
  await page.getByRole('combobox', { name: 'Decode as' }).click();
  await page.getByRole('option', { name: 'Decode as String' }).click();
  await page.getByText('Remember for product:*').click();
  await page.getByText('Remembered for product:*').waitFor();
  expect(code.settings()['redisLens.formatOverrides']).toEqual({ 'product:*': 'string' });
  await textOf((await code.inspect('product', '1002')).locator('.format .badge')).toBe('String');
});

test('a large value and a large hash draw only what is in view', async () => {
  const hash = await code.inspect('big', 'hash');
  await hash.getByRole('textbox', { name: 'Search entries' }).fill('value-4999');
  await textOf(hash.locator('.entries [role=status]')).toBe('1 match in 5,000 entries');

  const list = await code.inspect('big', 'zipped');
  await textOf(list.locator('.format')).toMatch(/gzip\s*JSON/);
  await treeRow(list, '0').waitFor();
  await list.getByRole('tree').press('End');
  await textOf(selectedRow(list)).toMatch(/299999/);
  expect(await list.getByRole('treeitem').count()).toBeLessThan(60);
  await textOf(list.locator('.hex')).toMatch(/selected/);
});

test('no number is clipped at any width, and what matters is readable at 370 px', async () => {
  const window = code.page.viewportSize();
  const readable = {
    scores: '.position [title="1700000001000"]',
    stream: '#entry-0 .value .preview',
    session: '.field [title="sessionAttr:SPRING_SECURITY_CONTEXT"]',
    deep: '.tree:has([aria-selected=true] .number) .full-text',
  };
  const checkWidths = async (page, name, selector) => {
    for (const width of [1000, 620, 280, 370]) {
      await setPageWidth(code, page, width);
      await expect.poll(() => clippedNumbers(page), { message: `${name} at ${width} px` }).toEqual([]);
    }
    await code.screenshot(`inspector/${name}-370.png`);
    await expect.poll(() => isDrawnWhole(page.locator(selector).first())).toBe(true);
    await code.page.setViewportSize(window);
  };
  for (const [name, selector] of Object.entries(readable)) {
    const page = await code.inspect('fit', name);
    await page.getByRole('treeitem').first().waitFor();
    if (name === 'deep') await page.getByRole('textbox', { name: 'Search in value' }).fill('aRather');
    await checkWidths(page, name, selector);
  }
  await code.runCommand('Redis Lens: Audit');
  await checkWidths(await code.webview('text=Export JSON'), 'audit', 'table');
  await code.runCommand('View: Close Editor');
});

test('the measure of clipped numbers finds a score that is cut without an ellipsis', async () => {
  const page = await code.inspect('fit', 'scores');
  await page.locator('[title="1700000001000"]').evaluate((score) => {
    Object.assign(score.style, { maxWidth: '80px', textOverflow: 'clip' });
  });
  expect(await clippedNumbers(page)).toEqual(['1700000001000']);
});

test('a score is found and copied, and so is its whole sorted set', async () => {
  const page = await code.inspect('fit', 'scores');
  await page.getByRole('textbox', { name: 'Search entries' }).fill('1700000002');
  await textOf(page.locator('.selected-entry')).toContain('1700000002000');
  await page.getByRole('button', { name: 'Copy Score' }).click();
  await expect.poll(() => code.clipboard()).toBe('1700000002000');
  await page.getByRole('button', { name: 'Copy All as JSON' }).click();
  await expect.poll(() => code.clipboard()).toMatch(/"tiny".*"member": "job-1",\s+"score": 1700000001000.*"job-2"/s);
});

test('a stream opens at its newest message, and a live refresh keeps the entry and the searches', async () => {
  await redis.config('SET', 'notify-keyspace-events', 'KA');
  const page = await code.inspect('fit', 'stream');
  await textOf(page.locator('#entry-0')).toContain('1700000000000-299');
  await page.getByRole('textbox', { name: 'Search entries' }).fill('paid');
  await textOf(page.locator('.entries [role=status]')).toContain('matches');
  await page.locator('#entry-2').click();
  await textOf(treeRow(page, 'id')).toContain('297');
  const search = page.getByRole('textbox', { name: 'Search in value' });
  await search.fill('paid');
  await textOf(selectedRow(page)).toContain('paid');

  await redis.xadd('fit:stream', '1700000000001-0', 'order', '{"id":300,"paid":false}');
  await textOf(page.locator('#entry-0')).toContain('1700000000001-0');
  await textOf(page.locator('#entry-3[aria-selected=true]')).toContain('1700000000000-297');
  await textOf(treeRow(page, 'id')).toContain('297');
  await textOf(selectedRow(page)).toContain('paid');
  expect(await search.inputValue()).toBe('paid');

  await page.getByRole('combobox', { name: 'Order' }).click();
  await page.getByRole('option', { name: 'Oldest first' }).click();
  await textOf(page.locator('#entry-0')).toMatch(/^1700000000000-0\b/);
});

test('the inspector says when it is not live, and is live again on its own database', async () => {
  const page = await code.inspect('live', 'queue');
  const facts = () => textOf(page.locator('header .facts'));
  await facts().toMatch(/2 items.*live/s);
  await code.runCommand('Redis Lens: Disconnect');
  await textOf(page.locator('main > .notice')).toMatch(/Not live.*is disconnected/);
  await facts().not.toContain('live');
  await redis.lpush('live:queue', 'meanwhile');
  await code.runCommand('Redis Lens: Connect');
  await facts().toMatch(/3 items.*live/s);
  await textOf(page.locator('#entry-1[aria-selected=true]')).toContain('first');

  for (const [database, label] of [
    ['1', /\(database 0\).*live/s],
    ['0', /^[^(]*live/],
  ]) {
    await code.runCommand('Redis Lens: Choose Database');
    await code.answer('Database', database);
    await facts().toMatch(label);
    await facts().toContain(`${await redis.rpush('live:queue', database)} items`);
  }
  await redis.lrem('live:queue', 1, '{"job":"first"}');
  await textOf(page.locator('.entries .notice')).toContain('This entry has been removed or changed');
  await textOf(treeRow(page, 'job')).toContain('first');
});

test('a key that a repair has renamed is not shown as current', async () => {
  await redis.config('SET', 'notify-keyspace-events', '');
  const page = await code.inspect('live', 'misnamed');
  await code.expand('live');
  await renameToPlain(code, code.row('misnamed'));
  await code.page.locator('.tab', { hasText: 'live:misnamed' }).click();
  await textOf(page.locator('.placeholder')).toContain('no longer exists');
  await code.row('live').locator('.monaco-tl-twistie').click();
});

test('after a reload the inspector waits to be asked', async () => {
  await code.inspect('views', '1001');
  await code.reload();
  const page = await code.webview('.placeholder');
  await page.getByText('Connect and Read').click();
  await textOf(page.getByRole('treeitem')).toMatch(/3/);
});

test('the clipboard and .ser files are decoded with no key', async () => {
  await code.setClipboard('"\\xac\\xed\\x00\\x05t\\x00\\tvc:501381"');
  await code.runCommand('Decode Selection or Clipboard');
  await textOf((await code.webview('h1:has-text("clipboard")')).getByRole('treeitem')).toMatch(/"vc:501381"/);

  writeFileSync(join(code.workspace, 'saved.ser'), user);
  await code.openFile('saved.ser');
  await textOf(treeRow(await code.webview('h1:has-text("saved.ser")'), 'email')).toMatch(/customer42/);
});
