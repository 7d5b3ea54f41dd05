import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';

test("each command's help has examples, which use only its own options", async () => {
  const names = [...(await redisLens(['--help'])).stdout.matchAll(/^ {2}([a-z]+) (?!\[command\])/gm)].map(
    ([, name]) => name,
  );
  expect(names).toContain('decode');
  for (const name of names) {
    const [, examples] = (await redisLens([name, '--help'])).stdout.split('Examples:\n');
    for (const line of examples.trim().split('\n')) {
      const words = line.slice(line.indexOf('redis-lens ')).split(' ').slice(1);
      const [help] = (await redisLens([...words.slice(0, name === 'repair' ? 2 : 1), '--help'])).stdout.split(
        'Examples:',
      );
      expect(words[0]).toBe(name);
      expect(words.filter((word) => word.startsWith('--') && !help.includes(word))).toEqual([]);
    }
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
  const child = spawn(process.execPath, ['dist/cli.js', 'decode', '-']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.destroy();
  child.stdin.end(JSON.stringify(Array(100_000).fill('text')));
  expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
});
