import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Transactions } from '../../src/redis/transactions';
import { redisLens } from '../support/cli';
import { deployment, jdk, offers, reasons, repairing } from '../support/repair';
import { numbered, open } from '../support/servers';

const [KB, MB] = [1024, 1024 ** 2];
const statOf = async (admin, name) => Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(await admin.info())[1]);
const sumOf = async ({ admins }, read) => (await Promise.all(admins.map(read))).reduce((a, b) => a + b);
const census = async (redis) => ({
  keys: await sumOf(redis, (admin) => admin.dbsize()),
  evicted: await sumOf(redis, (admin) => statOf(admin, 'evicted_keys')),
});

async function leaveFree({ admins }, bytes, policy = 'allkeys-lru') {
  for (const admin of admins) {
    // The buffers of the connection that filled it would be freed later, and leave more room than is meant.
    await admin.client('KILL', 'TYPE', 'normal');
    admin.disconnect(true);
    await new Promise((resolve) => admin.once('ready', resolve));
    await admin.config('SET', 'maxmemory-policy', policy);
    await admin.config('SET', 'maxmemory', (await statOf(admin, 'used_memory')) + bytes);
  }
}

const setAll = (client, count, bytes) =>
  Promise.all(numbered('k', count).map((name) => client.set(jdk(name), randomBytes(bytes))));
const fieldsOf = (count, bytes, spell) => numbered('f', count).flatMap((name) => [spell(name), randomBytes(bytes)]);

/** How to fill each cache. */
const CACHES = {
  '1,000 values of 50 KB': (client) => setAll(client, 1000, 50 * KB),
  'small values': (client) => setAll(client, 1500, 20),
  'values larger than the free memory': (client) => setAll(client, 6, 3 * MB),
  'large collections': async (client) => {
    await client.hset(jdk('many fields'), fieldsOf(20_000, 100, String));
    await client.hset(jdk('large fields'), fieldsOf(60, 50 * KB, String));
    await client.rpush(jdk('list'), fieldsOf(3000, KB, String));
    await Promise.all(numbered('', 300).map(() => client.xadd(jdk('stream'), '*', 'f', randomBytes(10 * KB))));
  },
  'compact hashes with serialized fields': (client) =>
    Promise.all(numbered('h', 300).map((name) => client.hset(jdk(name), fieldsOf(100, 10, jdk)))),
};

describe.each(['standalone', 'cluster'])('on a full %s cache', (topology) => {
  test.each(Object.keys(CACHES))(
    'a preview and a rename of %s evict nothing',
    async (kind) => {
      const redis = await deployment(topology, ['hash-max-ziplist-entries 128']);
      await CACHES[kind](redis.client);
      await leaveFree(redis, MB);
      const { keys } = await census(redis);
      const { preview, apply } = await repairing(redis);

      const plan = await preview('rename');
      expect([plan.changes.length, await census(redis)]).toEqual([keys, { keys, evicted: 0 }]);
      const { done, skipped, stoppedBecause } = await apply(plan);
      expect([await census(redis), stoppedBecause]).toEqual([{ keys, evicted: 0 }, undefined]);
      expect(skipped.filter(({ reason }) => reason !== 'no-room')).toEqual([]);
      // Another slot takes a copy, and one node may be given more than it gives away.
      const share = topology === 'standalone' ? 1 : kind.includes('large') ? 0 : 0.95;
      expect(done.length).toBeGreaterThanOrEqual(share * keys);
      expect(done.length + skipped.length).toBe(keys);
    },
    240_000,
  );
});

test('fields whose values do not fit in the free memory keep their names', async () => {
  const redis = await deployment('standalone');
  await redis.client.hset(jdk('large'), fieldsOf(60, 50 * KB, jdk));
  await leaveFree(redis, MB);
  const { run } = await repairing(redis);
  expect(reasons(await run('rename'))).toEqual(['large no-room']);
  expect((await run('rename', 'keys')).done).toHaveLength(1);
  expect(await census(redis)).toEqual({ keys: 1, evicted: 0 });
});

test('an undo that does not fit says so, and evicts only if it is allowed to', async () => {
  const redis = await deployment('standalone');
  await setAll(redis.client, 100, 50 * KB);
  const { run, folder } = await repairing(redis);
  await run('delete');
  for (const name of numbered('other', 200)) await redis.client.set(name, randomBytes(50 * KB));
  await leaveFree(redis, MB);
  const undo = (...args) => redisLens(['repair', 'undo', redis.url, '--backup-dir', folder, '--write', ...args]);

  const { status, stdout } = await undo();
  expect(stdout).toMatch(/need about .* free\..*too little free memory.*1 backup remains.*--allow-eviction/s);
  expect([status, (await census(redis)).evicted]).toEqual([1, 0]);
  expect((await census(redis)).keys).toBeGreaterThan(205);
  expect(await undo('--allow-eviction')).toMatchObject({ status: 0 });
  expect((await census(redis)).evicted).toBeGreaterThan(0);
});

describe('on a full noeviction server', () => {
  async function full(rules = '') {
    const redis = await deployment('standalone', [`user app on >secret ~* +@all ${rules}`]);
    await setAll(redis.client, 300, 10 * KB);
    await redis.client.hset(jdk('hash'), 'f', 'v');
    await leaveFree(redis, -200 * KB, 'noeviction');
    await expect(redis.client.set('more', 'v')).rejects.toThrow('OOM');
    const queuesNothing = await redis.client
      .multi()
      .del('absent')
      .exec()
      .then(
        () => false,
        () => true,
      );
    return { ...redis, queuesNothing, profile: { ...redis.profile, username: 'app' } };
  }
  const secrets = { password: 'secret' };

  test.each(['', '-@scripting'])('a delete frees it, and can be undone (%s)', async (rules) => {
    const redis = await full(rules);
    const { run, undo } = await repairing(redis, { secrets });
    const deletion = await run('delete');
    expect([deletion.done.length, await redis.client.dbsize()]).toEqual([301, 0]);
    expect(deletion.notes).toEqual(rules && redis.queuesNothing ? [expect.stringContaining('not atomic')] : []);
    await redis.client.config('SET', 'maxmemory', 0);
    expect((await undo(deletion)).done).toHaveLength(301);
  });

  test('keys are renamed', async () => {
    expect((await (await repairing(await full(), { secrets })).run('rename')).done).toHaveLength(301);
  });

  test.for([1, 2])('a write just before script %i is not deleted', async (script, { skip }) => {
    const redis = await full();
    skip(!redis.queuesNothing);
    const { router } = await open(redis.profile, secrets, { writable: true });
    const { link } = await router.readerOf(await router.shardOf(jdk('hash')));
    const send = link.send.bind(link);
    let scripts = 0;
    link.send = (commands) => {
      // The server has no room for a longer value.
      if (commands[0][0] === 'EVAL' && ++scripts === script) {
        execFileSync('redis-cli', ['-u', redis.url, 'LPOP', 'list']);
      }
      return send(commands);
    };
    const [, limit] = await redis.client.config('GET', 'maxmemory');
    await redis.client.config('SET', 'maxmemory', 0);
    await redis.client.rpush('list', 'a', 'b');
    await redis.client.config('SET', 'maxmemory', limit);
    const change = { keys: [Buffer.from('list')], decide: ([{ items }]) => (items[1] ? [['DEL', 'list']] : 'changed') };
    expect(await (await Transactions.on(router)).run([change])).toEqual(['changed']);
    expect(await redis.client.lrange('list', 0, -1)).toEqual(['b']);
  });
});

test('a preview leaves idle times alone, or says that it cannot; and says if the free memory is unknown', async () => {
  const redis = await deployment('standalone', ['user app on >secret ~* +@all -info']);
  const { client } = redis;
  await client.hset('source', jdk('f'), 'v');
  await client.restore('idle', 0, await client.dumpBuffer('source'), 'IDLETIME', 5000);
  const app = await repairing({ profile: { ...redis.profile, username: 'app' } }, { secrets: { password: 'secret' } });
  const { notes } = await app.preview('rename');
  const hasNoTouch = await offers(client, 'CLIENT|NO-TOUCH');
  expect((await client.object('IDLETIME', 'idle')) >= 5000).toBe(hasNoTouch);
  expect(notes.some((note) => note.includes('NO-TOUCH'))).toBe(!hasNoTouch);
  expect(notes.at(-1)).toContain('does not report its free memory');
});
