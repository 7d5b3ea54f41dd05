import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { EntryPages, NO_LIMITS } from '../../src/browse/key-contents';
import { COLLECTION_TYPES } from '../../src/model/stored-keys';
import { RdbStore } from '../../src/snapshot/rdb/rdb-store';
import { chunksOf } from '../../src/util/lists';
import { offers, server, serverIs } from './servers';

export async function openRdb(path, database = 0) {
  const store = await RdbStore.open(path, database);
  onTestFinished(() => store.close());
  return store;
}

export async function saved({ admin, directory }) {
  await admin.save();
  return join(directory, 'dump.rdb');
}

export function serverThatLoaded(path) {
  return server(({ directory }) => (copyFileSync(path, join(directory, 'dump.rdb')), []));
}

const text = (bytes) => bytes && Buffer.from(bytes).toString('latin1');
/** A server that packs a sorted set as it loads it turns -0 into 0. */
const score = (digits) => Number(digits.replace('inf', 'Infinity')) + 0;
const byName = ([a], [b]) => (a < b ? -1 : 1);

/** All that a store holds, by key. With `now`, what a server has dropped by then is left out. */
export async function contentsOfStore(store, now = 0) {
  const contents = new Map();
  for await (const batch of store.scan()) {
    for (const key of batch) {
      const { redisType: type, expiresAt = -1, length } = await store.describe(key);
      const all = COLLECTION_TYPES.includes(type) ? await new EntryPages(store, key, type, NO_LIMITS).all() : [];
      const entries = all.filter((entry) => !(entry.expiresAt < now));
      if ((expiresAt >= 0 && expiresAt < now) || (all.length > 0 && entries.length === 0)) continue;
      const value = await {
        string: async () => text(await store.readValue(key, type, Infinity)),
        list: () => entries.map(({ index, value }) => [index, text(value)]),
        set: () => entries.map(({ value }) => text(value)).sort(),
        zset: () => entries.map((entry) => [text(entry.value), score(entry.score)]),
        hash: () =>
          entries.map(({ field, value, expiresAt = -1 }) => [text(field), text(value), expiresAt]).sort(byName),
        stream: async () => ({
          entries: entries.map(({ id, field, value }) => [id, text(field), text(value)]),
          groups: (await store.readStreamGroups(key)).map((group) => ({ ...group, name: text(group.name) })),
        }),
      }[type]?.();
      contents.set(text(key), { type, expiresAt, length: length && length - all.length + entries.length, value });
    }
  }
  return contents;
}

/** The same, by an ordinary client's commands. */
export async function contentsOfServer(admin) {
  const [hasExpireTime, hasFieldTtls] = [await offers(admin, 'PEXPIRETIME'), await offers(admin, 'HPEXPIRETIME')];
  const contents = new Map();
  for (const key of await admin.keysBuffer('*')) {
    const ask = (command, ...rest) => admin.callBuffer(command, key, ...rest);
    const type = await admin.type(key);
    const fieldOf = async ([field, value]) => {
      const [expiresAt] = hasFieldTtls ? await ask('HPEXPIRETIME', 'FIELDS', 1, field) : [-1];
      return [text(field), text(value), Number(expiresAt)];
    };
    const value = await {
      string: async () => text(await ask('GET')),
      list: async () => (await ask('LRANGE', 0, -1)).map((item, index) => [index, text(item)]),
      set: async () => (await ask('SMEMBERS')).map(text).sort(),
      zset: async () =>
        pairs(await ask('ZRANGE', 0, -1, 'WITHSCORES')).map(([member, digits]) => [text(member), score(text(digits))]),
      hash: async () => (await Promise.all(pairs(await ask('HGETALL')).map(fieldOf))).sort(byName),
      stream: async () => ({
        entries: (await ask('XRANGE', '-', '+')).flatMap(([id, items]) =>
          pairs(items).map((pair) => [id, ...pair].map(text)),
        ),
        groups: (await admin.callBuffer('XINFO', 'GROUPS', key)).map(([, name, , consumers, , pending, , id]) => ({
          ...{ name: text(name), consumers, pending, lastDeliveredId: text(id) },
        })),
      }),
    }[type]?.();
    if (type === 'hash' && value.length === 0) continue;
    const length = type === 'stream' ? await ask('XLEN') : (value?.length ?? null);
    const expiresAt = hasExpireTime ? Number(await ask('PEXPIRETIME')) : await estimatedExpiry(admin, key);
    contents.set(text(key), { type, expiresAt, length, value });
  }
  return contents;
}

const pairs = (items) => [...chunksOf(items, 2)];

/** Before Redis 7 a server tells only the time left. */
async function estimatedExpiry(admin, key) {
  const [[, left], [, [seconds, microseconds]]] = await admin.multi().pttl(key).time().exec();
  const estimate = left + 1000 * Number(seconds) + Number(microseconds) / 1000;
  return left < 0 ? -1 : { asymmetricMatch: (exact) => Math.abs(exact - estimate) < 500 };
}

const NUMBERS = ['0', '12', '13', '-1', '127', '128', '-4096', '4096', '32768', '-8388608', '8388608', '2147483648'];
const EDGES = [
  ...NUMBERS,
  '-9223372036854775808',
  '9223372036854775807',
  '007',
  '',
  Buffer.from('aced0005ff00', 'hex'),
];
const SCORES = ['-inf', 'inf', '0', '1.5', '-0.1', '1e300', '9007199254740992', '3', '3', '3'];

/** Every type in each of its encodings. `size` is that of the large collections. */
export async function fillWithEverything(admin, size = 1500) {
  const commands = [];
  const add = (...command) => commands.push(command);
  const long = (length) => 'abcdefghij'.repeat(length / 10);
  const noise = (length) => Buffer.from(Array.from({ length }, (_, at) => Math.imul(at * at + 7, 0x9e3779b1) >>> 24));
  const many = Array.from({ length: size }, (_, at) => `item ${at}`);
  const sized = [long(70), noise(300), long(10 * size), noise(60 * size)];

  [...EDGES, ...sized].forEach((value, at) => add('SET', `string:${at}`, value));
  for (const name of [...EDGES, long(200)]) add('SET', name, 'named');
  add('SET', 'expiring', 'v', 'PX', 3_600_000);
  for (const [name, items] of Object.entries({
    small: EDGES,
    numbers: NUMBERS,
    few: ['1', '2'],
    large: [...many, ...sized],
  })) {
    add('RPUSH', `list:${name}`, ...items);
    add('SADD', `set:${name}`, ...items);
    add('HSET', `hash:${name}`, ...items.flatMap((item, at) => [item, items.at(-at)]));
    add('ZADD', `zset:${name}`, ...items.flatMap((item, at) => [SCORES[at % SCORES.length], item]));
    items.forEach((item, at) =>
      add('XADD', `stream:${name}`, `${1 + (at >> 2)}-${at}`, at % 5 ? 'usual' : item, item, 'n', at),
    );
  }
  add('ZADD', 'zset:one page', 2, long(100), 1, 'b', 1, 'a');
  add('PEXPIRE', 'hash:large', 7_200_000);
  add('XDEL', 'stream:large', '1-1');
  add('XADD', 'stream:last id', '18446744073709551615-18446744073709551615', 'f', 'v');
  add('XGROUP', 'CREATE', 'stream:empty', 'idle', '$', 'MKSTREAM');
  add('XGROUP', 'CREATE', 'stream:large', 'workers', '0');
  for (const consumer of ['ann', 'bob']) {
    add('XREADGROUP', 'GROUP', 'workers', consumer, 'COUNT', 3, 'STREAMS', 'stream:large', '>');
  }
  if (serverIs({ redis: '7.0', valkey: '7.0' })) {
    add('FUNCTION', 'LOAD', "#!lua name=shop\nredis.register_function('one', function() return 1 end)");
  }
  if (await offers(admin, 'HPEXPIRE')) {
    add('HPEXPIRE', 'hash:numbers', 3_600_000, 'FIELDS', 2, '12', '13');
    add('HPEXPIRE', 'hash:large', 3_600_000, 'FIELDS', 1, 'item 1');
    add('HPEXPIRE', 'hash:large', 5_400_000, 'FIELDS', 1, 'item 2');
  }
  if (await offers(admin, 'XNACK')) add('XNACK', 'stream:large', 'workers', 'FAIL', 'IDS', 1, '1-0');
  if (await offers(admin, 'XCFGSET')) add('XADD', 'stream:few', 'IDMP', 'producer', 'first', '*', 'f', 'v');
  if (await offers(admin, 'VADD')) add('VADD', 'vectors', 'VALUES', 3, 1, 2, 3, 'a');
  if (await offers(admin, 'ARSET')) {
    add('ARSET', 'array', 1000, 'hello', '1', '3.5', long(50));
    add('ARINSERT', 'array with a cursor', 'a');
  }
  await Promise.all(commands.map((command) => admin.call(...command)));
}
