import { expect, test } from 'vitest';
import { ROOT_FOLDER } from '../../src/browse/key-index';
import { KeyListing } from '../../src/browse/key-listing';
import { keySpellings } from '../../src/decode/key-spellings';
import { commandCounts, eventually, fill, numbered, open, relay, server } from '../support/servers';

async function filled(count, profile = {}) {
  const redis = await server();
  await fill(redis.admin, numbered('k', count));
  return { ...redis, store: await open({ ...redis.profile, ...profile }) };
}

const listingOf = (store, filter = {}, maxKeys = undefined) => new KeyListing(store, filter, () => {}, maxKeys);

test('loads a part at a time, and says whether that is all', async () => {
  const { store, admin } = await filled(25_000);
  const listing = listingOf(store);
  await listing.load();
  expect(listing).toMatchObject({ state: { status: 'paused' }, total: 25_000 });
  expect((await commandCounts(admin)).scan).toBeLessThanOrEqual(12);
  await listing.load(Infinity);
  expect([listing.state.status, listing.index.size, listing.scanned]).toEqual(['complete', 25_000, 25_000]);
});

test('the first page takes one round trip, and its types and TTLs one more', async () => {
  const redis = await server();
  await fill(redis.admin, numbered('k', 900));
  await redis.admin.expire('k0', 500);
  const { node, traffic } = await relay(redis.port, 500);
  const listing = listingOf(await open({ nodes: [node], timeoutMs: 30_000 }));
  traffic.roundTrips = 0;
  await listing.load();
  const { children } = listing.index.page(ROOT_FOLDER, 0);
  expect([children.length, listing.total, traffic.roundTrips]).toEqual([500, 900, 1]);
  for (let time = 0; time < 2; time++) {
    const [first, second] = await listing.factsOf(children);
    expect([first.expiresAt > Date.now(), second]).toEqual([true, { redisType: 'string', expiresAt: null }]);
  }
  expect(traffic.roundTrips).toBe(2);
});

test('a search covers the whole keyspace and every spelling', async () => {
  const { store, admin } = await filled(30_000);
  const spellings = keySpellings('user:7').map(({ bytes }) => Buffer.from(bytes));
  await fill(admin, [...spellings, 'shop:user:8', Buffer.concat([Buffer.from('app_'), spellings[1]]), 'superuser:9']);
  await admin.hset('user:hash', 'f', 'v');
  const count = async (filter) => {
    const listing = listingOf(store, { patterns: ['user:*'], anyPrefix: true, ...filter });
    await listing.load();
    expect(listing.state.status).toBe('complete');
    return listing.index.size;
  };
  expect([await count({}), await count({ format: 'jdk' }), await count({ redisType: 'hash' })]).toEqual([6, 2, 1]);
});

test('past its cap it stops for good', async () => {
  const listing = listingOf((await filled(5000)).store, {}, 2500);
  await listing.load(Infinity);
  await listing.load(Infinity);
  expect([listing.state.status, listing.index.size]).toEqual(['capped', 2500]);
});

test('Cancel works on a frozen server, and the time-out is then shown', async () => {
  const { store, process } = await filled(5000, { timeoutMs: 1500 });
  const listing = listingOf(store);
  process.kill('SIGSTOP');
  void listing.load();
  listing.cancel();
  expect(listing.state.status).toBe('paused');
  await eventually(() => expect(listing.state).toMatchObject({ status: 'failed', failure: { kind: 'timeout' } }));
  process.kill('SIGCONT');
  await listing.load();
  expect([listing.state.status, listing.index.size]).toEqual(['complete', 5000]);
});

test('keys that the server sends twice are listed once', async () => {
  const { store, admin } = await filled(5000);
  const listing = listingOf(store);
  await listing.load(2000);
  await admin.client('KILL', 'TYPE', 'normal');
  await listing.load();
  expect(listing.scanned).toBeGreaterThanOrEqual(2000 + 5000);
  expect([listing.state.status, listing.index.size]).toEqual(['complete', 5000]);
});

test('a key that has expired since it was drawn is asked about again', async () => {
  const { store, admin } = await filled(1);
  const listing = listingOf(store);
  await listing.load();
  await admin.pexpire('k0', 300);
  const { children } = listing.index.page(ROOT_FOLDER, 0);
  await eventually(async () => expect(await listing.factsOf(children)).toEqual([undefined]));
});
