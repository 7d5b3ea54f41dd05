import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { localPath, snapshotPathOf } from '../../src/cli/paths';
import { redisLens } from '../support/cli';
import { scratchFolder } from '../support/scratch';

test.each([
  'C:\\data\\keys',
  'c://data/keys',
  '\\\\share\\keys',
  './keys',
  '/keys',
  'a.redis-snapshot',
  'package.json',
  'backups/monday',
  'my backups\\monday.bin',
])('%s is a path', (path) => {
  expect(snapshotPathOf(path)).toBe(path);
});

test.each([
  'redis://host/a.redis-snapshot',
  'redis-socket:///tmp/redis.sock',
  'redis-socket:/tmp/redis.sock',
  'localhost:6379',
  'localhost/2',
  'pass/word@host',
  'file:6379',
])('%s is the address of a server', (uri) => {
  expect(snapshotPathOf(uri)).toBeUndefined();
});

test('a file URI that is no path is refused by name', () => {
  expect(() => localPath('file:///a%2Fb')).toThrow('file:///a%2Fb does not name a file on this machine.');
});

test('each command takes a file URI, with spaces in it, for a path', async () => {
  const folder = join(scratchFolder(), 'my files');
  cpSync('dist/sample', folder, { recursive: true });
  writeFileSync(join(folder, 'a value'), 'invalid stream header: 7B224063');
  const uri = (name = '') => pathToFileURL(join(folder, name)).href;
  const [decoded, checked, explained, copied] = await Promise.all(
    [
      ['decode', uri('a value')],
      ['check', uri()],
      ['explain', uri('a value'), '--workspace', uri()],
      ['snapshot', uri('sample-shop.redis-snapshot'), uri('a copy')],
    ].map(async (args) => (await redisLens([...args, '--json'])).lines()[0]),
  );
  expect(decoded).toMatchObject({ file: join(folder, 'a value'), format: 'string' });
  expect(checked.templates[0].file).toMatch(/^src\/main\//);
  expect(explained.findings).toMatchObject([{ rule: 'unreadable-by-template' }]);
  expect(copied).toMatchObject({ file: join(folder, 'a copy'), keys: 21 });
});
