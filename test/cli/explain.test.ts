import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { Redis } from 'ioredis';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { redisLens } from '../support/cli';
import { written } from '../support/project-files';
import { recordedTraces } from '../support/traces';

const traces = recordedTraces();
const folder = mkdtempSync(join(tmpdir(), 'redis-lens-explain-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('standard input is explained as JSON, with status 1', async () => {
  const { status, lines } = await redisLens(['explain', '--json'], { input: 'invalid stream header: 7B224063' });
  expect(status).toBe(1);
  expect(lines()).toEqual([
    {
      findings: [
        {
          rule: 'unreadable-by-template',
          severity: 'warning',
          message: expect.stringContaining("A JDK reader found Jackson's typed JSON"),
          fix: expect.stringContaining('the serializer that wrote them'),
          excerpt: 'invalid stream header: 7B224063',
          traceLine: 1,
          count: 1,
          suspects: [],
        },
      ],
    },
  ]);
});

test('with a workspace, a finding is placed at its best suspect', async () => {
  const args = ['explain', '-', '--json', '--workspace', 'test/spring/traces/boot3'];
  const { lines } = await redisLens(args, { input: traces['store-other-template'] });
  const [{ file, line, suspects }] = lines()[0].findings;
  expect(file).toBe('src/main/java/com/example/traces/store/StoreConfig.java');
  expect(suspects[0]).toEqual({ file, line, message: 'jdkTemplate uses JdkSerializationRedisSerializer for values.' });
  expect(traces['store-other-template']).toContain(`(Visits.java:${suspects[1].line})`);
});

test('text output gives the line, the cause and the fix, and no control characters', async () => {
  const { stdout } = await redisLens(['explain'], {
    input: '\x1b]0;x\x07 invalid stream header: 31303030\n'.repeat(2),
  });
  expect(stdout).toMatch(
    /^line 1 \(2 times\): \\u001b.*\nwarning A JDK reader .* \[serialized-counter\]\nFix: Set, read/,
  );
});

test('an unrelated trace and a mere hint give status 0', async () => {
  expect(await redisLens(['explain'], { input: traces['unrelated-kafka'] })).toMatchObject({
    status: 0,
    stdout: 'No Redis serialization fault was recognized.\n',
  });
  expect(await redisLens(['explain', '--json'], { input: 'Started' })).toMatchObject({
    status: 0,
    stdout: '{"findings":[]}\n',
  });
  expect(await redisLens(['explain'], { input: traces['cast-integer'] })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('[long-as-integer]'),
  });
});

test.each([
  ['utf16le', '\ufeff'],
  ['latin1', ''],
])('a log saved as %s is read', async (encoding, mark) => {
  const file = saved(`${encoding}.log`, Buffer.from(mark + traces['json-reads-jdk'], encoding));
  const { lines } = await redisLens(['explain', file, '--json']);
  expect(lines()[0].findings).toMatchObject([{ message: expect.stringContaining('found JDK serialization') }]);
});

test('what cannot be read gives status 2 and the reason', async () => {
  const huge = saved('huge.log', '');
  truncateSync(huge, 65 * 2 ** 20);
  for (const [args, reason] of [
    [['absent.log'], 'absent.log could not be read: there is no such file'],
    [['--workspace', 'absent'], 'absent is not a folder.'],
    [[saved('old.log.gz', gzipSync('Started'))], 'Unpack it first.'],
    [[huge], 'larger than 64 MiB'],
  ]) {
    expect(await redisLens(['explain', ...args])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  }
});

test('with --uri and --key it looks at the stored value, and says if there is none', async () => {
  const server = await startRedis();
  const redis = new Redis(server.url);
  try {
    await redis.set('customer:1', written('jackson2Generic', 'object'));
    const explain = (...args) =>
      redisLens(['explain', '--workspace', 'test/spring/traces/boot3', ...args], {
        input: traces['store-other-template'],
      });
    const { stdout } = await explain('--uri', server.url, '--key', 'customer:1');
    expect(stdout).toContain('on the value that is stored at customer:1');
    expect(stdout).toContain('Stored: The value at customer:1 is Typed JSON, and names the class com.example.User.');
    expect((await explain('--uri', server.url, '--key', 'customer:2')).stderr).toContain(
      'No value was found at customer:2',
    );
    expect(await explain('--key', 'customer:1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('together'),
    });
  } finally {
    redis.disconnect();
    await server.stop();
  }
});
