import { expect, test } from 'vitest';
import { codeLenses } from '../../src/server/code-lenses';
import { analyzeFiles, pathOf } from '../analyze/support/workspace';

test.each([
  ['RedisCacheConfiguration.defaultCacheConfig()', /\(intended\) · JDK \(default\) in 2 named caches$/],
  ['json.entryTtl(Duration.ofHours(1))', /\(intended\)$/],
])("a JSON cache manager's lens, with two caches that start from %s", async (configuration, title) => {
  const source = `@Configuration class Config {
    @Bean CacheManager manager(RedisConnectionFactory factory) {
      var json = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
      return RedisCacheManager.builder(factory).cacheDefaults(json)
        .withCacheConfiguration("users", ${configuration}).withCacheConfiguration("orders", ${configuration}).build();
    }
  }`;
  const [lens] = codeLenses(await analyzeFiles({ 'Config.java': source }), pathOf('Config.java'));
  expect(lens.command.title).toMatch(title);
});
