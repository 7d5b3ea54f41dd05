import { describe, expect, test } from 'vitest';
import { readContents } from '../../src/browse/key-contents';
import { PAGE_SIZE } from '../../src/redis/collections';
import { commandCounts, eventually, numbered, open, readText, scanNames, server } from '../support/servers';

const bytes = (text) => Buffer.from(text, 'latin1');
const NO_LIMITS = { maxBytes: Infinity, maxEntries: Infinity };
const MEMBERS = numbered('m', 5 * PAGE_SIZE);
const NAMES = ['hash', 'list', 'set', 'stream', 'string', 'zset'];

/** One key of each type, named after it. */
async function fillEveryType(admin) {
  await admin
    .pipeline([
      ['set', 'string', 'text', 'EX', 500],
      ['hset', 'hash', ...MEMBERS.flatMap((member) => [member, `${member}!`])],
      ['rpush', 'list', ...MEMBERS],
      ['sadd', 'set', ...MEMBERS],
      ['zadd', 'zset', ...MEMBERS.flatMap((member, score) => [score + 0.5, member])],
      ...MEMBERS.map((member, id) => ['xadd', 'stream', `${id + 1}-0`, 'a', member, 'b', member]),
      ['xgroup', 'CREATE', 'stream', 'billing', '0'],
      ['xreadgroup', 'GROUP', 'billing', 'worker', 'COUNT', 2, 'STREAMS', 'stream', '>'],
    ])
    .exec();
}

async function browseEverything(store) {
  expect(await scanNames(store)).toEqual(NAMES);
  expect((await store.summarize(NAMES.map(bytes))).map(({ redisType }) => redisType)).toEqual(NAMES);
  const contents = {};
  for (const name of NAMES) contents[name] = await readContents(store, bytes(name), NO_LIMITS);
  expect(NAMES.map((name) => contents[name].entries?.length)).toEqual([1000, 1000, 1000, 2000, undefined, 1000]);
  return contents;
}

describe('reading', () => {
  test('every type, page by page', async () => {
    const { admin, profile } = await server();
    await fillEveryType(admin);
    const store = await open(profile);
    const { string, hash, list, set, zset, stream } = await browseEverything(store);

    expect(string).toMatchObject({ length: 4, value: bytes('text'), memoryBytes: expect.any(Number) });
    expect(string.ttlMs).toBeGreaterThan(400_000);
    expect(hash).toMatchObject({ ttlMs: null, length: 1000 });
    expect(hash.entries).toContainEqual({ field: bytes('m7'), value: bytes('m7!') });
    expect(list.entries).toEqual(MEMBERS.map((member, index) => ({ index, value: bytes(member) })));
    expect(set.entries.map(({ value }) => String(value)).sort()).toEqual(MEMBERS.toSorted());
    expect(zset.entries).toEqual(MEMBERS.map((member, score) => ({ score: `${score}.5`, value: bytes(member) })));
    expect(stream.entries.at(-1)).toEqual({ id: '1000-0', field: bytes('b'), value: bytes('m999') });
    expect(stream.groups).toEqual([{ name: bytes('billing'), consumers: 1, pending: 2, lastDeliveredId: '2-0' }]);
    expect(await scanNames(store, { redisType: 'zset' })).toEqual(['zset']);
  });

  test('keys and values are bytes, the empty key included', async () => {
    const { admin, profile } = await server();
    const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    await admin.mset(Buffer.from(everyByte), Buffer.from(everyByte), '', '');
    const store = await open(profile);
    expect(await store.readValue(everyByte, 'string', Infinity)).toEqual(Buffer.from(everyByte));
    expect(await store.readValue(everyByte, 'string', 3)).toEqual(bytes('\0\x01\x02'));
    expect(await readContents(store, bytes(''), NO_LIMITS)).toMatchObject({ length: 0, value: bytes('') });
  });

  test('samples of many keys say whether they are whole', async () => {
    const { admin, profile } = await server();
    await fillEveryType(admin);
    await admin.multi().set('long', 'x'.repeat(5001)).set('exact', 'x'.repeat(5000)).rpush('short', 'x').exec();
    const samples = await (await open(profile)).sample(['long', 'exact', 'missing', 'list', 'short'].map(bytes), 5000);
    expect(samples).toMatchObject([
      { value: { length: 5000 }, complete: false },
      { value: { length: 5000 }, complete: true },
      undefined,
      { entries: { length: PAGE_SIZE }, complete: false },
      { entries: [{ value: bytes('x') }], complete: true },
    ]);
  });

  test('a collection of large members comes in small pages, and whole', async () => {
    const { admin, profile } = await server();
    await admin.rpush('list', numbered('x'.repeat(1_000_000), 12));
    const store = await open(profile);
    expect((await store.readEntries(bytes('list'), 'list')).entries.length).toBeLessThanOrEqual(4);
    expect((await store.sample([bytes('list')], 1000))[0]).toMatchObject({ entries: { length: 1 }, complete: false });
    const { entries } = await readContents(store, bytes('list'), NO_LIMITS);
    expect(entries.map(({ index, value }) => `${index}=${value.subarray(1_000_000)}`)).toEqual(
      numbered('', 12).map((n) => `${n}=${n}`),
    );
  });

  test('a type that cannot be read is no error, and a missing module is named', async () => {
    const { admin, profile } = await server();
    await admin.set('k', 'v');
    const store = await open(profile);
    expect(await store.readEntries(bytes('k'), 'TSDB-TYPE')).toEqual({ entries: [] });
    await expect(store.readValue(bytes('k'), 'ReJSON-RL', 100)).rejects.toThrow('does not offer JSON.GET');
  });

  test('a key that expires or changes type while it is open', async () => {
    const { admin, profile } = await server();
    await fillEveryType(admin);
    const store = await open(profile);
    const { next } = await store.readEntries(bytes('hash'), 'hash');
    await admin.set('hash', 'now a string');
    await expect(store.readEntries(bytes('hash'), 'hash', next)).rejects.toMatchObject({ kind: 'changed' });
    expect((await store.describe(bytes('hash'))).redisType).toBe('string');

    for (const name of NAMES) await admin.pexpire(name, 1);
    await eventually(async () => expect(await admin.exists(NAMES)).toBe(0));
    expect(await store.describe(bytes('list'))).toBeUndefined();
    await expect(readText(store, 'string')).rejects.toThrow('no longer exists');
    await expect(store.readEntries(bytes('list'), 'list')).rejects.toThrow('no longer exists');
    await expect(store.readStreamGroups(bytes('stream'))).rejects.toThrow('no longer exists');
  });
});

describe('safety', () => {
  test("the server's statistics show only bounded reads", async () => {
    const { admin, profile } = await server(['slowlog-log-slower-than 0', 'slowlog-max-len 1000']);
    await fillEveryType(admin);
    await admin.config('RESETSTAT');
    await admin.slowlog('RESET');
    await browseEverything(await open(profile));

    const log = (await admin.slowlog('GET', -1)).map((entry) => entry[3]);
    const ranges = log.filter(([name]) => /^[lz]range$/.test(name)).map(([, , first, last]) => last - first);
    expect(ranges).toEqual(Array(10).fill(PAGE_SIZE));
    const counts = await commandCounts(admin);
    // Servers differ in whether they name subcommands, and count those that they refuse.
    const ours = new Set(Object.keys(counts).map((name) => name.split('|')[0]));
    for (const name of ['slowlog', 'config', 'client', 'cluster', 'hello', 'role']) ours.delete(name);
    expect([...ours].sort().join(' ')).toBe(
      'getrange hlen hscan info llen lrange memory ping pttl scan scard sscan strlen type xinfo xlen xrange zcard zrange',
    );
    expect(Math.min(counts.hscan, counts.sscan, counts.xrange)).toBeGreaterThanOrEqual(4);
  });

  test('nothing but listed reads leaves a connection, until it is made writable', async () => {
    const { admin, profile } = await server();
    await admin.set('k', 'v');
    const key = bytes('k');
    const { router } = await open(profile);
    const refused = [
      ['DEL', key],
      ['del', key],
      ['KEYS', '*'],
      ['HGETALL', key],
      ['CONFIG', 'SET', 'timeout', 1],
      ['EVAL', 'return 1', 0],
    ];
    for (const command of refused) {
      const pipeline = [['TYPE', key], command].map((command) => ({ key, command }));
      await expect(router.send(pipeline)).rejects.toMatchObject({ kind: 'read-only' });
    }
    expect(await commandCounts(admin)).not.toHaveProperty('type');
    const writable = await open(profile, {}, { writable: true });
    expect(await writable.router.send([{ key, command: ['DEL', key] }])).toEqual([1]);
  });

  test('an ACL user with only read commands can browse', async () => {
    const { admin, profile } = await server(['user reader on >pw ~* +@read']);
    await fillEveryType(admin);
    const store = await open({ ...profile, username: 'reader' }, { password: 'pw' });
    await browseEverything(store);
    expect(await store.onKeyChange(bytes('hash'), () => {})).toBeUndefined();
    await expect(store.subscribe(bytes('news'), false, {})).rejects.toMatchObject({ kind: 'denied' });
  });

  test('a key that an ACL forbids does not fail its neighbours', async () => {
    const { admin, profile } = await server(['user app on nopass ~mine:* +@read']);
    await admin.mset('mine:1', 'v', 'theirs:1', 'v');
    const store = await open({ ...profile, username: 'app' });
    const summaries = await store.summarize(['mine:1', 'theirs:1'].map(bytes));
    expect(summaries.map(({ redisType }) => redisType)).toEqual(['string', 'unknown']);
    await expect(store.describe(bytes('theirs:1'))).rejects.toMatchObject({ kind: 'denied' });
  });

  test('a managed service, with its administrative commands renamed', async () => {
    const hidden = ['INFO', 'CONFIG', 'MEMORY', 'CLIENT', 'CLUSTER', 'DBSIZE', 'ROLE'];
    const adminOptions = { enableReadyCheck: false };
    const { admin, profile } = await server(
      hidden.map((name) => `rename-command ${name} ""`),
      { adminOptions },
    );
    await fillEveryType(admin);
    const store = await open({ ...profile, readFrom: 'replica' });
    expect((await browseEverything(store)).hash).not.toHaveProperty('memoryBytes');
    expect(await store.countKeys()).toBeUndefined();
  });
});
