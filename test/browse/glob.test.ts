import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileGlob, escapeGlob, hasWildcard } from '../../src/browse/glob';
import { fill, server } from '../support/servers';

test("agrees with a real server's matching", async () => {
  const { admin } = await server();
  const names = [
    ...new Set(
      fc.sample(fc.string({ unit: fc.constantFrom(...'aabc:.*/[\n'), minLength: 1, maxLength: 5 }), {
        seed: 1,
        numRuns: 1500,
      }),
    ),
  ];
  await fill(admin, names);
  const token = fc.constantFrom(
    'a',
    'b',
    ':',
    '.',
    '/',
    '*',
    '*',
    '?',
    '[ab]',
    '[^a]',
    '[a-c]',
    '[c-a]',
    '[*\\]]',
    '\\*',
    '\\[',
    '\\a',
  );
  for (const pattern of fc.sample(fc.string({ unit: token, minLength: 1, maxLength: 5 }), { seed: 2, numRuns: 400 })) {
    expect(names.filter(compileGlob(pattern)).sort(), pattern).toEqual((await admin.keys(pattern)).sort());
  }
});

test('a wildcard stands for a character, and escaped text for itself', () => {
  expect(['用户', '😀x', 'abc'].filter(compileGlob('??'))).toEqual(['用户', '😀x']);
  const name = 'SimpleKey [a*?]\\';
  expect([name, 'SimpleKey a\\'].filter(compileGlob(escapeGlob(name)))).toEqual([name]);
  expect([name, escapeGlob(name)].map(hasWildcard)).toEqual([true, false]);
});

test('many stars do not make it backtrack', () => {
  expect(compileGlob(`${'*a'.repeat(30)}*b`)('a'.repeat(10_000))).toBe(false);
});
