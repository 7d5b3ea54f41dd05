import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { run } from '../../scripts/lib/processes.mjs';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { DRIFT_CASES, fileNameOf } from '../diagnose/drift-cases';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';

let java, classpath;

beforeAll(() => {
  ({ java, classpath } = buildJava('matrix'));
});

test('the sample bytes in explanations are what the real serializers write', () => {
  const samples = JSON.parse(java('com.example.Samples'));
  expectRecorded('src/diagnose/serializer-samples.json', `${JSON.stringify(samples, null, 2)}\n`);
});

test("the matrix holds what each template really makes of every other's values", async () => {
  const server = await startRedis();
  try {
    expectRecorded('test/fixtures/matrix.jsonl', java('com.example.Matrix', [String(server.port)]));
  } finally {
    await server.stop();
  }
});

/** Compiles one version of the class, and runs ReadBack with it. */
function readBack(source, args) {
  const folder = mkdtempSync(join(tmpdir(), 'redis-lens-'));
  try {
    writeFileSync(join(folder, fileNameOf(source)), source);
    run('javac', ['-d', folder, join(folder, fileNameOf(source))]);
    const command = ['-XX:TieredStopAtLevel=1', '-cp', folder + delimiter + classpath, 'com.example.ReadBack', ...args];
    return run('java', command, { stdio: 'pipe', encoding: 'utf8' }).stdout.trim().split(/\r?\n/);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test('the drift cases hold what really happens when a changed class reads an old value', () => {
  const written = new Map();
  const results = Object.entries(DRIFT_CASES).map(([name, { before, after }]) => {
    if (!written.has(before)) written.set(before, readBack(before, []));
    const hex = written.get(before);
    const [jdk, json] = readBack(after, hex).map((outcome, index) => ({ outcome, hex: hex[index] }));
    return [name, { jdk, json }];
  });
  expectRecorded('test/fixtures/drift.json', `${JSON.stringify(Object.fromEntries(results), null, 2)}\n`);
});
