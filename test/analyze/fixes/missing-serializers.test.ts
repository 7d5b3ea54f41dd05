import { expect, test } from 'vitest';
import { client, template } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, applyFix, problemsOf } from '../support/workspace';

async function fixed(files, title = 'Set the missing serializers') {
  const fix = problemsOf(await analyzeFiles(files))[0].fixes.find((one) => one.title === title);
  expect(fix.note).toContain('already stored keeps its old format');
  const result = applyFix(files, fix);
  expect(problemsOf(await analyzeFiles(result))).toEqual([]);
  return Object.values(result)[0];
}

const JAVA = `package app;

import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.stereotype.Component;

class Config {
\t@Bean RedisTemplate<String, Object> t() {
\t\tRedisTemplate<String, Object> t = new RedisTemplate<>();
\t\tt.setConnectionFactory(factory); // shared
\t\tt.afterPropertiesSet();
\t\treturn t;
\t}
}`;

test("keeps a Java file's indentation, line ends, comments and import order", async () => {
  const expected = JAVA.replace(
    'RedisTemplate;\n',
    '$&import org.springframework.data.redis.serializer.RedisSerializer;\n',
  ).replace(
    '// shared\n',
    `$&\t\tt.setKeySerializer(RedisSerializer.string());
\t\tt.setValueSerializer(RedisSerializer.json());
\t\tt.setHashKeySerializer(RedisSerializer.string());
\t\tt.setHashValueSerializer(RedisSerializer.json());\n`,
  );
  expect(await fixed({ 'Config.java': JAVA.replaceAll('\n', '\r\n') })).toBe(expected.replaceAll('\n', '\r\n'));
});

test('uses constructors before 2.1, and a qualified name where the project has its own class', async () => {
  const text = await fixed({
    'Config.java': JAVA,
    'pom.xml': pom({ boot: '1.5.22.RELEASE' }),
    'StringRedisSerializer.java': 'class StringRedisSerializer {}',
  });
  expect(text).toContain('t.setKeySerializer(new org.springframework.data.redis.serializer.StringRedisSerializer());');
  expect(text).toContain('t.setValueSerializer(new GenericJackson2JsonRedisSerializer());');
});

const kotlin = (body) => ({
  'Config.kt': `package app\n\nclass Config {\n  @Bean\n  fun t() = RedisTemplate<String, String>()${body}\n}\n`,
});
const STRING_SLOTS = ['key', 'value', 'hashKey', 'hashValue'].map(
  (slot) => `${slot}Serializer = RedisSerializer.string()`,
);

test('assigns properties in Kotlin', async () => {
  const text = await fixed(kotlin('.apply {\n    connectionFactory = factory\n  }'));
  expect(text).toContain('package app\n\nimport org.springframework.data.redis.serializer.RedisSerializer\n\nclass');
  expect(text).toContain(`factory\n    ${STRING_SLOTS.join('\n    ')}\n  }`);
});

test('spreads a one-line lambda over lines', async () => {
  const text = await fixed(kotlin('.also { t -> t.connectionFactory = factory }'));
  expect(text).toContain(
    `.also { t ->\n    t.connectionFactory = factory\n    t.${STRING_SLOTS.join('\n    t.')}\n  }\n`,
  );
});

const using = (...statements) => JAVA.replace('t.afterPropertiesSet();', statements.join('\n'));
const STRING_KEYS = 't.setKeySerializer(RedisSerializer.string());';
const titlesFor = async (files) => problemsOf(await analyzeFiles(files))[0].fixes.map(({ title }) => title);

test.each([
  ['a class without a creator', 'new Money(1)', '3.5.16'],
  ['a final list', 'java.util.List.of("a")', '3.5.16'],
  ['a date, before the mapper could be configured', 'java.time.LocalDate.now()', '2.7.18'],
])('offers no JSON where the workspace stores %s', async (_, value, boot) => {
  const files = {
    'Config.java': using(STRING_KEYS, `t.opsForValue().set("a", ${value});`),
    'Money.java': 'class Money implements Serializable { public final int cents; Money(int cents) {} }',
    'pom.xml': pom({ boot }),
  };
  expect(await titlesFor(files)).toEqual(['Set JDK serialization explicitly for values']);
});

test('believes the values that are passed over the type arguments', async () => {
  const source = using('RedisTemplate raw = t;', 'raw.opsForValue().set("a", 1);').replaceAll('Object>', 'String>');
  expect(await fixed({ 'Config.java': source })).toContain('setValueSerializer(RedisSerializer.json());');
});

test('counts what a cache manager of version 1 stores through the template', async () => {
  const members = `@Bean CacheManager caches() { return new RedisCacheManager(t()); }
    @Cacheable("a") Date find(String id) { return null; }`;
  const source = JAVA.replaceAll('Object>', 'String>').replace(
    'class Config {',
    `import java.util.Date;\n@SpringBootApplication @EnableCaching class Config {\n${members}`,
  );
  const text = await fixed({ 'Config.java': source, 'pom.xml': pom({ boot: '1.5.22.RELEASE' }) });
  expect(text).toContain('t.setValueSerializer(new GenericJackson2JsonRedisSerializer());');
});

test.each([
  ['RedisSerializer.json()', '', 't.getValueSerializer()'],
  ['new Jackson2JsonRedisSerializer<>(Config.class)', '', 'RedisSerializer.json()'],
  ['RedisSerializer.json()', 't.afterPropertiesSet();', 'RedisSerializer.json()'],
])('hash values share %s only where it suits them and is set in time (%s)', async (serializer, before, expected) => {
  const source = using(STRING_KEYS, before, `t.setValueSerializer(${serializer});`, 't.opsForHash().put("a", "b", 1);');
  const text = await fixed({
    'Config.java': source.replace('\n\nimport', '\n\nimport org.springframework.data.redis.serializer.*;\nimport'),
  });
  expect(text).toContain(`t.setHashValueSerializer(${expected});`);
});

test("adds XML properties last, with the file's prefix and indentation", async () => {
  const text = await fixed({
    'beans.xml': `<b:beans xmlns:b="http://www.springframework.org/schema/beans">
  <b:bean id="t" class="org.springframework.data.redis.core.RedisTemplate">
    <!-- </b:bean> -->
    <b:property name="connectionFactory"><b:bean class="a.Factory"></b:bean></b:property>
  </b:bean>
</b:beans>`,
  });
  expect(text).toContain('</b:bean></b:property>\n    <b:property name="keySerializer">\n      <b:bean class="');
  expect(text).toMatch(/"\/>\n {4}<\/b:property>\n {2}<\/b:bean>\n<\/b:beans>$/);
});

test.each([
  ['Price() {}', false],
  ['Price(long a) {} Price(long a, long b) {}', true],
])('says why JSON is not offered, for a class with only %s', async (constructor, saysSo) => {
  const source = `@SpringBootApplication class App {
    static class Price implements Serializable { public long cents; ${constructor} }
    ${template('template.setKeySerializer(RedisSerializer.string());')}
    ${client('redis.opsForValue().set("price:1", price); return null;', '@Autowired RedisTemplate<String, Object> redis; Price price;')}
  }`;
  const [{ fixes, message }] = problemsOf(await analyzeFiles({ 'App.java': source, 'pom.xml': pom() }));
  expect(fixes).toHaveLength(saysSo ? 1 : 2);
  expect(/"Store values as JSON" is not offered, because Price .* constructor/.test(message)).toBe(saysSo);
});
