import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PatternIndex } from '../../src/diagnose/pattern-index';
import { patternMatches } from '../../src/model/uses';

test('the index finds just the patterns that trying each would find', () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'ab:'), minLength: 1, maxLength });
  const pattern = fc
    .array(fc.option(text(3), { freq: 3 }), { minLength: 1, maxLength: 4 })
    .filter((parts) => parts.some(Boolean));
  let matches = 0;
  fc.assert(
    fc.property(fc.array(pattern, { maxLength: 30 }), text(7), (patterns, name) => {
      const expected = patterns.flatMap((one, position) => (patternMatches(one, name) ? [position] : []));
      matches += expected.length;
      expect(new PatternIndex(patterns).matching(name)).toEqual(expected);
    }),
    { seed: 11, numRuns: 1000 },
  );
  expect(matches).toBeGreaterThan(100);
});
