import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { fixtureBytes } from '../decode/fixtures';
import { written } from '../support/project-files';
import { jdk } from '../support/repair';
import { screenshotAfterEach, textOf } from './checks';
import { openSidebar, savedEntry } from './keys-view';
import { applyPreview } from './repair-steps';

const SUPPORT_DESK = 'src/main/java/com/example/shop/account/SupportDesk.java';
const CUT_OFF = written('jdk', 'object').subarray(0, 60);
let server, first, second, name, code, trees;

beforeAll(async () => {
  server = await startRedis();
  [first, second] = [0, 1].map((database) => new Redis(`${server.url}/${database}`));
  await first.mset('vc:1', '11', 'vc:2', '22', 'blob:1', CUT_OFF, 'blob:2', CUT_OFF, 'blob:3', 'whole');
  await first.zadd('vc:ranking', 1, 'a');
  await first.hset(jdk('cart:1'), jdk('apple'), '1');
  await first.rpush('queue:1', Array.from({ length: 10_050 }, String));
  await second.mset('vc:1', 'of database 1', 'blob:1', CUT_OFF);
  // Its default name, which once changed with the database.
  name = `127.0.0.1:${server.port}`;
  const settings = {
    'redisLens.connections': [savedEntry(name, server)],
    'redisLens.audit.keysPerSecond': 200,
    'files.simpleDialog.enable': true,
  };
  const env = { REDIS_LENS_BACKUP_DIR: join(server.directory, 'backups') };
  ({ workbench: code, trees } = await openSidebar({ workspace: SAMPLE_WORKSPACE, file: SUPPORT_DESK, settings, env }));
  await code.expand(name);
  await code.row('vc').waitFor();
});
screenshotAfterEach(() => code);
afterAll(async () => {
  await code?.close();
  for (const client of [first, second]) client?.disconnect();
  await server?.stop();
});

const card = (page, text) => page.locator('.notice', { hasText: text });

async function chooseDatabase(database) {
  await code.runCommand('Redis Lens: Choose Database');
  await code.answer('Database', String(database));
}

test('a count opens its own keys, even in a collapsed connection, and an export names the filter', async () => {
  await code.runCommand('Show Key Counts in Code');
  await code.lens('2 keys').first().waitFor();
  await code.row(name).locator('.monaco-tl-twistie').click();
  await code.row('vc').waitFor({ state: 'detached' });
  await code.lens('2 keys').first().click();
  await expect
    .poll(() => trees.rows())
    .toEqual([`${name} | filtered · 8 keys`, 'vc:* | 2 matches', 'vc | 2 keys', '1', '2']);

  await code.chooseInMenu(code.row(name), 'Export Snapshot');
  await code.acceptSaveDialog('.redis-snapshot');
  await textOf(code.notification('Saved 2 keys')).toContain(
    'only the keys that match the filter of the Keys view: vc:*',
  );
  await code.runCommand('Notifications: Clear All');
});

test('a count follows the repair of its keys', async () => {
  await code.chooseInMenu(code.row('2'), 'Delete Keys');
  await applyPreview(code, 'Delete');
  await code.notification('Deleted 1 key').waitFor();
  await code
    .lens(/\b1 key$/)
    .first()
    .waitFor();
  await code.row('blob').waitFor();
  await code.runCommand('Notifications: Clear All');
});

test('an inspector stays on its database', async () => {
  const page = await code.inspect('vc', '1');
  await textOf(page.locator('body')).toContain('11');
  await chooseDatabase(1);
  await expect.poll(async () => (await trees.rows())[0]).toBe(`${name} | database 1 · 2 keys`);
  await first.set('vc:1', 'still database 0');
  await page.getByRole('button', { name: 'Refresh' }).click();
  await textOf(page.locator('body')).toContain('still database 0');
  await code.runCommand('View: Close All Editors');
  await chooseDatabase(0);
  await code.row('cart').waitFor();
});

test("a card's buttons act on its keys, in its database, and the report then says that it is old", async () => {
  await code.runCommand('Redis Lens: Audit');
  let page = await code.webview('[data-page=audit]');
  await textOf(card(page, 'partial')).toContain('Not checked: 50 entries of 1 large collection');
  await code.screenshot('selection/audit.png');

  await card(page, 'field names').getByText('Rename to Plain').click();
  await code.lens('Rename 1 hash field').waitFor();
  await code.lens('Discard').click();

  await chooseDatabase(1);
  await code.row('cart').waitFor({ state: 'detached' });
  page = await code.webview('[data-page=audit]');
  await first.set('blob:2', 'mended meanwhile');
  await card(page, 'truncated').getByText('Delete…').click();
  await applyPreview(code, 'Delete');
  await code.notification('Deleted 1 key').waitFor();
  expect([(await first.keys('blob:*')).sort(), await second.keys('blob:*')]).toEqual([
    ['blob:2', 'blob:3'],
    ['blob:1'],
  ]);

  page = await code.webview('[data-page=audit]');
  await card(page, 'Keys have been repaired since this audit').waitFor();
  await code.screenshot('selection/out-of-date.png');
  await page.getByText('Audit Again', { exact: true }).click();
  await card(page, 'truncated').waitFor({ state: 'detached' });
  await page.locator('tr', { hasText: 'blob:*' }).getByText('blob:*').click();
  await trees.confirm('Switch');
  await expect
    .poll(async () => (await trees.rows()).slice(1))
    .toEqual(['blob:* | 2 matches', 'blob | 2 keys', '2', '3']);
});

const results = () => trees.pane('Search Results');
const status = () => textOf(results().locator('.message'));
const resultRow = (text) => results().locator('.monaco-list-row', { hasText: text });

async function searchAgain(typed) {
  await trees.inline(results().locator('.pane-header'), 'Search Again');
  await code.answer('Search Values', typed);
}

test('a search lists exact matches and what it left out, and opens the inspector on the field', async () => {
  await code.runCommand('View: Close All Editors');
  await code.runCommand('Redis Lens: Clear Key Filter');
  await first.rpush('orders:open', ...Array.from({ length: 700 }, (_, at) => at), fixtureBytes('jdk', 'Order'));
  await first.mset('orders:last', '{"total":1234.5}', 'orders:other', '{"total":1234.55}');
  await code.chooseInMenu(code.row(name), 'Search Values');
  await code.answer('Search Values', '1234.5');
  await status().toContain('2 matches in 2 keys. Searched');
  await resultRow('Only its first entries were searched').waitFor();

  await resultRow('$.total.amount').click();
  const page = await code.webview('h1:text("orders:open")');
  await textOf(page.locator('.entries .row[aria-selected=true]')).toContain('700');
  await textOf(page.locator('[role=treeitem][aria-selected=true]')).toMatch(/amount:\s*1234\.50/);
});

test('a second search replaces the first, says that nothing matched, and can read large keys in full', async () => {
  await first.rpush('queue:1', 'the very last');
  await searchAgain('very last');
  await status().toMatch(/No match\. Searched \d+ keys\. Not searched in full: 1 key/);
  await resultRow('$.total').first().waitFor({ state: 'detached' });
  await resultRow('Large collection').waitFor();
  await code.screenshot('selection/no-match.png');
  await trees.inline(resultRow('Large collection'), 'Search Large Keys in Full');
  await status().toContain('1 match in 1 key');
  await resultRow('the very last').click();
  const page = await code.webview('h1:text("queue:1")');
  await textOf(page.locator('.entries .row[aria-selected=true]')).toContain('the very last');
});

test('matches arrive while a search runs, and Cancel keeps them', async () => {
  await first.mset(...Array.from({ length: 30_000 }, (_, at) => [`many:${at}`, '{"city":"Bern"}']).flat());
  await searchAgain('bern field:city');
  await resultRow('$.city').first().waitFor();
  await status().toContain('so far');
  await trees.inline(results().locator('.pane-header'), 'Cancel Search');
  await status().toMatch(/matches in .* Cancelled after .* The other keys were not searched/);
  await resultRow('$.city').first().click();
  const page = await code.webview('h1:text("many:")');
  await textOf(page.locator('[role=treeitem][aria-selected=true]')).toContain('Bern');
});
