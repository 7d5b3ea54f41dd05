import { describe, expect, test } from 'vitest';
import { cached, cacheWith, client, GENERIC, JSON_VALUES, roundTrip, templateWith, USER } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, completed, indexOf, pathOf, problemsOf, textIn } from '../support/workspace';

const filesOf = (source, options) => ({
  'pom.xml': pom(options),
  'App.java': `@SpringBootApplication @EnableCaching class App {${source}\n}`,
});
const application = (source, options) => analyzeFiles(filesOf(source, options));
const gradesOf = ({ findings }) =>
  findings
    .filter(({ rule }) => !/key-value|default-slot/.test(rule))
    .map(({ rule, severity }) => `${rule} ${severity}`);
const storing = (serializer, classes) =>
  `${templateWith(serializer)} ${classes} static List<Item> items; ${roundTrip('items.get(0)', 'Item', 'read')}`;

test('a finding has the reason, the effect, the class, the field and a fix', async () => {
  const files = filesOf(
    storing(
      GENERIC,
      'static class Item { public Price price; } static class Price { public final long cents; Price(long a, long b) { cents = a; } }',
    ),
  );
  const [finding, ...others] = problemsOf(await analyzeFiles(files));
  expect(others).toEqual([]);
  expect(finding).toMatchObject({
    rule: 'no-creator',
    message: expect.stringMatching(/^.*Price.* The write succeeds, and the read throws \w+Exception at Item.price\./),
    fix: expect.stringContaining('constructor'),
  });
  const text = completed('App.java', files['App.java']);
  expect(finding.related.slice(0, 2).map(({ location }) => textIn(text, location.range))).toEqual(['Price', 'price']);
});

test('each fault of one class is reported', async () => {
  const source = storing(
    GENERIC,
    'static class Item { public LocalDate day; public Price price; } static class Price { public long cents; Price(long a, long b) {} }',
  );
  expect(gradesOf(await application(source)).sort()).toEqual(['java-time warning', 'no-creator warning']);
});

test.each([
  [
    'a private field with no accessor',
    GENERIC,
    'static class Item { public String name; private int hash; }',
    ['lost-value info'],
  ],
  ['a transient field', GENERIC, 'static class Item { public String name; private transient int hash; }', []],
  ['an ignored field', GENERIC, 'static class Item { public String name; @JsonIgnore public String secret; }', []],
  [
    'a field with accessors that Jackson does not see',
    GENERIC,
    'static class Item { public String name; private int age; int getAge() { return age; } void setAge(int age) { this.age = age; } }',
    ['lost-value warning'],
  ],
  [
    'one implementation of several',
    'RedisSerializer.java()',
    'interface Item {} static class A implements Item, Serializable {} static class B implements Item {}',
    ['not-serializable info'],
  ],
])('grades %s', async (_, serializer, classes, grades) => {
  expect(gradesOf(await application(storing(serializer, classes)))).toEqual(grades);
});

test('plain JSON that the workspace only writes, or only reads, may suit another application', async () => {
  const typed = `${templateWith('new Jackson2JsonRedisSerializer<>(Item.class)')} static class Item { public int a; public int getB() { return 1; } }`;
  const [write, read] = ['redis.opsForValue().set("a", new Item());', 'return (Item) redis.opsForValue().get("a");'];
  expect(gradesOf(await application(typed + client(`${write} return null;`)))).toEqual([]);
  expect(gradesOf(await application(typed + client(read)))).toEqual([]);
  expect(gradesOf(await application(typed + client(write + read)))).toEqual(['unreadable-property warning']);
});

test('a fault must show with the serializer of each branch', async () => {
  const rulesWith = async (other) => {
    const source = storing(
      `Boolean.getBoolean("a") ? ${GENERIC} : ${other}`,
      'static class Item { public LocalDate day; }',
    );
    return gradesOf(await application(source));
  };
  expect(await rulesWith(`${GENERIC}.configure(m -> m.registerModule(new JavaTimeModule()))`)).toEqual([]);
  expect(await rulesWith('new Jackson2JsonRedisSerializer<>(Item.class)')).toEqual(['java-time warning']);
});

test('a comment that names an annotation silences nothing', async () => {
  const source = storing(JSON_VALUES, '// No @JsonValue here.\nenum Item { A }');
  expect(gradesOf(await application(source))).toEqual(['unreadable-root warning']);
});

test('an edit of the class alone changes the finding', async () => {
  const item = (header) => completed('Item.java', `class ${header} {}`);
  const index = await indexOf({
    ...filesOf(storing('RedisSerializer.java()', '')),
    'Item.java': item('Item'),
  });
  expect(gradesOf(await index.analyze())).toEqual(['not-serializable warning']);
  index.setText(pathOf('Item.java'), item('Item implements Serializable'));
  expect(gradesOf(await index.analyze())).toEqual([]);
});

test('two mappers with one format conflict if they name properties differently', async () => {
  const typed = (mapper, name) =>
    templateWith(`new Jackson2JsonRedisSerializer<>(${mapper}, Item.class)`, { name, types: 'String, Item' });
  const analysis = await application(`static class Item { public String firstName; }
    ${typed('new ObjectMapper()', 'plain')}
    ${typed('new ObjectMapper().setPropertyNamingStrategy(com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)', 'snake')}
    ${client('snake.opsForValue().set("item:1", new Item()); Item item = plain.opsForValue().get("item:1"); return item;', '@Autowired RedisTemplate<String, Item> plain; @Autowired RedisTemplate<String, Item> snake;')}`);
  expect(problemsOf(analysis)).toMatchObject([
    { rule: 'template-conflict', message: expect.stringMatching(/set up differently.*first_name/) },
  ]);
});

describe('faults from public bug reports', () => {
  test('a cached page', async () => {
    const analysis = await application(
      cacheWith(GENERIC) + USER + cached('Page<User> all(int page) { return null; }', 'all(1)'),
    );
    expect(problemsOf(analysis)).toMatchObject([
      { rule: 'no-creator', message: expect.stringContaining('PageImpl'), fixes: [] },
    ]);
  });

  test("a Kotlin value class under Spring's default typing", async () => {
    const analysis = await analyzeFiles({
      'pom.xml': pom({ boot: '4.2.0', libraries: ['jackson-module-kotlin tools.jackson.module'] }),
      'App.kt': `@JvmInline value class Sku(val digits: Long)
        data class Stock(val sku: Sku, val shelf: String)
        @Service class Stocks { @Cacheable("stocks") fun find(id: Long): Stock = Stock(Sku(id), "A") }
        @SpringBootApplication @EnableCaching class App {
          @Bean fun caches(): RedisCacheConfiguration {
            val json = GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().customize { it.addModule(kotlinModule()) }.build()
            return RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(json))
          }
        }`,
    });
    expect(problemsOf(analysis)).toMatchObject([
      { rule: 'hint-mismatch', message: expect.stringContaining('Stock.sku') },
    ]);
  });

  test.each([
    ['3.23.5', ['unreadable-collection warning']],
    ['3.15.5', []],
  ])('an unmodifiable list through the default codec of Redisson %s', async (version, grades) => {
    const source = `@Bean RedissonClient redisson() { return Redisson.create(new Config()); }
      ${client('redisson.getBucket("tags").set(Collections.unmodifiableList(tags)); return null;', '@Autowired RedissonClient redisson; List<String> tags;')}`;
    expect(gradesOf(await application(source, { libraries: [`redisson org.redisson ${version}`] }))).toEqual(grades);
  });
});

test("Redisson's counter returns a Long", async () => {
  const source = `@Bean RedissonClient redisson() { return Redisson.create(new Config()); }
    ${client('long visits = redisson.getAtomicLong("visits").get(); return visits;', '@Autowired RedissonClient redisson;')}`;
  expect(gradesOf(await application(source, { libraries: ['redisson org.redisson 3.52.0'] }))).toEqual([]);
});
