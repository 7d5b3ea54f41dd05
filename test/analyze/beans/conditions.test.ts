import { expect, test } from 'vitest';
import { pom } from '../support/java-source';
import { analyzeFiles, definitionsIn, formatsOf, problemsOf } from '../support/workspace';

const bean = (name, serializer, annotations) =>
  `@Bean ${annotations} RedisTemplate<String, Object> ${name}() { var t = new RedisTemplate<String, Object>(); t.setDefaultSerializer(RedisSerializer.${serializer}()); return t; }`;
const CLIENT = '@Service class Client { @Autowired RedisTemplate<String, Object> redis; }';
const application = (name, beans) => ({
  [`${name}/pom.xml`]: pom({ artifact: name, libraries: ['common com.example'] }),
  [`${name}/App.java`]: `@SpringBootApplication class App { ${beans} }`,
});

test.each([
  ['"demo"', '', 'string|json-typed'],
  ['"demo"', 'spring.profiles.active=eu, demo', 'json-typed'],
  ['"demo"', 'spring.profiles.active=${PROFILE:demo}', 'json-typed'],
  ['"!demo"', '', 'json-typed'],
  ['{"demo", "default"}', '', 'json-typed'],
  ['"demo & !eu"', 'spring.profiles.active=eu,demo', 'string|json-typed'],
])(
  'a primary bean under the profile %s, with the settings "%s", arrives as %s',
  async (profile, settings, expected) => {
    const { injections } = await analyzeFiles({
      'pom.xml': pom({}),
      'application.properties': settings,
      'Client.java': CLIENT,
      'Config.java': `@Configuration class Config { ${bean('other', 'json', `@Primary @Profile(${profile})`)} ${bean('plain', 'string', '')} }`,
    });
    expect(formatsOf(injections[0].bean).split(' ')[1]).toBe(expected);
  },
);

test.each([
  ['a test for null', 'if (own != null) t.setValueSerializer(own); else t.setValueSerializer(RedisSerializer.json());'],
  ['a provider', 't.setValueSerializer(provider.getIfAvailable(RedisSerializer::json));'],
])('without an optional bean that only a library could supply, %s gives the fallback first', async (_, statement) => {
  const files = {
    'pom.xml': pom({ libraries: ['acme-redis-starter io.acme'] }),
    'Config.java': `@Configuration class Config {
      @Autowired(required = false) @Qualifier("own") RedisSerializer<Object> own;
      @Bean RedisTemplate<String, Object> t(ObjectProvider<RedisSerializer<Object>> provider) {
        var t = new RedisTemplate<String, Object>(); ${statement} return t;
      }
    }`,
  };
  expect((await definitionsIn(files)).t.split(' ')[1]).toBe('json-typed|unknown');
});

test.each([
  ['Format format = Format.TEXT;', 'format.serializer()', 'string|json-typed'],
  ['Format format;', 'format.serializer()', 'json-typed|string'],
  [
    'String name = "org.springframework.data.redis.serializer.StringRedisSerializer";',
    '(RedisSerializer<?>) Class.forName(name).newInstance()',
    'string|unknown',
  ],
])('a serializer that the property %s picks is each that it may be', async (field, serializer, expected) => {
  const files = {
    'Format.java': `enum Format { JSON(RedisSerializer.json()), TEXT(RedisSerializer.string());
      final RedisSerializer<?> held; Format(RedisSerializer<?> held) { this.held = held; } RedisSerializer<?> serializer() { return held; } }`,
    'Config.java': `@Configuration @ConfigurationProperties("app") class Config { ${field}
      @Bean RedisTemplate<String, Object> t() { var t = new RedisTemplate<String, Object>(); t.setValueSerializer(${serializer}); return t; } }`,
  };
  expect((await definitionsIn(files)).t.split(' ')[1]).toBe(expected);
});

test("a string template arrives where one application has its own and another has Boot's", async () => {
  const { injections } = await analyzeFiles({
    'common/pom.xml': pom({ artifact: 'common' }),
    'common/Client.java': '@Service class Client { @Autowired StringRedisTemplate redis; }',
    ...application('one', ''),
    ...application('two', '@Bean StringRedisTemplate strings() { return new StringRedisTemplate(); }'),
  });
  expect(formatsOf(injections[0].bean)).toBe('string string string string');
});

test.each([
  ['Object', 'wrong-bean'],
  ['Long', 'jdk-keys'],
])("beside a template of %s values, Boot's own is reported by %s", async (held, rule) => {
  const analysis = await analyzeFiles({
    'Client.java':
      '@Service class Client { @Autowired RedisTemplate redisTemplate; void run() { redisTemplate.delete("a"); } }',
    'Config.java': `@Configuration class Config { ${bean('other', 'string', '').replaceAll('Object', held)} }`,
  });
  expect(problemsOf(analysis)).toMatchObject([{ rule }]);
});

test.each([
  ['has a manager too', true, ['ineffective-setting']],
  ["leaves caching to Boot's", false, []],
])('a shared cache customizer, where a second application %s', async (_, hasManager, rules) => {
  const manager = '@Bean CacheManager manager(RedisConnectionFactory f) { return RedisCacheManager.create(f); }';
  const analysis = await analyzeFiles({
    'common/pom.xml': pom({ artifact: 'common' }),
    'common/Caches.java':
      '@Configuration class Caches { @Bean RedisCacheManagerBuilderCustomizer lifetimes() { return builder -> {}; } }',
    ...application('one', manager),
    ...application('two', hasManager ? manager : ''),
  });
  expect(problemsOf(analysis).map(({ rule }) => rule)).toEqual(rules);
});
