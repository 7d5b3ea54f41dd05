import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson, toJsonChunks } from '../../src/decode/to-json';
import { childAt } from '../../src/decode/tree';
import { fixtureBytes } from './fixtures';

const valueOf = (json) => decode(Buffer.from(json)).value;

test('indents as JSON.stringify does', () => {
  const value = { a: [1, { b: null }, [], {}], 'c\n': 'é' };
  expect(toJson(valueOf(JSON.stringify(value)), { indent: 2 }).text).toBe(JSON.stringify(value, null, 2));
});

test('stops at the length that it is given', () => {
  expect(toJson(valueOf('["abc","def"]'), { maxLength: 7 })).toEqual({ text: '["abc",', truncated: true });
  expect(toJson(valueOf('["abc"]'), { maxLength: 7 })).toEqual({ text: '["abc"]', truncated: false });
});

test('sixty levels that each hold the next twice are written once each', () => {
  const { text, truncated } = toJson(decode(fixtureBytes('limits', 'doubling')).value);
  expect(truncated).toBe(false);
  expect(text.length).toBeLessThan(10_000);
  expect(JSON.parse(text)[0][1]).toEqual({ '@ref': '$[0][0]' });
});

test('a long string that is shared many times is written once', () => {
  const [first, second] = JSON.parse(toJson(decode(fixtureBytes('limits', 'shared string')).value).text);
  expect([first.length, second]).toEqual([2000, { '@ref': '$[0]' }]);
});

test('paths start at the node that is copied', () => {
  const node = decode(fixtureBytes('jdk', 'Node')).value;
  const list = childAt(node, node.names.indexOf('left')).node;
  const [owner, itself] = JSON.parse(toJson(list).text);
  expect([owner.left, itself]).toEqual([{ '@ref': '$' }, { '@ref': '$' }]);
});

test('long text and bytes come in short chunks that join to the same JSON', () => {
  const value = { text: `a${'😀\n'.repeat(100_000)}`, emoji: `a${'😀'.repeat(100_000)}` };
  const chunks = [...toJsonChunks(valueOf(JSON.stringify(value)))];
  expect(chunks.join('') === JSON.stringify(value)).toBe(true);
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(100_000);
  const bytes = Buffer.alloc(200_000, 0xff);
  expect(toJson(decode(bytes).value).text === `"${bytes.toString('base64')}"`).toBe(true);
});
