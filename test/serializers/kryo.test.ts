import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { read, transfer } from '../../src/serializers';
import { storedFormOf } from '../../src/serializers/stored-form';
import { packageOf } from './binary/cases';
import { modelled, NEW_CLASSES, readFromBytes, realForm, rowOf } from './binary/recorded';
import { encodingOf } from './binary/serializers';

// Whether each case fails is held against real Java in binary/agreement.test.ts. This is about what the model says of it.
const CODEC = 'Kryo5Codec 4.8.0';
const sideOf = (name, facts = {}) => {
  const encoding = encodingOf(name);
  return { encoding: { ...encoding, kryo: { ...encoding.kryo, ...facts } }, classes: NEW_CLASSES };
};
const within = (name, side) => transfer(rowOf(name).value, side, side);

test('an inserted constant makes another one come back', () => {
  expect(modelled('a constant inserted', CODEC)).toMatchObject({
    result: 'lossy',
    fault: 'enum-drift',
    member: 'VIEW',
    path: '$.e',
    value: { fields: { e: { constant: 'ADMIN' } } },
  });
});

test.each([
  ['a plain class', 'KryoCodec 4.8.0', 'unregistered-class'],
  ['no constructor without parameters', 'kryo 5.7.0 open', 'no-creator'],
  ['a cycle', CODEC, 'object-cycle'],
  ['a UUID', 'kryo 5.7.0 open', 'unwritable-type'],
  ['a record', 'kryo 4.0.2', 'unwritable-type'],
  ['Arrays.asList', 'kryo 4.0.2', 'unreadable-collection'],
  ['LinkedHashSet', 'Kryo5Codec 3.19.0', 'unreadable-collection'],
  ['a field renamed past another', CODEC, 'field-drift'],
])('%s under %s is %s', (name, pair, fault) => {
  expect(modelled(name, pair).fault).toBe(fault);
});

test('a collection that cannot be filled is found with its field, in real bytes too', () => {
  const found = { fault: 'unreadable-collection', path: '$.held', holder: { field: 'held' } };
  expect(modelled('unmodifiableList', 'Kryo5Codec 3.23.5')).toMatchObject(found);
  expect(readFromBytes('unmodifiableList', 'Kryo5Codec 3.23.5')).toMatchObject(found);
});

test('it is found inside a class whose source is not at hand', () => {
  const bytes = Buffer.from(rowOf('unmodifiableList').hex['Kryo5Codec 3.23.5'], 'hex');
  const reader = { ...sideOf('Kryo5Codec 3.23.5'), classes: { find: () => undefined, absence: () => undefined } };
  expect(read(storedFormOf(bytes, decode(bytes)), reader)).toMatchObject({ fault: 'unreadable-collection' });
});

test('a newer codec does not read the unmodifiable list of an older one', () => {
  const { value } = rowOf('unmodifiableList');
  expect(transfer(value, sideOf('Kryo5Codec 3.23.5'), sideOf(CODEC)).result).toBe('throws');
  expect(read(realForm('unmodifiableList', 'Kryo5Codec 3.23.5'), sideOf(CODEC)).result).toBe('throws');
});

test('a registered class is stored by its number, which both sides must share', () => {
  const name = 'a plain class';
  const [own, other] = [`${packageOf(name)}.A`, 'java.util.ArrayList'].map((one) => ({ name: one, args: [] }));
  const writer = sideOf('kryo 5.7.0', { registered: [own] });
  const readBy = (registered) => transfer(rowOf(name).value, writer, sideOf('kryo 5.7.0', { registered }));
  expect(readBy([own, other]).result).toBe('fine');
  expect(readBy([other, own])).toMatchObject({ result: 'throws', fault: 'unregistered-class' });
});

test('what depends on a version or a setting that is not known is unknown', () => {
  expect(within('a UUID', sideOf('kryo 5.7.0 open', { javaVersion: undefined })).result).toBe('unknown');
  expect(within('unmodifiableList', sideOf(CODEC, { redissonVersion: undefined })).result).toBe('unknown');
  expect(within('a plain class', sideOf(CODEC, { redissonVersion: undefined })).result).toBe('fine');
  expect(within('a plain class', sideOf('kryo 5.7.0', { version: undefined })).result).toBe('unknown');
  const unread = ['It adds a serializer.'];
  expect(within('a plain class', sideOf(CODEC, { unread }))).toMatchObject({ result: 'unknown', reason: unread[0] });
});

test('real bytes show that only one side tracks references', () => {
  for (const pair of ['kryo 5.7.0 open references > kryo 5.7.0 open', 'kryo 5.7.0 open > kryo 5.7.0 open references']) {
    expect(rowOf('a record').outcomes[pair]).not.toBe('fine');
    expect(readFromBytes('a record', pair)).toMatchObject({ result: 'throws', fault: 'unreadable-by-template' });
  }
});
