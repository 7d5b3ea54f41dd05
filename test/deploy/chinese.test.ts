import { expect, test } from 'vitest';
import { bundleOf } from '../../scripts/lib/translations.mjs';
import { useLanguage } from '../../src/language/messages';

// Tables of messages are translated as their modules load.
useLanguage('zh-CN', bundleOf('zh-CN'));
const { withChanges } = await import('../../src/deploy/findings');
const { compare, edited, service, shop } = await import('./support');

test('an edit that affects two key patterns is one finding, in Chinese sentences', async () => {
  const calls = ['user', 'admin'].map(
    (name) => `void save_${name}(long id, User user) { redis.opsForValue().set("${name}:" + id, user); }
      User load_${name}(long id) { return (User) redis.opsForValue().get("${name}:" + id); }`,
  );
  const before = shop({ 'Users.java': service(calls.join('\n')) });
  const comparison = await compare(before, edited(before, 'String name', 'String fullName'));
  expect(comparison.changes.map(({ key }) => key).sort()).toEqual(['admin:*', 'user:*']);
  const { findings } = withChanges({ findings: [], silenced: [] }, comparison);
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^字段 User\.name 已重命名为 fullName。发布后，.*。它还会影响 (admin|user):\*。$/),
  ]);
});
