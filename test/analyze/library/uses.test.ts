import { expect, test } from 'vitest';
import { typeLabel } from '../../../src/model/java-types';
import { patternLabel, patternMatches } from '../../../src/model/uses';
import { analyzeFiles, pathOf, problemsOf } from '../support/workspace';

const summary = ({ operation, key, valueType, slots }) => [
  operation,
  patternLabel(key),
  valueType && typeLabel(valueType),
  Object.keys(slots).sort().join(),
];

test.each([
  ['"user:" + id', 'user:*'],
  ['Keys.USER + id + ":name"', 'user:*:name'],
  ['String.format("user:%s:%05d", "a", 7)', 'user:a:*'],
  ['MessageFormat.format("{1}:{0}", id, "user")', 'user:*'],
  ['String.join(":", "user", String.valueOf(id))', 'user:*'],
  ['Keys.user(id)', 'user:*'],
  ['Kind.CART.getPrefix().concat("" + id)', 'cart:*'],
  ['new StringBuilder("user").append(":").append(id).toString()', 'user:*'],
  ['Acme.key(id)', '*'],
])('the key %s is %s', async (key, expected) => {
  const { uses } = await analyzeFiles({
    'Keys.java': 'interface Keys { String USER = "user" + ":"; static String user(long id) { return USER + id; } }',
    'Kind.java': '@Getter @AllArgsConstructor enum Kind { CART("cart:"); private final String prefix; }',
    'Users.java': `@Service class Users { @Autowired StringRedisTemplate redis; void drop(long id) { redis.delete(${key}); } }`,
  });
  expect(uses.map((use) => patternLabel(use.key))).toEqual([expected]);
});

test('a wrapper behind an interface gives its uses to callers that never mention Redis', async () => {
  const analysis = await analyzeFiles({
    'Store.java': 'interface Store { void put(String key, Object value); <T> T get(String key); }',
    'Impl.java': `@Service @RequiredArgsConstructor class Impl implements Store {
      private final RedisTemplate<Object, Object> template;
      public void put(String key, Object value) { template.opsForValue().set("app:" + key, value); }
      public <T> T get(String key) { return (T) template.opsForValue().get("app:" + key); }
    }`,
    'User.java': 'class User {}',
    'Users.java':
      '@Service class Users { @Autowired Store store; User load(User user) { store.put("user:" + user.id, user); return store.get("user:1"); } }',
  });
  const uses = analysis.uses.filter(({ location }) => location.file === pathOf('Users.java'));
  expect(uses.map(summary)).toEqual([
    ['set', 'app:user:*', 'User', 'key,value'],
    ['get', 'app:user:1', 'User', 'key,value'],
  ]);
  expect(uses[0]).toMatchObject({ via: { file: pathOf('Impl.java') }, source: analysis.implicitBeans[0].id });
  expect(problemsOf(analysis).map(({ rule, location }) => [rule, location.file])).toEqual([
    ['jdk-keys', pathOf('Impl.java')],
    ['not-serializable', pathOf('Users.java')],
  ]);
});

test('each operation goes through its own slots', async () => {
  const { uses } = await analyzeFiles({
    'A.java': `@Service class A { @Autowired StringRedisTemplate redis; void run() {
      redis.boundHashOps("h").put("field", "v");
      redis.opsForValue().increment("n");
      redis.convertAndSend("news", "v");
      redis.opsForStream().add(StreamRecords.string(Map.of("a", "b")).withStreamKey("events"));
      redis.execute((RedisCallback<Object>) connection -> connection.ping());
    } }`,
  });
  expect(uses.map(summary)).toEqual([
    ['put', 'h', 'String', 'hashKey,hashValue,key'],
    ['increment', 'n', undefined, 'key'],
    ['convertAndSend', 'news', 'String', 'value'],
    ['add', 'events', 'String', 'hashKey,hashValue,key'],
    ['execute', '*', undefined, ''],
  ]);
});

const CACHED = {
  'App.java': '@SpringBootApplication @EnableCaching class App {}',
  'Users.java': `@Service @CacheConfig(cacheNames = "users") class Users {
    @Cacheable(key = "'id:' + #id") Optional<String> find(long id) { return null; }
    @Caching(evict = { @CacheEvict("names") }) void drop(long id) {}
  }`,
};

test("cache annotations are uses of Boot's cache manager, with its prefix", async () => {
  const { uses, definitions } = await analyzeFiles({
    ...CACHED,
    'application.yml': 'spring:\n  cache:\n    redis:\n      keyPrefix: "shop:"',
  });
  expect(uses.map(summary)).toEqual([
    ['@Cacheable', 'shop:users::id:*', 'String', 'key,value'],
    ['@CacheEvict', 'shop:names::*', undefined, 'key'],
  ]);
  expect(uses[0].source).toBe(definitions.find(({ kind }) => kind === 'cache').id);
});

test.each([
  ['another cache type', { 'application.properties': 'spring.cache.type=caffeine' }],
  [
    "another library's manager",
    { 'C.java': '@Configuration class C { @Bean CacheManager m() { return new CaffeineCacheManager(); } }' },
  ],
  ['no @EnableCaching', { 'App.java': '@SpringBootApplication class App {}' }],
])('with %s they are not', async (_, files) => {
  expect((await analyzeFiles({ ...CACHED, ...files })).uses).toEqual([]);
});

test.each([
  [['user:', null], 'user:1', true],
  [['user:', null, ':name'], 'user:1:name:name', true],
  [['a', null, 'a'], 'a', false],
  [['user'], 'user:1', false],
  [[null, ':', null], 'ab', false],
])('%j matching %s is %s', (pattern, key, expected) => {
  expect(patternMatches(pattern, key)).toBe(expected);
});
