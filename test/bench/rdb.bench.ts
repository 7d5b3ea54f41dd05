// An audit of an RDB file, opening included, against an audit of its server; and memory as the values grow.
import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { audit } from '../../src/diagnose/audit/audit';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';
import { RdbStore } from '../../src/snapshot/rdb/rdb-store';
import { written } from '../support/project-files';

const ROUNDS = 3;
const VALUES = [written('jdk', 'object'), written('jackson2Generic', 'object'), Buffer.from('739204')];
const orders = JSON.stringify(
  Array.from({ length: 100 }, (_, id) => ({ id, code: randomBytes(8).toString('hex'), state: 'PAID' })),
);
const members = Array.from({ length: 1000 }, (_, id) => [id, `member ${id}`]).flat();

const DATA = {
  '100,000 small strings': [100_000, (key, id) => ['set', key, VALUES[id % 3]]],
  '20,000 small strings': [20_000, (key, id) => ['set', key, VALUES[id % 3]]],
  '20,000 strings of 5 KB': [20_000, (key) => ['set', key, orders]],
  '20,000 hashes of 3 fields': [20_000, (key) => ['hset', key, ...VALUES.flatMap((value, at) => [`f${at}`, value])]],
  '200 sorted sets of 1,000': [200, (key) => ['zadd', key, ...members]],
};

async function auditTime(open, keys) {
  globalThis.gc();
  const start = performance.now();
  const store = await open();
  const { scanned } = await audit(store);
  store.close();
  if (scanned !== keys) throw new Error('Not every key was read.');
  return performance.now() - start;
}

function usedMiB() {
  globalThis.gc();
  globalThis.gc();
  return (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20;
}

async function heldMiB(path) {
  const before = usedMiB();
  const store = await RdbStore.open(path);
  const held = usedMiB() - before;
  store.close();
  return held;
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

const server = await startRedis();
const redis = new Redis(server.url);
const path = join(server.directory, 'dump.rdb');
try {
  for (const [what, [keys, commandOf]] of Object.entries(DATA)) {
    await redis.flushall();
    await redis.pipeline(Array.from({ length: keys }, (_, id) => commandOf(`user:${id}`, id))).exec();
    await redis.save();
    const [file, live] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      live.push(await auditTime(() => connect(parseRedisUri(server.url)), keys));
      file.push(await auditTime(() => RdbStore.open(path), keys));
    }
    const ratio = median(file) / median(live);
    const times = `${median(file).toFixed(0)} ms against ${median(live).toFixed(0)} ms, ${ratio.toFixed(2)}× (target 1×)`;
    const size = (statSync(path).size / 2 ** 20).toFixed(0);
    console.log(`${what}: ${times}; a file of ${size} MiB holds ${(await heldMiB(path)).toFixed(1)} MiB while open`);
    if (ratio >= 1) process.exitCode = 1;
  }
} finally {
  redis.disconnect();
  await server.stop();
}
