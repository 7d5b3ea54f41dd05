import { expect, test } from 'vitest';
import { EntryPages, NO_LIMITS } from '../../src/browse/key-contents';
import { audit } from '../../src/diagnose/audit/audit';
import { ORDERED_TYPES } from '../../src/model/stored-keys';
import { isDumpPayload, readDumpPayload } from '../../src/rdb/dump';
import {
  contentsOfServer,
  contentsOfStore,
  fillWithEverything,
  openRdb,
  saved,
  serverThatLoaded,
} from '../support/rdb';
import { clusterNode, eventually, open, scanNames, server } from '../support/servers';

test.each([
  ['as it comes', []],
  ['without compression or a checksum', ['rdbcompression no', 'rdbchecksum no', 'maxmemory-policy allkeys-lfu']],
  ['with compressed lists', ['list-compress-depth 1', 'list-max-ziplist-size 7', 'maxmemory-policy allkeys-lru']],
  [
    'with large packed values',
    ['hash', 'zset'].flatMap((type) => [`${type}-max-ziplist-entries 9999`, `${type}-max-ziplist-value 999999`]),
  ],
])('the file of a server %s holds what a server loads from it', async (_, config) => {
  const redis = await server(config);
  await fillWithEverything(redis.admin);
  const path = await saved(redis);
  const store = await openRdb(path);
  const expected = await contentsOfServer((await serverThatLoaded(path)).admin);
  expect(store.file.damage).toBeUndefined();
  expect(expected.size).toBe(await redis.admin.dbsize());
  expect(Object.fromEntries(await contentsOfStore(store))).toEqual(Object.fromEntries(expected));
});

test('a file is paged from its end, sampled, scanned by type and audited as its server is', async () => {
  const redis = await server();
  await fillWithEverything(redis.admin);
  const [file, live] = [await openRdb(await saved(redis)), await open(redis.profile)];
  for (const redisType of ORDERED_TYPES) {
    const names = await scanNames(file, { redisType });
    expect(names).toEqual(await scanNames(live, { redisType }));
    for (const name of names) {
      const backwards = async (store) => {
        const reader = { readEntries: (key, type, cursor) => store.readEntries(key, type, cursor, true) };
        const entries = await new EntryPages(reader, Buffer.from(name), redisType, NO_LIMITS).all();
        return entries.map(({ index, id, value }) => [index, id, value.toString('latin1')]);
      };
      expect(await backwards(file), name).toEqual(await backwards(live));
    }
  }

  const strings = (await scanNames(live, { redisType: 'string' })).map((name) => Buffer.from(name));
  const beginnings = async (store, maxBytes) =>
    (await store.sample(strings, maxBytes)).map((sample) => sample && [sample.value, sample.length, sample.complete]);
  for (const maxBytes of [1, 5, 70, 1000]) {
    expect(await beginnings(file, maxBytes)).toEqual(await beginnings(live, maxBytes));
  }

  const totals = async (store) => {
    const { scanned, complete, notChecked, groups } = await audit(store);
    return {
      scanned,
      complete,
      notChecked,
      groups: Object.fromEntries(groups.map(({ pattern, keys }) => [pattern, keys])),
    };
  };
  expect(await totals(file)).toEqual(await totals(live));
});

test('each DUMP payload is recognized, and holds as many entries as the file', async () => {
  const redis = await server();
  await fillWithEverything(redis.admin, 200);
  const store = await openRdb(await saved(redis));
  for (const key of await redis.admin.keysBuffer('*')) {
    const payload = await redis.admin.dumpBuffer(key);
    const { redisType, entries, stream } = readDumpPayload(payload);
    const length = redisType === 'string' ? entries[0].value.length : (stream?.length ?? (entries.length || null));
    expect(await store.describe(key)).toMatchObject({ redisType, length });
    expect([isDumpPayload(payload), isDumpPayload(payload.subarray(1, -1))]).toEqual([true, false]);
  }
});

test("a cluster node's file is read", async () => {
  const node = await clusterNode();
  await node.admin.call('CLUSTER', ['ADDSLOTS', ...Array.from({ length: 16384 }, (_, slot) => slot)]);
  await eventually(() => node.admin.set('a', '1'));
  await node.admin.set('b', '2');
  const store = await openRdb(await saved(node));
  expect([await scanNames(store), store.file.damage]).toEqual([['a', 'b'], undefined]);
});

test('a key that has expired since the file was saved is shown, with the TTL that it had', async () => {
  const redis = await server();
  // Both are sent at once, so that the key is saved before it expires.
  const [, path] = await Promise.all([redis.admin.set('brief', 'v', 'PX', 1000), saved(redis)]);
  await eventually(async () => expect(await redis.admin.exists('brief')).toBe(0));
  const store = await openRdb(path);
  const { ttlMs, expiresAt } = await store.describe(Buffer.from('brief'));
  expect(ttlMs).toBe(Math.max(0, expiresAt - store.takenAt));
  expect(store.takenAt).toBeLessThanOrEqual(1000 * (await redis.admin.lastsave()));
  expect(store.file).toMatchObject({
    expiredKeys: 1,
    notes: [expect.stringContaining('The TTL of 1 key has run out')],
  });
});
