import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';

// FST, the default codec of that year's Redisson, reaches into the JDK.
const OPENED = ['lang', 'math', 'util', 'util.concurrent', 'net', 'text']
  .map((name) => `java.base/java.${name}`)
  .concat('java.sql/java.sql')
  .map((name) => `--add-opens=${name}=ALL-UNNAMED`);

// A cycle would leave a thousand frames, and a run is too short to gain from the optimizing compiler.
const JVM = ['-XX:MaxJavaStackTraceDepth=80', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** What differs between runs, machines and builds of the JDK, and what stands in for it. */
const UNSTABLE = [
  [/(\tat (?:java|jdk)\.[\w.]+\/.*\.java):\d+\)/g, '$1)'],
  [/127\.0\.0\.1:\d+/g, '127.0.0.1:6379'],
  [/\bid: 0x[0-9a-f]{8}/g, 'id: 0x00000000'],
  [/@[0-9a-f]{5,8}\b/g, '@1a2b3c4d'],
  [/\b\d{13}(?=[-,\]])/g, '1760000000000'],
  [/(invalid stream header: 5B4240)../g, '$131'],
  [/\$\$Lambda[\w$/]+/g, '$$$$Lambda'],
  // What lies below the first frame of an event loop depends on timing and on the platform.
  [/^(\tat (?:io\.netty|reactor)\..*\n)(?:\tat .*\n)+/gm, '$1'],
  [/\t\.\.\. \d+ more/g, '\t... 1 more'],
  [/\[Not completed, \d+ dependents\]/g, '[Not completed]'],
  // Where a stack overflows is a matter of chance.
  [/(\(through reference chain: )(?:[^>)\n]+>){4}[^)\n]+/g, '$1...'],
  [/^(Caused by: .*StackOverflowError.*\n)(?:\t.*\n)+/gm, '$1'],
];

let server;

beforeAll(async () => {
  server = await startRedis();
});

afterAll(() => server?.stop());

const jvmSettings = () => [
  // Netty wraps a random sample of its buffers, and Redisson's messages show the wrapper.
  '-Dio.netty.leakDetection.level=disabled',
  `-Dredis.port=${server.port}`,
  '-Dlogback.configurationFile=../logback.xml',
  ...JVM,
];

// In this order, as Boot 3 reads what Boot 2 has left.
test.each([
  ['boot2', OPENED],
  ['boot3', []],
  ['boot4', []],
])('the recorded traces are what %s throws', (stack, jvmArgs) => {
  const { java } = buildJava(`traces/${stack}`);
  const output = java('com.example.traces.Main', [], [...jvmSettings(), ...jvmArgs]);
  const stable = UNSTABLE.reduce((text, [pattern, standIn]) => text.replace(pattern, standIn), output);
  expectRecorded(`test/fixtures/traces/${stack}.log`, stable);
  expect(stable.match(/.*\nNothing was thrown/g)).toBeNull();
});

test('the advised fixes work', () => {
  const { java } = buildJava('traces/boot3');
  const results = java('com.example.traces.Remedies', [], jvmSettings()).split('=== ').slice(1);
  expect(results.length).toBeGreaterThan(0);
  expect(results.filter((result) => !result.endsWith('\nNothing was thrown.\n'))).toEqual([]);
});
