import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { version } from '../../package.json';
import { useShopData } from '../support/shop';

const shop = useShopData();
const scratch = mkdtempSync(join(tmpdir(), 'redis lens '));

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  'npm pack': () => {
    run('npm', ['pack', '--pack-destination', scratch], { stdio: 'pipe' });
    return join(
      scratch,
      readdirSync(scratch).find((file) => file.endsWith('.tgz')),
    );
  },
  // What is committed, not what is in the working tree.
  'a git URL': () =>
    `git+${pathToFileURL(ROOT).href}#${run('git', ['rev-parse', 'HEAD'], { stdio: 'pipe' }).stdout.toString().trim()}`,
};

test.each(Object.keys(SOURCES))('installed from %s, it decodes, checks and audits', async (source) => {
  const cwd = join(scratch, source);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  run('npm', ['install', SOURCES[source]()], { cwd, stdio: 'pipe' });
  const redisLens = (...args) =>
    spawnSync(join(cwd, 'node_modules/.bin/redis-lens'), args, { cwd, encoding: 'utf8' }).stdout;

  writeFileSync(join(cwd, 'a user.ser'), await shop.redis.getBuffer('user:42'));
  cpSync(join(SAMPLE_WORKSPACE, 'src'), join(cwd, 'my shop/src'), { recursive: true });

  expect(redisLens('--version')).toBe(`${version}\n`);
  expect(JSON.parse(redisLens('decode', 'a user.ser', '--json'))).toMatchObject({
    format: 'jdk',
    value: { loyaltyPoints: -5 },
  });
  expect(JSON.parse(redisLens('check', 'my shop', '--json')).findings).toContainEqual(
    expect.objectContaining({ rule: 'jdk-keys' }),
  );
  expect(JSON.parse(redisLens('audit', shop.server.url, '--json'))).toMatchObject({ scanned: 21, complete: true });
});
