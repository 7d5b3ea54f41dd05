import { expect, test } from 'vitest';
import { bracesAtDepth, bracketPairs } from '../../../src/analyze/syntax/brackets';

test('a stray parenthesis leaves the braces paired', () => {
  expect(Object.fromEntries(bracketPairs('{ ( } ) ()'))).toEqual({ 0: 5, 8: 10 });
});

test.each(['if (x) {', '}'])('with the extra %j, indentation pairs the other braces', (extra) => {
  const [first, second] = [`{\n    ${extra}\n  }`, '{\n    b { c }\n  }'];
  const code = `A {\n  a() ${first}\n  b() ${second}\n}`;
  expect(bracesAtDepth(code, 1).map(({ start, end }) => code.slice(start, end))).toEqual([first, second]);
});

test('finds the braces at one depth', () => {
  const code = '{ {a} ({b {c}}) } { {d} }';
  const textsAt = (depth) => bracesAtDepth(code, depth).map(({ start, end }) => code.slice(start, end));
  expect([textsAt(1), textsAt(2), textsAt(3)]).toEqual([['{a}', '{b {c}}', '{d}'], ['{c}'], []]);
});
