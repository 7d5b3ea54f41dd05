import { expect, test } from 'vitest';
import { patternLabel } from '../../../src/model/uses';
import { analyzeFiles, indexOf, pathOf } from '../support/workspace';

const WRAPPERS = {
  'Store.java': 'interface Store { void put(String key, Object value); }',
  'RedisStore.java': `@Component class RedisStore implements Store {
    @Autowired RedisTemplate<String, Object> template;
    static RedisStore shared() { return Beans.find(); }
    public void put(String key, Object value) { template.opsForValue().set(key, value); }
  }`,
  'Stores.java': `class Stores { static RedisStore main; }`,
};
const java = (members) => ({ 'Shop.java': `@Service class Shop { ${members} }` });

test.each([
  ['a field', java('@Autowired Store store; void a() { store.put("k:1", 1); }')],
  ['a parameter', java('void a(RedisStore store) { store.put("k:1", 1); }')],
  ['a static method', java('void a() { RedisStore.shared().put("k:1", 1); }')],
  ["another class's field", java('RedisStore unused; void a() { Stores.main.put("k:1", 1); }')],
  ['a getter', java('RedisStore store() { return Beans.find(); } void a() { store().put("k:1", 1); }')],
  ["Lombok's getter", java('@lombok.Getter RedisStore store; void a() { getStore().put("k:1", 1); }')],
  ['a helper', java('RedisStore store; void b(String k) { store.put(k, 1); } void a() { b("k:1"); }')],
  [
    'a property with no type',
    { 'Shop.kt': 'class Shop {\n val store = RedisStore()\n fun a() = store.put("k:1", 1)\n}' },
  ],
])('a call on a wrapper is found through %s', async (_, files) => {
  const { uses } = await analyzeFiles({ ...WRAPPERS, ...files });
  expect(uses.map(({ key }) => patternLabel(key))).toContain('k:1');
});

test('a key is followed through an inherited method that calls an override', async () => {
  const { uses } = await analyzeFiles({
    ...WRAPPERS,
    'Job.java': 'abstract class Job { abstract void save(String key); void run(String key) { save(key); } }',
    'Shop.java': `@Service class Shop extends Job { @Autowired RedisStore store;
      void save(String key) { store.put(key, 1); } void a() { run("k:1"); } }`,
  });
  expect(uses.map(({ key }) => patternLabel(key))).toContain('k:1');
});

test.each([
  ['Jedis jedis = new Jedis();', 1],
  ['@Mock Jedis jedis;', 0],
  ['Jedis jedis; void before() { jedis = Mockito.mock(Jedis.class); }', 0],
])('a test with `%s` has %i lens', async (members, count) => {
  const { definitions } = await analyzeFiles({
    'src/test/java/ShopTest.java': `class ShopTest { ${members} void a() { jedis.set("k:1", "v"); } }`,
  });
  expect(definitions).toHaveLength(count);
});

test.each([
  ['', 'k:a'],
  ['void b() { use(prefix); }', 'k:a'],
  ['void b(String more) { prefix += more; }', '*a'],
  ['void b(String other) { this.prefix /* new */ = other; }', '*a'],
])('a prefix with `%s` gives the key %s', async (method, key) => {
  const members = `@Autowired Store store; String prefix = "k:"; ${method} void a() { store.put(prefix + "a", 1); }`;
  const { uses } = await analyzeFiles({ ...WRAPPERS, ...java(members) });
  expect(uses.map((use) => patternLabel(use.key))).toContain(key);
});

test("the word in a project's own name does not make each file relevant", async () => {
  const index = await indexOf({
    'Cart.java': 'package com.redis.shop.cart; import com.redis.shop.Price; class Cart {}',
    'Carts.java': 'package com.redis.shop.cart; import com.redis.shop.RedisStore; class Carts {}',
    'Index.java': 'package com.redis.shop.cart; import com.redis.lettucemod.Search; class Index {}',
  });
  expect(index.project.sources.relevantFiles()).toEqual(['Carts.java', 'Index.java'].map(pathOf));
});
