import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { edited, service, shop, writeShop } from './support';

test('an edit that affects two key patterns is one finding, in Chinese sentences', async () => {
  const calls = ['user', 'admin'].map(
    (name) => `void save_${name}(long id, User user) { redis.opsForValue().set("${name}:" + id, user); }
      User load_${name}(long id) { return (User) redis.opsForValue().get("${name}:" + id); }`,
  );
  const files = shop({ 'Users.java': service(calls.join('\n')) });
  const [before, after] = [scratchFolder(), scratchFolder()];
  writeShop(before, files);
  writeShop(after, edited(files, 'String name', 'String fullName'));
  const { stdout } = await redisLens(['check', after, '--against', before, '--json', '--lang', 'zh-CN']);
  const { changes, findings } = JSON.parse(stdout);
  expect(changes.map(({ key }) => key).sort()).toEqual(['admin:*', 'user:*']);
  expect(findings.filter(({ rule }) => rule === 'breaks-old-data').map(({ message }) => message)).toEqual([
    expect.stringMatching(/^字段 User\.name 已重命名为 fullName。发布后，.*。它还会影响 (admin|user):\*。$/),
  ]);
});
