import { expect, test } from 'vitest';
import { fixtureBytes } from '../decode/fixtures';
import { redisLens } from '../support/cli';

const CUT_OFF = fixtureBytes('jdk', 'Order').subarray(0, 900);
const UNKNOWN_BYTES = Buffer.from([0xfe, 0x01, 0x02, 0x80, 0x99, 0x03]);
const HEADER = 'invalid stream header: 7B224063';

test.each([
  ['decode - --rule truncated=info', CUT_OFF, 0, ['info']],
  ['decode - --rule truncated=off --format jdk', CUT_OFF, 0, []],
  ['decode - --rule malformed=off', CUT_OFF, 1, ['error']],
  ['decode - --rule not-decoded=error', UNKNOWN_BYTES, 1, ['error']],
  ['explain --rule unreadable-by-template=off', HEADER, 0, []],
  ['explain --rule unreadable-by-template=off --rule unreadable-by-template=error', HEADER, 1, ['error']],
])('%s sets the severity and the exit status', async (command, input, status, severities) => {
  const result = await redisLens([...command.split(' '), '--json'], { input });
  expect([result.status, result.lines()[0].findings.map(({ severity }) => severity)]).toEqual([status, severities]);
});

test('a fault that is turned off is not called unrecognized', async () => {
  const { stdout } = await redisLens(['explain', '--rule', 'unreadable-by-template=off'], { input: HEADER });
  expect(stdout).toContain('turned off by --rule');
});

test.each([
  ['decode - --rule trunkated=off', /The rules are .*truncated/],
  ['audit no-such.redis-snapshot --rule jdk-keys=off', /The rules are .*jdk-key,/],
  ['explain --rule no-creator', /The severities are error, warning, info, off/],
])('%s cannot run', async (command, message) => {
  expect(await redisLens(command.split(' '), { input: HEADER })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
