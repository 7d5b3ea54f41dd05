import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { decode } from '../../src/decode/decode';
import { MAX_DEPTH } from '../../src/decode/limits';
import { expectDecodes, parseFixtures } from '../decode/fixtures';
import { expectRecorded } from '../support/fixtures';
import { buildFormats } from './formats-java';

const GROUPS = [
  'shapes',
  'jdk',
  'json',
  'kryo',
  'marshalling',
  'binary',
  'layers',
  'text',
  'damage',
  'keys',
  'limits',
  'libraries',
];

let write;
let writeOtherVersions;
let redis;

beforeAll(async () => {
  writeOtherVersions = buildFormats(['-Pversions']);
  write = buildFormats();
  redis = await startRedis();
});
afterAll(() => redis?.stop());

test.each(GROUPS)('the real libraries still write the %s fixtures', (group) => {
  expectRecorded(`test/fixtures/formats/${group}.jsonl`, write(group));
});

test('a real server still makes the server fixtures', () => {
  expectRecorded('test/fixtures/formats/server.jsonl', write('server', redis.port));
});

test('the first random graphs are the checked-in ones', () => {
  expectRecorded('test/fixtures/formats/random.jsonl', write('random', 15));
});

test('the decoder agrees with Java on 15,000 random graphs', () => {
  const graphs = parseFixtures(write('random', 1000));
  expect(graphs).toHaveLength(15_000);
  for (const graph of graphs) expectDecodes(graph);
});

test('the codecs still write their fixtures, and so do Kryo 4, Hibernate 5 and Fory 0.14', () => {
  expectRecorded('test/fixtures/formats/codecs.jsonl', write('codecs', 8));
  expectRecorded('test/fixtures/formats/versions.jsonl', writeOtherVersions('versions', 8));
});

test('the decoder agrees with Smile, Fory and each setup of Kryo on 2,000 random graphs', () => {
  const graphs = parseFixtures(write('codecs', 500) + writeOtherVersions('versions', 500));
  expect(graphs.length).toBeGreaterThan(2000);
  for (const graph of graphs) expectDecodes(graph);
});

test('the deepest value that a default JVM writes is well within the limit', () => {
  const [{ name: depth, bytes }] = parseFixtures(write('deepest'));
  expect(Number(depth)).toBeGreaterThan(500);
  expect(Number(depth) * 4).toBeLessThan(MAX_DEPTH);
  expect(decode(bytes).complete).toBe(true);
});
