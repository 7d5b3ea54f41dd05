import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keySpellings } from '../../src/decode/key-spellings';
import { plainSpelling } from '../../src/repair/plain-spelling';
import { jdk, quoted } from '../support/repair';

test('every spelling of a string or a number leads back to its UTF-8', () => {
  const names = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String),
  );
  fc.assert(
    fc.property(names, (name) => {
      fc.pre(!/^".*"$/s.test(name));
      const [plain, ...serialized] = keySpellings(name).map(({ bytes }) => Buffer.from(bytes));
      expect(plainSpelling(plain)).toBeUndefined();
      expect(plainSpelling(serialized[0])).toEqual(plain);
      for (const bytes of serialized) expect(plainSpelling(bytes) ?? plain).toEqual(plain);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('a Long, a quoted name and a stream after a text prefix have one', () => {
  expect(String(plainSpelling(Buffer.from(keySpellings('42').at(-2).bytes)))).toBe('42');
  expect(String(plainSpelling(quoted('用户:1')))).toBe('用户:1');
  expect(String(plainSpelling(Buffer.concat([Buffer.from('users:'), jdk('ann')])))).toBe('users:ann');
});

test.each([
  ['half a surrogate pair', jdk('a\ud800')],
  ['a name that is quoted twice', quoted('"a"')],
  ['a stream that is cut short', jdk('abc').subarray(0, -1)],
  ['a stream with bytes after it', Buffer.concat([jdk('users'), Buffer.from('~keys')])],
  ['a serialized null', Buffer.from('aced000570', 'hex')],
])('%s has none', (_, bytes) => expect(plainSpelling(bytes)).toBeUndefined());
