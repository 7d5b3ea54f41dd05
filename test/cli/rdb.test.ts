import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { saved } from '../support/rdb';
import { jdk } from '../support/repair';
import { server } from '../support/servers';

async function twoDatabases() {
  const redis = await server();
  await redis.admin.set(jdk('user:1'), jdk('ann'), 'EX', 3600);
  await redis.admin.select(2);
  await redis.admin.mset('user:1', 'bob', 'other', 'x');
  return { ...redis, path: await saved(redis) };
}

test('an RDB file serves as a URI, and --database chooses in it as on a server', async () => {
  const { path, url } = await twoDatabases();
  const [keys, chosen, live, got, audited] = await Promise.all([
    redisLens(['keys', path, '--json']),
    redisLens(['keys', path, '--database', '2']),
    redisLens(['keys', url, '--database', '2']),
    redisLens(['get', path, 'user:1', '--json', '--all-databases']),
    redisLens(['audit', path, '--json']),
  ]);
  expect([keys.status, keys.lines()]).toMatchObject([0, [{ name: 'user:1', format: 'jdk' }]]);
  expect(keys.stderr).toContain('also has keys in database 2 (2 keys). Choose one with --database.');
  for (const { stdout, stderr } of [chosen, live]) {
    expect([stdout.split('\n').sort(), stderr]).toEqual([['', 'other', 'user:1'], '']);
  }
  expect(got.lines()).toMatchObject([
    { database: 0, value: 'ann', ttl: expect.closeTo(3600, -1), expiresAt: expect.closeTo(Date.now() + 3_600_000, -5) },
    { database: 2, value: 'bob', ttl: -1 },
  ]);
  expect(audited.lines()).toMatchObject([{ scanned: 1, complete: true, findings: [{ rule: 'jdk-key' }] }]);
});

test('what is left of a damaged file, under any name, can be saved as a snapshot', async () => {
  const { path, directory } = await twoDatabases();
  const [cut, snapshot] = [join(directory, 'monday.bak'), join(directory, 'left.redis-snapshot')];
  writeFileSync(cut, readFileSync(path).subarray(0, -12));
  const { status, stdout, stderr } = await redisLens(['snapshot', cut, snapshot]);
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining('Saved 1 key'),
    expect.stringContaining('Reading stopped at byte'),
  ]);
  expect((await redisLens(['get', snapshot, 'user:1', '--json'])).lines()).toMatchObject([{ value: 'ann' }]);
});

test('a search reads a file, and says if damage has cut it off', async () => {
  const { path, directory } = await twoDatabases();
  expect((await redisLens(['search', path, 'ann', '--json'])).lines()).toMatchObject([{ key: 'user:1', value: 'ann' }]);
  const cut = join(directory, 'cut.rdb');
  writeFileSync(cut, readFileSync(path).subarray(0, -12));
  expect(await redisLens(['search', cut, 'nobody'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/No match\. Cut off after 1 key.*Reading stopped at byte/),
  });
});

test.each([
  [['keys', 'missing.rdb'], 'The RDB file missing.rdb could not be read: there is no such file'],
  [['repair', 'rename', 'dump.rdb'], 'read-only'],
  [['keys', 'dump.rdb', '--database', '-1'], 'a whole number from 0 up'],
  [['keys', 'test/fixtures/version-1.redis-snapshot', '--database', '1'], 'has no database 1'],
  [['keys', 'redis://127.0.0.1:1/3', '--database', '1'], 'The URI names database 3, but --database names 1'],
])('%j is refused', async (args, cause) => {
  expect(await redisLens(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
