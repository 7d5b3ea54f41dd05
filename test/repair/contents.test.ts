import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { serverVersion } from '../../scripts/lib/redis-server.mjs';
import { hasSameContents } from '../../src/redis/image-comparison';
import { Backup } from '../../src/repair/backup';
import {
  deployment,
  everything,
  inMinutes,
  jdk,
  offers,
  reasons,
  repairing,
  writeIntricateKeys,
  YEAR_2100,
} from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { server } from '../support/servers';

/** A new process that has loaded an RDB file. */
async function serverFrom(rdb, port) {
  const folder = scratchFolder();
  copyFileSync(rdb, join(folder, 'dump.rdb'));
  const { admin, profile } = await server([`dir ${folder}`], { port });
  return { admins: [admin], profile };
}

describe.each(['standalone', 'cluster'])('%s', (topology) => {
  test('streams with their groups, and hashes with field TTLs, come back without DUMP or RESTORE', async () => {
    const redis = await deployment(topology, ['user app on >secret ~* +@all -dump -restore']);
    const { client, admins } = redis;
    await writeIntricateKeys(client, jdk, { fieldTtls: await offers(admins[0], 'HPEXPIREAT') });
    const billing = Buffer.from('billing\xff', 'latin1');
    for (const admin of (await offers(admins[0], 'XNACK')) ? admins : []) {
      await admin.call('XNACK', jdk('orders'), billing, 'FATAL', 'IDS', 1, '1700000000003-0').catch(() => {});
    }
    const counters = async () => {
      const info = await client.xinfo('STREAM', jdk('orders'));
      const named = ['entries-added', 'max-deleted-entry-id'].map((name) => info[info.indexOf(name) + 1]);
      return [named, await client.xinfo('GROUPS', jdk('orders'))];
    };
    const before = [await everything(redis), await counters()];
    const profile = { ...redis.profile, username: 'app' };
    const { run, undo } = await repairing({ profile }, { secrets: { password: 'secret' } });

    const [renaming, deletion] = [await run('rename'), await run('delete')];
    expect(await everything(redis)).toEqual({});
    for (const result of [renaming, deletion, await undo(deletion), await undo(renaming)]) {
      expect(result).toMatchObject({ done: { length: Object.keys(before[0]).length }, skipped: [] });
    }
    expect([await everything(redis), await counters()]).toEqual(before);
    const [[, , idle]] = await client.xpending(jdk('orders'), billing, '-', '+', 1, 'second');
    expect(idle).toBeCloseTo(3_630_000, -5);
  });

  test('a refreshed TTL does not block an undo, and is kept', async () => {
    const redis = await deployment(topology);
    const { client } = redis;
    await client.set(jdk('token'), 'v', 'EX', 600);
    await client.hset(jdk('session'), jdk('user'), 'ann');
    const { run, previewUndo, apply } = await repairing(redis);
    const renaming = await run('rename');
    await client.persist('token');
    await client.expire('session', 900);
    const plan = await previewUndo(renaming);
    const expires = inMinutes(30);
    await client.pexpireat('session', expires);
    expect(await apply(plan)).toMatchObject({ done: { length: 2 }, skipped: [] });
    expect(Object.values(await everything(redis, '*session'))).toEqual([
      { value: { [jdk('user').toString('latin1')]: 'ann' }, expires },
    ]);
    expect(await client.ttl(jdk('token'))).toBe(-1);
  });

  test('fields keep their own TTLs through a rename, and one that expires does not block its undo', async ({
    skip,
  }) => {
    const redis = await deployment(topology);
    const { client, admins } = redis;
    skip(!(await offers(admins[0], 'HPEXPIREAT')));
    const expire = (key, at, field) => client.hpexpireat(key, at, 'FIELDS', 1, field);
    await client.hset(jdk('cart'), jdk('pen'), 1, jdk('ink'), 2, jdk('offer'), 3);
    await expire(jdk('cart'), YEAR_2100, jdk('pen'));
    const withoutOffer = await everything(redis);
    delete Object.values(withoutOffer)[0].value[jdk('offer').toString('latin1')];
    const due = Date.now() + 4000;
    await expire(jdk('cart'), due, jdk('offer'));
    const { run, undo } = await repairing(redis);
    const renaming = await run('rename');
    expect(await client.hpexpiretime('cart', 'FIELDS', 2, 'pen', 'ink')).toEqual([YEAR_2100, -1]);
    await sleep(due + 10 - Date.now());
    expect(await undo(renaming)).toMatchObject({ done: { length: 1 }, skipped: [] });
    expect(await everything(redis)).toEqual(withoutOffer);
  });
});

test('a stream whose group has moved on counts as written', async () => {
  const redis = await deployment('standalone');
  await redis.client.xadd(jdk('jobs'), '1-1', 'f', 'v');
  await redis.client.xgroup('CREATE', jdk('jobs'), 'workers', '0');
  const { run, undo } = await repairing(redis);
  const renaming = await run('rename');
  await redis.client.xreadgroup('GROUP', 'workers', 'one', 'STREAMS', 'jobs', '>');
  expect(reasons(await undo(renaming))).toEqual(['jobs newer-write']);
});

test('a type that we cannot read is kept as a payload, and not deleted if RESTORE is denied', async ({ skip }) => {
  const redis = await deployment('standalone', ['user app on >secret ~* +@all -restore']);
  const { client } = redis;
  skip(!(await offers(client, 'VADD')));
  await client.call('VADD', jdk('vectors'), 'VALUES', 3, 1, 2, 3, 'a');
  const app = await repairing({ profile: { ...redis.profile, username: 'app' } }, { secrets: { password: 'secret' } });
  expect((await app.run('delete')).skipped).toMatchObject([{ detail: expect.stringContaining('RESTORE') }]);
  const { run, undo } = await repairing(redis);
  const [renaming, deletion] = [await run('rename'), await run('delete')];
  expect(await client.dbsize()).toBe(0);
  await undo(deletion);
  await undo(renaming);
  expect(await client.call('VCARD', jdk('vectors'))).toBe(1);
});

test('a rename is undone after a restart', async () => {
  const first = await server();
  await writeIntricateKeys(first.admin, jdk, { fieldTtls: await offers(first.admin, 'HPEXPIREAT') });
  const before = await everything({ admins: [first.admin] });
  const renaming = await (await repairing(first)).run('rename');
  await first.admin.save();
  const rdb = join(scratchFolder(), 'dump.rdb');
  copyFileSync(join(first.directory, 'dump.rdb'), rdb);
  await first.stop();
  const second = await serverFrom(rdb, first.port);
  expect(await (await repairing(second)).undo(renaming)).toMatchObject({ skipped: [], walk: { remaining: 0 } });
  expect(await everything(second)).toEqual(before);
});

// Each folder holds the rename of `writeIntricateKeys` on that server, as backed up by each version of the format, and
// the RDB file that the server saved afterwards.
const RECORDED = join(import.meta.dirname, '../fixtures/backups');
describe.each(readdirSync(RECORDED))('backups made on %s', (origin) => {
  const backupOf = (version) => join(RECORDED, origin, `version-${version}.redis-backup`);
  const fieldTtls = ['redis-8.8', 'valkey-9.1'].includes(origin);
  const expected = async (skip) => {
    const { admin } = await server();
    skip(fieldTtls && !(await offers(admin, 'HPEXPIREAT')));
    await writeIntricateKeys(admin, jdk, { fieldTtls });
    return everything({ admins: [admin] });
  };

  test("version 1's payloads hold what version 2 read with commands", async () => {
    const imagesOf = async (version) =>
      [...(await Backup.open(backupOf(version))).entries()]
        .sort((a, b) => a.key.compare(b.key))
        .map(({ image }) => image);
    const [old, current] = [await imagesOf(1), await imagesOf(2)];
    expect(old.map((image, at) => hasSameContents(image, current[at]))).toEqual(current.map(() => true));
    const details = ({ fieldExpiries, stream }) => [
      fieldExpiries?.toSorted(),
      stream?.counters,
      stream?.groups.map(({ entriesRead }) => entriesRead),
    ];
    expect(old.map(details)).toEqual(current.map(details));
  });

  test.for([1, 2])('version %i is undone after an upgrade', async (version, { skip }) => {
    const here = serverVersion();
    const [product, number] = origin.split('-');
    // Valkey parted from Redis after 7.2.
    const isUpgrade = (product === here.product || !fieldTtls) && parseFloat(number) <= parseFloat(here.version);
    skip(!isUpgrade);
    const upgraded = await serverFrom(join(RECORDED, origin, 'renamed.rdb'));
    const backup = join(scratchFolder(), 'copy.redis-backup');
    copyFileSync(backupOf(version), backup);
    const { done, skipped } = await (await repairing(upgraded)).undo({ backup });
    expect([new Set(done.map(({ kind }) => kind)), skipped]).toEqual([new Set(['rename']), []]);
    expect(await everything(upgraded)).toEqual(await expected(skip));
  });

  test.for([1, 2])('version %i restores to an empty server, older or newer', async (version, { skip }) => {
    const state = await expected(skip);
    const redis = await deployment('standalone');
    const backup = join(scratchFolder(), 'copy.redis-backup');
    copyFileSync(backupOf(version), backup);
    expect((await (await repairing(redis)).undo({ backup })).skipped).toEqual([]);
    // Redis 6.2 tells only how long is left, so its backups hold an estimate.
    if (origin === 'redis-6.2') state[jdk('orders').toString('latin1')].expires = expect.closeTo(YEAR_2100, -3);
    expect(await everything(redis)).toEqual(state);
  });
});
