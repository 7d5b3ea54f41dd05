import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { NO_LIMITS, readContents } from '../../src/browse/key-contents';
import { ROOT_FOLDER } from '../../src/browse/key-index';
import { KeyListing } from '../../src/browse/key-listing';
import { audit } from '../../src/diagnose/audit/audit';
import { KeyCounter } from '../../src/diagnose/key-counter';
import { writeSnapshot } from '../../src/snapshot/write-snapshot';
import { inspectorOn } from '../support/inspector';
import { application, projectOf } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { numbered, open, server } from '../support/servers';

const KIB = 1024;
const FREE_BYTES = 512 * KIB;
const text = (bytes) => randomBytes(bytes / 2).toString('hex');
const each = (count, command) => numbered('item:', count).map(command);

/** The commands that fill a cache, and the plain read of one of its keys. */
const CACHES = {
  'large values': [() => each(300, (key) => ['set', key, text(50 * KIB)]), 'get'],
  'small values': [() => each(10_000, (key) => ['set', key, text(200)]), 'get'],
  'values just under the first read': [() => each(1200, (key) => ['set', key, text(15 * KIB)]), 'get'],
  'values larger than the free memory': [() => each(5, (key) => ['set', key, text(2048 * KIB)]), 'get'],
  hashes: [
    () => each(200, (key) => ['hset', key, ...numbered('f', 20).flatMap((field) => [field, text(2 * KIB)])]),
    'hgetall',
  ],
  'hashes with one large field': [
    () =>
      each(40, (key) => ['hset', key, 'large', text(200 * KIB), ...numbered('f', 300).flatMap((field) => [field, 1])]),
    'hgetall',
  ],
};

const CALLS = ['redis.opsForValue().get("item:" + id)', 'redis.opsForHash().entries("item:" + id)'];

const FEATURES = {
  async tree(store, keys) {
    const listing = new KeyListing(store, {}, () => {});
    await listing.load(Infinity);
    const [folder] = listing.index.page(ROOT_FOLDER, 0).children;
    await listing.factsOf(listing.index.page(folder.id, 0).children);
    expect(listing.index.size).toBe(keys.length);
  },
  async inspector(store, keys) {
    const { state, inspection } = await inspectorOn(store, keys[0]);
    expect(state.status).toBe('ready');
    if (state.contents.kind === 'entries') while ((await inspection.moreEntries()).status === 'more');
  },
  async get(store, keys) {
    expect((await readContents(store, Buffer.from(keys[1]), NO_LIMITS)).truncated).toBe(false);
  },
  async 'key counts'(store, keys) {
    const { code } = await projectOf(application('shop', CALLS));
    const counts = await (await KeyCounter.take(store)).count(code);
    expect(Math.max(...[...counts.values()].map(({ examined }) => examined))).toBe(Math.min(keys.length, 1000));
  },
  async audit(store, keys) {
    expect(await audit(store)).toMatchObject({ scanned: keys.length, complete: true });
  },
  async snapshot(store, keys) {
    expect((await writeSnapshot(store, join(scratchFolder(), 'full.redis-snapshot'))).keys).toBe(keys.length);
  },
};

async function fullCache(commands, config = []) {
  const redis = await server(['maxmemory-policy allkeys-lru', ...config]);
  const { admin } = redis;
  const loader = new Redis(redis.url, { protocol: 2 });
  await loader.pipeline(commands).exec();
  await loader.quit();
  const stat = async (name) => Number(new RegExp(`^${name}:(\\d+)`, 'm').exec(await admin.info())[1]);
  await admin.config('SET', 'maxmemory', 0);
  /** As if the application had filled whatever was freed. */
  const fill = async () => admin.config('SET', 'maxmemory', (await stat('used_memory')) + FREE_BYTES);
  await fill();
  return { ...redis, fill, keys: commands.map(([, key]) => key), evicted: () => stat('evicted_keys') };
}

describe.each(Object.entries(CACHES))('a full cache of %s', (_, [commands, plainRead]) => {
  test.each([
    ['says its free memory', 'default'],
    ['refuses INFO and MEMORY', 'reader'],
  ])('that %s keeps every key', async (_, username) => {
    const cache = await fullCache(commands(), ['user reader on nopass ~* +@read -memory']);
    const control = new Redis(cache.url, { protocol: 2 });
    for (const key of cache.keys.slice(0, 1000)) await control.call(plainRead, key);
    await control.quit();
    const evicted = { control: await cache.evicted() };

    for (const [name, use] of Object.entries(FEATURES)) {
      await cache.fill();
      const store = await open({ ...cache.profile, username });
      await use(store, cache.keys);
      store.close();
      evicted[name] = await cache.evicted();
    }
    expect(evicted).toEqual(Object.fromEntries(['control', ...Object.keys(FEATURES)].map((name) => [name, 0])));
  });
});

test('a plain pipeline does evict keys from such a cache', async () => {
  const cache = await fullCache(CACHES['large values'][0]());
  // Not GET, whose reply Redis 8 and Valkey 9 send without a copy.
  await cache.admin.pipeline(cache.keys.map((key) => ['getrange', key, 0, 60_000])).exec();
  expect(await cache.evicted()).toBeGreaterThan(0);
});

test('a value larger than the free memory evicts nothing while the application is busy', async () => {
  const cache = await fullCache(each(4, (key) => ['set', key, text(6 * KIB * KIB)]));
  const application = new Redis(cache.url, { protocol: 2 });
  onTestFinished(() => application.disconnect());
  await application.ping();
  await cache.fill();
  let isBusy = true;
  const busy = (async () => {
    while (isBusy) await application.ping();
  })();
  const report = await audit(await open(cache.profile)).finally(() => (isBusy = false));
  await busy;
  expect([report.scanned, report.groups[0].bytes, await cache.evicted()]).toEqual([4, 24 * KIB * KIB, 0]);
});

test('a value that is rewritten while it is read in pieces is never a mix of two', async () => {
  const { admin, profile } = await server(['user reader on nopass ~* +@read']);
  // No version comes twice. Two passes in step with a cycle of versions can agree on one mix.
  const version = (turn) =>
    String(turn)
      .padStart(8, '0')
      .repeat((500 * KIB) / 8);
  await admin.set('hot', version(0));
  const store = await open({ ...profile, username: 'reader' });
  let isWriting = true;
  const writing = (async () => {
    for (let turn = 0; isWriting; turn++) await admin.set('hot', version(turn + 1));
  })();
  for (let read = 0; read < 10; read++) {
    const value = String(await store.readValue(Buffer.from('hot'), 'string', Infinity));
    expect([value.length, new Set(value.match(/.{8}/g)).size]).toEqual([500 * KIB, 1]);
  }
  isWriting = false;
  await writing;
});

test("an audit leaves the keys' idle times as they are, or says that it cannot", async () => {
  const { admin, profile } = await server();
  await admin.set('old', 'v');
  await admin.restore('old', 0, await admin.dumpBuffer('old'), 'REPLACE', 'IDLETIME', 5000);
  const store = await open(profile);
  await audit(store);
  const offersNoTouch = await admin.call('CLIENT', 'NO-TOUCH', 'OFF').then(Boolean, () => false);
  expect(await store.touchesKeys()).toBe(!offersNoTouch);
  expect((await admin.object('IDLETIME', 'old')) >= 5000).toBe(offersNoTouch);
});
