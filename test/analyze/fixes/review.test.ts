import { describe, expect, test } from 'vitest';
import { cached, client, GENERIC, JSON_VALUES, template, templateWith } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, applyFix, completed, indexOf, pathOf, problemsOf } from '../support/workspace';

const filesOf = (source) => ({
  'pom.xml': pom(),
  'App.java': `@SpringBootApplication @EnableCaching class App {${source}\n}`,
});
const firstProblem = async (source) => problemsOf(await analyzeFiles(filesOf(source)))[0];
const storing = (...values) =>
  client(`${values.map((value, n) => `redis.opsForValue().set("k${n}", ${value});`).join('')} return null;`);
const STRING_KEYS = template('template.setKeySerializer(RedisSerializer.string());');

test('a lost setting is restored only while the cached type survives it', async () => {
  const source = (type) => `@Bean RedisCacheConfiguration caches() {
      var settings = RedisCacheConfiguration.defaultCacheConfig();
      settings.serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}));
      return settings;
    }
    ${cached(`${type} find(int id) { return null; }`, 'find(1)')}`;
  const index = await indexOf(filesOf(source('String')));
  expect(problemsOf(await index.analyze())).toMatchObject([{ fixes: [{ title: 'Assign the result to settings' }] }]);
  index.setText(pathOf('App.java'), completed('App.java', filesOf(source('LocalDate'))['App.java']));
  expect(problemsOf(await index.analyze())).toMatchObject([
    {
      fixes: [],
      message: expect.stringContaining('is not offered, because LocalDate would not be read back correctly'),
    },
  ]);
});

test('the configured bean is not offered to code that stores what it cannot read', async () => {
  const source = (value) =>
    templateWith(JSON_VALUES, { name: 'json' }) +
    client(`redisTemplate.opsForValue().set("a", ${value}); return null;`, '@Resource RedisTemplate redisTemplate;');
  expect(await firstProblem(source('"b"'))).toMatchObject({ rule: 'wrong-bean', fixes: [{ title: 'Inject json' }] });
  expect(await firstProblem(source('5L'))).toMatchObject({ rule: 'wrong-bean', fixes: [] });
});

test('one fix registers all the modules that the value needs', async () => {
  const source = `${templateWith(GENERIC)} static class Item { public LocalDate day; public Optional<String> note; } ${storing('new Item()')}`;
  const { fixes } = await firstProblem(source);
  expect(fixes).toMatchObject([{ title: expect.stringMatching(/^Register (?=.*JavaTimeModule)(?=.*Jdk8Module)/) }]);
  expect(problemsOf(await analyzeFiles(applyFix(filesOf(source), fixes[0])))).toEqual([]);
});

test('a mapper is not made lenient if another class would then lose data', async () => {
  const classes = `static class Item { public int a; public int getB() { return 1; } }
    @lombok.Getter static class Flag { private boolean isOn; }`;
  const titlesFor = async (...values) =>
    (await firstProblem(templateWith(GENERIC) + classes + storing(...values))).fixes.map(({ title }) => title);
  expect(await titlesFor('new Item()')).toEqual(['Ignore unknown properties']);
  expect(await titlesFor('new Item()', 'new Flag()')).toEqual([]);
});

test('JSON is not offered for a class that cannot be followed', async () => {
  const { fixes, message } = await firstProblem(STRING_KEYS + storing('new org.acme.Money()'));
  expect(fixes.map(({ title }) => title)).toEqual(['Set JDK serialization explicitly for values']);
  expect(message).toContain('its effect on Money could not be checked');
});

test.each([
  [[], /Not checked: the code shows no stored type/],
  [['"a"', '(Object) call()'], /Not checked: the code does not show the type of every stored value/],
  [['"a"'], /not find it or will fail\.$/],
])('the JSON fix says what it has not checked, if %j are stored', async (values, note) => {
  expect((await firstProblem(STRING_KEYS + (values.length > 0 ? storing(...values) : ''))).fixes[0].note).toMatch(note);
});

test('JDK values are not confirmed while other code reads them as text', async () => {
  const reader = `@Autowired StringRedisTemplate text; String load() { return text.opsForValue().get("k0"); }`;
  const titlesFor = async (more) =>
    problemsOf(await analyzeFiles(filesOf(STRING_KEYS + storing('new java.util.Date()') + more))).flatMap(({ fixes }) =>
      fixes.map(({ title }) => title),
    );
  expect(await titlesFor('')).toContain('Set JDK serialization explicitly for values');
  expect(await titlesFor(reader)).not.toContain('Set JDK serialization explicitly for values');
});

test('no module is offered to a mapper that fails on a mix-in first', async () => {
  const mapper = `new ObjectMapper().addMixIn(Item.class, Mixed.class).configure(MapperFeature.USE_ANNOTATIONS, false)`;
  const source = `${templateWith(`new Jackson2JsonRedisSerializer<>(${mapper}, Item.class)`)}
    static class Item { public LocalDate day = LocalDate.now(); } interface Mixed {} ${storing('new Item()')}`;
  expect(await firstProblem(source)).toMatchObject({ message: expect.stringContaining('USE_ANNOTATIONS'), fixes: [] });
});

test('a cache is not switched to JSON if a child may point back to its parent', async () => {
  const source = `${templateWith(JSON_VALUES)}
    public static class Order implements Serializable { public List<Line> lines; }
    public static class Line implements Serializable { public Order order; }
    ${cached('Order find(Order order) { return order; }', 'find(null)')}`;
  const finding = problemsOf(await analyzeFiles(filesOf(source))).find(({ rule }) => rule === 'cache-ignores-template');
  expect(finding).toMatchObject({ fixes: [], message: expect.stringContaining('Line.order points back') });
});

describe('a time with a zone, after another time', () => {
  const item = `static class Item { public LocalDate day = LocalDate.now(); public java.time.ZonedDateTime at; }
    ${storing('new Item()')}`;

  test("keeps its zone in the serializer's own mapper", async () => {
    const { fixes } = await firstProblem(`${templateWith(GENERIC)} ${item}`);
    expect(fixes).toMatchObject([{ title: 'Register JavaTimeModule, and keep time zones' }]);
  });

  test('is named as the obstacle if the mapper may serve more than Redis', async () => {
    const serializer = 'new Jackson2JsonRedisSerializer<>(new ObjectMapper(), Item.class)';
    const { fixes, message } = await firstProblem(`${templateWith(serializer)} ${item}`);
    expect(fixes).toEqual([]);
    expect(message).toContain('would lose data in Item.at');
  });
});

test('names of parameters are not offered to a mapper that has no annotations', async () => {
  const titlesFor = async (call) => {
    const source = `${templateWith(`new Jackson2JsonRedisSerializer<>(mapper(), Item.class)`)}
      ObjectMapper mapper() { ObjectMapper mapper = new ObjectMapper(); ${call} return mapper; }
      static class Item { public final int a; public final int b; public Item(int a, int b) { this.a = a; this.b = b; } }
      ${client('redis.opsForValue().set("k", new Item(1, 2)); return (Item) redis.opsForValue().get("k");')}`;
    return (await firstProblem(source)).fixes.map(({ title }) => title);
  };
  expect(await titlesFor('')).toEqual(['Register ParameterNamesModule']);
  expect(await titlesFor('mapper.configure(MapperFeature.USE_ANNOTATIONS, false);')).toEqual([]);
});
