import { expect, test } from 'vitest';
import { checkLines } from '../../src/cli/check-output';
import { pom } from './support/java-source';
import { analyzeFiles, formatsOf, pathOf, problemsOf } from './support/workspace';

const MAIN = { 'App.java': '@SpringBootApplication class App {}' };
const ROTA = {
  'Rota.java':
    '@Service class Rota { @Resource RedisTemplate<String, String> redisTemplate; void a() { redisTemplate.delete("rota"); } }',
};
const textOf = (analysis) => [...checkLines(analysis, (file) => file.slice(pathOf('').length + 1))].join('\n');
const bean = (name) => `@Bean RedisTemplate<String, Object> ${name}() { return new RedisTemplate<>(); }`;

test.each([
  ['Hits.groovy', 'import redis.clients.jedis.Jedis\nclass Hits {}', 'Groovy is not read'],
  ['Hits.scala', 'import io.lettuce.core.RedisClient\nclass Hits', 'Scala is not read'],
  [
    'Hits.java',
    'package app; import io.micronaut.configuration.lettuce.RedisSetting; class Hits { RedisSetting api; }',
    'io.micronaut.configuration.lettuce.RedisSetting',
  ],
  ['pom.xml', pom({ libraries: ['micronaut-redis-lettuce io.micronaut.redis 6.0.0'] }), 'micronaut-redis-lettuce'],
])('%s is named as not analyzed', async (name, text, reason) => {
  const analysis = await analyzeFiles({ [name]: text });
  expect(analysis.notAnalyzed).toEqual([{ file: pathOf(name), reason: expect.stringContaining(reason) }]);
  expect(textOf(analysis)).toMatch(/0 definitions, 0 problems\. Not checked: 1 place\./);
});

test.each([
  ['Hits.groovy', '// Moved off Redis.\nclass Hits {}'],
  ['Hits.java', 'package app; import net.javacrumbs.shedlock.provider.redis.spring.RedisLockProvider; class Hits {}'],
])('%s that stores nothing in Redis is not', async (name, text) => {
  expect((await analyzeFiles({ [name]: text })).notAnalyzed).toEqual([]);
});

test('an unknown bean names the library that may define it, in the text too', async () => {
  const libraries = ['shiro-redis org.crazycake 3.3.1', 'acme-pdf-fonts com.example 1', 'acme-common com.example 1'];
  const routes = '@Service class Routes { @Autowired RedisTemplate<String, Object> typed; }';
  const analysis = await analyzeFiles({ ...MAIN, ...ROTA, 'Routes.java': routes, 'pom.xml': pom({ libraries }) });
  expect(analysis.injections.map(({ reason }) => reason)).toEqual(
    Array(2).fill(expect.stringContaining('acme-common may define one')),
  );
  expect(textOf(analysis)).toContain('acme-common may define one');
});

test.each([
  ['ratelimitj-redis es.moki.ratelimitj 0.7.0', 'warning'],
  ['acme-pdf-fonts com.example 1', 'info'],
  ['other-redis-spring-boot-starter org.other 1', undefined],
])("beside %s, Spring Boot's template gets %s", async (library, severity) => {
  const { findings } = await analyzeFiles({ ...MAIN, ...ROTA, 'pom.xml': pom({ libraries: [library] }) });
  expect(findings.map((finding) => finding.severity)).toEqual(severity ? [severity] : []);
});

test('an unknown format names the code that could not be followed', async () => {
  const source = `class Frames implements RedisCodec<String, Object> {
    public ByteBuffer encodeValue(Object frame) { return new org.example.FrameWriter(frame).write(); } }`;
  const [{ slots }] = (await analyzeFiles({ 'Frames.java': source })).definitions;
  expect(slots.value.reason).toContain('hands the value to FrameWriter');
});

test('JSON of a mapper that cannot be followed is still called JSON', async () => {
  const source =
    'class Setup { Object caches(ObjectMapper mapper) { return RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(new GenericJackson2JsonRedisSerializer(mapper))); } }';
  expect(textOf(await analyzeFiles({ 'Setup.java': source }))).toContain('value JSON (class hints unknown)');
});

test('a carriage return alone ends a comment', async () => {
  const source =
    'package app;\rclass Setup { Object t() { var t = new org.springframework.data.redis.core.RedisTemplate();\r// Keys\rt.setKeySerializer(new StringRedisSerializer());\rreturn t; } }';
  expect(formatsOf((await analyzeFiles({ 'Setup.java': source })).definitions[0])).toBe('string jdk* jdk* jdk*');
});

test.each([
  [
    'spring.main.allow-bean-definition-overriding=true',
    ['App.java jdk-keys warning', 'Templates.java ineffective-setting info'],
  ],
  ['', ['App.java jdk-keys warning', 'Templates.java jdk-keys warning']],
])('of two beans with one name, under "%s"', async (settings, expected) => {
  const { findings } = await analyzeFiles({
    'pom.xml': pom(),
    'application.properties': settings,
    'App.java': `@SpringBootApplication class App { ${bean('redisTemplate')} }`,
    'Templates.java': `@Configuration class Templates { ${bean('redisTemplate')} }`,
  });
  expect(
    findings.map(({ location, rule, severity }) => `${location.file.split('/').pop()} ${rule} ${severity}`),
  ).toEqual(expected);
});

test('a template that nothing uses gets an info, if the application has sessions', async () => {
  const sessions = `@Configuration @EnableRedisHttpSession class Sessions { ${bean('sessionRedisTemplate')} }`;
  const { findings } = await analyzeFiles({ ...MAIN, 'pom.xml': pom(), 'Sessions.java': sessions });
  expect(findings.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(['jdk-keys info']);
});

test('a primary bean that is declared as an interface reaches no injection of the class', async () => {
  const templates = `@Configuration class Templates { @Primary @Bean RedisOperations<String, String> json() {
    var t = new RedisTemplate<String, String>(); t.setDefaultSerializer(RedisSerializer.json()); return t; } }`;
  const tokens = '@Service class Tokens { @Autowired RedisTemplate<String, String> tokens; }';
  const analysis = await analyzeFiles({
    ...MAIN,
    'pom.xml': pom(),
    'Templates.java': templates,
    'Tokens.java': tokens,
  });
  expect(problemsOf(analysis)).toMatchObject([
    { rule: 'wrong-bean', fix: 'Declare the return type of json as RedisTemplate<String, String>.' },
  ]);
});

test('default-slot does not deny a stream in a wrapper that is handed its template', async () => {
  const { findings } = await analyzeFiles({
    'Journal.java':
      'class Journal { RedisTemplate<String, Object> t; void add(Map m) { t.opsForStream().add("log", m); } }',
    'Journals.java': `class Journals { static Object create() { var t = new RedisTemplate<String, Object>();
      t.setKeySerializer(RedisSerializer.string()); t.setValueSerializer(RedisSerializer.json()); return new Journal(t); } }`,
  });
  expect(findings.find(({ rule }) => rule === 'default-slot').message).toContain('may be this template');
});
