import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { version } from '../../package.json';
import { edited, shop as application, writeShop } from '../deploy/support';
import { commitAll, git } from '../support/git';
import { useShopData } from '../support/shop';
import { neovimSession } from './neovim';

const shop = useShopData();
const scratch = mkdtempSync(join(tmpdir(), 'redis lens '));

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  'npm pack': () => {
    const packed = () => readdirSync(scratch).find((file) => file.endsWith('.tgz'));
    if (!packed()) run('npm', ['pack', '--pack-destination', scratch], { stdio: 'pipe' });
    return join(scratch, packed());
  },
  // What is committed, not what is in the working tree.
  'a git URL': () =>
    `git+${pathToFileURL(ROOT).href}#${run('git', ['rev-parse', 'HEAD'], { stdio: 'pipe' }).stdout.toString().trim()}`,
};

/** The folder of a project that has installed the package, and the command's path in it. */
function installedFrom(source) {
  const cwd = join(scratch, source);
  if (!existsSync(cwd)) {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    run('npm', ['install', SOURCES[source]()], { cwd, stdio: 'pipe' });
  }
  return { cwd, command: join(cwd, 'node_modules/.bin/redis-lens') };
}

test.each(Object.keys(SOURCES))('installed from %s, it decodes, checks and audits, also in Chinese', async (source) => {
  const { cwd, command } = installedFrom(source);
  const redisLens = (...args) => spawnSync(command, args, { cwd, encoding: 'utf8' }).stdout;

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
  expect(redisLens('--lang', 'zh-CN', '--help')).toContain('用法：');
  expect(redisLens('check', 'my shop', '--lang', 'zh-CN')).toMatch(/\p{sc=Han}.*\[jdk-keys\]/u);
});

test.each([
  ['npm pack', 'en', { title: /^✗ Keys .* · key JDK/, fix: '**Fix:**', note: /already stored/ }],
  ['a git URL', 'zh-CN', { title: /^✗ .* · 键 JDK/, fix: '**解决方法：**', note: /\p{sc=Han}/u }],
])('installed from %s, it serves Neovim in %s, set up as the manual says', (source, language, words) => {
  const { cwd, command } = installedFrom(source);
  const project = join(cwd, '商店 shop');
  for (const path of ['pom.xml', 'src']) cpSync(join(SAMPLE_WORKSPACE, path), join(project, path), { recursive: true });

  const seen = neovimSession(join(project, SAMPLE_CONFIGURATION), { commands: dirname(command), language });

  // The manual's settings make this rule an error.
  expect(seen.diagnostics).toContainEqual({ line: 17, code: 'jdk-keys', severity: 'ERROR' });
  expect(seen.diagnostics).toContainEqual({ line: 24, code: 'key-value-differ', severity: 'WARN' });
  expect(seen.rulePage).toMatch(/^# jdk-keys\n/);
  expect(seen.lenses).toHaveLength(4);
  expect(seen.lenses[0]).toMatch(words.title);
  expect(seen.hover).toContain('JdkSerializationRedisSerializer');
  expect(seen.explanation).toContain(words.fix);
  expect(seen.fixedSource).toContain('setKeySerializer(RedisSerializer.string())');
  expect(seen.messages).toEqual([expect.stringMatching(words.note)]);
  expect(seen.afterFix).not.toContainEqual(expect.objectContaining({ code: 'jdk-keys' }));
  expect(seen.ofNewFile).toContainEqual(expect.objectContaining({ code: 'jdk-keys' }));
  expect(JSON.stringify(seen)).not.toContain('$(');
  expect(seen.leftBehind).toEqual([]);
});

test("the manual's steps for GitHub and GitLab stop a breaking change in a shallow clone", () => {
  const manual = readFileSync(join(ROOT, 'docs/deploy.md'), 'utf8');
  const [github, gitlab] = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));
  const [origin, clone] = ['origin', 'clone'].map((name) => join(scratch, name));
  writeShop(origin, application());
  commitAll(origin);
  git(origin, 'switch', '--quiet', '--create', 'feature');
  writeShop(origin, edited(application(), 'String name', 'String fullName'));
  commitAll(origin);
  git(scratch, 'clone', '--quiet', '--depth=1', pathToFileURL(origin).href, clone);
  const env = {
    ...process.env,
    REDIS_LENS_PACKAGE: SOURCES['npm pack'](),
    RUNNER_TEMP: scratch,
    GITHUB_BASE_REF: 'main',
    GITHUB_STEP_SUMMARY: join(scratch, 'summary.md'),
    CI_PROJECT_DIR: clone,
    CI_MERGE_REQUEST_DIFF_BASE_SHA: git(origin, 'rev-parse', 'main'),
  };
  const runScript = (script) => spawnSync('bash', ['-e', '-c', script], { cwd: clone, env, encoding: 'utf8' });

  expect(runScript(github.jobs['redis-lens'].steps.find((step) => step.run).run).status).toBe(1);
  expect(readFileSync(join(clone, 'redis-lens.sarif'), 'utf8')).toContain('"ruleId":"breaks-old-data"');
  expect(readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8')).toContain('breaks 1 key pattern');
  expect(runScript(gitlab['redis-lens'].script.join('\n'))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('[breaks-old-data]'),
  });
});
