// fastjson 2 with addAutoTypeAccept() and no SupportAutoType. The results were seen with 2.0.53 and 2.0.57.
import { expect, test } from 'vitest';
import { pom, withImports } from '../support/java-source';
import { analyzeFiles, problemsOf } from '../support/workspace';

async function problemsWith(read, cached, accepted = 'com.example') {
  const source = `import com.alibaba.fastjson2.*;
    @SpringBootApplication @EnableCaching class App {
      static final String[] ACCEPTED = {"${accepted}"};
      @Bean RedisCacheConfiguration caches() {
        for (String name : ACCEPTED) JSONFactory.getDefaultObjectReaderProvider().addAutoTypeAccept(name);
        return RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(new Json()));
      }
      @Cacheable("pets") public ${cached} find(long id) { return load(id); }
      public static class Pet { public String name; }
      static class Json implements RedisSerializer<Object> {
        public byte[] serialize(Object value) { return JSON.toJSONBytes(value, JSONWriter.Feature.WriteClassName); }
        public Object deserialize(byte[] bytes) { return ${read}; }
      }
    }`;
  const analysis = await analyzeFiles({
    'pom.xml': pom({ libraries: ['fastjson2 com.alibaba.fastjson2 2.0.57'] }),
    'App.java': withImports('com.example', source),
  });
  return problemsOf(analysis).map(({ message }) => message);
}

const PARSE_OBJECT = 'JSON.parseObject(new String(bytes, StandardCharsets.UTF_8), Object.class)';

test('an accepted class comes back, and another does not', async () => {
  expect(await problemsWith(PARSE_OBJECT, 'Pet')).toEqual([]);
  expect(await problemsWith(PARSE_OBJECT, 'Pet', 'org.elsewhere')).toEqual([
    expect.stringMatching(/^autoType does not accept/),
  ]);
});

test('in a list it does not, and the message says why the accepted name is not enough', async () => {
  expect(await problemsWith(PARSE_OBJECT, 'List<Pet>')).toEqual([
    expect.stringContaining('works only if SupportAutoType is on'),
  ]);
});

test('JSON.parse() does read such a list', async () => {
  expect(await problemsWith('JSON.parse(new String(bytes, StandardCharsets.UTF_8))', 'List<Pet>')).toEqual([]);
});
