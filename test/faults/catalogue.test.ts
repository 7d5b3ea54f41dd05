import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { examplesOf } from '../../scripts/lib/fault-pages.mjs';
import { RULES } from '../../src/analyze/rules';
import { FAULT_IDS, faultById, FAULTS, faultsFoundIn, withFix } from '../../src/faults';
import { findingOf, followedBy, precededBy, say } from '../../src/faults/fault';
import { JDK_KEYS } from '../../src/faults/jdk-keys';
import { UID_MISMATCH } from '../../src/faults/uid-mismatch';

const idsIn = (place) => faultsFoundIn(place).map(({ id }) => id);
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);
const sourceIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('\n');

test('every record is listed once', () => {
  expect(captures(sourceIn('src/faults'), /^ {2}id: '(.+)',$/gm).sort()).toEqual(FAULT_IDS.toSorted());
  expect(new Set(FAULT_IDS).size).toBe(FAULTS.length);
});

test('every fault of the model has a record', () => {
  const [union] = /type ModelFault =.*?';/s.exec(readFileSync('src/serializers/outcome.ts', 'utf8'));
  const ids = captures(union, /\| '(.+)'/g);
  expect(ids).toContain('lost-value');
  expect(ids.filter((id) => !faultById(id))).toEqual([]);
});

test('the faults that are found in code are the rules of the analyzer', () => {
  const graded = (list) => new Set(list.map(({ id, severity, summary }) => `${id} ${severity} ${summary}`));
  expect(graded(RULES)).toEqual(graded(faultsFoundIn('code')));
});

test('every id that is written out for a finding about data is listed as one', () => {
  const written = captures(
    sourceIn('src/decode') + sourceIn('src/diagnose/verdict') + sourceIn('src/diagnose/audit'),
    /(?:\brule: |new Stop\()'([a-z-]+)'/g,
  );
  expect(written).toContain('malformed');
  expect(written.filter((id) => !idsIn('data').includes(id))).toEqual([]);
});

test('links lead to faults that are found in code', () => {
  const linked = FAULTS.flatMap(({ inCode = {} }) => Object.values(inCode).flat());
  expect(linked).toContain('jdk-keys');
  expect(linked.filter((id) => !idsIn('code').includes(id))).toEqual([]);
});

test.each(FAULTS)('$id has whole sentences, and code that its correction changes', (fault) => {
  const messages = Object.values(fault.messages ?? {}).flatMap((one) => (one.text ? [one.text, one.fix] : one));
  expect([fault.summary, fault.fix, ...messages].filter((text) => !/^\S.*\.$/.test(text))).toEqual([]);
  expect(fault.summary + fault.fix).not.toMatch(/\{\w+\}/);
  const { faulty, corrected } = examplesOf(fault);
  expect(faulty).not.toBe(corrected);
  expect([faulty, corrected].filter((code) => code === '' || /^[+-] /m.test(code))).toEqual([]);
});

test("a message has its own fix or its fault's, and values are not taken for placeholders", () => {
  expect(findingOf(JDK_KEYS, 'chosen')).toEqual({
    rule: 'jdk-keys',
    severity: 'warning',
    message: 'Keys are written with JDK serialization.',
    fix: JDK_KEYS.fix,
  });
  const changed = say(UID_MISMATCH, 'changed', { className: '{stored}$&', stored: 1, current: 2 });
  expect(changed.message).toMatch(/^\{stored\}\$& has changed .* is 1, .* has 2\.$/);
  expect(changed.fix).toContain('serialVersionUID = 1L;');
});

test('further sentences leave the rule and the fix as they are', () => {
  const [main, other] = [
    { rule: 'a', message: 'One.', fix: 'Do.' },
    { rule: 'b', message: 'Two.', fix: 'Do not.' },
  ];
  expect(followedBy(main, false, other, 'Three.')).toEqual({ ...main, message: 'One. Two. Three.' });
  expect(precededBy(main, other)).toEqual({ ...main, message: 'Two. One.' });
});

test("a finding with no fix gets its record's", () => {
  const finding = { rule: 'truncated', severity: 'error', message: '' };
  expect(withFix(finding).fix).toBe(faultById('truncated').fix);
  expect(withFix({ ...finding, fix: 'Own.' }).fix).toBe('Own.');
});
