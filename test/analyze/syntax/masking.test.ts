import { expect, test } from 'vitest';
import { masked } from '../../../src/analyze/syntax/masking';

/** What a search would still find. */
const visible = (source, language) => {
  const { code } = masked(source, language);
  expect(code).toHaveLength(source.length);
  return code.replace(/["'`\s]+/g, ' ').trim();
};

test.each([String.raw`a "}\"{" b`, String.raw`a '"' '\'' '\u007b' b`, 'a // "\n /* { // */ b', 'a """\n " { """ b'])(
  'hides the literals and comments of %j in both languages',
  (source) => {
    expect([visible(source, 'java'), visible(source, 'kotlin')]).toEqual(['a b', 'a b']);
  },
);

test.each([
  'a "${ f("}") { "${x}" } }" b',
  'a "${ f(\n\'"\') }" b',
  'a "\\${" b',
  'a """\\""" b',
  'a """"q"""" b',
  'a /* /* */ { */ b',
  "a `it's {` b",
  'a "not closed {\n b',
  'a "${not closed\n b',
])('follows the nesting of %j in Kotlin', (source) => {
  expect(visible(source, 'kotlin')).toBe('a b');
});

test('comments do not nest in Java, and are listed', () => {
  expect(masked('a /* /* */ b // c', 'java')).toEqual({
    code: 'a          b     ',
    comments: [
      { start: 2, end: 10 },
      { start: 13, end: 17 },
    ],
  });
});
