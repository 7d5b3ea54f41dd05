import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { findText } from '../../src/inspect/find-nodes';
import { fixtures } from '../decode/fixtures';

const matches = (root, query) => [...findText(root, query)].map(({ label }) => label);

test('an array of primitives is searched by its elements, not by their indexes', () => {
  const arrays = fixtures('jdk')
    .map(({ bytes }) => decode(bytes).value)
    .filter(({ kind, length }) => kind === 'packed' && length > 1 && length < 100);
  expect(arrays).not.toEqual([]);
  for (const array of arrays) {
    const holding = [...Array(array.length).keys()].filter((index) => array.elementAt(index).text.includes('1'));
    expect(matches(array, '1')).toEqual(holding.map(String));
  }
});

test('a reference does not match the count that stands for it', () => {
  const { value } = decode(Buffer.from('{"a":{"x":true},"b":{"$ref":"$.a"}}'));
  expect(value.values[1].kind).toBe('reference');
  expect(matches(value, 'field')).toEqual([]);
});

test("a map's key matches, unless it is an object and the row has a number in its place", () => {
  const { value } = decode(Buffer.from('{10:"a",{"k":"v"}:"b"}'));
  expect(matches(value, '1')).toEqual(['10']);
});
