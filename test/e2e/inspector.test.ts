import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { screenshotAfterEach, textOf } from './checks';

let shop, code, redis, user;

beforeAll(async () => {
  shop = await openShop({ settings: { 'files.simpleDialog.enable': true } });
  code = shop.code;
  redis = new Redis(shop.server.url);
  user = await redis.getBuffer('user:42');
  await redis.mset({
    'broken:noise': Buffer.from([0xfe, 0x01, 0x02, 0x03, 0x80, 0xff, 0x00, 0x9c]),
    'broken:cut': user.subarray(0, user.length - 40),
    'big:zipped': gzipSync(JSON.stringify(Array.from({ length: 300_000 }, (_, id) => ({ id, name: `item-${id}` })))),
  });
  await redis.hset('big:hash', ...Array.from({ length: 5000 }, (_, at) => [`field-${at}`, `value-${at}`]).flat());
  await code.runCommand('Redis Lens: Refresh');
  await code.row('broken').waitFor();
});

screenshotAfterEach(() => code);

afterAll(async () => {
  redis?.disconnect();
  await shop?.close();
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
  await textOf(cut.locator('.cell-facts .notice').first()).toMatch(/truncated, at offset \d+/);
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
