import { beforeAll, expect, test } from 'vitest';
import { fixVerdict } from '../differential/fixes';
import { testLimits } from '../differential/limits';
import { readRecords, recordedCases, RECORDING_PATH, recordOf } from '../differential/recording';
import { listed } from '../differential/report';
import { runCases } from '../differential/run';
import { expectRecorded, RECORDING } from '../support/fixtures';

let result;

beforeAll(async () => {
  result = await runCases(recordedCases(), { withFixes: true });
});

test('each generated case compiles and starts', () => {
  expect(result.broken.map(({ one, java }) => `${one.id}: ${java.trace}`)).toEqual([]);
});

testLimits(() => result.rows);

test('after a quick fix the value comes back whole', () => {
  expect(['fix-broken', 'fix-harm', 'fix-not-whole'].flatMap((verdict) => listed(result, verdict))).toEqual([]);
  const mended = result.fixes.filter((fix) => fixVerdict(fix) === 'whole').flatMap(({ one }) => one.steps);
  expect(mended.join('\n')).toContain('Store cached values as JSON');
});

test('the recorded outcomes are those of today', () => {
  const records = result.rows.map(recordOf);
  if (RECORDING) expectRecorded(RECORDING_PATH, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
  // The bytes may hold an identity hash, or properties in the JVM's order of methods.
  const withoutBytes = (record) => ({ ...record, hex: undefined });
  expect(records.map(withoutBytes), 'npm run fixtures records them again').toEqual(readRecords().map(withoutBytes));
});
