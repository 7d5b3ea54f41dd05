import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { read, transfer } from '../../src/serializers';
import { driftsIn } from '../../src/serializers/jdk';
import { samplesOf } from '../../src/serializers/samples';
import { storedFormOf } from '../../src/serializers/stored-form';
import { indexOf } from '../analyze/support/workspace';
import { packageOf } from './binary/cases';
import { modelled, NEW_CLASSES, readFromBytes, realForm, rowOf } from './binary/recorded';
import { encodingOf } from './binary/serializers';

// Whether each case fails is held against real Java in binary/agreement.test.ts. This is about what the model says of it.
const JDK = { encoding: encodingOf('jdk'), classes: NEW_CLASSES };
const formOf = (bytes) => storedFormOf(bytes, decode(bytes));

test('a class that is not Serializable is named with the field that leads to it', () => {
  const name = 'not Serializable, in a list in a field';
  expect(modelled(name, 'jdk')).toMatchObject({
    fault: 'not-serializable',
    className: `${packageOf(name)}.B`,
    path: '$.all[0]',
    holder: { className: `${packageOf(name)}.A`, field: 'all' },
  });
});

test.each([
  ['an Optional', 'not-serializable', /^Store the value itself or null/],
  ['subList', 'not-serializable', /new ArrayList/],
  ['keySet', 'not-serializable', /new HashSet/],
  ['an inner class', 'not-serializable', /^Make A a static class/],
  ["Shiro's salt", 'not-serializable', /Do not extend SimpleByteSource/],
  ["a subclass of Shiro's salt", 'no-creator', /^Do not extend SimpleByteSource/],
  ['such a superclass with no plain constructor', 'no-creator', /^Make P implement Serializable/],
  ['Externalizable with no public constructor', 'no-creator', /^Add a public constructor/],
  ['a superclass that is not Serializable', 'lost-value', /^Make P implement Serializable/],
  ['such a superclass with an initializer', 'lost-value', /^Make P implement Serializable/],
  ['no UID, and a method added', 'uid-mismatch', /serialver/],
  ['no UID, and a field added', 'field-drift', /^Evict/],
])('%s is %s, with its own fix', (name, fault, fix) => {
  expect(modelled(name, 'jdk')).toMatchObject({ fault, fix: expect.stringMatching(fix) });
});

test.each([
  'a last field removed',
  'a Date made an Instant',
  'a class removed',
  'a class removed with its field',
  'a superclass removed',
  'a superclass that is not Serializable',
  'the last constant removed',
  'another UID',
])('%s has the same cause and place in real bytes as in what the model wrote', (name) => {
  const told = ({ fault, reason, className, member, path, holder }) => ({
    fault,
    reason,
    className,
    member,
    path,
    holder,
  });
  expect(told(readFromBytes(name, 'jdk'))).toEqual(told(modelled(name, 'jdk')));
});

test('a gained field is listed as information, and the stored UID is offered for a changed one', () => {
  const drifts = (name) => driftsIn(realForm(name, 'jdk'), NEW_CLASSES);
  expect(drifts('a last field added')).toMatchObject([{ fault: 'field-drift', severity: 'info', member: 'z' }]);
  expect(drifts('another UID')).toMatchObject([{ fault: 'uid-mismatch', storedUid: '1', declaredUid: '2' }]);
  expect(drifts('a plain class')).toEqual([]);
});

test('a healthy read does not open an object', () => {
  const stored = realForm('a plain class', 'jdk');
  Object.defineProperty(stored.decoded.value, 'values', { get: () => expect.unreachable() });
  expect(read(stored, JDK)).toMatchObject({ result: 'fine', value: { type: stored.type } });
});

test('a class whose source is not at hand is not called readable', () => {
  const classes = { find: () => undefined, absence: () => undefined };
  expect(read(realForm('a plain class', 'jdk'), { ...JDK, classes }).result).toBe('unknown');
});

test('no cut of a stream is called readable', () => {
  const bytes = Buffer.from(rowOf('a cycle').hex.jdk, 'hex');
  for (let length = 1; length < bytes.length; length++) {
    expect(['throws', 'unknown']).toContain(read(formOf(bytes.subarray(0, length)), JDK).result);
  }
});

test("Kotlin's value class need not be Serializable in a field that cannot be null", async () => {
  const index = await indexOf({
    'People.kt': [
      '@JvmInline value class Id(val text: String)',
      'class Person(val id: Id) : java.io.Serializable',
      'class Guest(val id: Id?) : java.io.Serializable',
      'class Team(val ids: List<Id>) : java.io.Serializable',
    ].join('\n'),
  });
  const side = { ...JDK, classes: await index.classesSeenFrom() };
  const resultOf = (name) => transfer(samplesOf({ name: `app.${name}`, args: [] }, side.classes)[0], side, side).result;
  expect(['Person', 'Guest', 'Team'].map(resultOf)).toEqual(['fine', 'unknown', 'throws']);
});
