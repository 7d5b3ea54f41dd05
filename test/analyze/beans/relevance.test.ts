import { expect, test } from 'vitest';
import { patternLabel } from '../../../src/model/uses';
import { analyzeFiles } from '../support/workspace';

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
