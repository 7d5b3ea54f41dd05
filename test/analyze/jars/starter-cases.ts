// Applications that use the starter of test/spring/starter. Real Spring runs each in test/spring/starter.test.ts.
import { expect } from 'vitest';
import { pom, withImports } from '../support/java-source';
import { expectToMatchRunningBeans } from '../support/running-beans';
import { problemsOf } from '../support/workspace';

export const STARTER_JAR = 'test/fixtures/starter/acme-redis-starter-1.0.jar';
export const RUNNING_BEANS = 'test/fixtures/starter/beans.json';
export const STARTER_POM = pom({ libraries: ['acme-redis-starter example.acme 1.0'] });

const client = (field, body = 'return "done";') => `
    @Component public static class Client implements Callable<Object> {
        @Autowired ${field};
        public Object call() { ${body} }
    }`;
const GENERAL = 'RedisTemplate<String, Object> redisTemplate';
const BOOTS = 'RedisTemplate<Object, Object> redisTemplate';
const ORDER = '\n    public static class Order { public LocalDate day = LocalDate.of(2020, 1, 2); }';
const OFF = 'acme.redis.enabled=false';

/** `rules` are the problems that the analysis must find, and `outcome` is what running it gives. */
export const STARTER_CASES = [
  {
    name: 'auto-configuration',
    source: client(
      GENERAL,
      'redisTemplate.opsForValue().set("motto", "b"); return redisTemplate.opsForValue().get("motto");',
    ),
    outcome: /^returns b .*acme:motto="b"/,
  },
  {
    name: 'forgotten hash serializers',
    source: client(GENERAL, 'redisTemplate.opsForHash().put("cart", "pen", "2"); return "done";'),
    rules: ['default-slot'],
    outcome: /acme:cart=\{\\xac\\xed/,
  },
  {
    name: 'a value that its serializer cannot write',
    source: ORDER + client(GENERAL, 'redisTemplate.opsForValue().set("order", new Order()); return "done";'),
    rules: ['java-time'],
    outcome: /^throws .*Java 8 date\/time type/,
  },
  {
    name: 'the same through its wrapper',
    source: ORDER + client('example.acme.core.AcmeStore store', 'store.put("order", new Order()); return "done";'),
    rules: ['java-time'],
    outcome: /^throws .*Java 8 date\/time type/,
  },
  {
    name: 'a bean of the same name in the application',
    source: `
    @Bean RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        return example.acme.core.Templates.of(factory, new example.acme.core.AcmeJson());
    }${client(GENERAL)}`,
  },
  {
    name: 'a property that adds a bean',
    settings: 'acme.counters=on',
    source: client('RedisTemplate<String, Long> any'),
  },
  {
    name: 'switched off, with another that comes too late',
    settings: OFF,
    source: client(BOOTS, 'redisTemplate.opsForValue().set("a", "b"); return "done";'),
    rules: ['jdk-keys'],
    outcome: /\{\\xac\\xed/,
  },
  { name: 'one that asks to come before Boot', settings: `${OFF}\nzeta.urgent=yes`, source: client(GENERAL) },
  {
    name: 'excluded',
    application: '(exclude = example.acme.core.AcmeAutoConfiguration.class)',
    source: client(BOOTS),
  },
  {
    name: 'an Enable annotation',
    annotations: '@example.acme.optional.EnableAcmeReports',
    source: client('RedisTemplate<String, Object> reports'),
  },
  {
    name: 'an import',
    annotations: '@Import(example.acme.optional.ReportConfiguration.class)',
    source: client('RedisTemplate<String, Object> reports'),
  },
  {
    name: 'a base class',
    source: `
    @Configuration public static class Own extends example.acme.base.BaseConfiguration {
        @Override protected RedisSerializer<?> values() { return RedisSerializer.json(); }
    }${client(GENERAL)}`,
  },
  {
    name: 'a scanned component',
    application: '(scanBasePackages = "example.acme.scanned")',
    settings: OFF,
    source: client(BOOTS),
  },
];

export function filesOfCase({ name, application = '', annotations = '', settings = '', source }) {
  const folder = name.replace(/\W+/g, '_').toLowerCase();
  const properties = `@PropertySource("classpath:${folder}/case.properties")`;
  const code = `@SpringBootApplication${application}\n${properties}\n${annotations}\npublic class App {${source}\n}`;
  const files = {
    'pom.xml': STARTER_POM,
    [`${folder}/App.java`]: withImports(folder, code),
    [`${folder}/case.properties`]: settings,
  };
  return { application: `${folder}.App`, variant: name, files };
}

/** Fails unless the analysis has the templates that really ran, and no other, and finds the case's problems. */
export function expectToAgree(analysis, oneCase, running) {
  expectToMatchRunningBeans({ ...filesOfCase(oneCase), analysis }, running);
  const templates = [...analysis.implicitBeans, ...analysis.definitions].filter(({ kind }) => kind === 'template');
  expect(Object.keys(running.beans)).toEqual(expect.arrayContaining(templates.map((one) => one.bean ?? one.name)));
  expect(problemsOf(analysis).map(({ rule }) => rule)).toEqual(oneCase.rules ?? []);
  expect(JSON.stringify(analysis)).not.toMatch(/"file":"[^"]*\.jar!/);
}
