import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { otherDatabases } from '../../src/redis/other-databases';
import { certificates } from '../support/credentials';
import {
  cluster,
  clusterNode,
  eventually,
  numbered,
  open,
  readText,
  scanNames,
  server,
  serverIs,
} from '../support/servers';

const KEYS = numbered('key:', 90).sort();
const USERS = [
  'user reader on >pw ~* +@read',
  'user narrow on >pw ~key:* +@read',
  'user mapper on >pw ~* +@read +cluster|slots +asking',
  'user unasking on >pw ~* +@read +cluster|slots',
];
const openAs = (username, profile) => open({ ...profile, username }, { password: 'pw' });

async function namesByDatabase(profile, secrets = {}) {
  const found = {};
  for await (const { database, store } of otherDatabases({ profile, secrets })) {
    const names = await scanNames(store);
    if (names.length > 0) found[database] = names;
  }
  return found;
}

describe('a refused CLUSTER SLOTS', () => {
  test('is an error that names the grant, if there are other shards', async () => {
    const { nodes, profile } = await cluster(3, { config: USERS });
    for (const username of ['reader', 'narrow']) {
      for (const seeds of [profile, nodes[1].profile, { ...nodes[1].profile, topology: 'replicated' }]) {
        await expect(openAs(username, seeds)).rejects.toThrow(/is a node of a cluster.*\+cluster\|slots/);
      }
    }
  });

  test('is an error too if the server hides its mode', async () => {
    const config = [...USERS, 'rename-command HELLO ""'];
    const { nodes } = await cluster(2, { config });
    await expect(openAs('reader', nodes[0].profile)).rejects.toThrow('+cluster|slots');
    expect(await scanNames(await openAs('reader', (await server(config)).profile))).toEqual([]);
  });

  test('is no obstacle if the node serves every slot', async () => {
    const { nodes, setAll } = await cluster(1, { config: USERS });
    await setAll(KEYS);
    expect(await scanNames(await openAs('reader', nodes[0].profile))).toEqual(KEYS);
  });
});

test.each([1, 2])('a new node that imports its first slot from one of %i is scanned', async (primaries) => {
  const { nodes, profile, setAll, ownerOf } = await cluster(primaries, { config: USERS });
  const tagged = numbered('{moving}:', 10);
  await setAll(tagged);
  const [source, newcomer] = [await ownerOf('moving'), await clusterNode(USERS)];
  for (const { admin } of nodes) await admin.call('CLUSTER', 'MEET', '127.0.0.1', newcomer.port);
  const slot = await source.admin.call('CLUSTER', 'KEYSLOT', 'moving');
  await eventually(async () => expect(await newcomer.admin.call('CLUSTER', 'INFO')).toContain('cluster_state:ok'));
  await eventually(() => newcomer.admin.call('CLUSTER', 'SETSLOT', slot, 'IMPORTING', source.id));
  await eventually(() => source.admin.call('CLUSTER', 'SETSLOT', slot, 'MIGRATING', newcomer.id));
  await source.admin.call('MIGRATE', '127.0.0.1', newcomer.port, '', 0, 30_000, 'KEYS', ...tagged.slice(4));

  for (const store of [open(profile), open(source.profile), open(newcomer.profile), openAs('mapper', profile)]) {
    expect(await scanNames(await store)).toEqual(tagged);
    expect(await readText(await store, tagged[9])).toBe(tagged[9]);
  }
  await expect(readText(await openAs('unasking', profile), tagged[9])).rejects.toThrow('refused ASKING');
});

test('slots that no node serves fail a scan at its end, and the other keys can be read', async () => {
  const { nodes, profile, setAll } = await cluster(1, { config: ['cluster-require-full-coverage no'] });
  await setAll(['a']);
  await nodes[0].admin.call('CLUSTER', 'DELSLOTS', 0, 7, 8, 16383);
  for (const store of [await open(profile), await open(nodes[0].profile)]) {
    await expect(scanNames(store)).rejects.toThrow('no node of the cluster serves these slots: 0, 7-8, 16383.');
    expect(await readText(store, 'a')).toBe('a');
  }
});

test("a node's socket does not pass for the whole cluster", async () => {
  const { nodes } = await cluster(2, { config: ({ directory }) => [`unixsocket ${join(directory, 'r.sock')}`] });
  await expect(open({ socket: join(nodes[0].directory, 'r.sock') })).rejects.toThrow('leads to one node of a cluster');
});

test("over TLS, nodes that announce IP addresses may have the seed's name", async () => {
  const { config, adminOptions, caFile } = certificates({ names: 'DNS:localhost' });
  const { nodes, profile, setAll } = await cluster(2, { config, adminOptions });
  await setAll(KEYS);
  expect(await scanNames(await open({ nodes: [`localhost:${nodes[0].port}`], tls: { caFile } }))).toEqual(KEYS);
  await expect(open({ ...profile, tls: { caFile } })).rejects.toThrow(/for another name.*--sni/);
  expect(await scanNames(await open({ ...profile, tls: { caFile, serverName: 'localhost' } }))).toEqual(KEYS);
});

describe('databases', () => {
  test.skipIf(!serverIs({ valkey: '9.0' }))('of a Valkey cluster are read', async () => {
    const { nodes, profile, setAll } = await cluster(2, { config: ['cluster-databases 4'] });
    for (const { admin } of nodes) await admin.select(2);
    await setAll(KEYS);
    const store = await open({ ...profile, database: 2 });
    expect(await scanNames(store)).toEqual(KEYS);
    for (const key of KEYS) expect(await readText(store, key)).toBe(key);
    expect(await namesByDatabase(profile)).toEqual({ 2: KEYS });
  });

  test('of a cluster that has only one are refused, or passed over', async () => {
    const { profile } = await cluster(1);
    await expect(open({ ...profile, database: 2 })).rejects.toThrow('Database 2 cannot be chosen');
    expect(await namesByDatabase(profile)).toEqual({});
  });

  test('that are left unread are an error', async () => {
    const { profile } = await server([...USERS, 'databases 300']);
    await expect(namesByDatabase({ ...profile, username: 'reader' }, { password: 'pw' })).rejects.toThrow('+select');
    await expect(namesByDatabase(profile)).rejects.toThrow('Only the first 256 databases were read');
  });
});
