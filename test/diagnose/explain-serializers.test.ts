import { expect, test } from 'vitest';
import { currentFix, explainSerializers, findingsOfInjection } from '../../src/diagnose/explain-serializers';
import { analyzeFiles, applyFix, problemsOf } from '../analyze/support/workspace';

test("a manager's explanation groups its named caches by their values", async () => {
  const analysis = await analyzeFiles({
    'Caches.java': `class Caches {
      @Bean RedisCacheManager manager(RedisConnectionFactory factory) {
        var plain = RedisCacheConfiguration.defaultCacheConfig();
        var json = plain.serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
        var caches = Map.of("users", json, "old", plain, "orders", json.entryTtl(Duration.ZERO));
        return RedisCacheManager.builder(factory).cacheDefaults(json).withInitialCacheConfigurations(caches).build();
      }
    }`,
  });
  expect(explainSerializers(analysis, { definition: analysis.definitions[0].id }).caches).toMatchObject([
    { names: ['users', 'orders'], value: { format: 'json-typed' } },
    { names: ['old'], value: { format: 'jdk' } },
  ]);
});

test('every field that shares a finding shows it on its lens', async () => {
  const service = (n) =>
    `@Service class S${n} { @Autowired RedisTemplate redisTemplate;\n void run() { redisTemplate.delete("a"); } }`;
  const analysis = await analyzeFiles(
    Object.fromEntries(Array.from({ length: 15 }, (_, n) => [`S${n}.java`, service(n)])),
  );
  const shared = problemsOf(analysis);
  expect(shared).toHaveLength(1);
  expect(analysis.injections.map((injection) => findingsOfInjection(analysis, injection))).toEqual(
    Array(15).fill(shared),
  );
});

test('each of two like cards has its own fix, which is gone once it is applied', async () => {
  const files = {
    'Counters.java': `@Configuration class Counters {
      @Bean RedisTemplate<String, Object> redisTemplate() {
        var template = new RedisTemplate<String, Object>();
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(RedisSerializer.json());
        return template;
      }
      long views() { return (long) redisTemplate().opsForValue().get("views"); }
      long likes() { return (long) redisTemplate().opsForValue().get("likes"); }
    }`,
  };
  const explain = (analysis) => explainSerializers(analysis, { definition: analysis.definitions[0].id });
  const before = explain(await analyzeFiles(files));
  const [views, likes] = before.findings
    .filter(({ rule }) => rule === 'long-as-integer')
    .map(({ fixes }) => JSON.parse(JSON.stringify(fixes[0])));
  expect(views.title).toBe(likes.title);

  const fixed = applyFix(files, currentFix(before, likes));
  expect(fixed['Counters.java']).toMatch(/\(long\).*"views".*\n.*\(Number\).*"likes"/);
  const after = explain(await analyzeFiles(fixed));
  expect([currentFix(after, views), currentFix(after, likes)]).toEqual([views, undefined]);
});
