import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeKey } from '../../src/decode/key-name';
import { keySpellings } from '../../src/decode/key-spellings';
import { fixtureBytes, fixtures } from './fixtures';

const keys = fixtures('keys');

test.each(keys)('names the $format key $name', ({ bytes, name, format }) => {
  expect(decodeKey(bytes)).toEqual({ name, format });
});

test.each(keys.filter(({ kind }) => kind === 'spelling'))(
  'spells $name as the real $format serializer does',
  ({ bytes, name, format }) => {
    expect(keySpellings(name)).toContainEqual({ bytes, format });
  },
);

test('offers a boxed number only where the name is one', () => {
  const counts = ['42', '2147483648', '9223372036854775808', '042', '-0', '4.2'].map(
    (name) => keySpellings(name).length,
  );
  expect(counts).toEqual([5, 4, 3, 3, 3, 3]);
});

test('every spelling of a name decodes to that name', () => {
  const names = fc.oneof(fc.string({ unit: 'grapheme' }), fc.bigInt().map(String), fc.constant('x'.repeat(70_000)));
  const property = fc.property(names, (name) => {
    fc.pre(!name.startsWith('"'));
    for (const { bytes, format } of keySpellings(name)) expect(decodeKey(bytes)).toEqual({ name, format });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('keeps text that follows a serialized name', () => {
  const bytes = Buffer.concat([fixtureBytes('keys', 'user:1'), Buffer.from('~keys')]);
  expect(decodeKey(bytes)).toEqual({ name: 'user:1~keys', format: 'jdk' });
});

test('text that only looks quoted is plain', () => {
  for (const name of ['"', '"a":"b"', '"\\q"']) {
    expect(decodeKey(Buffer.from(name))).toEqual({ name, format: 'string' });
  }
});

test('other bytes are named as redis-cli escapes them', () => {
  expect(decodeKey(Uint8Array.of(0x69, 0x64, 0x00, 0xff))).toEqual({ name: 'id\\x00\\xff', format: 'bytes' });
});

test('a key that is cut anywhere still gets a name', () => {
  for (const { bytes } of keys) {
    for (let end = 1; end < bytes.length; end++) expect(decodeKey(bytes.subarray(0, end)).name).not.toBe('');
  }
});
