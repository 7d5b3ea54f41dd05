import { describe, expect, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { KeyspaceScan } from '../../src/redis/scan';
import { parseRedisUri } from '../../src/redis/uri';
import {
  QUICK_SYNC,
  cluster,
  commandCounts,
  eventually,
  fill,
  numbered,
  open,
  readText,
  relay,
  replicaOf,
  scanNames,
  sentinelOf,
  server,
} from '../support/servers';

const KEYS = numbered('key:', 6000);
const SORTED = KEYS.toSorted();

describe('one server', () => {
  test('killed during a scan: the scan fails, and a later read finds it restarted', async () => {
    const redis = await server();
    await fill(redis.admin, KEYS);
    const store = await open(redis.profile);
    // A dying server may still accept the new connection, and then close it.
    const kind = expect.stringMatching(/^(refused|lost)$/);
    await expect(scanNames(store, { afterBatch: () => redis.stop() })).rejects.toMatchObject({ kind });
    await (await server([], { port: redis.port })).admin.set('k', 'back');
    expect(await readText(store, 'k')).toBe('back');
  });

  test('frozen during a scan: it times out, and works once thawed', async () => {
    const redis = await server();
    await fill(redis.admin, KEYS);
    const store = await open({ ...redis.profile, timeoutMs: 1500 });
    const freeze = () => redis.process.kill('SIGSTOP');
    await expect(scanNames(store, { afterBatch: freeze })).rejects.toMatchObject({ kind: 'timeout' });
    redis.process.kill('SIGCONT');
    expect(await scanNames(store)).toEqual(SORTED);
  });

  test('a pause of our own is not taken for a time-out', async () => {
    const redis = await server();
    await fill(redis.admin, KEYS);
    const store = await open({ ...redis.profile, timeoutMs: 1000 });
    await redis.admin.client('PAUSE', 200);
    const counting = store.countKeys();
    await new Promise(setImmediate);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
    expect(await counting).toBe(KEYS.length);
  });

  test('a dropped link is dialled again only when something is asked', async () => {
    const redis = await server();
    await fill(redis.admin, KEYS);
    const wire = await relay(redis.port);
    const store = await open({ nodes: [wire.node] });
    await redis.admin.client('KILL', 'TYPE', 'normal');
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(wire.sockets.size).toBe(1);
    const dropOnce = (batch) => batch === 2 && redis.admin.client('KILL', 'TYPE', 'normal');
    expect(await scanNames(store, { afterBatch: dropOnce })).toEqual(SORTED);
  });

  test('a scan that is always dropped gives up', async () => {
    const redis = await server();
    await fill(redis.admin, KEYS);
    // The store's scan reads ahead, so a drop could also hit the next login, which is another failure.
    const scan = new KeyspaceScan((await open(redis.profile)).router);
    const dropAfterEachBatch = async () => {
      while (await scan.next()) await redis.admin.client('KILL', 'TYPE', 'normal');
    };
    await expect(dropAfterEachBatch()).rejects.toThrow('cannot finish');
  });

  test('a closed store stays closed', async () => {
    const store = await open((await server()).profile);
    store.close();
    await expect(store.countKeys()).rejects.toMatchObject({ kind: 'closed' });
  });
});

describe('master and replicas', () => {
  test('reads go where they are told, and to the master once the replica is gone', async () => {
    const primary = await server([QUICK_SYNC]);
    await primary.admin.set('k', 'v');
    const replica = await replicaOf(primary);
    const reads = () =>
      Promise.all([primary, replica].map(async ({ admin }) => (await commandCounts(admin)).getrange ?? 0));
    const profile = { topology: 'replicated', nodes: [replica.node, primary.node] };

    await readText(await open(profile), 'k');
    expect(await reads()).toEqual([1, 0]);
    const fromReplica = await open({ ...profile, readFrom: 'replica' });
    await readText(fromReplica, 'k');
    await readText(await open({ ...primary.profile, readFrom: 'replica' }), 'k');
    expect(await reads()).toEqual([1, 2]);

    await replica.stop();
    expect(await readText(fromReplica, 'k')).toBe('v');
  });
});

describe('Sentinel', () => {
  test('has credentials of its own, and passes over a dead sentinel', async () => {
    const primary = await server(['requirepass data'], { adminOptions: { password: 'data' } });
    await primary.admin.select(2);
    await primary.admin.set('k', 'v');
    const config = ['sentinel auth-pass shop data', 'requirepass other', 'user watcher on >eyes +@all'];
    const { node } = await sentinelOf(primary, config);
    const { profile, secrets } = parseRedisUri(`redis-sentinel://data@127.0.0.1:${await freePort()},${node}/2#shop`);

    await expect(open(profile, secrets)).rejects.toMatchObject({ kind: 'password-needed', role: 'sentinel' });
    const asWatcher = { ...profile, sentinelUsername: 'watcher' };
    const both = { ...secrets, sentinelPassword: 'eyes' };
    expect(await readText(await open(asWatcher, both), 'k')).toBe('v');
    await expect(open(asWatcher, { ...both, password: 'no' })).rejects.toMatchObject({
      kind: 'wrong-password',
      role: 'data',
    });
    await expect(open({ ...asWatcher, sentinelMaster: 'typo' }, both)).rejects.toThrow('knows no master typo');
  });

  test('a failover during a scan loses no key, and a subscription follows it', async () => {
    const primary = await server([QUICK_SYNC]);
    await fill(primary.admin, KEYS);
    const replica = await replicaOf(primary);
    const sentinel = await sentinelOf(primary);
    await eventually(async () =>
      expect((await sentinel.admin.call('SENTINEL', 'REPLICAS', 'shop'))[0]).toContain('ok'),
    );
    const profile = { topology: 'sentinel', nodes: [sentinel.node], sentinelMaster: 'shop', timeoutMs: 40_000 };

    await readText(await open({ ...profile, readFrom: 'replica' }), KEYS[0]);
    expect((await commandCounts(replica.admin)).getrange).toBe(1);

    const store = await open(profile);
    const heard = [];
    const stop = await store.subscribe(Buffer.from('news'), false, {
      message: ({ payload }) => heard.push(String(payload)),
      interrupted: () => {},
    });
    expect(await scanNames(store, { afterBatch: (batch) => batch === 2 && primary.stop() })).toEqual(SORTED);
    await replica.admin.set('after', 'failover');
    expect(await readText(store, 'after')).toBe('failover');
    await eventually(async () => expect(await replica.admin.publish('news', 'again')).toBe(1));
    await eventually(() => expect(heard).toEqual(['again']));
    stop();
  });
});

describe('Cluster', () => {
  test('every primary is scanned, from any seed, through mapped addresses and from replicas', async () => {
    const { nodes, profile, setAll, ownerOf } = await cluster(3, { replicas: 1 });
    // An empty hash tag makes Redis hash the whole key.
    const keys = [...KEYS, 'a{}{b}', '{tag}:1', '{tag}:2'];
    await setAll(keys);

    const store = await open(profile);
    expect(await scanNames(store)).toEqual(keys.toSorted());
    expect(await store.countKeys()).toBe(keys.length);
    const samples = await store.sample(
      keys.map((key) => Buffer.from(key)),
      100,
    );
    expect(samples.map(({ value }) => String(value))).toEqual(keys);
    expect(await scanNames(await open(nodes[1].profile))).toHaveLength(keys.length);

    const wire = await relay(nodes[2].port);
    expect(await scanNames(await open({ ...profile, addressMap: { [nodes[2].node]: wire.node } }))).toHaveLength(
      keys.length,
    );
    expect(wire.traffic.sent).toContain('scan');

    expect(await ownerOf('key:0')).toBe(nodes[0]);
    await eventually(async () => {
      expect(await readText(await open({ ...profile, readFrom: 'replica' }), 'key:0')).toBe('key:0');
      expect((await commandCounts(nodes[3].admin)).getrange).toBeGreaterThan(0);
    });
  });

  test('a user with the grants that the manual lists can read it', async () => {
    const { profile, setAll } = await cluster(2, { config: ['user reader on >pw ~* +@read +cluster|slots +asking'] });
    await setAll(KEYS);
    const store = await open({ ...profile, username: 'reader' }, { password: 'pw' });
    expect(await scanNames(store)).toEqual(SORTED);
    expect(await readText(store, 'key:1')).toBe('key:1');
  });

  test('a slot that moves is followed by reads and by a scan', async () => {
    const { nodes, profile, setAll, ownerOf } = await cluster(2);
    const tagged = numbered('{moving}:', 8000);
    await setAll([...tagged, 'a', 'b']);
    const all = [...tagged, 'a', 'b'].sort();
    const slot = await nodes[0].admin.call('CLUSTER', 'KEYSLOT', 'moving');
    const migrate = async (from, to) => {
      await to.admin.call('CLUSTER', 'SETSLOT', slot, 'IMPORTING', from.id);
      await from.admin.call('CLUSTER', 'SETSLOT', slot, 'MIGRATING', to.id);
      await from.admin.call('MIGRATE', '127.0.0.1', to.port, '', 0, 30_000, 'KEYS', ...tagged);
    };
    const handOver = async (from, to) => {
      for (const { admin } of [to, from]) await admin.call('CLUSTER', 'SETSLOT', slot, 'NODE', to.id);
    };
    const first = await ownerOf('moving');
    const second = nodes.find((node) => node !== first);
    const [store, bystander] = [await open(profile), await open(profile)];

    // By the third batch the receiving node, which is nearly empty, has been scanned to its end.
    expect(await scanNames(store, { afterBatch: (batch) => batch === 3 && migrate(first, second) })).toEqual(all);
    expect(await readText(store, tagged[0])).toBe(tagged[0]);
    expect((await commandCounts(second.admin)).asking).toBeGreaterThan(0);
    await handOver(first, second);
    expect(await readText(bystander, tagged[1])).toBe(tagged[1]);

    const moveBack = async (batch) => batch === 3 && (await migrate(second, first), await handOver(second, first));
    expect(await scanNames(bystander, { afterBatch: moveBack })).toEqual(all);
  });
});
