import { expect, test } from 'vitest';
import { applyFix } from '../analyze/support/workspace';
import { changesOf, edited, JDK_VALUES, service, shop } from './support';

/** By the title of each quick fix: the files after it, and the changes that are left. */
async function fixesOf(before, after) {
  const [{ fixes }] = await changesOf(before, after);
  const results = {};
  for (const fix of fixes) {
    const files = applyFix(after, fix);
    const left = (await changesOf(before, files)).map(({ rule }) => rule);
    results[fix.title] = { files, left, note: fix.note };
  }
  return results;
}

test('a renamed field can keep its stored name, read the old one, or move to new keys', async () => {
  const fixes = await fixesOf(shop(), edited(shop(), 'String name', 'String fullName'));
  expect(fixes).toMatchObject({
    'Keep storing this field as "name"': { left: [], note: undefined },
    'Also read this field from "name"': { left: ['breaks-old-code'], note: expect.stringContaining('old code still') },
    'Move to the new key prefix "user:v2:"': { left: ['cold-cache'] },
  });
  expect(fixes['Keep storing this field as "name"'].files['User.java']).toMatch(
    /import com\.fasterxml\.jackson\.annotation\.JsonProperty;.*\n {2}@JsonProperty\("name"\)\n {2}public String fullName;/s,
  );
});

test("a record's component gets the annotation on its own line", async () => {
  const before = shop({ 'User.java': 'public record User(Map<String, String> tags, String name) {}' });
  const fixes = await fixesOf(before, edited(before, 'String name', 'String fullName'));
  expect(fixes['Keep storing this field as "name"'].files['User.java']).toContain(
    'tags, @JsonProperty("name") String fullName)',
  );
});

test('a removed field can be ignored', async () => {
  const fixes = await fixesOf(shop(), edited(shop(), 'public String name;', ''));
  expect(fixes['Ignore unknown properties'].left).toEqual([]);
});

test('the old UID is offered only if it makes the old data readable', async () => {
  const source =
    'public class User implements java.io.Serializable {\n  static final long serialVersionUID = 7L;\n  int age;\n}';
  const before = shop({ 'User.java': source }, JDK_VALUES);
  const title = 'Declare the old serialVersionUID 7';
  expect((await fixesOf(before, edited(before, '7L', '8L')))[title].left).toEqual([]);
  expect((await fixesOf(before, edited(before, 'static final long serialVersionUID = 7L;', '')))[title].left).toEqual(
    [],
  );
  expect(await fixesOf(before, edited(edited(before, '7L', '8L'), 'int age', 'String age'))).not.toHaveProperty([
    title,
  ]);
});

test('a cache gets its new name in every annotation', async () => {
  const before = shop({
    'User.java': 'public class User implements java.io.Serializable { public String name; }',
    'Users.java': `@Service class Users {
      @Cacheable("users") public User find(long id) { return null; }
      @CacheEvict(value = "users", allEntries = true) public void clear() {}
    }`,
  });
  const { files, left } = (await fixesOf(before, edited(before, 'name', 'title')))['Move to the new cache "users-v2"'];
  expect(files['Users.java'].match(/"users-v2"/g)).toHaveLength(2);
  expect(left).toEqual(['cold-cache']);
});

test.each([
  ['the keys never expire', 'redis.opsForValue().set("user:" + id, user);'],
  [
    'other keys share the prefix',
    'redis.opsForValue().set("user:" + id, user, Duration.ofHours(1)); redis.opsForValue().increment("user:" + id + ":visits");',
  ],
  [
    'a call spells the prefix in another way',
    'redis.opsForValue().set("user:" + id, user, Duration.ofHours(1)); redis.delete(String.format("user:%d", id));',
  ],
])('no new prefix is offered if %s', async (_, calls) => {
  const before = shop({ 'Users.java': service(`void save(long id, User user) { ${calls} }`) });
  const titles = Object.keys(await fixesOf(before, edited(before, 'String name', 'String fullName')));
  expect(titles).toEqual(['Keep storing this field as "name"', 'Also read this field from "name"']);
});
