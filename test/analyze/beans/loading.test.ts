import { describe, expect, test } from 'vitest';
import { checkJson } from '../../../src/cli/check-output';
import { explainSerializers } from '../../../src/diagnose/explain-serializers';
import { codeLenses } from '../../../src/server/code-lenses';
import { pom, withImports } from '../support/java-source';
import { analyzeFiles, formatsOf, indexOf, pathOf, problemsOf } from '../support/workspace';

const template = (values) =>
  `@Bean RedisTemplate<String, Object> redisTemplate() { var t = new RedisTemplate<String, Object>(); t.setDefaultSerializer(RedisSerializer.string()); t.setValueSerializer(${values}); return t; }`;
const JSON_TEMPLATE = template('RedisSerializer.json()');
const STORE =
  'class Store { @Resource RedisTemplate<String, Object> redisTemplate; void drop() { redisTemplate.delete("a"); } }';

/** A module whose classes are in the package of its name. */
function moduleOf(name, classes, dependsOn = []) {
  const libraries = dependsOn.map((other) => `${other} com.example`);
  return {
    [`${name}/pom.xml`]: pom({ artifact: name, libraries }),
    ...Object.fromEntries(
      Object.entries(classes).map(([file, code]) => [`${name}/${file}.java`, withImports(name, code)]),
    ),
  };
}

const application = (name, annotations = '@SpringBootApplication', members = '', more = {}) =>
  moduleOf(name, { App: `${annotations} class App { ${members} }`, ...more }, ['common']);
const autoConfiguration = (name) => ({
  'common/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports': name,
});
const valuesOf = (bean) => bean && formatsOf(bean).split(' ')[1];

/** The values of the one injection, or those in each application if they differ. */
function arrival({ injections: [{ bean, applications }] }) {
  if (!applications) return valuesOf(bean);
  return Object.fromEntries(applications.map((one) => [one.application, valuesOf(one.bean)]));
}

describe('a shared component', () => {
  const common = (more = {}) => moduleOf('common', { Store: `@Service public ${STORE}`, ...more });
  const shop = application('shop', '@SpringBootApplication(scanBasePackages = {"shop", "common"})', JSON_TEMPLATE);
  const BOTH = { 'App (shop)': 'json-typed', 'App (jobs)': 'jdk*' };

  test.each([
    ['only has it on the class path', '@SpringBootApplication'],
    ['scans a package with a longer name', '@SpringBootApplication(scanBasePackages = "commons")'],
    ['imports a namesake', '@SpringBootApplication @Import(other.Store.class)'],
    ['names it in a comment', '@SpringBootApplication /* @Import(common.Store.class) */'],
  ])('is not judged for an application that %s', async (_, annotations) => {
    expect(arrival(await analyzeFiles({ ...common(), ...shop, ...application('jobs', annotations) }))).toBe(
      'json-typed',
    );
  });

  test.each([
    ['a list of packages', '@ComponentScan("jobs, common")'],
    ['a pattern', '@ComponentScan(basePackages = "common.**")'],
    ['a constant', '@ComponentScan(App.SHARED)'],
    ['a placeholder', '@ComponentScan("${shared}")'],
    ['a class of the package', '@ComponentScan(basePackageClasses = common.Marker.class)'],
    ['an import', '@Import(common.Store.class)'],
    ["an annotation of the project's own", '@common.EnableStore'],
    ['an imported class that scans', '@Import(common.Scan.class)'],
  ])('is judged for an application that loads it by %s', async (_, annotation) => {
    const helpers = {
      Marker: 'public interface Marker {}',
      EnableStore: '@Import(Redis.class) public @interface EnableStore {}',
      Redis: '@Import(Store.class) public class Redis {}',
      Scan: '@ComponentScan public class Scan {}',
    };
    const jobs = (extra) =>
      application('jobs', `@SpringBootApplication ${extra}`, 'static final String SHARED = "common";');
    expect(arrival(await analyzeFiles({ ...common(helpers), ...shop, ...jobs(annotation) }))).toEqual(BOTH);
    expect(arrival(await analyzeFiles({ ...common(helpers), ...shop, ...jobs('') }))).toBe('json-typed');
  });

  test('is judged for every application if it is an auto-configuration', async () => {
    const files = { ...common(), ...autoConfiguration('common.Store'), ...shop, ...application('jobs') };
    expect(arrival(await analyzeFiles(files))).toEqual(BOTH);
  });

  test.each(['exclude = common.Store.class', 'excludeName = "common.Store"'])(
    'is not judged for an application with %s',
    async (attribute) => {
      const jobs = application('jobs', `@SpringBootApplication(${attribute})`);
      expect(arrival(await analyzeFiles({ ...common(), ...autoConfiguration('common.Store'), ...shop, ...jobs }))).toBe(
        'json-typed',
      );
    },
  );

  test('is judged for every application if none is seen to load it', async () => {
    const files = { ...common(), ...application('shop', undefined, JSON_TEMPLATE), ...application('jobs') };
    expect(arrival(await analyzeFiles(files))).toEqual(BOTH);
  });

  test('follows an edit of a scan', async () => {
    const index = await indexOf({ ...common(), ...shop, ...application('jobs') });
    expect(arrival(await index.analyze())).toBe('json-typed');
    index.setText(
      pathOf('jobs/Scan.java'),
      withImports('jobs', '@Configuration @ComponentScan("common") class Scan {}'),
    );
    expect(arrival(await index.analyze())).toEqual(BOTH);
  });

  test('has each application on its lens, on its page and in the JSON', async () => {
    const jobs = application('jobs', '@SpringBootApplication @Import(common.Store.class)');
    const analysis = await analyzeFiles({ ...common(), ...shop, ...jobs });
    const [{ location }] = analysis.injections;
    expect(codeLenses(analysis, location.file)[0].command.title).toContain('bean differs by application');
    expect(explainSerializers(analysis, { injection: location }).applications).toMatchObject([
      { name: 'App (jobs)', bean: "Spring Boot's redisTemplate", summary: 'key JDK (default) = value JDK (default)' },
      { name: 'App (shop)', bean: 'redisTemplate', location: { file: pathOf('shop/App.java') } },
    ]);
    expect(checkJson(analysis, (path) => path).injections[0]).toMatchObject({
      bean: null,
      applications: [
        { application: 'App (jobs)', module: pathOf('jobs'), bean: 'redisTemplate', value: { format: 'jdk' } },
        { application: 'App (shop)', module: pathOf('shop'), bean: 'redisTemplate', value: { format: 'json-typed' } },
      ],
    });
  });
});

test('a class that a @Bean method creates runs in the applications that have that method', async () => {
  const files = {
    ...moduleOf('common', {
      Store: `public ${STORE}`,
      Base: `public class Base { ${JSON_TEMPLATE} @Bean Object store() { return new Store(); } }`,
    }),
    ...application('shop', undefined, '', { Config: '@Configuration class Config extends common.Base {}' }),
    ...application('search'),
  };
  expect(arrival(await analyzeFiles(files))).toBe('json-typed');
});

describe('a shared configuration', () => {
  const common = moduleOf('common', {
    Config: `@Configuration public class Config { public static final String TOPIC = "a"; ${JSON_TEMPLATE} }`,
  });
  const jobs = application('jobs', undefined, 'String topic = common.Config.TOPIC;', { Store: `@Service ${STORE}` });

  test('gives no bean to an application that does not load it', async () => {
    const analysis = await analyzeFiles({
      ...common,
      ...jobs,
      ...application('shop', '@SpringBootApplication @Import(common.Config.class)'),
    });
    expect(arrival(analysis)).toBe('jdk*');
    expect(problemsOf(analysis)).toMatchObject([{ rule: 'jdk-keys' }]);
  });

  test('makes the bean unknown if no application is seen to load it', async () => {
    const analysis = await analyzeFiles({ ...common, ...jobs });
    expect(analysis.injections[0].reason).toMatch(/^Config is not scanned, imported or auto-configured/);
    expect(problemsOf(analysis)).toEqual([]);
  });

  test("sets up Spring Boot's template in every application that loads it", async () => {
    const setUp =
      '@Configuration class SetUp { SetUp(RedisTemplate<Object, Object> t) { t.setValueSerializer(RedisSerializer.json()); } }';
    const files = {
      ...moduleOf('common', { SetUp: setUp }),
      ...autoConfiguration('common.SetUp'),
      ...application('admin'),
      ...jobs,
    };
    const { injections } = await analyzeFiles(files);
    expect(valuesOf(injections.find(({ location }) => location.file.endsWith('Store.java')).bean)).toBe('json-typed');
  });
});

describe("a starter's own template", () => {
  const starter = {
    ...moduleOf('common', {
      Starter: `@AutoConfiguration class Starter {
        ${template('values').replace('redisTemplate()', 'redisTemplate(RedisSerializer<Object> values)')}
        @Bean @ConditionalOnMissingBean RedisSerializer<Object> values() { return RedisSerializer.java(); }
        @Bean Store store() { return new Store(); }
      }`,
      Store: STORE,
    }),
    ...autoConfiguration('common.Starter'),
  };
  const OVERRIDE = '@Bean RedisSerializer<Object> values() { return RedisSerializer.json(); }';
  const SETTER =
    '@Autowired void setUp(RedisTemplate<String, Object> t) { t.setValueSerializer(RedisSerializer.json()); }';

  test.each([
    ['sample', 'a bean', OVERRIDE, 'jdk|json-typed'],
    ['sample', 'a setter', SETTER, 'jdk|json-typed'],
    ['shop', 'a bean', OVERRIDE, 'json-typed'],
    ['shop', 'a setter', SETTER, 'json-typed'],
  ])('if the only application, %s, changes it with %s', async (name, _, change, expected) => {
    const { definitions } = await analyzeFiles({ ...starter, ...application(name, undefined, change) });
    expect(valuesOf(definitions.find((one) => one.name === 'redisTemplate'))).toBe(expected);
  });

  test.each([OVERRIDE, SETTER])("has one application's change in that application alone", async (change) => {
    const analysis = await analyzeFiles({
      ...starter,
      ...application('shop', undefined, change),
      ...application('jobs'),
    });
    const injection = analysis.injections.find(({ location }) => location.file.endsWith('Store.java'));
    expect(arrival({ injections: [injection] })).toEqual({ 'App (shop)': 'json-typed', 'App (jobs)': 'jdk' });
    expect(codeLenses(analysis, injection.location.file)[0].command.title).toMatch(/ · differs by application$/);
  });
});

test.each([
  ['@SpringBootApplication', 'json-typed'],
  ['@SpringBootApplication(scanBasePackages = "shop.orders")', 'jdk*'],
])('under %s, a template from a package beside the scanned one gives %s', async (annotations, values) => {
  const shop = {
    ...application('shop', annotations),
    'shop/Store.java': withImports('shop.orders', `@Service ${STORE}`),
  };
  const files = {
    ...shop,
    ...application('jobs', '@SpringBootApplication(scanBasePackages = "shop.common")'),
    'common/pom.xml': pom({ artifact: 'common' }),
    'common/Config.java': withImports('shop.common', `@Configuration class Config { ${JSON_TEMPLATE} }`),
  };
  expect(arrival(await analyzeFiles(files))).toBe(values);
});
