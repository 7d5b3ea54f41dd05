import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openShop } from '../../scripts/lib/shop-workbench.mjs';
import { recordedTraces } from '../support/traces';
import { screenshotAfterEach, textOf } from './checks';

const ACCOUNT = 'src/main/java/com/example/shop/account';
let shop, code;

beforeAll(async () => {
  shop = await openShop({
    settings: { 'files.simpleDialog.enable': true, 'files.autoSave': 'off', 'editor.autoClosingBrackets': 'never' },
  });
  code = shop.code;
});
screenshotAfterEach(() => code);
afterAll(() => shop?.close());

test('the inspector says who can read a key, and links to the line', async () => {
  const page = await code.inspect('vc', '501382');
  await textOf(page.locator('.read-by')).toMatch(/stringRedisTemplate gets null.*redisTemplate returns a String/s);
  await page.getByRole('tab', { name: 'Readers' }).click();
  await textOf(page.locator('.readers')).toMatch(
    /Who can read this key\?.*If other code reads it.*productTemplate gets null/s,
  );
  await code.screenshot('diagnosis/readers.png');
  await page.getByRole('tab', { name: 'Tree' }).click();
  await page.locator('.read-by').getByText('SupportDesk.java:18').click();
  await code.activeTab('SupportDesk.java').waitFor();
});

test('a class name opens its source, and a changed UID is found and mended', async () => {
  const page = await code.inspect('user', '42');
  await page.getByRole('button', { name: 'com.example.shop.account.User' }).click();
  await code.activeTab('User.java').waitFor();
  await code.openFile(`${ACCOUNT}/User.java`, 13);
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', '0']) await code.page.keyboard.press(key);

  await textOf(page.locator('.cell-facts')).toMatch(
    /throws InvalidClassException.*stored with serialVersionUID 1, and now declares 10/s,
  );
  await code.screenshot('diagnosis/uid.png');
  await page.getByText('Declare serialVersionUID 1L', { exact: true }).click();
  await textOf(page.locator('.read-by')).toMatch(/userTemplate returns a User/);
  await code.runCommand('File: Save All Files');
  await code.runCommand('View: Close All Editors');
});

test('lenses count the keys of a call, and a click filters the tree to them', async () => {
  await code.openFile(`${ACCOUNT}/SupportDesk.java`);
  await code.runCommand('Show Key Counts in Code');
  await code.lens('3 keys, 2 unreadable').first().click();
  await code.row('product').waitFor({ state: 'detached' });
  await code.row('vc').waitFor();
  await code.screenshot('diagnosis/counts.png');
  await code.runCommand('Redis Lens: Clear');
  await code.row('product').waitFor();
});

test('Find Key looks in the other databases on request', async () => {
  const other = new Redis(`${shop.server.url}/3`);
  await other.set('coupon:7', 'x');
  other.disconnect();
  await code.runCommand('Redis Lens: Find Key');
  await code.answer('The name that the code uses', 'coupon:7');
  await code.quickInput.getByText('Look in the other databases').click();
  await code.quickInput.getByText('database 3').waitFor();
  await code.quickInput.locator('.monaco-list-row', { hasText: 'database 3' }).click();
  await textOf((await code.webview('h1:text-is("coupon:7")')).locator('body')).toContain('(database 3)');
  await code.runCommand('View: Close Editor');
});

test('an audit charts the keys, lists findings that open in the inspector, and is exported', async () => {
  await code.runCommand('Redis Lens: Audit');
  const page = await code.webview('[data-page=audit]');
  await page.getByText('Export JSON').waitFor();
  await textOf(page.locator('tr', { hasText: 'users::*' })).toMatch(/3.*JDK 3.*User 2/s);
  await code.screenshot('diagnosis/audit.png');

  await page.getByText('Export JSON').click();
  const exported = await code.acceptSaveDialog('redis-audit.json');
  await expect.poll(() => JSON.parse(readFileSync(exported, 'utf8')).scanned).toBe(21);

  await page.locator('.notice', { hasText: 'mangled-bytes' }).getByRole('button', { name: 'receipt:7' }).click();
  await code.webview('h1:text-is("receipt:7")');
});

test('a copied stack trace is explained, and an unrelated one is not', async () => {
  const trace = Object.values(recordedTraces()).find((text) => text.includes('invalid stream header: 7B224063'));
  await code.setClipboard(trace);
  await code.runCommand('Redis Lens: Explain Exception');
  const page = await code.webview('[data-page=exceptions]');
  await textOf(page.locator('section')).toMatch(/line \d+.*7B224063.*Cause.*unreadable-by-template.*Fix/s);
  await code.screenshot('diagnosis/exception.png');

  await page.getByRole('textbox').fill('java.lang.NullPointerException\n\tat com.example.shop.Main.run(Main.java:3)');
  await page.getByRole('button', { name: 'Explain', exact: true }).click();
  await page.getByText('Nothing in this text is a known').waitFor();
});
