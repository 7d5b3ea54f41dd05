import { readFileSync, writeFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  QUICK_SYNC,
  cluster,
  eventually,
  fill,
  listener,
  numbered,
  open,
  readText,
  replicaOf,
  scanNames,
  sentinelOf,
  server,
} from '../support/servers';

const KEYS = numbered('key:', 6000);
const READER = ['user reader on >pw ~* +@read'];

const asReader = ({ profile }) => open({ ...profile, username: 'reader' }, { password: 'pw' });
const restarted = ({ node }) => ({ kind: 'restarted', message: expect.stringContaining(`${node} restarted`) });
const dropLinks = ({ admin }) => admin.client('KILL', 'TYPE', 'normal');

async function restart(redis, config = []) {
  await redis.stop();
  return server(config, { port: redis.port });
}

describe('a scan', () => {
  test('fails if the server restarts, and the next one works', async () => {
    const redis = await server();
    await fill(redis.admin, KEYS);
    const store = await open(redis.profile);
    const scan = store.scan();
    await scan.next();
    // The batch that is read ahead must not meet the server while it is down.
    await store.countKeys();
    await (await restart(redis)).admin.set('k', 'v');
    await expect(scanNames({ scan: () => scan })).rejects.toMatchObject(restarted(redis));
    expect(await scanNames(store)).toEqual(['k']);
  });

  test('says that it cannot tell, if INFO is refused and the link was lost', async () => {
    const redis = await server(READER);
    await fill(redis.admin, KEYS);
    const store = await asReader(redis);
    await expect(scanNames(store, { afterBatch: (batch) => batch === 2 && dropLinks(redis) })).rejects.toThrow(
      `The connection to ${redis.node} was lost while it was being read. It may have restarted`,
    );
    expect(await scanNames(store)).toHaveLength(KEYS.length);
  });
});

describe('a watch', () => {
  test('reports a restart since it began, and no earlier one', async () => {
    const first = await server();
    const store = await open(first.profile);
    const second = await restart(first);
    const check = await store.router.watchForRestart();
    await dropLinks(second);
    await check();
    await restart(second);
    const later = await store.router.watchForRestart();
    await expect(check()).rejects.toMatchObject(restarted(first));
    await later();
  });

  test('rejects while the server is down', async () => {
    const redis = await server();
    const check = await (await open(redis.profile)).router.watchForRestart();
    await redis.stop();
    await expect(check()).rejects.toThrow(`The connection to ${redis.node} was lost`);
  });

  test('tells a restart by the client IDs, if INFO is refused', async () => {
    const redis = await server(READER);
    for (let count = 0; count < 10; count++) (await asReader(redis)).close();
    const check = await (await asReader(redis)).router.watchForRestart();
    await check();
    await restart(redis, READER);
    await expect(check()).rejects.toMatchObject(restarted(redis));
  });

  test('names the node of a cluster that restarted', async () => {
    const { nodes, profile } = await cluster(2);
    const check = await (await open(profile)).router.watchForRestart();
    const saved = readFileSync(join(nodes[1].directory, 'nodes.conf'));
    await restart(nodes[1], ({ directory }) => {
      writeFileSync(join(directory, 'nodes.conf'), saved);
      return ['cluster-enabled yes'];
    });
    await expect(check()).rejects.toMatchObject(restarted(nodes[1]));
  });

  test('passes over a failover, even if the old primary comes back', async () => {
    const primary = await server([QUICK_SYNC]);
    await primary.admin.set('k', 'v');
    const replica = await replicaOf(primary);
    const sentinel = await sentinelOf(primary);
    await eventually(async () => expect((await sentinel.admin.call('SENTINEL', 'SLAVES', 'shop'))[0]).toContain('ok'));
    const store = await open({
      topology: 'sentinel',
      nodes: [sentinel.node],
      sentinelMaster: 'shop',
      timeoutMs: 40_000,
    });
    const check = await store.router.watchForRestart();
    await primary.stop();
    expect(await readText(store, 'k')).toBe('v');
    await server([`replicaof 127.0.0.1 ${replica.port}`], { port: primary.port });
    await check();
  });

  test('reports a replica that has copied a restarted primary', async () => {
    const primary = await server([QUICK_SYNC]);
    await primary.admin.set('k', 'v');
    const replica = await replicaOf(primary);
    const check = await (await open(replica.profile)).router.watchForRestart();
    await restart(primary, [QUICK_SYNC]);
    await eventually(async () => expect(await replica.admin.dbsize()).toBe(0));
    await expect(check()).rejects.toThrow(`The replica ${replica.node} loaded other data`);
  });

  test('behind one address, tells a promoted replica from a server with other data', async () => {
    const [primary, stranger] = [await server([QUICK_SYNC]), await server()];
    const replica = await replicaOf(primary);
    await eventually(async () => expect(await replica.admin.info('server')).toMatch(/uptime_in_seconds:([4-9]|\d\d)/));
    let behind = primary;
    const front = await listener((socket) => {
      const upstream = createConnection(behind.port, '127.0.0.1').on('error', () => socket.destroy());
      socket.pipe(upstream).pipe(socket);
    });
    const check = await (await open({ nodes: [front.node] })).router.watchForRestart();
    await replica.admin.call('REPLICAOF', 'NO', 'ONE');
    behind = replica;
    await primary.stop();
    await check();
    behind = stranger;
    await replica.stop();
    await expect(check()).rejects.toMatchObject(restarted(front));
  });
});
