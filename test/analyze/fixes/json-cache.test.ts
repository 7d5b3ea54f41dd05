import { expect, test } from 'vitest';
import { pom } from '../support/java-source';
import { analyzeFiles, applyFix, problemsOf } from '../support/workspace';

const application = (members, cached = 'String') => ({
  'App.java': `@SpringBootApplication @EnableCaching class App {
  @Bean RedisTemplate<String, Object> t() {
    RedisTemplate<String, Object> t = new RedisTemplate<>();
    t.setDefaultSerializer(RedisSerializer.json());
    return t;
  } // done
${members}
  @Cacheable("a") ${cached} find(int id) { return null; }
}`,
  'pom.xml': pom(),
});
const CALL = '.serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()))';

async function fixed(files) {
  const [fix] = problemsOf(await analyzeFiles(files))[0].fixes;
  return fix && applyFix(files, fix)['App.java'];
}

test("a new bean takes the file's indentation", async () => {
  expect(await fixed(application(''))).toContain(`// done

  @Bean
  public RedisCacheConfiguration redisCacheConfiguration() {
    return RedisCacheConfiguration.defaultCacheConfig()
        ${CALL};
  }
`);
});

test.each([
  [';', `\n        ${CALL};`],
  ['\n     .disableKeyPrefix();', `\n     ${CALL}\n     .disableKeyPrefix();`],
])('the call lines up with its chain (%j)', async (rest, expected) => {
  const bean = `  @Bean RedisCacheConfiguration c() {\n    return RedisCacheConfiguration.defaultCacheConfig()${rest}\n  }`;
  expect(await fixed(application(bean))).toContain(`defaultCacheConfig()${expected}`);
});

test('there is no fix where JSON could not read what is cached, or the name is taken', async () => {
  expect(await fixed(application('', 'Page<String>'))).toBeUndefined();
  expect(await fixed(application('  void redisCacheConfiguration() {}'))).toBeUndefined();
});
