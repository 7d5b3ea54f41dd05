import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { SourceIndex } from '../../src/workspace/source-index';
import { scratchFolder } from '../support/scratch';
import { LONG_TEXTS, MANY_CALLS } from './support/large-inputs';

async function analyzed(files) {
  const root = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return (await SourceIndex.open([root], { grammarDirectory: 'dist' })).analyze();
}

const rulesOf = ({ findings }) => [...new Set(findings.map(({ rule }) => rule))].sort();

test.each(Object.keys(MANY_CALLS))('%s: many calls are all found, with the faults of a few', async (shape) => {
  const [few, many] = [await analyzed(MANY_CALLS[shape](4)), await analyzed(MANY_CALLS[shape](200))];
  expect([many.uses.length, many.skipped, rulesOf(many)]).toEqual([200, [], rulesOf(few)]);
});

test.each(Object.keys(LONG_TEXTS))('%s: the other files are still analyzed', async (shape) => {
  const { definitions } = await analyzed(LONG_TEXTS[shape](40_000));
  expect(definitions.map(({ name }) => name)).toContain('redisTemplate');
});

test.each([
  ['YAML that holds itself', 'aliases cannot be expanded'],
  ['YAML brackets', 'levels deep'],
  ['words in Kotlin', 'too many syntax errors'],
])('%s is reported as skipped', async (shape, reason) => {
  expect((await analyzed(LONG_TEXTS[shape](40_000))).skipped).toMatchObject([
    { reason: expect.stringContaining(reason) },
  ]);
});

test('a file with too many statements is refused', async () => {
  const source = `class Calls { StringRedisTemplate r; void all() { ${'r.delete("a");'.repeat(200_000)} } }`;
  expect((await analyzed({ 'Calls.java': source })).skipped).toMatchObject([
    { reason: expect.stringContaining('150,000 statements') },
  ]);
});
