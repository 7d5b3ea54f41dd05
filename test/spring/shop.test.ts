import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { SAMPLE_DATA } from '../../scripts/lib/sample-data.mjs';
import { redisLens } from '../support/cli';
import { expectRecorded, RECORDING } from '../support/fixtures';
import { buildJava } from '../support/maven';

const SESSION_CLOCK_FIELDS = ['creationTime', 'lastAccessedTime'];
const FIXED_CLOCK = 1_760_000_000_000n;
const HOUR = 3600;

let server, redis, shop;

beforeAll(async () => {
  server = await startRedis();
  redis = new Redis(server.url);
  const { java } = buildJava('shop');
  shop = (...args) => java('com.example.shop.ShopApplication', args, [`-DREDIS_PORT=${server.port}`]);
  shop();
});

afterAll(async () => {
  redis?.disconnect();
  await server?.stop();
});

/** A session's times are the only bytes that differ between runs: the last eight of a serialized Long. */
function withFixedClock(field, value) {
  if (SESSION_CLOCK_FIELDS.includes(field.toString())) value.writeBigInt64BE(FIXED_CLOCK, value.length - 8);
  return value;
}

const pairs = (flat) => flat.flatMap((item, index) => (index % 2 ? [] : [[item, flat[index + 1]]]));

const COMMANDS_FOR = {
  string: async (key) => [['SET', key, await redis.getBuffer(key)]],
  list: async (key) => [['RPUSH', key, ...(await redis.lrangeBuffer(key, 0, -1))]],
  set: async (key) => [['SADD', key, ...(await redis.smembersBuffer(key)).sort(Buffer.compare)]],
  zset: async (key) =>
    pairs(await redis.zrangeBuffer(key, 0, -1, 'WITHSCORES')).map(([member, score]) => ['ZADD', key, score, member]),
  stream: async (key) => (await redis.xrangeBuffer(key, '-', '+')).map(([id, fields]) => ['XADD', key, id, ...fields]),
  hash: async (key) =>
    pairs((await redis.hscanBuffer(key, 0, 'COUNT', 1000))[1])
      .sort(([a], [b]) => Buffer.compare(a, b))
      .map(([field, value]) => ['HSET', key, field, withFixedClock(field, value)]),
};

test('the sample data is what the shop writes', async () => {
  const commands = [];
  for (const key of (await redis.keysBuffer('*')).sort(Buffer.compare)) {
    commands.push(...(await COMMANDS_FOR[await redis.type(key)](key)));
    const ttl = await redis.ttl(key);
    if (ttl > 0) commands.push(['EXPIRE', key, String(Math.ceil(ttl / HOUR) * HOUR)]);
  }
  const lines = commands.map(([name, ...args]) =>
    JSON.stringify([name, ...args.map((arg) => Buffer.from(arg).toString('base64'))]),
  );
  expectRecorded(SAMPLE_DATA, `[\n${lines.join(',\n')}\n]\n`);
});

test('the bundled snapshot holds the same keys and values', async () => {
  const snapshot = 'test/fixtures/sample-shop.redis-snapshot';
  if (RECORDING) await redisLens(['snapshot', server.url, snapshot, '--force']);
  const contents = async (uri) => {
    const [{ groups, findings }] = (await redisLens(['audit', uri, '--json'])).lines();
    const keys = (await redisLens(['keys', uri, '--json']))
      .lines()
      .map(({ hex }) => hex)
      .sort();
    return { keys, groups, findings: findings.map(({ rule, count }) => [rule, count]) };
  };
  expect(await contents(snapshot)).toEqual(await contents(server.url));
});

test('the support desk gets null for a code that exists', () => {
  expect(shop('code', '501382').trim()).toBe('pending=118530 support=null');
});
