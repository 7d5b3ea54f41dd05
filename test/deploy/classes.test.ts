// Real Java judges such changes in test/spring/deploys.test.ts. These tests are about what the report says of them.
import { describe, expect, test } from 'vitest';
import { changesOf, compare, edited, JDK_VALUES, LENIENT, shop } from './support';

const user = (members, head = '') => ({ 'User.java': `${head}\npublic class User {\n${members.join('\n')}\n}` });
const serializable = (members) => ({
  'User.java': `public class User implements java.io.Serializable {\n${members.join('\n')}\n}`,
});
const UID = 'private static final long serialVersionUID = 7L;';

test('a renamed field is reported on its line, with the exception, the time to live and the way out', async () => {
  const before = shop();
  expect(await changesOf(before, edited(before, 'String name', 'String fullName'))).toMatchObject([
    {
      rule: 'breaks-old-data',
      key: 'user:*',
      type: 'User',
      backward: 'throws',
      forward: 'throws',
      exception: 'UnrecognizedPropertyException',
      ttl: 30 * 60_000,
      line: 'public String fullName;',
      message: expect.stringMatching(/^The field User\.name is now named fullName\..* Old data lives for up to 30m\./),
      fix: expect.stringContaining('@JsonProperty("name")'),
    },
  ]);
});

test('a new field breaks only the old code, and the fix gives the order of two deploys', async () => {
  const before = shop();
  expect(await changesOf(before, edited(before, 'name;', 'name;\n  public String email;'))).toMatchObject([
    {
      rule: 'breaks-old-code',
      backward: 'fine',
      forward: 'throws',
      line: 'public String email;',
      fix: expect.stringMatching(/^Deploy in two steps\. First deploy only @JsonIgnoreProperties/),
    },
  ]);
});

describe('if unknown properties are ignored', () => {
  const before = shop(user(['public long id;', 'public String name;'], LENIENT));

  test('a renamed field is silently lost', async () => {
    expect(await changesOf(before, edited(before, 'String name', 'String fullName'))).toMatchObject([
      { backward: 'lossy', forward: 'lossy', message: expect.stringContaining('The value at $.name is lost.') },
    ]);
  });

  test.each([
    ['a new field', 'name;', 'name; public int age;'],
    ['a removed field', 'public String name;', ''],
    [
      'a renamed field that keeps its stored name',
      'public String name',
      '@com.fasterxml.jackson.annotation.JsonProperty("name") public String fullName',
    ],
  ])('%s is quiet', async (_, text, replacement) => {
    expect(await compare(before, edited(before, text, replacement))).toMatchObject({ changes: [], compared: 1 });
  });

  test('a narrower number breaks old data, and a wider one does not', async () => {
    const narrow = edited(before, 'public long id', 'public int id');
    expect(await changesOf(before, narrow)).toMatchObject([
      { backward: 'throws', forward: 'fine', line: 'public int id;' },
    ]);
    expect(await changesOf(narrow, before)).toEqual([]);
  });
});

test('two edits are two changes, at any depth', async () => {
  const before = shop({
    ...user(['public java.util.List<Address> addresses;', 'public Role role;']),
    'Address.java': 'public class Address {\npublic String street;\n}',
    'Role.java': 'public enum Role {\nVIEWER,\nEDITOR,\nADMIN\n}',
  });
  const after = edited(edited(before, 'street', 'road'), 'EDITOR,\n', '');
  expect(await changesOf(before, after)).toMatchObject([
    { line: 'public String road;', backward: 'throws' },
    { message: expect.stringContaining('The constant Role.EDITOR was removed.'), backward: 'throws', forward: 'fine' },
  ]);
});

test('each of many implementations is looked at', async () => {
  const names = [...'ABCDEF'];
  const before = shop({
    ...user(['public Event event;']),
    'Event.java': 'public interface Event {}',
    ...Object.fromEntries(
      names.map((name) => [`${name}.java`, `public class ${name} implements Event { public int of${name}; }`]),
    ),
  });
  expect(await changesOf(before, edited(before, 'ofF', 'count'))).toMatchObject([{ backward: 'throws' }]);
});

test('a class that moves to another package is reported there', async () => {
  const { 'User.java': source, ...others } = shop();
  const after = {
    ...others,
    'Users.java': others['Users.java'].replaceAll(/\bUser\b/g, 'app.model.User'),
    'model/User.java': `package app.model;\n${source}`,
  };
  expect(await changesOf(shop(), after)).toMatchObject([
    { backward: 'throws', forward: 'throws', message: expect.stringContaining('app.User is now app.model.User') },
  ]);
});

test('another stored type throws at the cast, unless the read tests the class', async () => {
  const before = shop({ 'Member.java': 'public class Member { public String name; }' });
  const retyped = (files) => ({ ...files, 'Users.java': files['Users.java'].replaceAll(/\bUser\b/g, 'Member') });
  expect(await changesOf(before, retyped(before))).toMatchObject([
    { backward: 'throws', forward: 'throws', exception: 'ClassCastException' },
  ]);
  const careful = edited(
    before,
    'return (User) redis.opsForValue().get(PREFIX + id);',
    'Object found = redis.opsForValue().get(PREFIX + id); return User.class.isInstance(found) ? (User) found : null;',
  );
  expect(await compare(careful, retyped(careful))).toMatchObject({ changes: [], notCompared: [{ isChanged: true }] });
});

test("a wrapper's own calls are not listed as unchecked, since its callers are checked", async () => {
  const before = shop({
    'Cache.java': `@Component class Cache {
      @Autowired RedisTemplate<String, Object> redis;
      public <T> void put(final String key, final T value) { redis.opsForValue().set(key, value); }
      public <T> T get(final String key) { return (T) redis.opsForValue().get(key); }
    }`,
    'Users.java': '@Service class Users { @Autowired Cache cache; void save(User user) { cache.put("me", user); } }',
  });
  expect(await compare(before, edited(before, 'String name', 'String title'))).toMatchObject({
    changes: [{ key: 'me' }],
    notCompared: [],
  });
});

test('a class that is never stored is quiet', async () => {
  const before = shop({ 'Report.java': 'public class Report { public String title; }' });
  expect(await compare(before, edited(before, 'title', 'heading'))).toMatchObject({ changes: [], notCompared: [] });
});

describe('with JDK serialization', () => {
  const method = ['name;', 'name;\npublic String greet() { return name; }'];

  test('a new method alters the computed UID', async () => {
    const before = shop(serializable(['public String name;']), JDK_VALUES);
    expect(await changesOf(before, edited(before, ...method))).toMatchObject([
      {
        backward: 'throws',
        forward: 'throws',
        exception: 'InvalidClassException',
        line: 'public String greet() { return name; }',
        fix: expect.stringContaining('Declare the old serialVersionUID in User'),
      },
    ]);
  });

  test('so does a first logger, and a constant does not', async () => {
    const before = shop(serializable(['public String name;']), JDK_VALUES);
    const withField = (field) => changesOf(before, edited(before, 'name;', `name; private static final ${field};`));
    expect(await withField('Object LOG = System.getLogger("user")')).toMatchObject([{ backward: 'throws' }]);
    expect(await withField('int LIMIT = 10')).toEqual([]);
  });

  test('with a declared UID, it is quiet until that changes', async () => {
    const before = shop(serializable([UID, 'public String name;']), JDK_VALUES);
    expect(await changesOf(before, edited(before, ...method))).toEqual([]);
    expect(await changesOf(before, edited(before, '7L', '8L'))).toMatchObject([
      { backward: 'throws', line: UID.replace('7', '8'), fix: expect.stringContaining('serialVersionUID = 7L') },
    ]);
  });
});

test('a fault that both versions have is not one of the deploy, and is no pass either', async () => {
  const before = shop(user(['public java.time.LocalDate day;', 'public String name;']));
  const { changes, notCompared } = await compare(before, edited(before, 'name;', 'name; void log() {}'));
  expect(changes).toEqual([]);
  expect(notCompared).toMatchObject([{ key: 'user:*', reason: expect.stringContaining('cannot read its own data') }]);
});

describe('a comment', () => {
  const comment = '// redis-lens-ignore breaks-old-data (the cache is flushed)\n  ';
  const accepted = edited(shop(), 'public String name', `${comment}public String fullName`);

  test('accepts the change that comes with it', async () => {
    const [change] = await changesOf(shop(), accepted);
    expect(change.acceptedBy.range.start.line).toBe(change.location.range.start.line - 1);
  });

  test('does not accept a later change of that line', async () => {
    expect(await changesOf(accepted, edited(accepted, 'fullName', 'title'))).toMatchObject([{ acceptedBy: undefined }]);
  });
});

test('a new implementation of a stored interface is blamed on that class', async () => {
  const before = shop({
    'User.java': 'public class User { public Contact contact; }',
    'Contact.java': 'public interface Contact {}',
    'Mail.java': 'public class Mail implements Contact { public String address; }',
  });
  const phone = 'public class Phone implements Contact { public String number; }';
  expect(await changesOf(before, { ...before, 'Phone.java': phone })).toMatchObject([
    { backward: 'fine', forward: 'throws', line: phone, message: expect.stringMatching(/^The class Phone is new/) },
  ]);
});

test('a change to a subclass that may be stored is named, and does not fail the check', async () => {
  const before = shop({
    'Admin.java': 'public class Admin extends User { public Rights rights; }',
    'Rights.java': 'public class Rights { public int level; }',
  });
  expect(await compare(before, edited(before, 'int level', 'int rank'))).toMatchObject({
    changes: [],
    notCompared: [{ key: 'user:*', isChanged: true, reason: expect.stringContaining('The subclass Admin') }],
  });
  expect((await compare(before, { ...before, 'Other.java': 'class Other {}' })).notCompared).toEqual([]);
});
