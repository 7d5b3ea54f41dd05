import { readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { edited, shop, writeShop } from '../deploy/support';
import { redisLens } from '../support/cli';
import { commitAll, git } from '../support/git';
import { scratchFolder } from '../support/scratch';

const RENAMED = edited(shop(), 'String name', 'String fullName');
const USER = 'src/main/java/app/User.java';

/** A repository with the shop in a folder of its own. The work tree has `files`. */
function repositoryWith(files) {
  const top = scratchFolder();
  const module = join(top, 'services/my shop');
  writeShop(module, shop());
  commitAll(top);
  writeShop(module, files);
  return { top, module };
}

const check = (folder, against, ...more) => redisLens(['check', folder, '--against', against, ...more]);

test('a breaking change against a ref gives status 1 and its JSON, and the repository stays as it was', async () => {
  const { top, module } = repositoryWith(RENAMED);
  const state = () => [statSync(join(top, '.git/index')).mtimeMs, readFileSync(join(module, USER), 'utf8')];
  const before = state();
  const { status, stdout } = await check(module, 'main', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    against: 'main',
    changes: [
      { key: 'user:*', type: 'User', file: USER, line: 6, backward: 'throws', forward: 'throws', ttlSeconds: 1800 },
    ],
    compared: 1,
    notCompared: [],
  });
  expect(status).toBe(1);
  expect(state()).toEqual(before);
});

test('a folder serves as the old version, and a severity can be set', async () => {
  const [old, now] = [scratchFolder(), scratchFolder()];
  writeShop(old, shop());
  writeShop(now, RENAMED);
  expect(await check(now, old)).toMatchObject({ status: 1, stdout: expect.stringContaining('breaks 1 key pattern.') });
  expect(await check(now, old, '--rule', 'breaks-old-data=info')).toMatchObject({ status: 0 });
});

test('other line ends and a touched file are no change, also through a link', async () => {
  const { module } = repositoryWith(shop());
  writeFileSync(join(module, USER), readFileSync(join(module, USER), 'utf8').replaceAll('\n', '\r\n'));
  const link = join(scratchFolder(), 'link');
  symlinkSync(module, link, 'junction');
  expect(await check(link, 'HEAD')).toMatchObject({ status: 0, stdout: expect.stringContaining('no breaking change') });
});

test('a class that is deleted, and one that git does not track yet, both count', async () => {
  const { 'User.java': user, ...others } = edited(shop(), 'User ', 'Member ');
  const { module } = repositoryWith({ ...edited(others, '(User)', '(Member)'), 'Member.java': user });
  rmSync(join(module, USER));
  const { changes } = JSON.parse((await check(module, 'main', '--json')).stdout);
  expect(changes).toMatchObject([
    { backward: 'throws', forward: 'throws', message: expect.stringMatching(/was User, and is now Member/) },
  ]);
});

test("SARIF has paths from the repository's top, help for each rule, and the quick fixes", async () => {
  const { module } = repositoryWith(RENAMED);
  const [{ tool, results }] = JSON.parse((await check(module, 'main', '--sarif')).stdout).runs;
  const result = results.find(({ ruleId }) => ruleId === 'breaks-old-data');
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe(`services/my%20shop/${USER}`);
  expect(tool.driver.rules[result.ruleIndex].id).toBe('breaks-old-data');
  expect(tool.driver.rules.filter(({ fullDescription, help }) => !fullDescription.text || !help.text)).toEqual([]);
  expect(result.fixes[0].description.text).toBe('Keep storing this field as "name"');
});

test('Markdown has a row for each change, and mentions no user of the forge', async () => {
  const { module } = repositoryWith(RENAMED);
  const { stdout } = await check(module, 'main', '--markdown');
  expect(stdout).toContain(`| user:\\* | User | throws an exception | throws an exception | 30m | ${USER}:6 |`);
  expect(stdout).toContain('\\@JsonProperty');
});

test('a missing ref, a shallow clone and a folder that is no repository each say what to do', async () => {
  const { top, module } = repositoryWith(RENAMED);
  commitAll(top);
  const [clone, plain] = [scratchFolder(), scratchFolder()];
  git(clone, 'clone', '--quiet', '--depth=1', pathToFileURL(top).href, '.');
  writeShop(plain, shop());
  const results = await Promise.all([
    check(module, 'origin/release'),
    check(clone, 'HEAD~1'),
    check(plain, 'main'),
    check(plain, scratchFolder()),
    check(plain, ''),
  ]);
  expect(results.map(({ status, stdout, stderr }) => [status, stdout, stderr])).toEqual(
    [/git fetch origin release/, /shallow.*fetch-depth: 0/, /not in a git repository/, /holds no Java/, /is empty/].map(
      (message) => [2, '', expect.stringMatching(message)],
    ),
  );
});
