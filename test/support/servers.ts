import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished, vi } from 'vitest';
import { serverVersion, startRedis } from '../../scripts/lib/redis-server.mjs';
import { connect } from '../../src/redis/redis-store';

// Everything here listens on loopback, and ends with the test that started it.

export const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

/** The server under test, which REDIS_SERVER chooses: `{ product: 'redis' | 'valkey', version: '7.0.15' }`. */
export const SERVER = serverVersion();

/** For `test.skipIf(!serverIs({ redis: '7.4', valkey: '9.0' }))`: that version or later. A product left out is false. */
export function serverIs(since) {
  const least = since[SERVER.product];
  return least !== undefined && SERVER.version.localeCompare(least, 'en', { numeric: true }) >= 0;
}

/** Whether a running server has a command, such as `VADD`. */
export async function offers(admin, command) {
  return (await admin.call('COMMAND', 'INFO', command))[0] !== null;
}

/** A real server, with `admin`, an ordinary client that sets the scene. */
export async function server(config = [], { adminOptions = {}, ...options } = {}) {
  const redis = await startRedis({ config, ...options });
  const admin = new Redis({ host: '127.0.0.1', port: redis.port, protocol: 2, lazyConnect: true, ...adminOptions });
  admin.on('error', () => {});
  onTestFinished(async () => {
    admin.disconnect();
    await redis.stop();
  });
  const node = `127.0.0.1:${redis.port}`;
  return { ...redis, admin, node, profile: { nodes: [node] } };
}

export async function open(profile, secrets = {}, options = {}) {
  const store = await connect({ profile, secrets }, options);
  onTestFinished(() => store.close());
  return store;
}

export async function replicaOf(primary, config = [], options = {}) {
  const replica = await server(withLines(config, `replicaof 127.0.0.1 ${primary.port}`), options);
  await eventually(async () => {
    const isListed = (await primary.admin.info('replication')).includes(`port=${replica.port},state=online`);
    if (!isListed || (await replica.admin.call('ROLE'))[3] !== 'connected') throw new Error('sync');
  });
  return replica;
}

export const QUICK_SYNC = 'repl-diskless-sync-delay 0';

export function sentinelOf(primary, config = [], adminOptions = {}) {
  const watching = [
    `sentinel monitor shop 127.0.0.1 ${primary.port} 1`,
    'sentinel down-after-milliseconds shop 1000',
    'sentinel failover-timeout shop 3000',
  ];
  return server(withLines(config, ...watching), { args: ['--sentinel'], adminOptions });
}

/** `config` is a list of lines, or a function that gives one. */
const withLines =
  (config, ...lines) =>
  (place) => [...lines, ...(typeof config === 'function' ? config(place) : config)];

/** A node that is in no cluster yet. */
export async function clusterNode(config = [], adminOptions = {}) {
  // Before Redis 7 the bus is always at the port plus 10,000. Both are below the ports that the system hands out.
  const port = randomInt(11_000, 21_000);
  try {
    const node = await server(withLines(config, 'cluster-enabled yes', QUICK_SYNC), { port, adminOptions });
    return { ...node, id: await node.admin.call('CLUSTER', 'MYID') };
  } catch (error) {
    if (error.message.includes('Address already in use')) return clusterNode(config, adminOptions);
    throw error;
  }
}

/** Primaries that share the slots evenly, and `replicas` replicas of the first. */
export async function cluster(primaries, { replicas = 0, config = [], adminOptions = {} } = {}) {
  const nodes = [];
  for (let count = 0; count < primaries + replicas; count++) nodes.push(await clusterNode(config, adminOptions));
  const firstSlot = (position) => Math.floor((16384 * position) / primaries);
  const slots = Array.from({ length: 16384 }, (_, slot) => slot);
  for (const [position, { admin }] of nodes.entries()) {
    if (position < primaries) {
      await admin.call('CLUSTER', ['ADDSLOTS', ...slots.slice(firstSlot(position), firstSlot(position + 1))]);
    }
    await admin.call('CLUSTER', 'SET-CONFIG-EPOCH', position + 1);
  }
  for (const [position, { admin }] of nodes.entries()) {
    for (const other of nodes.slice(position + 1)) await admin.call('CLUSTER', 'MEET', '127.0.0.1', other.port);
  }
  for (const { admin } of nodes.slice(primaries)) {
    await eventually(() => admin.call('CLUSTER', 'REPLICATE', nodes[0].id));
  }
  for (const { admin } of nodes) {
    await eventually(async () => {
      if (!(await admin.call('CLUSTER', 'INFO')).includes('cluster_state:ok')) throw new Error('forming');
    });
  }
  const ownerOf = async (key) => {
    const slot = await nodes[0].admin.call('CLUSTER', 'KEYSLOT', key);
    return nodes.slice(0, primaries).findLast((_, position) => firstSlot(position) <= slot);
  };
  /** Each node takes the keys that are its own, and redirects the rest. */
  const setAll = (keys) =>
    Promise.all(
      nodes.slice(0, primaries).map(({ admin }) => admin.pipeline(keys.map((key) => ['set', key, key])).exec()),
    );
  return { nodes, ownerOf, setAll, profile: { topology: 'cluster', nodes: [nodes[0].node] } };
}

/** A TCP listener. Without `onSocket` it accepts and stays silent. */
export async function listener(onSocket = () => {}) {
  const sockets = new Set();
  const tcp = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => {}));
    onSocket(socket);
  }).listen(0, '127.0.0.1');
  await once(tcp, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    tcp.close();
  });
  return { node: `127.0.0.1:${tcp.address().port}`, sockets };
}

/** Passes bytes on to a real server after `delayMs`, and counts the bursts of requests, which are the round trips. */
export async function relay(port, delayMs = 0) {
  const traffic = { roundTrips: 0, sent: '' };
  const relaying = await listener((socket) => {
    const upstream = createConnection({ host: '127.0.0.1', port, noDelay: true }).on('error', () => socket.destroy());
    let held = [];
    upstream.pipe(socket);
    socket.on('close', () => upstream.destroy());
    socket.on('data', (chunk) => {
      traffic.sent += chunk.toString('latin1');
      if (held.push(chunk) > 1) return;
      traffic.roundTrips++;
      setTimeout(() => {
        upstream.write(Buffer.concat(held));
        held = [];
      }, delayMs);
    });
  });
  return { ...relaying, traffic };
}

export const numbered = (prefix, count) => Array.from({ length: count }, (_, number) => `${prefix}${number}`);

export async function fill(admin, keys) {
  for (let from = 0; from < keys.length; from += 5000) {
    await admin.mset(keys.slice(from, from + 5000).flatMap((key) => [key, 'v']));
  }
}

/** The distinct names of a whole scan. `afterBatch` may disturb it. */
export async function scanNames(store, { redisType, afterBatch = () => {} } = {}) {
  const names = new Set();
  let batches = 0;
  for await (const batch of store.scan(redisType)) {
    for (const key of batch) names.add(key.toString());
    await afterBatch(++batches);
  }
  return [...names].sort();
}

export async function readText(store, key) {
  return String(await store.readValue(Buffer.from(key), 'string', 1000));
}

/** How often the server has run each command since its statistics were reset. */
export async function commandCounts(admin) {
  const lines = (await admin.info('commandstats')).matchAll(/^cmdstat_(\S+):calls=(\d+)/gm);
  return Object.fromEntries([...lines].map(([, name, calls]) => [name, Number(calls)]));
}
