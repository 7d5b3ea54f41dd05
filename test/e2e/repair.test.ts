import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { editValue } from '../../src/edit/edit-value';
import { fixtureBytes } from '../decode/fixtures';
import { saved } from '../support/rdb';
import { everything, jdk } from '../support/repair';
import { screenshotAfterEach, textOf } from './checks';
import { openSidebar, savedEntry } from './keys-view';
import { applyPreview } from './repair-steps';

let redis, admin, folder, workbench, trees;
const rows = () => expect.poll(() => trees.rows());
const state = () => everything({ admins: [admin] });
const editorText = () =>
  expect.poll(async () =>
    (await workbench.page.locator('.editor-instance .view-lines').innerText()).replaceAll('\u00a0', ' '),
  );

beforeAll(async () => {
  redis = await startRedis();
  admin = new Redis(redis.url, { protocol: 2 });
  await admin.set(jdk('user:1'), 'ann', 'EX', 7200);
  await admin.mset(jdk('user:2'), 'old', 'user:2', 'bob', 'first', '1', 'second', '2', 'third', '3');
  await admin.hset(jdk('user:3'), jdk('name'), 'cy');
  folder = mkdtempSync(join(tmpdir(), 'redis-lens-test-'));
  mkdirSync(join(folder, 'project'));
  writeFileSync(join(folder, 'project/cut.redis-snapshot'), 'REDIS-LENS-SNAPSHOT 1\n');
  ({ workbench, trees } = await openSidebar({
    workspace: join(folder, 'project'),
    settings: { 'redisLens.connections': [savedEntry('Shop', redis)] },
    env: { REDIS_LENS_AUTO_CONNECT: 'Shop', REDIS_LENS_BACKUP_DIR: join(folder, 'backups') },
  }));
  // Connecting takes the focus, which would close a menu.
  await workbench.row('user').waitFor();
});

screenshotAfterEach(() => workbench);

afterAll(async () => {
  admin?.disconnect();
  await workbench?.close();
  await redis?.stop();
  if (folder) rmSync(folder, { recursive: true, force: true });
});

test('a folder is renamed after a preview, and undone from the notification', async () => {
  const before = await state();
  await workbench.chooseInMenu(workbench.row('user'), 'Rename to Plain');
  await editorText().toContain('Rename 2 keys and 1 hash field on Shop');
  await editorText().toContain('must already use String keys');
  await editorText().toContain('user:2  (JDK key): a key with the new name exists');
  await workbench.lens('Rename 2').waitFor();
  await workbench.screenshot('repair/preview.png');

  await workbench.lens('Rename 2').click();
  await textOf(workbench.page.locator('.monaco-dialog-box')).toContain('Allow writes to Shop?');
  await workbench.screenshot('repair/allow-writes.png');
  await trees.confirm('Cancel');
  expect(await state()).toEqual(before);

  await applyPreview(workbench, 'Rename');
  const result = workbench.notification('Renamed 2 keys and 1 hash field. Skipped 1.');
  await result.waitFor();
  expect([await admin.get('user:1'), await admin.hget('user:3', 'name')]).toEqual(['ann', 'cy']);
  await workbench.screenshot('repair/result.png');
  await result.getByRole('button', { name: 'Undo' }).click();
  await rows().toContainEqual(expect.stringMatching(/^Shop \| writable/));
  await applyPreview(workbench, 'Restore');
  await workbench.notification('Restored 2 keys.').waitFor();
  expect(await state()).toEqual(before);
});

test('selected keys are deleted, and restored by command', async () => {
  await workbench.row('first').click({ modifiers: ['Control'] });
  await workbench.row('third').click({ modifiers: ['Control'] });
  await workbench.chooseInMenu(workbench.row('third'), 'Delete Keys');
  await applyPreview(workbench, 'Delete');
  await rows().not.toContain('first');
  expect(await admin.mget('first', 'second', 'third')).toEqual([null, '2', null]);

  await workbench.runCommand('Redis Lens: Undo Repair');
  await workbench.quickInput.getByText('Delete of 2 keys').click();
  await applyPreview(workbench, 'Restore');
  await rows().toEqual(expect.arrayContaining(['first', 'third']));

  await trees.inline(workbench.row('Shop'), 'Make Read-Only');
  await rows().not.toContainEqual(expect.stringContaining('writable'));
});

test('backups are listed by what they did, with a mark, and a double click makes only one', async () => {
  const backups = () => readdirSync(join(folder, 'backups')).filter((name) => name.endsWith('.redis-backup'));
  const [before, earlier] = [await state(), backups().length];
  const undo = async (title) => {
    await workbench.runCommand('Redis Lens: Undo Repair');
    await workbench.quickInput.getByText(title, { exact: true }).click();
  };
  await workbench.chooseInMenu(workbench.row('user'), 'Rename to Plain');
  await workbench.lens('Fields only').click();
  await workbench.lens('Rename 1 hash field').dblclick();
  await trees.confirm('Allow Writes');
  await trees.confirm('Rename');
  await workbench.notification('Renamed 1 hash field.').waitFor();
  await workbench.chooseInMenu(workbench.row('user'), 'Rename to Plain');
  await applyPreview(workbench, 'Rename');
  await workbench.notification('Renamed 2 keys. Skipped 1.').waitFor();
  expect(backups()).toHaveLength(earlier + 2);

  await workbench.runCommand('Redis Lens: Undo Repair');
  await textOf(workbench.quickInput).toMatch(/Rename of 2 keys.*Rename of 1 hash field.*Delete of 2 keys.*· undone/s);
  await workbench.screenshot('repair/backups.png');
  await workbench.quickInput.getByText('Rename of 1 hash field', { exact: true }).click();
  await editorText().toContain('undo that one first');
  await workbench.screenshot('repair/older-first.png');
  await undo('Rename of 2 keys');
  await applyPreview(workbench, 'Restore');
  await workbench.notification('This backup is undone. 1 backup remains to undo.').waitFor();
  await undo('Rename of 1 hash field');
  await applyPreview(workbench, 'Restore');
  await expect.poll(state).toEqual(before);
});

test('an undo that does not fit evicts only after the user has allowed it', async () => {
  await workbench.chooseInMenu(workbench.row('second'), 'Delete Keys');
  await applyPreview(workbench, 'Delete');
  const deletion = workbench.notification('Deleted 1 key.');
  await deletion.waitFor();
  await admin.config('SET', 'maxmemory', 1);
  await deletion.getByRole('button', { name: 'Undo' }).click();
  await applyPreview(workbench, 'Restore');
  const result = workbench.notification('too little free memory');
  await result.waitFor();
  await workbench.screenshot('repair/no-room.png');
  await admin.config('SET', 'maxmemory', 0);
  await result.getByRole('button', { name: 'Allow Eviction' }).click();
  await editorText().toContain('may evict other keys');
  await applyPreview(workbench, 'Restore');
  await expect.poll(() => admin.get('second')).toBe('2');
});

test('a preview whose tab is closed cannot be applied', async () => {
  const commands = async () => {
    await workbench.page.keyboard.press('F1');
    await workbench.quickInputBox.fill('>Redis Lens Repair');
    await workbench.quickInput.getByText('Undo Repair').first().waitFor();
    const text = await workbench.quickInput.innerText();
    await workbench.page.keyboard.press('Escape');
    return text;
  };
  await workbench.chooseInMenu(workbench.row('first'), 'Delete Keys');
  await workbench.lens('Delete 1').waitFor();
  await expect.poll(commands).toContain('Apply Repair');
  await workbench.runCommand('View: Close All Editors');
  await expect.poll(commands).not.toContain('Apply Repair');
});

test("an audit's finding is previewed and discarded", async () => {
  const before = await state();
  await workbench.chooseInMenu(workbench.row('Shop'), 'Audit');
  const page = await workbench.webview('text=Rename to Plain');
  await page.getByText('Rename to Plain').first().click();
  await editorText().toContain('Rename 2 keys on Shop');
  await workbench.lens('Discard').click();
  await workbench.page.locator('.tab', { hasText: 'Rename Preview' }).waitFor({ state: 'detached' });
  await workbench.runCommand('View: Close All Editors');
  expect(await state()).toEqual(before);
});

/** Applies the open preview, and answers its questions, with keys alone. */
async function applyByKeyboard(verb) {
  const { page } = workbench;
  const dialog = page.locator('.monaco-dialog-box');
  await page.locator('.monaco-editor.focused[data-uri^="redis-lens-repair"]').waitFor();
  await workbench.lens(`${verb} 1 key`).waitFor();
  await page.keyboard.press('Control+Enter');
  if ((await dialog.innerText()).includes('Allow writes')) await page.keyboard.press('Enter');
  await dialog.getByText(`${verb} 1 key on Shop`).waitFor();
  await workbench.screenshot(`edit/confirm-${verb}.png`);
  await page.keyboard.press('Enter');
}

test('a field of a compressed Java object is edited twice by keyboard, and each edit is undone', async () => {
  const { keyboard } = workbench.page;
  const stored = fixtureBytes('layers', 'gzip stream');
  await admin.set('buyers', stored, 'EX', 7200);
  await workbench.runCommand('Redis Lens: Refresh Keys');
  await workbench.row('buyers').click();
  const inspector = await workbench.webview('h1:text-is("buyers")');
  const tree = inspector.getByRole('tree');
  const selected = () => textOf(tree.locator('[aria-selected=true]'));
  await tree.getByText('balance:').first().waitFor();
  await tree.focus();
  for (let row = 0; row < 3; row++) await keyboard.press('ArrowDown', { delay: 100 });
  await selected().toMatch(/balance:\s*-5/);

  await keyboard.press('F2');
  await workbench.answer('Edit $[0].balance (int)', '3000000000');
  await textOf(workbench.quickInput).toContain('from -2147483648 to 2147483647');
  await workbench.screenshot('edit/out-of-range.png');
  await workbench.answer('Edit $[0].balance', '250');
  await editorText().toContain('$[0].balance: -5 → 250');
  await workbench.screenshot('edit/preview.png');
  expect(await admin.getBuffer('buyers')).toEqual(stored);
  await applyByKeyboard('Change');
  await selected().toMatch(/balance:\s*250/);
  await workbench.screenshot('edit/edited.png');

  // The focus is back on the row.
  await expect.poll(() => tree.evaluate((it) => it.matches(':focus') && it.ownerDocument.hasFocus())).toBe(true);
  await keyboard.press('Enter');
  await workbench.answer('Edit $[0].balance', '251');
  await applyByKeyboard('Change');
  await selected().toMatch(/balance:\s*251/);
  expect(await admin.ttl('buyers')).toBeGreaterThan(6000);

  await workbench.notification('Changed 1 key.').getByRole('button', { name: 'Undo' }).last().click();
  await editorText().toContain('251 → 250');
  await applyByKeyboard('Restore');
  await selected().toMatch(/balance:\s*250/);
  await workbench.runCommand('Redis Lens: Undo Repair');
  await workbench.quickInput.getByText('Edit of buyers, $[0].balance: -5 → 250').waitFor();
  await workbench.screenshot('edit/backups.png');
  await keyboard.press('Enter');
  await applyByKeyboard('Restore');
  await expect.poll(() => admin.getBuffer('buyers')).toEqual(stored);
});

test('a field is removed, a TTL is set and a key is renamed from the inspector', async () => {
  await admin.hset(jdk('cart'), 'pen', fixtureBytes('layers', 'LZ4Codec of kryo String'), 'ink', 2);
  await workbench.runCommand('Redis Lens: Refresh Keys');
  await workbench.row('cart').click();
  const inspector = await workbench.webview('h1:text-is("cart")');
  const press = (label) => inspector.locator(`vscode-button[title^="${label}"]`).click();
  await textOf(inspector.getByRole('tree')).toContain('hello');
  await press('Edit Selected Value');
  await textOf(inspector.locator('body')).toContain('This value is read-only. Its format is Kryo');
  await workbench.screenshot('edit/read-only.png');
  await press('Remove Field');
  await editorText().toContain('remove field pen');
  await applyByKeyboard('Change');
  await expect.poll(() => admin.hkeys(jdk('cart'))).toEqual(['ink']);

  await press('Set TTL');
  await workbench.answer('Set the TTL of cart', '2h');
  await applyByKeyboard('Change');
  await textOf(inspector.locator('header')).toMatch(/TTL (2h|1h 59m)/);
  await press('Rename Key');
  await workbench.answer('Rename cart', 'basket');
  await applyByKeyboard('Change');
  await textOf(inspector.locator('h1')).toBe('basket');
  expect(await admin.hgetall(jdk('basket'))).toEqual({ ink: '2' });
});

test('two keys are compared as decoded values, whatever their compression', async () => {
  await admin.set('buyers2', editValue(fixtureBytes('layers', 'lz4 frames'), '$[0].address.city', '"Bern"').bytes);
  await workbench.chooseInMenu(workbench.row('buyers'), 'Compare Values');
  await workbench.answer('The name of a key on Shop', 'absent');
  await textOf(workbench.quickInput).toContain('Shop has no key named absent');
  await workbench.answer('Compare buyers With', 'buyers2');
  await workbench.activeTab('buyers ↔ buyers2').waitFor();
  await textOf(workbench.page.locator('.monaco-diff-editor')).toMatch(/gzip.→.JDK.*Zürich.*lz4.→.JDK.*Bern/s);
  await workbench.page.locator('.monaco-diff-editor .line-insert').nth(1).waitFor();
  await workbench.screenshot('edit/compare.png');

  await workbench.row('first').click();
  await workbench.row('second').click({ modifiers: ['Control'] });
  await workbench.chooseInMenu(workbench.row('second'), 'Compare Values');
  await workbench.activeTab('first ↔ second').waitFor();
  await workbench.runCommand('View: Close All Editors');
});

test('an exported folder opens as a read-only connection, with its TTLs as they were', async () => {
  await admin.expire(jdk('user:1'), 50);
  await workbench.chooseInMenu(workbench.row('user'), 'Export Snapshot');
  const name = `Shop-${new Date().toISOString().slice(0, 10)}`;
  const file = await workbench.acceptSaveDialog(`${name}.redis-snapshot`);
  await workbench.notification('Saved 4 keys').getByRole('button', { name: 'Open' }).click();
  expect(existsSync(file)).toBe(true);
  await rows().toContain(`${name} | 4 keys · snapshot`);
  await expect.poll(() => workbench.row(name).getAttribute('aria-selected')).toBe('true');
  await admin.set('user:2', 'bobby');
  await workbench.runCommand('Redis Lens: Compare Values');
  await workbench.pick('127.0.0.1', 'Shop');
  await workbench.answer('The name of a key on Shop', 'user:2');
  await workbench.pick('String key');
  await workbench.pick(`The same key on ${name}`);
  await workbench.activeTab(`user:2 (Shop) ↔ user:2 (${name})`).waitFor();
  await textOf(workbench.page.locator('.monaco-diff-editor')).toMatch(/"bobby".*"bob"/s);
  await workbench.chooseInMenu(workbench.row('Shop'), 'Disconnect');
  await rows().not.toContain('first');
  await workbench.expand('user');
  await rows().toContainEqual(expect.stringMatching(/^1 \| JDK key · TTL \d+s$/));
  await workbench.row('1').click();
  await textOf((await workbench.webview('h1')).locator('body')).toContain('ann');

  await workbench.row('1').click({ button: 'right' });
  await textOf(workbench.page.locator('.monaco-menu')).toContain('Export Snapshot');
  await textOf(workbench.page.locator('.monaco-menu')).not.toContain('Delete');
  await workbench.screenshot('repair/snapshot.png');
  await workbench.page.keyboard.press('Escape');
  await trees.inline(workbench.row(name), 'Close File');
  await rows().not.toContainEqual(expect.stringContaining('snapshot'));
});

test('an RDB file is browsed, inspected and audited, and keeps its database across a reload', async () => {
  await admin.flushall();
  await admin.multi().set(jdk('cart:1'), jdk('two books'), 'EX', 7200).set('cart:2', 'brief', 'PX', 2000).exec();
  await admin.multi().select(3).hset('order:7', 'state', 'paid').select(0).exec();
  const bytes = readFileSync(await saved({ admin, directory: redis.directory }));
  writeFileSync(join(workbench.workspace, 'dump.rdb'), bytes);
  writeFileSync(join(workbench.workspace, 'half.rdb'), bytes.subarray(0, -15));
  await expect.poll(() => admin.exists('cart:2')).toBe(0);
  const openFile = async (name) => {
    await workbench.runCommand('Redis Lens: Open RDB File');
    await workbench.quickInput.locator('.monaco-list-row', { hasText: name }).click();
  };

  await openFile('dump.rdb');
  await rows().toContain('dump.rdb | 2 keys · RDB file');
  await rows().toContainEqual(expect.stringContaining('1 key expired by now'));
  await workbench.expand('cart');
  await rows().toContainEqual(expect.stringMatching(/^1 \| JDK key · TTL 2h/));
  await workbench.row('1').click();
  await textOf((await workbench.webview('h1')).locator('body')).toContain('two books');
  await workbench.screenshot('repair/rdb.png');
  await workbench.chooseInMenu(workbench.row('dump.rdb'), 'Audit');
  await textOf((await workbench.webview('text=jdk-key')).locator('body')).toContain('cart:');

  await workbench.row('Other databases').click();
  await workbench.pick('Database 3');
  await rows().toContain('dump.rdb | database 3 · 1 key');
  await workbench.reload();
  // Shop connects by itself, which would close a menu.
  await workbench.row('cart').waitFor();
  await rows().toContain('dump.rdb | database 3');
  await workbench.chooseInMenu(workbench.row('dump.rdb'), 'Connect');
  await rows().toContainEqual(expect.stringContaining('order'));

  await openFile('half.rdb');
  await workbench.notification('Reading stopped at byte').waitFor();
  await rows().toContainEqual(expect.stringMatching(/^Incomplete \| The file is damaged/));
  await workbench.screenshot('repair/rdb-damaged.png');
  await trees.inline(workbench.row('half.rdb'), 'Close File');
  // A click while the tree is drawn anew loses its row.
  await rows().not.toContainEqual(expect.stringContaining('half.rdb'));
  await trees.inline(workbench.row('dump.rdb'), 'Close File');
  await rows().not.toContainEqual(expect.stringContaining('.rdb'));
});

test('a damaged snapshot is refused from the Explorer', async () => {
  await workbench.page.locator('.activitybar [aria-label^="Explorer"]').first().click();
  await workbench.row('cut.redis-snapshot').waitFor();
  // The Explorer reads its folder again when it is shown, and its rows then move.
  await workbench.page.waitForTimeout(2000);
  await workbench.chooseInMenu(workbench.row('cut.redis-snapshot'), 'Open Snapshot');
  await workbench.notification('is damaged: its end is missing').waitFor();
  await rows().not.toContainEqual(expect.stringContaining('snapshot'));
});
