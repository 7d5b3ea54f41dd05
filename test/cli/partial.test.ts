import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, redisLens } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { fill, numbered, server } from '../support/servers';
import { recordedTraces } from '../support/traces';

const CONFIG = 'class Config { @Bean StringRedisTemplate text() { return new StringRedisTemplate(); } }';
const PADDING = ' '.repeat(6_000_000);

function folderWith(files, links = {}) {
  const root = scratchFolder();
  const place = (name) => (mkdirSync(dirname(join(root, name)), { recursive: true }), join(root, name));
  for (const [name, text] of Object.entries(files)) writeFileSync(place(name), text);
  for (const [name, target] of Object.entries(links)) symlinkSync(target, place(name));
  return root;
}

describe.skipIf(process.platform === 'win32')('on a disk that fills', () => {
  /** No file can grow past one block, and the output file has room for 8 bytes. */
  function withFullDisk(args, { output = true } = {}) {
    const file = join(scratchFolder(), 'output');
    writeFileSync(file, ' '.repeat(1024 - 8));
    const script = `ulimit -f 1; exec "$@" ${output ? '>> "$0"' : ''}`;
    return spawnSync('bash', ['-c', script, file, process.execPath, CLI, ...args], { encoding: 'utf8' });
  }

  test('each command gives status 2, and names the cause', async () => {
    const { admin, node } = await server();
    await fill(admin, ['key:1']);
    const root = folderWith({ 'Config.java': CONFIG, 'app.log': recordedTraces()['json-reads-jdk'] });
    for (const args of [
      ['--help'],
      ['decode', join(root, 'app.log')],
      ['check', root],
      ['check', root, '--sarif'],
      ['explain', join(root, 'app.log')],
      ['keys', node, '--json'],
      ['get', node, 'key:1'],
      ['audit', node],
      ['snapshot', node, join(root, 'a.redis-snapshot')],
      ['repair', 'delete', node, '--match', '*'],
    ]) {
      expect(withFullDisk(args), args.join(' ')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('The output could not be written: the file would be larger'),
      });
    }
  });

  test('a snapshot or a backup fails in words, and no key is lost', async () => {
    const { admin, node } = await server();
    await fill(admin, numbered('key:', 3000));
    const root = scratchFolder();
    for (const args of [
      ['snapshot', node, join(root, 'a.redis-snapshot')],
      ['repair', 'delete', node, '--match', '*', '--write', '--backup-dir', root],
    ]) {
      const { status, stdout, stderr } = withFullDisk(args, { output: false });
      expect([status, stdout + stderr]).toEqual([2, expect.stringContaining('the file would be larger')]);
    }
    expect([await admin.dbsize(), readdirSync(root)]).toEqual([3000, []]);
  });
});

describe('check', () => {
  test.each([
    ['an empty folder', {}, 2, '.', 'nothing was checked'],
    [
      'a folder without source',
      { 'pom.xml': '<project/>', 'target/Config.java': CONFIG },
      2,
      '.',
      'nothing was checked',
    ],
    ['a large class', { 'A.java': '', 'Config.java': PADDING + CONFIG }, 1, 'Config.java', '5 MiB'],
    ['large settings', { 'A.java': '', 'application.yml': PADDING }, 1, 'application.yml', '5 MiB'],
    ['a large bean file', { 'A.java': '', 'redis.xml': `<beans>${PADDING}</beans>` }, 1, 'redis.xml', '5 MiB'],
    [
      'settings that hold themselves',
      { 'A.java': '', 'application.yml': 'a: &a [*a]' },
      1,
      'application.yml',
      'aliases',
    ],
  ])('of %s says what it did not read', async (_, files, status, file, reason) => {
    const root = folderWith(files);
    const [text, json, sarif] = await Promise.all(
      [[], ['--json'], ['--sarif']].map((flags) => redisLens(['check', root, ...flags])),
    );
    expect([text.status, json.status, sarif.status]).toEqual([status, status, status]);
    expect(text).toMatchObject({
      stdout: expect.stringContaining('incomplete'),
      stderr: expect.stringContaining(reason),
    });
    expect(json.lines()[0]).toMatchObject({
      complete: false,
      skipped: [{ file, reason: expect.stringContaining(reason) }],
    });
    expect(sarif.lines()[0].runs[0].invocations).toMatchObject([
      {
        executionSuccessful: false,
        toolExecutionNotifications: [{ message: { text: expect.stringContaining(reason) } }],
      },
    ]);
  });

  test('passes over large XML data, and over any skipped file if told to', async () => {
    const data = folderWith({ 'Config.java': CONFIG, 'data.xml': `<rows>${PADDING}</rows>` });
    expect(await redisLens(['check', data])).toMatchObject({ status: 0, stderr: '' });
    const generated = folderWith({ 'Config.java': CONFIG, 'Generated.java': PADDING });
    expect(await redisLens(['check', generated, '--allow-skipped'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('skipped Generated.java'),
    });
  });

  test('follows links, reads each file once, and is not caught in a loop', async () => {
    const root = folderWith(
      { 'shared/main/Config.java': CONFIG, 'app/own/Own.java': CONFIG, 'other/One.java': CONFIG },
      {
        ...{ 'app/src': '../shared', 'app/twice': '../shared/main', 'app/One.java': '../other/One.java' },
        ...{ 'app/again': 'own', 'app/up': '..', 'shared/main/loop': '..', 'app/current.log': 'gone' },
      },
    );
    const { status, lines } = await redisLens(['check', join(root, 'app'), '--json']);
    expect(lines()[0].templates.map(({ file }) => file)).toEqual(['One.java', 'own/Own.java', 'src/main/Config.java']);
    expect(status).toBe(0);
  });

  test('names a source folder that cannot be read', async () => {
    const root = folderWith({ 'Config.java': CONFIG }, { 'a/src': 'gone', 'b/src': 'src' });
    const { status, lines } = await redisLens(['check', root, '--json']);
    expect(lines()[0].skipped).toEqual([
      { file: 'a/src', reason: 'It cannot be read: there is no such file or folder.' },
      { file: 'b/src', reason: 'It cannot be read: its symbolic links form a loop.' },
    ]);
    expect(status).toBe(1);
  });
});

describe('explain', () => {
  test.each(['', ' \r\n\n'])('of %j says that it read nothing', async (input) => {
    expect(await redisLens(['explain'], { input })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('nothing was read'),
    });
    const { status, lines } = await redisLens(['explain', '--json'], { input });
    expect([status, lines()]).toMatchObject([2, [{ findings: [], skipped: [{ file: '-' }] }]]);
  });

  test('names the source that it skipped', async () => {
    const root = folderWith({ 'Config.java': PADDING + CONFIG });
    expect(await redisLens(['explain', '--workspace', root], { input: 'Started' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('skipped Config.java'),
    });
  });

  test('counts millions of blank lines, and masks a password in its excerpt', async () => {
    const input = `${'\n'.repeat(20_000_000)}\r\r\n\r redis://:s3cret@host: invalid stream header: 31303030`;
    const env = { NODE_OPTIONS: '--max-old-space-size=512' };
    expect((await redisLens(['explain', '--json'], { input, env })).lines()[0].findings).toMatchObject([
      { traceLine: 20_000_003, excerpt: expect.stringContaining('redis://***@host') },
    ]);
  });
});
