// An audit of small values against a bare pipelined scan-and-read, and its memory as the values grow.
import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { audit } from '../../src/diagnose/audit/audit';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';

const KEYS = 100_000;
const ROUNDS = 7;
const TARGET_RATIO = 2;

const matrix = readFileSync('test/fixtures/matrix.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const objectBy = (writer) =>
  Buffer.from(matrix.find((row) => row.writer === writer && row.value === 'object').hex, 'hex');
const VALUES = [objectBy('jdk'), objectBy('jackson2Generic'), Buffer.from('739204')];

async function fill(redis, valueOf) {
  await redis.flushall();
  for (let from = 0; from < KEYS; from += 1000) {
    await redis.mset(
      ...Array.from({ length: 1000 }, (_, at) => [
        `kind${'abc'[(from + at) % 3]}:${from + at}`,
        valueOf(from + at),
      ]).flat(),
    );
  }
}

async function bareScanAndRead(redis) {
  let read = 0;
  for await (const keys of redis.scanBufferStream({ count: 1000 })) {
    read += (await redis.pipeline(keys.map((key) => ['getBuffer', key])).exec()).length;
  }
  return read;
}

async function timed(task) {
  globalThis.gc();
  const start = performance.now();
  if ((await task()) !== KEYS) throw new Error('Not every key was read.');
  return performance.now() - start;
}

/** The most that an audit holds on to, measured after collecting garbage at each progress report. */
async function retainedMiB(store) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  };
  const before = used();
  let peak = 0;
  await audit(store, { onProgress: () => (peak = Math.max(peak, used() - before)) });
  return peak / 2 ** 20;
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

const server = await startRedis();
const redis = new Redis(server.url);
const store = await connect(parseRedisUri(server.url));
try {
  await fill(redis, (id) => VALUES[id % 3]);
  const [bare, ours] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    bare.push(await timed(() => bareScanAndRead(redis)));
    ours.push(await timed(async () => (await audit(store)).scanned));
  }
  const ratio = median(ours) / median(bare);
  console.log(
    `bare SCAN and GET ${median(bare).toFixed(0)} ms, audit ${median(ours).toFixed(0)} ms: ${ratio.toFixed(2)}× (target ${TARGET_RATIO}×)`,
  );

  for (const size of [100, 5000]) {
    await fill(redis, (id) => JSON.stringify({ id, text: 'x'.repeat(size) }));
    console.log(
      `${((KEYS * size) / 2 ** 20).toFixed(0)} MiB of values: at most ${(await retainedMiB(store)).toFixed(1)} MiB held`,
    );
  }
  if (ratio > TARGET_RATIO) process.exitCode = 1;
} finally {
  store.close();
  redis.disconnect();
  await server.stop();
}
