import { Redis } from 'ioredis';
import { test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';

const JVM = ['-XX:TieredStopAtLevel=1', '-Dspring.main.banner-mode=off', '-Dlogging.level.root=off'];

/** Jackson lists a library's getters in the order that the JVM happens to give, so they are recorded sorted. */
const withSortedNames = (text) =>
  JSON.stringify(JSON.parse(text), (_, value) =>
    value?.['@class'] ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );

const latin1Of = (bytes) => bytes.toString('latin1');

/** The commands that would store a key again. Bytes are kept as Latin-1. */
async function commandFor(redis, key) {
  const type = await redis.type(key);
  if (type === 'hash') return ['HSET', key, ...(await redis.callBuffer('HGETALL', key)).map(latin1Of)];
  if (type === 'stream') return ['XADD', key, ...(await redis.xrange(key, '-', '+')).flat(2)];
  const value = latin1Of(await redis.getBuffer(key));
  return ['SET', key, value.includes('PageImpl') ? withSortedNames(value) : value];
}

test.each([
  ['boot3', { boot2: 'Main', boot3: 'Main' }],
  ['boot4', { boot4: 'MainKt' }],
  ['redisson', { redisson: 'Main' }],
])("the audit's cases are what %s really stores and reads", async (name, programs) => {
  const server = await startRedis();
  const redis = new Redis(server.url);
  try {
    const output = Object.entries(programs).map(([project, main]) =>
      buildJava(`audit/${project}`).java(
        `com.example.${main}`,
        [],
        [...JVM, `-Dspring.data.redis.port=${server.port}`],
      ),
    );
    const reads = Object.fromEntries(
      output
        .at(-1)
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split('\t')),
    );
    // Redisson's own keys hold the time of day.
    const keys = (await redis.keys('*')).filter((key) => !key.startsWith('redisson__'));
    const commands = await Promise.all(keys.sort().map((key) => commandFor(redis, key)));
    expectRecorded(`test/fixtures/audit/${name}.json`, `${JSON.stringify({ reads, commands }, null, 2)}\n`);
  } finally {
    redis.disconnect();
    await server.stop();
  }
});
