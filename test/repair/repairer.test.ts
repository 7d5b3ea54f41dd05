import { execFileSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { decodeKey } from '../../src/decode/key-name';
import { MAX_IMAGE_BYTES } from '../../src/redis/key-image';
import { Transactions } from '../../src/redis/transactions';
import {
  deployment,
  everything,
  inMinutes,
  jdk,
  offers,
  quoted,
  reasons,
  repairing,
  writeEachType,
} from '../support/repair';
import { eventually, numbered, open, QUICK_SYNC, replicaOf, sentinelOf, server } from '../support/servers';

const renamed = (state) =>
  Object.fromEntries(Object.entries(state).map(([key, held]) => [decodeKey(Buffer.from(key, 'latin1')).name, held]));

describe.each(['standalone', 'cluster'])('%s', (topology) => {
  test('each type is renamed, deleted and brought back with its value and its expiry', async () => {
    const redis = await deployment(topology);
    await writeEachType(redis.client, jdk);
    await redis.client.set(quoted('json'), 'v');
    await redis.client.set(jdk('{same}:slot'), 'v', 'PXAT', inMinutes(15));
    const before = await everything(redis);
    const { preview, apply, run, undo } = await repairing(redis);

    const plan = await preview('rename');
    expect(await everything(redis)).toEqual(before);
    const renaming = await apply(plan);
    expect(renaming).toMatchObject({ done: { length: 9 }, skipped: [] });
    expect(await everything(redis)).toEqual(renamed(before));
    expect((await preview('rename')).changes).toEqual([]);

    const deletion = await run('delete');
    expect(await everything(redis)).toEqual({});
    await undo(deletion);
    expect(await everything(redis)).toEqual(renamed(before));
    expect(await undo(renaming)).toMatchObject({ done: { length: 9 }, skipped: [] });
    expect(await everything(redis)).toEqual(before);
    expect(await undo(renaming)).toMatchObject({ done: [], skipped: [] });
  });

  test('fields are renamed with their key or alone, and never over a plain one', async () => {
    const redis = await deployment(topology);
    const { client } = redis;
    await client.hset(jdk('cart'), jdk('pen'), '1');
    await client.hset('stock', jdk('pen'), 'old', 'pen', 'new', quoted('ink'), '2');
    await client.pexpireat(jdk('cart'), inMinutes(15));
    const before = await everything(redis);
    const { run, undo } = await repairing(redis);

    const result = await run('rename');
    expect(reasons(result)).toEqual(['pen field-kept']);
    expect(await everything(redis)).toEqual({
      cart: { value: { pen: '1' }, expires: renamed(before).cart.expires },
      stock: { value: { [jdk('pen').toString('latin1')]: 'old', pen: 'new', ink: '2' }, expires: -1 },
    });
    await undo(result);
    expect(await everything(redis)).toEqual(before);

    const keysOnly = await run('rename', 'keys');
    expect(await everything(redis)).toEqual(renamed(before));
    await undo(keysOnly);
    await run('rename', 'fields');
    expect(await client.hget(jdk('cart'), 'pen')).toBe('1');
    expect(await client.ttl(jdk('cart'))).toBeGreaterThan(800);
  });

  test('what exists or has changed is skipped, by a repair and by its undo', async () => {
    const redis = await deployment(topology);
    const { client } = redis;
    for (const name of ['twin', 'late twin', 'rewritten', 'extended', 'deleted', 'double', 'newer', 'after backup']) {
      await client.set(jdk(name), 'old');
    }
    await client.set('twin', 'plain');
    await client.set(quoted('double'), 'old');
    const { preview, apply, previewUndo } = await repairing(redis);

    const plan = await preview('rename');
    expect(reasons(plan)).toEqual(['double target-exists', 'twin target-exists']);
    await client.set('late twin', 'plain');
    await client.set(jdk('rewritten'), 'new');
    await client.expire(jdk('extended'), 900);
    await client.del(jdk('deleted'));
    const onProgress = (stage) => stage === 'Backing up' && void client.set(jdk('after backup'), 'new');
    const result = await apply(plan, { onProgress });
    expect(reasons(result)).toEqual([
      'after backup changed',
      'deleted gone',
      'double target-exists',
      'extended changed',
      'late twin target-exists',
      'rewritten changed',
      'twin target-exists',
    ]);
    const values = (...keys) => Promise.all(keys.map((key) => client.get(key)));
    expect(await values('twin', 'late twin', 'rewritten', jdk('rewritten'))).toEqual(['plain', 'plain', null, 'new']);

    await client.set('newer', 'new');
    const undoPlan = await previewUndo(result);
    await client.set('double', 'new');
    expect(reasons(await apply(undoPlan))).toEqual(['after backup newer-write', 'double changed', 'newer newer-write']);
    expect(await values('newer', 'double', jdk('newer'), 'late twin')).toEqual(['new', 'new', null, 'plain']);
  });

  test('it needs neither scripts, DUMP, RESTORE nor PEXPIRETIME', async () => {
    const redis = await deployment(topology, [
      'user app on >secret ~* +@all -@scripting -@dangerous -dump -memory +cluster',
    ]);
    for (const admin of redis.admins) {
      if (await offers(admin, 'PEXPIRETIME')) await admin.acl('SETUSER', 'app', '-pexpiretime');
    }
    await writeEachType(redis.client, jdk);
    const before = renamed(await everything(redis));
    const profile = { ...redis.profile, username: 'app' };
    const { run, undo } = await repairing({ profile }, { secrets: { password: 'secret' } });
    expect(reasons(await run('rename'))).toEqual([]);
    await undo(await run('delete'));
    const after = await everything(redis);
    for (const name of ['text', 'empty', 'list', 'set', 'zset', 'hash', 'stream']) {
      expect(after[name].value).toEqual(before[name].value);
      expect(Math.abs(after[name].expires - before[name].expires)).toBeLessThan(10_000);
    }
  });
});

test('keys are confirmed by the contents that are backed up, and skipped if they are not', async () => {
  const redis = await deployment('standalone');
  await writeEachType(redis.client, String);
  await redis.client.mset('mended', 'whole', 'broken', 'cut');
  const { repairer, apply } = await repairing(redis);
  const seen = {};
  const confirm = async (keys) =>
    keys.map(({ key, redisType, entries }) => {
      seen[key] = { redisType, entries };
      return String(entries[0].value) === 'cut';
    });
  const keys = [['mended', 'broken', 'list', 'zset', 'hash', 'stream'].map((name) => Buffer.from(name))];
  const result = await apply(await repairer.preview({ action: 'delete', keys, confirm }));
  expect(reasons(result)).toEqual(['hash changed', 'list changed', 'mended changed', 'stream changed', 'zset changed']);
  expect(await redis.client.mget('mended', 'broken')).toEqual(['whole', null]);
  for (const type of ['list', 'zset', 'hash', 'stream']) {
    const { entries } = await repairer.store.readEntries(Buffer.from(type), type);
    expect(seen[type].entries).toEqual(expect.arrayContaining(entries));
  }
});

test('a write between the check and the change makes the transaction look again', async () => {
  const { client, profile } = await deployment('standalone');
  await client.mset('a', 'old', 'b', 'old');
  const transactions = await Transactions.on((await open(profile, {}, { writable: true })).router);
  const deleteIfOld = (name) => ({
    keys: [Buffer.from(name)],
    decide([{ items }]) {
      if (name === 'a') execFileSync('redis-cli', ['-u', `redis://${profile.nodes[0]}`, 'SET', 'a', 'new']);
      return String(items[0]) === 'old' ? [['DEL', name]] : 'changed';
    },
  });
  expect(await transactions.run([deleteIfOld('a'), deleteIfOld('b')])).toEqual(['changed', 'done']);
  expect(await client.mget('a', 'b')).toEqual(['new', null]);
});

test('on a cluster, a move that was cut short is finished, or undone', async () => {
  const redis = await deployment('cluster');
  await redis.client.set(jdk('half'), 'v');
  const { run, undo } = await repairing(redis);
  const first = await run('rename');
  await redis.client.set(jdk('half'), 'v');

  const second = await run('rename');
  expect(second.done).toMatchObject([{ kind: 'finish' }]);
  expect(Object.keys(await everything(redis))).toEqual(['half']);
  await undo(second);
  await undo(first);
  expect(Object.keys(await everything(redis))).toEqual([jdk('half').toString('latin1')]);
});

test('a key whose new slot is migrating stays where it is', async () => {
  const redis = await deployment('cluster');
  await redis.client.set(jdk('b'), 'v');
  const [from, to] = redis.nodes;
  const slot = await from.admin.call('CLUSTER', 'KEYSLOT', 'b');
  await to.admin.call('CLUSTER', 'SETSLOT', slot, 'IMPORTING', from.id);
  await from.admin.call('CLUSTER', 'SETSLOT', slot, 'MIGRATING', to.id);
  const { run } = await repairing(redis);
  expect((await run('rename')).skipped).toMatchObject([{ detail: 'Its cluster slot is moving to another node.' }]);
  for (const { admin } of [to, from]) await admin.call('CLUSTER', 'SETSLOT', slot, 'NODE', to.id);
  expect((await run('rename')).done).toHaveLength(1);
  expect(await to.admin.get('b')).toBe('v');
});

test.each([
  ['transactions', '~* +@all -multi', 'rename', 'MULTI'],
  ['WATCH', '~* +@all -watch', 'rename', 'WATCH'],
  ['EXEC', '~* +@all -exec', 'rename', 'EXEC'],
  ['writing', '~* +@all -@write', 'rename', 'RENAMENX'],
  ['XPENDING', '~* +@all -xpending', 'delete', 'XPENDING'],
])('where %s is denied, nothing changes and the server is quoted', async (_, rules, action, command) => {
  const redis = await deployment('standalone', [`user app on >secret ${rules}`]);
  for (const name of ['a', 'b']) {
    await redis.client.xadd(jdk(name), '1-1', 'f', 'v');
    await redis.client.xgroup('CREATE', jdk(name), 'group', '0');
    await redis.client.xreadgroup('GROUP', 'group', 'reader', 'STREAMS', jdk(name), '>');
  }
  const before = await everything(redis);
  const { run } = await repairing(
    { profile: { ...redis.profile, username: 'app' } },
    { secrets: { password: 'secret' } },
  );
  const refused = { reason: 'refused', detail: expect.stringMatching(new RegExp(command, 'i')) };
  expect(await run(action)).toMatchObject({ done: [], skipped: [refused, refused] });
  expect(await everything(redis)).toEqual(before);
});

test('nothing changes without write access, or without a backup', async () => {
  const redis = await deployment('standalone');
  await redis.client.set(jdk('a'), 'v');
  const readOnly = await repairing(redis, { writable: false });
  expect((await readOnly.run('rename')).stoppedBecause).toMatch(/read-only/);
  const { repairer, preview, folder } = await repairing(redis);
  writeFileSync(join(folder, 'file'), '');
  await expect(repairer.apply(await preview('delete'), join(folder, 'file', 'below'))).rejects.toThrow(
    /folder for backups/,
  );
  expect(await redis.client.get(jdk('a'))).toBe('v');
});

test('cancelling stops between batches, and the next run does the rest', async () => {
  const redis = await deployment('standalone');
  await redis.client.mset(numbered('n:', 500).flatMap((name) => [jdk(name), name]));
  const { preview, apply, run, folder } = await repairing(redis);
  const cancellation = new AbortController();
  const onProgress = (stage) => stage === 'Changing' && cancellation.abort();
  const result = await apply(await preview('rename'), { signal: cancellation.signal, onProgress });
  expect(result).toMatchObject({ done: { length: 200 }, stoppedBecause: 'It was cancelled.' });
  expect((await run('rename')).done).toHaveLength(300);
  if (process.platform !== 'win32') {
    expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o600, 0o600]);
  }
});

test('an oversized key is skipped, and an expired one is not brought back', async () => {
  const redis = await deployment('standalone');
  await redis.client.setrange('huge', MAX_IMAGE_BYTES, 'x');
  const { repairer, undo, run } = await repairing(redis);
  expect(reasons(await repairer.preview({ action: 'delete', keys: [[Buffer.from('huge')]] }))).toEqual([
    'huge too-large',
  ]);
  await redis.client.del('huge');
  await redis.client.set('brief', 'v', 'EX', 600);
  const deletion = await run('delete');
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 601_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(reasons(await undo(deletion))).toEqual(['brief expired']);
});

test('a version 1 backup still restores', async () => {
  const redis = await deployment('standalone');
  const { undo } = await repairing(redis);
  await undo({ backup: join(import.meta.dirname, '../fixtures/version-1.redis-backup') });
  const state = renamed(await everything(redis));
  expect(state).toMatchObject({
    text: { value: '\x00\xff', expires: 4102444800000 },
    hash: { value: { [jdk('field').toString('latin1')]: 'v' }, expires: -1 },
    list: { value: ['b', 'a', 'b'] },
    set: { value: ['a', 'b'] },
    zset: { value: ['a', '1.5'] },
  });
  expect(await redis.client.xrange(jdk('stream'), '-', '+')).toEqual([['1-1', ['f', 'v']]]);
});

test('through Sentinel, a repair writes to the primary, and is undone on the replica that takes over', async () => {
  const primary = await server([QUICK_SYNC]);
  await writeEachType(primary.admin, jdk);
  const before = await everything({ admins: [primary.admin] });
  const replica = await replicaOf(primary);
  const sentinel = await sentinelOf(primary);
  await eventually(async () => expect((await sentinel.admin.call('SENTINEL', 'REPLICAS', 'shop'))[0]).toContain('ok'));
  const profile = { topology: 'sentinel', nodes: [sentinel.node], sentinelMaster: 'shop', readFrom: 'replica' };
  const { run, undo } = await repairing({ profile });

  const renaming = await run('rename');
  expect(await everything({ admins: [primary.admin] })).toEqual(renamed(before));
  await eventually(async () => expect(await everything({ admins: [replica.admin] })).toEqual(renamed(before)));
  await primary.stop();
  await eventually(async () =>
    expect(await sentinel.admin.call('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'shop')).toContain(`${replica.port}`),
  );
  expect(await undo(renaming)).toMatchObject({ done: { length: 7 }, skipped: [] });
  expect(await everything({ admins: [replica.admin] })).toEqual(before);
});
