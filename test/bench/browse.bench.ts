import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { ROOT_FOLDER } from '../../src/browse/key-index';
import { KeyListing } from '../../src/browse/key-listing';
import { connect } from '../../src/redis/redis-store';

const ROUNDS = 5;
const MILLION = 1_000_000;
const BATCH = 5000;

const SHAPES = {
  // Half of the keys are in one folder.
  typical: (n) => [`user:${n}`, `orders::${n}`, `user:${n}`, `shop:cart:${n % 997}:${n}`][n % 4],
  'a folder for each key': (n) => `user:${n}:profile:settings`,
};

/** ObjectOutputStream's form of a short ASCII string. */
const jdk = (name) => Buffer.concat([Buffer.of(0xac, 0xed, 0, 5, 0x74, 0, name.length), Buffer.from(name)]);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function fill(redis, nameOf, count) {
  await redis.flushall();
  for (let from = 0; from < count; from += BATCH) {
    const keys = Array.from({ length: BATCH }, (_, at) =>
      (from + at) % 3 ? nameOf(from + at) : jdk(nameOf(from + at)),
    );
    await redis.mset(keys.flatMap((key) => [key, 'v']));
  }
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function serverCpuMs(redis) {
  const times = (await redis.info('cpu')).matchAll(/used_cpu_(?:sys|user):([\d.]+)/g);
  return [...times].reduce((sum, [, seconds]) => sum + seconds * 1000, 0);
}

/** A stall is a gap between timer ticks, less any of it in which this process was waiting for a processor. */
async function timed(redis, work) {
  globalThis.gc();
  const serverBefore = await serverCpuMs(redis);
  const start = { wall: performance.now(), cpu: cpuMs() };
  let last = start;
  let stallMs = 0;
  const tick = () => {
    const now = { wall: performance.now(), cpu: cpuMs() };
    stallMs = Math.max(stallMs, Math.min(now.wall - last.wall, now.cpu - last.cpu));
    last = now;
  };
  const ticking = setInterval(tick, 5);
  const result = await work();
  clearInterval(ticking);
  tick();
  const cpu = last.cpu - start.cpu + (await serverCpuMs(redis)) - serverBefore;
  return { ms: last.wall - start.wall, cpu, stallMs, result };
}

async function retainedBytes() {
  for (let pass = 0; pass < 2; pass++) await sleep(50).then(() => globalThis.gc());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function bareScan(redis) {
  let count = 0;
  for await (const keys of redis.scanBufferStream({ count: 1000 })) count += keys.length;
  return count;
}

async function list(store, filter = {}) {
  const listing = new KeyListing(store, filter, () => {});
  await listing.load(Infinity);
  assert.equal(listing.state.status, 'complete');
  return listing;
}

async function compare(label, redis, store, count, filter) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const bare = await timed(redis, () => bareScan(redis));
    const ours = await timed(redis, async () => (await list(store, filter)).scanned);
    assert.deepEqual([bare.result, ours.result], [count, count]);
    rounds.push({ bare: bare.ms, ours: ours.ms, cpuRatio: ours.cpu / bare.cpu, stall: ours.stallMs });
  }
  const middle = (of) => median(rounds.map(of));
  console.log(
    `${label}, ${count} keys: bare ${middle((it) => it.bare).toFixed(0)} ms, ours ${middle((it) => it.ours).toFixed(0)} ms, ` +
      `ratio ${middle((it) => it.ours / it.bare).toFixed(2)} (target 1.5), ` +
      `in processor time of client and server ${middle((it) => it.cpuRatio).toFixed(2)}, ` +
      `${((middle((it) => it.ours) * 1000) / count).toFixed(2)} µs a key, ` +
      `longest stall ${Math.max(...rounds.map((it) => it.stall)).toFixed(0)} ms (target 50)`,
  );
}

async function memoryAndOpening(redis, store) {
  const before = await retainedBytes();
  const listing = await list(store);
  const { index } = listing;
  const overhead = ((await retainedBytes()) - before - index.byteLength) / index.size;
  console.log(`  ${overhead.toFixed(0)} bytes a key beyond its own (target 150)`);

  const [largest] = index.page(ROOT_FOLDER, 0).children.toSorted((a, b) => b.keyCount - a.keyCount);
  const { ms, stallMs } = await timed(redis, async () => {
    await index.preparePage(largest.id, 0);
    return listing.factsOf(index.page(largest.id, 0).children.filter(({ kind }) => kind === 'key'));
  });
  console.log(
    `  opening a folder of ${largest.keyCount}, types included: ${ms.toFixed(0)} ms, stall ${stallMs.toFixed(0)} ms`,
  );
}

async function openHugeHash(redis, store) {
  await redis.flushall();
  for (let from = 0; from < MILLION; from += BATCH) {
    await redis.hset('huge', Array.from({ length: BATCH }, (_, at) => [`field${from + at}`, 'v']).flat());
  }
  const key = Buffer.from('huge');
  const { ms, result } = await timed(redis, async () => [
    await store.describe(key),
    await store.readEntries(key, 'hash'),
  ]);
  console.log(
    `opening a hash of ${result[0].length} fields: ${ms.toFixed(1)} ms for ${result[1].entries.length} entries`,
  );
}

const server = await startRedis();
const redis = new Redis(server.url);
const store = await connect({ profile: { nodes: [`127.0.0.1:${server.port}`] }, secrets: {} });
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}; medians of ${ROUNDS} interleaved rounds`,
  );
  for (const count of [100_000, 300_000]) {
    await fill(redis, SHAPES.typical, count);
    await compare('typical', redis, store, count);
  }
  for (const [label, nameOf] of Object.entries(SHAPES)) {
    await fill(redis, nameOf, MILLION);
    await compare(label, redis, store, MILLION);
    await memoryAndOpening(redis, store);
  }
  await compare('search for user:77*', redis, store, MILLION, { patterns: ['user:77*'], anyPrefix: true });
  await openHugeHash(redis, store);
} finally {
  store.close();
  redis.disconnect();
  await server.stop();
}
