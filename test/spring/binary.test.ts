import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { onTestFinished, test } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { ALL_CASES, packageOf, sourceOf, TEXT_CASES } from '../serializers/binary/cases';
import { RUNS } from '../serializers/binary/serializers';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';

const CAPTURED = { stdio: 'pipe', encoding: 'utf8', maxBuffer: 1 << 28 };
/** The model is also asked about the real bytes of these. */
const KEEPS_BYTES = /^(?:jdk|Kryo5Codec (?:4|3\.23)|kryo 5\.7\.0 open(?:$|.* > ))/;

function compile(folder, version, classpath) {
  const files = Object.entries(ALL_CASES).map(([name, one]) => {
    const directory = join(folder, version, packageOf(name));
    mkdirSync(directory, { recursive: true });
    writeFileSync(join(directory, 'Case.java'), sourceOf(name, one, version));
    return join(directory, 'Case.java');
  });
  run(
    'javac',
    ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-cp', classpath, '-d', join(folder, version), ...files],
    CAPTURED,
  );
}

/** Whether all that was in a value is in what came back. A container may have another class. */
function holds(back, value) {
  if (typeof value !== 'object' || typeof back !== 'object') return back === value;
  if (Array.isArray(value) && back.length !== value.length) return false;
  // The cases call each transient field `secret`.
  const ignored = (name) => name === 'secret' || (name === 'type' && ['collection', 'map'].includes(value.kind));
  return Object.keys(value).every((name) => ignored(name) || holds(back[name], value[name]));
}

test('the fixture holds what JDK serialization, Kryo and the text serializers really do', () => {
  const { classpath } = buildJava('binary');
  const folder = mkdtempSync(join(tmpdir(), 'redis-lens-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const version of ['before', 'after']) compile(folder, version, classpath);

  const recorded = {};
  for (const { cases, jar, pairs } of RUNS) {
    const path = jar
      ? join(ROOT, `test/spring/binary/target/dependency/${jar}.jar`) + delimiter + classpath
      : classpath;
    const names = Object.keys(cases);
    const args = [
      '-XX:TieredStopAtLevel=1',
      '-cp',
      path,
      'com.example.Transfers',
      folder,
      names.map(packageOf).join(),
      ...pairs,
    ];
    const lines = run('java', args, CAPTURED)
      .stdout.split('\n')
      .filter((line) => line.startsWith('{'));
    for (const [index, { value, runs }] of lines.map((line) => JSON.parse(line)).entries()) {
      const row = (recorded[names[index]] ??= { name: names[index], value, outcomes: {}, hex: {} });
      for (const [pair, { throws, back, hex }] of Object.entries(runs)) {
        row.outcomes[pair] = throws ?? (holds(back, value) ? 'fine' : 'lossy');
        if (cases === TEXT_CASES && back && !/^jdk/.test(pair)) (row.back ??= {})[pair] = back;
        if (KEEPS_BYTES.test(pair)) row.hex[pair] = hex;
      }
    }
  }
  expectRecorded(
    'test/fixtures/binary.jsonl',
    Object.values(recorded)
      .map((row) => `${JSON.stringify(row)}\n`)
      .join(''),
  );
});
