import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listBackups } from '../../src/repair/backup';
import { UndoMark } from '../../src/repair/undo-mark';
import { backupTitle } from '../../src/repair/wording';
import { redisLens } from '../support/cli';
import { deployment, everything, jdk, reasons, repairing } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { fill, numbered } from '../support/servers';

async function shop(config) {
  const redis = await deployment('standalone', config);
  const tools = await repairing(redis);
  const cli = (...args) => redisLens(['repair', 'undo', redis.url, '--backup-dir', tools.folder, ...args]);
  const listed = async () =>
    (await listBackups(tools.folder, tools.repairer.server)).map((backup) => `${backupTitle(backup)}: ${backup.state}`);
  return { ...redis, ...tools, cli, listed };
}

/** Options that cancel a repair after its first batch. */
function afterOneBatch() {
  const cancellation = new AbortController();
  return { signal: cancellation.signal, onProgress: (stage) => stage === 'Changing' && cancellation.abort() };
}

test('each undo takes the newest backup that is not undone, and says how many remain', async () => {
  const { client, preview, apply, run, cli, listed } = await shop();
  await fill(client, numbered('k', 500));
  await apply(await preview('delete'), afterOneBatch());
  await run('delete');
  expect(await listed()).toEqual(['Delete of 300 keys: not undone', 'Delete of 200 keys: not undone']);

  expect((await cli()).stdout).toContain('2 backups remain to undo.');
  expect((await cli('--write')).stdout).toContain(
    'Restored 300 keys. This backup is undone. 1 backup remains to undo.',
  );
  expect((await cli('--write', '--json')).lines()).toMatchObject([
    { changes: { length: 200 }, undone: true, remaining: 0 },
  ]);
  expect(await client.dbsize()).toBe(500);
  await client.del('k1');
  expect(await cli('--write')).toMatchObject({ status: 0, stdout: 'Nothing to change. No backups remain to undo.\n' });
  expect((await cli('--json')).lines()).toMatchObject([{ action: 'undo', changes: [], skipped: [], remaining: 0 }]);
  expect(await listed()).toEqual(['Delete of 300 keys: undone', 'Delete of 200 keys: undone']);
});

test('a partial undo leaves its backup waiting, and no key is restored twice', async () => {
  const { client, run, apply, previewUndo, undo, cli, listed } = await shop();
  await fill(client, [...numbered('k', 500), 'user:1']);
  const deletion = await run('delete');
  expect((await cli('--write', '--json', '--match', 'user:*')).lines()).toMatchObject([
    { undone: false, remaining: 1 },
  ]);
  await client.del('user:1');
  expect((await apply(await previewUndo(deletion), afterOneBatch())).walk).toEqual({ isUndone: false, remaining: 1 });
  expect(await listed()).toEqual(['Delete of 501 keys: partly undone']);
  expect(await undo(deletion)).toMatchObject({ done: { length: 300 }, walk: { isUndone: true, remaining: 0 } });
  expect(await client.exists('user:1')).toBe(0);
  // Named once more, it is taken whole.
  expect((await undo(deletion)).done).toHaveLength(1);
});

test('a newer write does not hold the walk up, and an older copy does not stand in for a newer one', async () => {
  const { client, run, undo } = await shop();
  await client.mset('rewritten', 'first', 'removed', 'first');
  const older = await run('delete');
  await client.mset('rewritten', 'second', 'removed', 'second');
  const newer = await run('delete');
  await client.set('rewritten', 'third');
  expect((await undo(newer)).walk).toEqual({ isUndone: true, remaining: 1 });
  await client.del('removed');
  const result = await undo(older);
  expect([reasons(result), result.walk.remaining]).toEqual([['removed superseded', 'rewritten newer-write'], 0]);
  expect(await client.mget('rewritten', 'removed')).toEqual(['third', null]);
});

test('refused keys keep their backup waiting until the user gives up, and a damaged backup names the way on', async () => {
  const { client, run, folder, url } = await shop(['user app on >secret ~* +@all -rpush']);
  const cli = (...args) =>
    redisLens(['repair', 'undo', url.replace('//', '//app:secret@'), '--backup-dir', folder, '--write', ...args]);
  await client.set('text', 'v');
  const { backup } = await run('delete');
  await client.rpush('list', 'v');
  await run('delete');
  expect(await cli()).toMatchObject({ status: 1, stdout: expect.stringMatching(/2 backups remain.*--give-up/s) });
  expect((await cli('--give-up')).stdout).toContain('This backup is undone. 1 backup remains');
  writeFileSync(backup, readFileSync(backup).subarray(0, -1));
  expect(await cli()).toMatchObject({ status: 2, stderr: expect.stringMatching(/is damaged.*move it out/) });
});

test.each([
  ['fields', 'keys', ['Rename of 2 keys', 'Rename of 3 hash fields']],
  ['keys', 'fields', ['Rename of 3 hash fields', 'Rename of 2 keys']],
])('after renames of %s and then %s, undoing the older first leaves no duplicate', async (first, second, titles) => {
  const redis = await shop();
  const { client, run, undo, listed } = redis;
  await client.hset(jdk('a'), jdk('f'), 1, jdk('g'), 2);
  await client.hset(jdk('b'), jdk('f'), 1);
  const before = await everything(redis);
  const [older, newer] = [await run('rename', first), await run('rename', second)];
  const renamed = await everything(redis);

  expect(reasons(await undo(older))).toEqual(['a later-repair', 'b later-repair']);
  expect(await everything(redis)).toEqual(renamed);
  expect(await listed()).toEqual(titles.map((title) => `${title}: not undone`));
  await undo(newer);
  await undo(older);
  expect(await everything(redis)).toEqual(before);
});

test('a backup tells what was done, and a repair that changed nothing leaves none', async () => {
  const { client, preview, apply, undo, folder, listed } = await shop();
  await client.mset('kept', 'v', 'late', 'v');
  const plan = await preview('delete');
  const onProgress = (stage) => stage === 'Backing up' && void client.del('late');
  const deletion = await apply(plan, { onProgress });
  expect(await apply(plan)).toMatchObject({ done: [], skipped: { length: 2 } });
  expect([await listed(), readdirSync(folder).length]).toEqual([['Delete of 1 key: not undone'], 1]);
  await undo(deletion);
  expect(await client.mget('kept', 'late')).toEqual(['v', null]);
});

test('a version 1 mark is read, and a newer one is refused by name', async () => {
  const backup = join(scratchFolder(), 'any.redis-backup');
  copyFileSync(join(import.meta.dirname, '../fixtures/version-1.redis-backup-undo'), `${backup}.undo`);
  const mark = await UndoMark.of(backup);
  expect([mark.state, [0, 1, 9, 10].map((at) => mark.isSettled(at))]).toEqual([
    'partly undone',
    [true, false, true, false],
  ]);
  writeFileSync(`${backup}.undo`, 'REDIS-LENS-UNDO 2\n');
  await expect(UndoMark.of(backup)).rejects.toThrow('is a version 2 undo mark');
});
