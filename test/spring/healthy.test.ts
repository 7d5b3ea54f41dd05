import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';
import { isProblem } from '../../src/model/findings';
import { redisLens } from '../support/cli';
import { RECORDING } from '../support/fixtures';
import { complaints, HEALTHY_SNAPSHOT } from '../support/healthy';
import { buildJava } from '../support/maven';
import { server } from '../support/servers';
import { JVM_ARGS } from './formats-java';

let programs;
beforeAll(() => {
  programs = ['current', 'older'].map((name) => buildJava(`healthy/${name}`));
});

/** Nothing, on a machine with no Python. */
function pickles(count) {
  const { error, status, stdout } = spawnSync('python3', ['test/spring/healthy/pickles.py', count], {
    encoding: 'utf8',
  });
  if (error) return [];
  expect(status).toBe(0);
  return [...stdout.matchAll(/^(\S+) (\w+)/gm)].map(([, key, hex]) => [key, Buffer.from(hex, 'hex')]);
}

/** A server with `count` keys in each family. */
async function healthyServer(count) {
  const redis = await server();
  for (const { java } of programs) java('com.example.healthy.Main', [String(redis.port), String(count)], JVM_ARGS);
  for (const [key, value] of pickles(String(count))) await redis.admin.set(key, value);
  return { ...redis, uri: `redis://${redis.node}` };
}

test('a database that the real libraries wrote is audited with no warning', async () => {
  const { uri, admin } = await healthyServer(200);
  const { status, stdout } = await redisLens(['audit', uri, '--json']);
  const report = JSON.parse(stdout);
  expect(complaints(report)).toEqual([]);
  expect(report.scanned).toBeGreaterThan(25_000);
  expect(status).toBe(0);

  // Both versions of Kryo were given the same kinds of value, and these hold no class of ours.
  for (const family of ['kryo4:plain', 'kryo4:references']) {
    const read = async (id) => decode(await admin.getBuffer(`${family}:${id}`));
    for (let first = 0; first < 180; first += 12) {
      const [words, map, price] = await Promise.all([4, 6, 8].map((kind) => read(first + kind)));
      expect([words, map, price].flatMap(({ findings }) => findings.filter(isProblem))).toEqual([]);
      expect(JSON.parse(toJson(words.value).text)).toBeInstanceOf(Array);
      expect(Object.keys(JSON.parse(toJson(map.value).text)).sort()).toEqual(['name', 'visits']);
      if (price.format === 'kryo') expect(price.value.text).toMatch(/^\d\d?\.\d\d?$/);
    }
  }
});

test.runIf(RECORDING)('a small one is recorded for the tests that have no JVM', async () => {
  const { uri } = await healthyServer(12);
  expect(await redisLens(['snapshot', uri, HEALTHY_SNAPSHOT, '--force'])).toMatchObject({ status: 0 });
});
