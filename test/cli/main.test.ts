import { expect, test } from 'vitest';
import { redisLens, redisLensUnread } from '../support/cli';

const COMMANDS = [
  'decode',
  'check',
  'keys',
  'get',
  'search',
  'audit',
  'explain',
  'snapshot',
  'repair rename',
  'repair delete',
  'repair undo',
  'lsp',
];

test('the help has an example of each command', async () => {
  const [usage, examples] = (await redisLens(['--help'])).stdout.split('Examples:');
  const names = usage.match(/(?<=^ {2})(?!help)[a-z]+/gm);
  expect(names).toEqual([...new Set(COMMANDS.map((command) => command.split(' ')[0]))]);
  expect(examples.match(/(?<=redis-lens )[a-z]+/g)).toEqual(names);
});

test.each(COMMANDS)('the help of %s has examples, which use only its own options', async (command) => {
  const [help, examples] = (await redisLens([...command.split(' '), '--help'])).stdout.split('Examples:\n');
  for (const line of examples.trim().split('\n')) {
    const [, args] = line.split(`redis-lens ${command} `);
    expect(args.split(' ').filter((word) => word.startsWith('--') && !help.includes(word))).toEqual([]);
  }
});

test('a command that does not exist cannot run', async () => {
  expect(await redisLens(['decoed'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Did you mean decode?'),
  });
});

test('stored control characters never reach the terminal', async () => {
  const { stdout } = await redisLens(['decode', '-'], { input: JSON.stringify({ text: '\u001b[2J\u009b\u202e' }) });
  expect(stdout).toContain('\\u001b[2J\\u009b\\u202e');
});

test('a closed pipe ends it quietly', async () => {
  const input = JSON.stringify(Array(100_000).fill('text'));
  expect(await redisLensUnread(['decode', '-'], input)).toEqual({ status: 0, stderr: '' });
});

test('a closed pipe does not hide findings from the exit status', async () => {
  expect(await redisLensUnread(['check', 'test/spring/shop', '--no-jars'])).toEqual({ status: 1, stderr: '' });
});
