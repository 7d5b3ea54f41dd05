import { Cluster } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { selectKeys } from '../../src/browse/select-keys';
import { decodeKey } from '../../src/decode/key-name';
import { keySpellings } from '../../src/decode/key-spellings';
import { pairsOf } from '../../src/util/lists';
import { Backup } from '../../src/repair/backup';
import { Repairer } from '../../src/repair/repairer';
import { scratchFolder } from './scratch';
import { cluster, server } from './servers';

/** The decoder's tests hold these spellings against real Spring. */
export const jdk = (name) => Buffer.from(keySpellings(name)[1].bytes);
export const quoted = (name) => Buffer.from(JSON.stringify(name));

/** A standalone server or a cluster, with `client` to write to it and `admins` for each of its nodes. */
export async function deployment(topology, config = []) {
  if (topology === 'standalone') {
    const { admin, profile, url } = await server(config);
    return { client: admin, admins: [admin], profile, url };
  }
  const { nodes, profile } = await cluster(2, { config });
  const client = new Cluster([{ host: '127.0.0.1', port: nodes[0].port }], { redisOptions: { protocol: 2 } });
  client.on('error', () => {});
  onTestFinished(() => client.disconnect());
  return { client, admins: nodes.map(({ admin }) => admin), nodes, profile, url: nodes[0].url };
}

/** A key of each type, named by `spell`. */
export async function writeEachType(client, spell) {
  await client.set(spell('text'), Buffer.from([0, 255, 13, 10]), 'PXAT', inMinutes(80));
  await client.set(spell('empty'), '');
  await client.rpush(spell('list'), ...Array.from({ length: 1300 }, (_, at) => at % 700));
  await client.sadd(spell('set'), ...Array.from({ length: 700 }, (_, at) => `member ${at}`));
  await client.zadd(spell('zset'), '0.1', 'a', '-inf', 'b', '9007199254740992', 'c');
  await client.hset(spell('hash'), ...Array.from({ length: 1400 }, (_, at) => `item ${at}`));
  await client.pexpireat(spell('hash'), inMinutes(150));
  await client.xadd(spell('stream'), '1-1', 'a', '1', 'a', '2');
  await client.xadd(spell('stream'), '2-5', 'b', '3');
  await client.xgroup('CREATE', spell('stream'), 'billing', '0');
  await client.xreadgroup('GROUP', 'billing', 'worker', 'COUNT', 1, 'STREAMS', spell('stream'), '>');
}

export const YEAR_2100 = 4102444800000;

/** Keys that take more than their members to write again. The fixtures in fixtures/backups hold them. */
export async function writeIntricateKeys(client, spell, { fieldTtls }) {
  const orders = spell('orders');
  const numbers = [5, -7, 4000, -30_000, 8_000_000, -2_000_000_000, '9007199254740993', '007'];
  for (let at = 1; at <= 130; at++) {
    const fields =
      at % 3 ? ['amount', numbers[at % numbers.length]] : ['note', 'x'.repeat(at === 9 ? 5000 : at), '', at];
    await client.xadd(orders, `${1700000000000 + at}-${at % 4 ? 0 : '18446744073709551615'}`, ...fields);
  }
  const [billing, worker] = [Buffer.from('billing\xff', 'latin1'), Buffer.from('worker\0\xfe', 'latin1')];
  await client.xgroup('CREATE', orders, billing, '0');
  await client.xgroup('CREATE', orders, 'audit', '$');
  await client.xgroup('CREATECONSUMER', orders, 'audit', 'idle');
  await client.xreadgroup('GROUP', billing, worker, 'COUNT', 8, 'STREAMS', orders, '>');
  await client.xclaim(orders, billing, 'second', 0, '1700000000005-0', 'IDLE', 3_600_000);
  await client.xack(orders, billing, '1700000000006-0');
  // These leave entries pending whose messages are gone, and a last id that no message has.
  await client.xtrim(orders, 'MAXLEN', 128);
  await client.xdel(orders, '1700000000007-0', '1700000000130-0');
  await client.pexpireat(orders, YEAR_2100);

  await client.xgroup('CREATE', spell('unused'), 'readers', '$', 'MKSTREAM');
  await client.xadd(spell('drained'), '5-5', 'f', 'v');
  await client.xgroup('CREATE', spell('drained'), 'readers', '0');
  await client.xreadgroup('GROUP', 'readers', 'reader', 'STREAMS', spell('drained'), '>');
  await client.xdel(spell('drained'), '5-5');
  await client.zadd(spell('scores'), '0.1', 'a', '1e21', 'b', 'inf', 'c');
  await client.hset(spell('cart'), jdk('pen'), '1');
  if (!fieldTtls) return;
  for (const [name, filler] of Object.entries({ compact: 'x', wide: 'x'.repeat(200) })) {
    await client.hset(spell(name), 'a', 1, 'b', filler, 'c', 70_000);
    await client.call('HPEXPIREAT', spell(name), YEAR_2100, 'FIELDS', 1, 'a');
    await client.call('HPEXPIREAT', spell(name), YEAR_2100 + 5, 'FIELDS', 1, 'c');
  }
}

const text = (reply) =>
  Array.isArray(reply) ? reply.map(text) : Buffer.isBuffer(reply) ? reply.toString('latin1') : reply;
const objectOf = (list) => Object.fromEntries(pairsOf(list));
const unlessUnknown = (error) => void expect(error.message).toContain('unknown command');

/** Without what the server's clock or version decides. */
function streamState(reply) {
  const info = objectOf(reply);
  const groups = info.groups.map(objectOf).map((group) => ({
    name: group.name,
    lastId: group['last-delivered-id'],
    pending: group.pending.map(([id, consumer, , deliveries]) => [id, consumer, deliveries]),
    consumers: group.consumers.map((consumer) => objectOf(consumer).name),
  }));
  return { lastId: info['last-generated-id'], entries: info.entries, groups };
}

/** Redis 6.2 has no PEXPIRETIME. An expiry that is a whole minute can still be told. */
const EXPIRY_MINUTE = `local ttl, now = redis.call('PTTL', KEYS[1]), redis.call('TIME')
return ttl < 0 and ttl or math.floor((now[1] * 1000 + ttl + 30000) / 60000) * 60000`;

/** A whole minute, at least that many minutes from now. */
export const inMinutes = (minutes) => (Math.ceil(Date.now() / 60_000) + minutes) * 60_000;

/** All that the servers hold, read with none of the product's code, by each key's bytes as Latin-1. */
export async function everything({ admins }, pattern = '*') {
  const state = {};
  for (const admin of admins) {
    const ask = async (...command) => text(await admin.callBuffer(...command));
    const readers = {
      string: (key) => ask('GET', key),
      list: (key) => ask('LRANGE', key, 0, -1),
      set: async (key) => (await ask('SMEMBERS', key)).sort(),
      zset: async (key) =>
        (await ask('ZRANGE', key, 0, -1, 'WITHSCORES')).map((item, at) => (at % 2 && +item ? String(+item) : item)),
      hash: async (key) => {
        const [fields, values] = await Promise.all([admin.hkeysBuffer(key), ask('HVALS', key)]);
        const times = await ask('HPEXPIRETIME', key, 'FIELDS', fields.length, fields).catch(unlessUnknown);
        const held = (at) => (times?.[at] > 0 ? { value: values[at], expires: times[at] } : values[at]);
        return Object.fromEntries(fields.map((field, at) => [text(field), held(at)]));
      },
      stream: (key) => ask('XINFO', 'STREAM', key, 'FULL', 'COUNT', 0).then(streamState),
    };
    const expiryOf = async (key) =>
      (await admin.call('PEXPIRETIME', key).catch(unlessUnknown)) ?? admin.eval(EXPIRY_MINUTE, 1, key);
    const read = async (key) => {
      const [type, expires] = await Promise.all([admin.type(key), expiryOf(key)]);
      state[text(key)] = { value: await readers[type](key), expires };
    };
    await Promise.all((await admin.keysBuffer(pattern)).map(read));
  }
  return state;
}

/** Whether the server under test has a command. */
export async function offers(admin, command) {
  return (await admin.call('COMMAND', 'INFO', command))[0] !== null;
}

/** Each skipped name with its reason. */
export const reasons = ({ skipped }) =>
  skipped.map(({ key, field, reason }) => `${decodeKey(field ?? key).name} ${reason}`).sort();

/** Previews and applies repairs of all the keys. */
export async function repairing({ profile }, { secrets = {}, writable = true } = {}) {
  const repairer = await Repairer.connect({ profile, secrets }, { writable });
  onTestFinished(() => repairer.close());
  const folder = scratchFolder();
  const preview = (action, only) => repairer.preview({ action, only, keys: selectKeys(repairer.store) });
  const apply = (plan, supervision) => repairer.apply(plan, folder, supervision);
  const previewUndo = async ({ backup }, filter) => repairer.previewUndo(await Backup.open(backup), filter);
  return {
    repairer,
    folder,
    preview,
    apply,
    previewUndo,
    run: async (action, only) => apply(await preview(action, only)),
    undo: async (result, filter) => apply(await previewUndo(result, filter)),
  };
}
