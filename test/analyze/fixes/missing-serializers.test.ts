import { expect, test } from 'vitest';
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

test('writes Kotlin inside apply', async () => {
  const kotlin =
    'package app\n\nclass Config {\n    @Bean\n    fun t() = RedisTemplate<String, String>().apply {\n        connectionFactory = factory\n    }\n}\n';
  const text = await fixed({ 'Config.kt': kotlin });
  expect(text).toContain('package app\n\nimport org.springframework.data.redis.serializer.RedisSerializer\n\nclass');
  expect(text).toContain(
    'factory\n        setKeySerializer(RedisSerializer.string())\n        setValueSerializer(RedisSerializer.string())\n',
  );
});

test('offers JDK values first where a stored class would not survive JSON', async () => {
  const source = JAVA.replace(
    't.afterPropertiesSet();',
    't.setKeySerializer(RedisSerializer.string());\nt.opsForValue().set("a", java.time.LocalDate.now());',
  );
  const [finding] = problemsOf(await analyzeFiles({ 'Config.java': source }));
  expect(finding.fixes.map(({ title }) => title)).toEqual([
    'Keep JDK values, and say so',
    'Set the missing serializers',
  ]);
});
