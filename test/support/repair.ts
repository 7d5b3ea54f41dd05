import { Cluster } from 'ioredis';
import { onTestFinished } from 'vitest';
import { selectKeys } from '../../src/browse/select-keys';
import { keySpellings } from '../../src/decode/key-spellings';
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
  await client.set(spell('text'), Buffer.from([0, 255, 13, 10]), 'EX', 5000);
  await client.set(spell('empty'), '');
  await client.rpush(spell('list'), ...Array.from({ length: 1300 }, (_, at) => at % 700));
  await client.sadd(spell('set'), ...Array.from({ length: 700 }, (_, at) => `member ${at}`));
  await client.zadd(spell('zset'), '0.1', 'a', '-inf', 'b', '9007199254740992', 'c');
  await client.hset(spell('hash'), ...Array.from({ length: 1400 }, (_, at) => `item ${at}`));
  await client.pexpire(spell('hash'), 9_000_000);
  await client.xadd(spell('stream'), '1-1', 'a', '1', 'a', '2');
  await client.xadd(spell('stream'), '2-5', 'b', '3');
  await client.xgroup('CREATE', spell('stream'), 'billing', '0');
  await client.xreadgroup('GROUP', 'billing', 'worker', 'COUNT', 1, 'STREAMS', spell('stream'), '>');
}

/** All that the servers hold, read with none of the product's code, by each key's bytes as Latin-1. */
export async function everything({ admins }, pattern = '*') {
  const text = (reply) =>
    Array.isArray(reply) ? reply.map(text) : Buffer.isBuffer(reply) ? reply.toString('latin1') : reply;
  const state = {};
  for (const admin of admins) {
    const ask = async (...command) => text(await admin.callBuffer(...command));
    const readers = {
      string: (key) => ask('GET', key),
      list: (key) => ask('LRANGE', key, 0, -1),
      set: async (key) => (await ask('SMEMBERS', key)).sort(),
      zset: (key) => ask('ZRANGE', key, 0, -1, 'WITHSCORES'),
      hash: async (key) => {
        const [fields, values] = await Promise.all([ask('HKEYS', key), ask('HVALS', key)]);
        return Object.fromEntries(fields.map((field, at) => [field, values[at]]));
      },
      stream: (key) => ask('XINFO', 'STREAM', key, 'FULL').then((info) => [info.slice(6), info[1]]),
    };
    const read = async (key) => {
      const [type, expires] = await Promise.all([admin.type(key), admin.call('PEXPIRETIME', key)]);
      state[text(key)] = { value: await readers[type](key), expires };
    };
    await Promise.all((await admin.keysBuffer(pattern)).map(read));
  }
  return state;
}

/** Previews and applies repairs of all the keys. */
export async function repairing({ profile }, { secrets = {}, writable = true } = {}) {
  const repairer = await Repairer.connect({ profile, secrets }, { writable });
  onTestFinished(() => repairer.close());
  const folder = scratchFolder();
  const preview = (action, only) => repairer.preview({ action, only, keys: selectKeys(repairer.store) });
  const apply = (plan, supervision) => repairer.apply(plan, folder, supervision);
  const previewUndo = async ({ backup }) => repairer.previewUndo(await Backup.open(backup));
  return {
    repairer,
    folder,
    preview,
    apply,
    previewUndo,
    run: async (action, only) => apply(await preview(action, only)),
    undo: async (result) => apply(await previewUndo(result)),
  };
}
