import { expect, test } from 'vitest';
import { xmlBeans } from '../scenarios/parts';
import { pom, withImports } from '../support/java-source';
import { analyzeFiles, formatsOf, problemsOf } from '../support/workspace';

const bean = (serializer, annotations = '') =>
  `@Bean ${annotations} RedisTemplate<String, Object> redisTemplate() { var t = new RedisTemplate<String, Object>(); t.setDefaultSerializer(RedisSerializer.${serializer}()); return t; }`;
const config = (serializer) => `@Configuration class Config { ${bean(serializer)} }`;
const client = (call = 'delete("a")') =>
  `@Service class Client { @Resource RedisTemplate<String, Object> redisTemplate; void run() { redisTemplate.${call}; } }`;

async function arriving(files) {
  const { injections } = await analyzeFiles(files);
  return injections.map(({ bean }) => bean && formatsOf(bean).split(' ')[1]);
}

test('modules see the beans of what they depend on, and no others', async () => {
  const files = {
    'common/pom.xml': pom({ artifact: 'common' }),
    'common/Config.java': config('json'),
    'one/pom.xml': pom({ artifact: 'one', libraries: ['common com.example'] }),
    'one/Client.java': client(),
    'two/pom.xml': pom({ artifact: 'two' }),
    'two/Client.java': client(),
  };
  expect(await arriving(files)).toEqual(['json-typed', 'jdk*']);
});

test('a library gets the bean of the Gradle application that uses it', async () => {
  const files = {
    'app/build.gradle.kts': 'dependencies { implementation(projects.redisCore) }',
    'app/Config.java': config('json'),
    'redis-core/build.gradle': "dependencies { api 'org.springframework.boot:spring-boot-starter-data-redis' }",
    'redis-core/Client.java': client(),
  };
  expect(await arriving(files)).toEqual(['json-typed']);
});

test('main classes in one module keep to their packages', async () => {
  const application = (name, code) => ({
    [`${name}/App.java`]: withImports(name, `@SpringBootApplication class App {}\n${code}\n${client()}`),
  });
  expect(
    await arriving({
      ...application('a', config('json')),
      ...application('b', config('string')),
      ...application('c', ''),
    }),
  ).toEqual(['json-typed', 'string', 'jdk*']);
});

test.each([
  ['a test configuration', { 'src/test/java/Config.java': config('json') }, 'jdk*'],
  [
    'a class whose annotation is commented out',
    { 'Config.java': `// @Configuration\nclass Config { ${bean('json')} }` },
    undefined,
  ],
  [
    'a superclass of a configuration',
    {
      'Base.java': `class Base { ${bean('json')} }`,
      'Config.java': '@Configuration class Config extends Base {}',
    },
    'json-typed',
  ],
  [
    'a bean that steps back',
    {
      'A.java': `@Configuration class A { ${bean('string', '@ConditionalOnMissingBean')} }`,
      'Config.java': config('json'),
    },
    'json-typed',
  ],
  [
    'two profiles',
    {
      'A.java': `@Configuration @Profile("a") class A { ${bean('string')} }`,
      'B.java': `@Configuration @Profile("b") class B { ${bean('json')} }`,
    },
    'string|json-typed',
  ],
  ["another company's Redis starter", { 'pom.xml': pom({ libraries: ['acme-redis-starter io.acme'] }) }, undefined],
  [
    'a module of the same company that is not in the workspace',
    { 'pom.xml': pom({ libraries: ['platform com.example.base'] }) },
    undefined,
  ],
])('beside %s', async (_, files, expected) => {
  expect(await arriving({ 'Client.java': client(), ...files })).toEqual([expected]);
});

test('services that share a key conflict, unless each writes it for itself', async () => {
  const service = (name, serializer, calls) => ({
    [`${name}/pom.xml`]: pom({ artifact: name }),
    [`${name}/Config.java`]: config('string').replace(
      'return t;',
      `t.setValueSerializer(RedisSerializer.${serializer}()); return t;`,
    ),
    [`${name}/Client.java`]: client(calls.join('; redisTemplate.')),
  });
  const [write, read] = ['opsForValue().set("token:" + id(), "a")', 'opsForValue().get("token:" + id())'];
  const shared = await analyzeFiles({ ...service('a', 'java', [write]), ...service('b', 'json', [read]) });
  expect(problemsOf(shared)).toMatchObject([{ rule: 'template-conflict' }]);
  expect(
    problemsOf(await analyzeFiles({ ...service('a', 'java', [write, read]), ...service('b', 'json', [write, read]) })),
  ).toEqual([]);
});

test('an XML reference reaches a class through its setter', async () => {
  const { uses } = await analyzeFiles({
    'beans.xml': `<beans><bean id="t" class="org.springframework.data.redis.core.StringRedisTemplate"/>
      <bean class="app.Dao"><property name="template" ref="t"/></bean></beans>`,
    'Dao.java':
      'class Dao { private RedisTemplate template; public void setTemplate(RedisTemplate t) { template = t; } void drop() { template.delete("a"); } }',
  });
  expect(uses).toMatchObject([{ slots: { key: { format: 'string' } }, source: expect.stringContaining('beans.xml') }]);
});

test.each([
  ['a property', '<property name="template" ref="t"/>', ['string']],
  ['a constructor argument', '<constructor-arg ref="t"/>', ['string']],
  [
    'named arguments in another order',
    '<constructor-arg name="given" ref="t"/><constructor-arg name="spare" ref="other"/>',
    ['string'],
  ],
  ['nothing', '', []],
])('a field that XML fills through %s', async (_, wiring, expected) => {
  const files = {
    'beans.xml': `<beans><bean id="t" class="org.springframework.data.redis.core.StringRedisTemplate"/>
      <bean id="other" class="org.springframework.data.redis.core.RedisTemplate"/>
      <bean class="app.Dao">${wiring}</bean></beans>`,
    'Dao.java': `class Dao {
      private RedisTemplate redis;
      Dao() {}
      Dao(RedisTemplate spare, RedisTemplate given) { redis = given; }
      Dao(RedisTemplate given) { redis = given; }
      public void setTemplate(RedisTemplate given) { redis = given; }
    }`,
  };
  expect(await arriving(files)).toEqual(expected);
});

test.each([
  ['hibernate-ehcache org.hibernate', 'com.example', 'jdk*'],
  ['testcontainers-redis com.redis', 'com.example', 'jdk*'],
  ['sa-token-redis-jackson cn.dev33', 'com.example', 'jdk*'],
  ['xmemcached com.googlecode.xmemcached', 'com.example', 'jdk*'],
  ['qrcode com.github.other', 'com.github.shop', 'jdk*'],
  ['common com.github.shop.base', 'com.github.shop', undefined],
  ['common com.examples', 'com.example', 'jdk*'],
])("beside the library %s, a project of the group %s gets Boot's template as %s", async (library, group, expected) => {
  const build = pom({ libraries: [library] }).replace('com.example<', `${group}<`);
  expect(await arriving({ 'pom.xml': build, 'Client.java': client() })).toEqual([expected]);
});

test('without Boot, a raw template is the one bean that fits, whatever the field is called', async () => {
  const files = {
    'beans.xml': xmlBeans('<bean id="strings" class="org.springframework.data.redis.core.StringRedisTemplate"/>'),
    'Client.java': '@Service class Client { @Autowired RedisTemplate redisTemplate; }',
  };
  expect(await arriving(files)).toEqual(['string']);
});

test.each([
  ['2.1.0', undefined],
  ['2.2.0', 'string'],
])("Boot %s's reactive string template is %s", async (boot, format) => {
  const source = '@Service class Client { @Autowired ReactiveRedisTemplate<String, String> redis; }';
  expect(await arriving({ 'pom.xml': pom({ boot }), 'Client.java': source })).toEqual([format]);
});

test('a template behind a provider is an injection', async () => {
  const holder = '@Service class Client { Client(ObjectProvider<RedisTemplate<String, Object>> redis) {} }';
  expect(await arriving({ 'Config.java': config('json'), 'Client.java': holder })).toEqual(['json-typed']);
});

test('what another file sets on a prototype changes no other copy', async () => {
  const own =
    '@Service class Own { Own(RedisTemplate<String, Object> t) { t.setValueSerializer(RedisSerializer.string()); } }';
  const withScope = (scope) =>
    arriving({
      'Client.java': client(),
      'Config.java': `@Configuration class Config { ${bean('json', scope)} }`,
      'Own.java': own,
    });
  expect((await withScope(''))[0]).toBe('string');
  expect((await withScope('@Scope(BeanDefinition.SCOPE_PROTOTYPE)'))[0]).toBe('json-typed');
});

test('a class in a package with a capital letter is the same by either import', async () => {
  const imports = (name) => `package app; import app.Dto.${name}; import org.springframework.data.redis.core.*;`;
  const files = {
    'Dto/User.java': 'package app.Dto; public class User {}',
    'Config.java': `${imports('User')} ${config('json').replaceAll('Object', 'User')}`,
    'Client.java': `${imports('*')} @Service class Client { @Autowired RedisTemplate<String, User> users; }`,
  };
  expect(await arriving(files)).toEqual(['json-typed']);
});

test('a qualifier on a final field counts where lombok.config copies it', async () => {
  const files = {
    'Client.java':
      '@Service @RequiredArgsConstructor class Client { @Qualifier("text") final RedisTemplate<String, Object> t; }',
    'Config.java': `@Configuration class Config { ${bean('json', '@Primary')} ${bean('string').replace('redisTemplate', 'text')} }`,
  };
  const copying = 'lombok.copyableAnnotations += org.springframework.beans.factory.annotation.Qualifier';
  expect(await arriving(files)).toEqual(['json-typed']);
  expect(await arriving({ ...files, 'lombok.config': copying })).toEqual(['string']);
});

test('a Gradle module may be named by a variable of an applied script', async () => {
  const files = {
    'build.gradle': "apply from: 'config/modules.gradle'",
    'config/modules.gradle': 'ext.modules = [ redis: ":core:redis", other: ":other" ]',
    'app/build.gradle': 'dependencies {\n  implementation project(modules.redis)\n}',
    'app/Client.java': client(),
    'core/redis/build.gradle': '',
    'core/redis/Config.java': config('json'),
  };
  expect(await arriving(files)).toEqual(['json-typed']);
});

test("a bean method's own type variable fits any template", async () => {
  const operations =
    '@Bean <V> ValueOperations<String, V> values(RedisTemplate<String, V> redisTemplate) { return redisTemplate.opsForValue(); }';
  const raw = bean('json').replaceAll('<String, Object>', '').replace('redisTemplate', 'raw');
  const files = { 'Config.java': `@Configuration class Config { ${bean('java')} ${raw} ${operations} }` };
  expect(await arriving(files)).toEqual(['jdk']);
});
