// Runs one small application for each client library, and compares what it stores with what the analysis says.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { decode } from '../../src/decode/decode';
import { KeyUses, valueSlotOf } from '../../src/diagnose/key-uses';
import { patternMatches } from '../../src/model/uses';
import { SourceIndex } from '../../src/workspace/source-index';
import { APPLICATIONS } from '../analyze/clients/applications';
import { nameOf, SHAPES, sourceOf } from '../analyze/clients/entity-shapes';
import { GRAMMARS, problemsOf } from '../analyze/support/workspace';
import { redisLens } from '../support/cli';
import { expectRecorded } from '../support/fixtures';
import { CAPTURED, QUICK_START } from './scenario-judge';

const FOLDER = join(ROOT, 'test/spring/clients');
const classPathOf = (name) =>
  [join(FOLDER, name, 'target/classes'), readFileSync(join(FOLDER, name, 'target/classpath.txt'), 'utf8')].join(
    delimiter,
  );
/** Patterns that the library has for features which the application does not use. */
const IDLE = ['shop:*:last-active:*', 'shop:*:token-session:*'];

let server, redis;
beforeAll(async () => {
  const maven = (cwd, ...goals) => run('mvn', ['--batch-mode', '--quiet', ...goals], { ...CAPTURED, cwd });
  maven(FOLDER, 'compile', 'dependency:build-classpath', '-Dmdep.outputFile=target/classpath.txt');
  maven(join(FOLDER, 'quarkus'), 'compile', 'jar:jar', 'quarkus:build');
  server = await startRedis();
  redis = new Redis(server.url);
});
afterAll(async () => {
  redis?.disconnect();
  await server?.stop();
});

async function valuesOf(key, type) {
  if (type === 'hash') return redis.hvalsBuffer(key);
  if (type === 'list') return redis.lrangeBuffer(key, 0, -1);
  if (type === 'zset') return redis.zrangeBuffer(key, 0, -1);
  return type === 'set' ? redis.smembersBuffer(key) : [await redis.getBuffer(key)];
}

test.each(Object.keys(APPLICATIONS))('%s stores the keys and formats of its lenses', async (name) => {
  await redis.flushall();
  const program =
    name === 'quarkus'
      ? ['-jar', join(FOLDER, 'quarkus/target/quarkus-app/quarkus-run.jar')]
      : ['-cp', classPathOf(name), 'shop.App'];
  expect(run('java', [...QUICK_START, `-Dport=${server.port}`, ...program], CAPTURED).stdout).toMatch(
    /^read (?!null)/m,
  );

  const index = await SourceIndex.open([join(FOLDER, name)], GRAMMARS);
  await index.loadJars();
  const analysis = await index.analyze();
  expect(problemsOf(analysis)).toEqual([]);
  const uses = new KeyUses(analysis);
  const keys = await redis.keys('*');
  for (const key of keys) {
    const type = await redis.type(key);
    const writers = uses.matching(key, type).filter(({ use }) => use.access.endsWith('write'));
    const formats = writers.map(({ use }) => valueSlotOf(use.slots, type).format);
    expect(formats, `the code that writes ${key}`).not.toEqual([]);
    // A repository stores a byte[] as it is.
    const stored = (await valuesOf(key, type))
      .map((bytes) => decode(bytes))
      .filter(({ format }) => !/^b(?:ytes|itmap)$/.test(format));
    for (const { format, value } of stored) {
      const isNumber = value.kind === 'number' && formats.includes('string');
      expect(formats, key).toContain(isNumber ? 'string' : format);
    }
  }
  const unmatched = uses.keyed.filter(({ pattern }) => !keys.some((key) => patternMatches(pattern, key)));
  expect(
    unmatched.map(({ pattern }) => pattern.map((part) => part ?? '*').join('')).filter((one) => !IDLE.includes(one)),
  ).toEqual([]);

  const { stdout } = await redisLens(['audit', server.url, '--workspace', join(FOLDER, name), '--json']);
  const { findings, reads } = JSON.parse(stdout);
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
  expect(reads.unreadable).toBe(0);
});

test("the recorded outcomes of entities are those of Spring's converter", () => {
  const folder = join(FOLDER, 'target/shapes');
  rmSync(folder, { recursive: true, force: true });
  const files = SHAPES.flatMap((shape, index) =>
    ['before', 'after'].map((version) => {
      const file = join(folder, `s${index}`, version, 'Thing.java');
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, sourceOf(shape, `s${index}.${version}`, version));
      return file;
    }),
  );
  const classPath = [classPathOf('repository'), folder].join(delimiter);
  run(
    'javac',
    ['-nowarn', '-parameters', '-d', folder, '-cp', classPath, join(FOLDER, 'judge/Shapes.java'), ...files],
    CAPTURED,
  );
  const { stdout } = run(
    'java',
    [...QUICK_START, '-cp', classPath, 'Shapes', ...SHAPES.map((_, index) => `s${index}`)],
    CAPTURED,
  );
  const outcomes = stdout.trim().split(/\r?\n/).slice(-SHAPES.length);
  const recording = Object.fromEntries(SHAPES.map((shape, index) => [nameOf(shape), outcomes[index]]));
  expectRecorded('test/fixtures/entity-shapes.json', `${JSON.stringify(recording, undefined, 2)}\n`);
});
