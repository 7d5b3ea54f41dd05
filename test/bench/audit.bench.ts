// An audit against a bare pipelined scan-and-read, with and without a project, and its memory as the values grow.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { audit } from '../../src/diagnose/audit/audit';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';
import { application, writeFiles, written } from '../support/project-files';
import { bareScanAndRead } from './bare-read';

const KEYS = 100_000;
const ROUNDS = 7;
const CALLS = 1000;
const TARGETS = { bare: 2, project: 1.5 };

const VALUES = [written('jdk', 'object'), written('jackson2Generic', 'object'), Buffer.from('739204')];
const letters = (number) => String(number).replace(/\d/g, (digit) => 'ghijklmnop'[digit]);
const prefixOf = (id) => `kind${letters(id % CALLS)}:`;

async function fill(redis, valueOf) {
  await redis.flushall();
  for (let from = 0; from < KEYS; from += 1000) {
    await redis.mset(
      ...Array.from({ length: 1000 }, (_, at) => [prefixOf(from + at) + (from + at), valueOf(from + at)]).flat(),
    );
  }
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

function report(what, ours, baseline, target) {
  const ratio = median(ours) / median(baseline);
  const times = `${median(ours).toFixed(0)} ms against ${median(baseline).toFixed(0)} ms`;
  console.log(`${what}: ${times}, ${ratio.toFixed(2)}×${target ? ` (target ${target}×)` : ''}`);
  if (ratio > target) process.exitCode = 1;
}

async function againstBareRead(what, target) {
  const store = await connect(parseRedisUri(server.url));
  const [bare, ours] = [[], []];
  // The bare read is a plain pipeline, and must not evict the keys of a full cache.
  const [, limit] = await redis.config('GET', 'maxmemory');
  for (let round = 0; round < ROUNDS; round++) {
    await redis.config('SET', 'maxmemory', 0);
    bare.push(await timed(() => bareScanAndRead(redis)));
    await redis.config('SET', 'maxmemory', limit);
    ours.push(await timed(async () => (await audit(store)).scanned));
  }
  store.close();
  report(what, ours, bare, target);
}

function commandTime(...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['dist/cli.js', ...args], { maxBuffer: 1 << 28 });
  if (status === 2) throw new Error(String(stderr));
  return performance.now() - start;
}

/** Every key is read by one of the project's calls. */
function withProject(what, serializer) {
  const root = mkdtempSync(join(tmpdir(), 'redis-lens-bench-'));
  const calls = Array.from({ length: CALLS }, (_, id) => `redis.opsForValue().get("${prefixOf(id)}" + id)`);
  writeFiles(root, application('shop', calls, { uid: 1, serializer }));
  const [apart, together] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    apart.push(commandTime('audit', server.url, '--json') + commandTime('check', root, '--json'));
    together.push(commandTime('audit', server.url, '--json', '--workspace', root));
  }
  rmSync(root, { recursive: true });
  report(what, together, apart, TARGETS.project);
}

const server = await startRedis({ config: ['maxmemory-policy allkeys-lru'] });
const redis = new Redis(server.url);
try {
  await fill(redis, (id) => VALUES[(id % CALLS) % 3]);
  await againstBareRead('no maxmemory, against a bare read', TARGETS.bare);
  const used = Number(/used_memory:(\d+)/.exec(await redis.info('memory'))[1]);
  await redis.config('SET', 'maxmemory', used + 256 * 2 ** 20);
  await againstBareRead('256 MiB free, against a bare read', TARGETS.bare);
  await redis.config('SET', 'maxmemory', used + 2 ** 19);
  await againstBareRead('512 KiB free, against a bare read');
  await redis.config('SET', 'maxmemory', 0);

  withProject('a project that cannot read two thirds of the keys, against an audit and a check');
  await fill(redis, () => VALUES[0]);
  withProject('a project that reads them all as JDK, against an audit and a check');
  await fill(redis, () => VALUES[1]);
  withProject('a project that reads them all as JSON, against an audit and a check', 'json');

  const store = await connect(parseRedisUri(server.url));
  for (const size of [100, 5000]) {
    await fill(redis, (id) => JSON.stringify({ id, text: 'x'.repeat(size) }));
    console.log(
      `${((KEYS * size) / 2 ** 20).toFixed(0)} MiB of values: at most ${(await retainedMiB(store)).toFixed(1)} MiB held`,
    );
  }
  store.close();
} finally {
  redis.disconnect();
  await server.stop();
}
