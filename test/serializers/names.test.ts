import { expect, test } from 'vitest';
import { decodeKey } from '../../src/decode/key-name';
import { missOfStored, missOfWritten, spellingOf } from '../../src/serializers/names';
import { rowOf } from './binary/recorded';

const [PLAIN, JDK, JSON_, KRYO] = ['string', 'jdk', 'json-typed', 'kryo'].map((format) => ({
  format,
  serializer: null,
}));
const [STRING, LONG] = ['java.lang.String', 'java.lang.Long'];
const realName = (name, writer) => decodeKey(Buffer.from(rowOf(name).hex[writer], 'hex'));
const plainName = (text) => decodeKey(Buffer.from(text));

test('a stored name is found only by the serializer that spells it so', () => {
  const stored = [
    plainName('text'),
    realName('a String', 'jdk'),
    plainName('"text"'),
    realName('a String', 'Kryo5Codec 4.8.0'),
  ];
  for (const [index, name] of stored.entries()) {
    const finds = [PLAIN, JDK, JSON_, KRYO].map((reader) => !missOfStored(name, reader, 'field'));
    expect(finds).toEqual(stored.map((_, other) => other === index));
  }
});

test('a miss says both spellings', () => {
  expect(missOfStored(realName('a String', 'jdk'), PLAIN, 'key')).toMatchObject({
    result: 'misses',
    reason: 'It looks for a plain text key name, but this name is JDK-serialized.',
  });
});

test('JSON quotes a String and not a number', () => {
  const misses = (name) => !!missOfWritten({ encoding: PLAIN }, { encoding: JSON_, ...name }, 'field');
  expect([{ type: STRING }, { text: 'user:' }, { type: LONG }, { text: '42' }, {}].map(misses)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(missOfStored(plainName('42'), JSON_, 'key')).toBeUndefined();
  expect(spellingOf(JSON_, { text: '42' })).toBeUndefined();
});

test('a number and its text are two names if the class is stored', () => {
  const misses = (encoding) => !!missOfWritten({ encoding, type: LONG }, { encoding, type: STRING }, 'field');
  expect([JDK, KRYO, PLAIN].map(misses)).toEqual([true, true, false]);
});

test.each([
  ['a prefix on one side', { ...JDK, prefixed: true }],
  ['a wrapped serializer', { ...JDK, wrapped: true }],
  ['a choice at run time', { ...JDK, alternatives: [PLAIN] }],
  ['an unknown serializer', { format: 'unknown', serializer: null }],
  ["the project's own JSON serializer", { ...JSON_, custom: true }],
])('no miss is claimed for %s', (_, encoding) => {
  expect(missOfWritten({ encoding: PLAIN, type: STRING }, { encoding, type: STRING }, 'key')).toBeUndefined();
});
