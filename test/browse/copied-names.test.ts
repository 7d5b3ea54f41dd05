import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { findOnPath } from '../../scripts/lib/processes.mjs';
import { promptWord, shellWords } from '../../src/browse/copied-names';
import { keySpellings } from '../../src/decode/key-spellings';
import { server } from '../support/servers';

const TEXTS = [
  'user:42',
  '',
  'a b',
  `it's "$HOME" \`id\` !! \\x41`,
  'cart:{a,b}*?[1]',
  '~',
  '=ls',
  '-h',
  '#1',
  '用户:1',
];
const WITHOUT_ZERO = [
  ...[...TEXTS, "line\n'!!\n", '\u202eabc'].map((text) => Buffer.from(text)),
  Buffer.from(Array.from({ length: 255 }, (_, at) => at + 1)),
  Buffer.from('\xffab', 'latin1'),
];
const ALL = [...WITHOUT_ZERO, ...TEXTS.map((text) => keySpellings(text).find(({ format }) => format === 'jdk').bytes)];

/** Each key holds its own position, so an answer tells which key was reached. */
async function serverWith(keys) {
  const { admin, port } = await server();
  await admin.mset(keys.flatMap((key, position) => [Buffer.from(key), position]));
  return { port, answers: keys.map((_, position) => `${position}\n`).join('') };
}

for (const [shell, ...options] of [
  ['bash', '--norc', '-o', 'history', '-H'],
  ['zsh', '-f'],
]) {
  test.skipIf(!findOnPath(shell))(`copied names reach their keys from ${shell}`, async () => {
    const { port, answers } = await serverWith(ALL);
    const run = (lines) => execFileSync(shell, options, { input: `${lines.join('\n')}\n`, encoding: 'utf8' });
    const line = (command, keys) => {
      const { text, needsQuotedInput } = shellWords(keys);
      return `redis-cli -p ${port} ${needsQuotedInput ? '--quoted-input' : ''} ${command} ${text}`;
    };
    expect(run(ALL.map((key) => line('GET', [key])))).toBe(answers);
    expect(run([line('MGET', ALL)])).toBe(answers);
  });
}

test('only a zero byte needs an option', () => {
  expect(shellWords(WITHOUT_ZERO).needsQuotedInput).toBe(false);
  expect(shellWords([ALL[0], ALL.at(-1)]).needsQuotedInput).toBe(true);
});

test("escaped names reach their keys from redis-cli's prompt", async () => {
  const { port, answers } = await serverWith(ALL);
  const input = `MGET ${ALL.map(promptWord).join(' ')}\n`;
  expect(execFileSync('redis-cli', ['-p', String(port)], { input, encoding: 'utf8' })).toBe(answers);
});
