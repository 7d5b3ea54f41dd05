import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { loadSampleData } from '../../scripts/lib/sample-data.mjs';
import { CLI, redisLens, redisLensUnread } from '../support/cli';
import { everything, jdk } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { server } from '../support/servers';

async function shop() {
  const { admin, url, stop } = await server();
  await admin.mset(jdk('user:1'), 'ann', jdk('user:2'), 'old', 'user:2', 'bob', jdk('cart:1'), 'pen');
  const folder = scratchFolder();
  const repair = (action, ...args) =>
    redisLens(['repair', action, url, ...args], { env: { REDIS_LENS_BACKUP_DIR: folder } });
  return { admin, url, stop, folder, repair, state: () => everything({ admins: [admin] }) };
}

test('keys, get and audit read a snapshot after its server has gone', async () => {
  const { admin, url, stop, folder } = await shop();
  await admin.expire(jdk('user:1'), 3600);
  const file = join(folder, 'my users.redis-snapshot');
  expect((await redisLens(['snapshot', url, file, '--match', 'user:*'])).stdout).toMatch(/^Saved 3 keys to /);
  expect(await redisLens(['snapshot', url, file])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
  await stop();

  expect((await redisLens(['keys', file, '--json'])).lines()).toHaveLength(3);
  const got = await redisLens(['get', pathToFileURL(file).href, 'user:1', '--json', '--all-databases']);
  expect(got.lines()).toMatchObject([{ value: 'ann', keyFormat: 'jdk', ttl: expect.closeTo(3600, -2) }]);
  const [{ findings }] = (await redisLens(['audit', file, '--json'])).lines();
  expect(findings.map(({ rule }) => rule)).toContain('shadowed-key');
  expect((await redisLens(['repair', 'rename', file])).stderr).toContain('A snapshot is read-only');
});

test('rename previews, writes only when told to, and is undone', async () => {
  const { admin, repair, state, folder } = await shop();
  const before = await state();
  const preview = await repair('rename', '--match', 'user:*');
  expect(preview.stdout.split('\n')).toEqual([
    'Rename 1 key:',
    '  user:1  (JDK key → plain key, string)',
    'Skipped:',
    '  user:2  (JDK key): a key with the new name exists',
    expect.stringContaining('must already use String keys'),
    'This is a preview. To make these changes, add --write.',
    '',
  ]);
  expect([preview.status, await state(), readdirSync(folder)]).toEqual([1, before, []]);

  const [result] = (await repair('rename', '--match', 'user:*', '--write', '--json')).lines();
  expect(result).toMatchObject({ written: true, changes: [{ key: 'user:1' }], skipped: [{ reason: 'target-exists' }] });
  expect(await admin.mget('user:1', 'cart:1')).toEqual(['ann', null]);

  const other = await server();
  expect((await redisLens(['repair', 'undo', other.url, result.backup, '--write'])).stderr).toContain('--any-server');
  expect(await repair('undo', '--write')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Restored 1 key.'),
  });
  expect(await state()).toEqual(before);
});

test("delete takes a glob or a finding's keys, and never everything by default", async () => {
  const { admin, repair } = await shop();
  expect(await repair('delete', '--write')).toMatchObject({ status: 2, stderr: expect.stringContaining('--match') });
  await repair('delete', '--rule', 'shadowed-key', '--write');
  expect([await admin.get(jdk('user:2')), await admin.get('user:2'), await admin.dbsize()]).toEqual([null, 'bob', 3]);
  await repair('delete', '--match', 'user:*', '--format', 'jdk', '--write');
  expect([await admin.get(jdk('user:1')), await admin.dbsize()]).toEqual([null, 2]);
});

test.skipIf(process.platform === 'win32')('a backup that cannot be written in full stops the repair', async () => {
  const { admin, url, folder } = await shop();
  await admin.set('large', 'x'.repeat(100_000));
  const args = [process.execPath, CLI, 'repair', 'delete', url, '--match', '*', '--write', '--backup-dir', folder];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...args], { encoding: 'utf8' });
  expect(stderr).toMatch(/The backup .* could not be written: the file would be larger/);
  expect([status, await admin.dbsize(), readdirSync(folder)]).toEqual([2, 5, []]);
});

test('a closed pipe does not stop a repair', async () => {
  const { admin, url, folder } = await shop();
  const args = ['repair', 'rename', url, '--match', 'cart:*', '--write', '--backup-dir', folder];
  expect(await redisLensUnread(args)).toEqual({ status: 0, stderr: '' });
  expect(await admin.get('cart:1')).toBe('pen');
});

test('delete takes the keys whose class has changed in the workspace', async () => {
  const { admin, port } = await server();
  await loadSampleData(port);
  const folder = scratchFolder();
  cpSync('dist/sample', folder, { recursive: true });
  const user = join(folder, 'src/main/java/com/example/shop/account/User.java');
  writeFileSync(user, readFileSync(user, 'utf8').replace('serialVersionUID = 1L', 'serialVersionUID = 2L'));
  const args = [
    'repair',
    'delete',
    `127.0.0.1:${port}`,
    '--rule',
    'uid-mismatch',
    '--match',
    'user*',
    '--write',
    '--backup-dir',
    folder,
  ];

  expect((await redisLens(args)).stderr).toContain('needs --workspace');
  expect((await redisLens([...args, '--workspace', folder])).stdout).toContain('Deleted 4 keys.');
  // The cached null names no class of the shop's.
  expect([await admin.keys('user*'), await admin.dbsize()]).toEqual([['users::404'], 17]);
});
