import { expect, test } from 'vitest';
import { FAULTS } from '../../src/faults';
import { slotsSummary } from '../../src/wording/slot-labels';
import { verdictRemarks } from '../../src/wording/verdict-labels';

const JDK = { format: 'jdk', origin: 'default' };
const SLOTS = { key: JDK, value: JDK, hashKey: JDK, hashValue: JDK };
const FORMATS = 'key JDK (default) = value JDK (default)';
const finding = (rule, severity = 'warning') => ({ rule, severity, message: '' });

test('a problem is named in words, before the serializers', () => {
  expect(slotsSummary(SLOTS, [finding('jdk-keys')])).toBe(`Keys are unreadable in redis-cli · ${FORMATS}`);
});

test('an info is not named', () => {
  expect(slotsSummary(SLOTS, [finding('jdk-keys', 'info')])).toBe(FORMATS);
});

test('of several kinds of problem, the worst is named and the others are counted', () => {
  const findings = [finding('jdk-keys'), finding('jdk-keys'), finding('java-time', 'error'), finding('no-creator')];
  expect(slotsSummary(SLOTS, findings)).toBe(`java.time values need JavaTimeModule (+2 more) · ${FORMATS}`);
});

test('a silenced problem is named in words too', () => {
  const verdict = { grade: 'silenced', findings: [], silenced: [finding('jdk-keys')] };
  expect(verdictRemarks(verdict)).toEqual(['silenced: Keys are unreadable in redis-cli']);
});

test('every fault has a short title of its own', () => {
  const titles = FAULTS.map(({ title }) => title);
  expect(titles.filter((title) => !/^\S+( \S+){1,6}$/.test(title) || title.endsWith('.'))).toEqual([]);
  expect(new Set(titles).size).toBe(FAULTS.length);
});
