import { describe, expect, test } from 'vitest';
import { patternLabel, valueSlotName } from '../../../src/model/uses';
import { pom } from '../support/java-source';
import { analyzeFiles, definitionsIn, formatsOf, problemsOf } from '../support/workspace';

const MAIN = { 'App.java': '@SpringBootApplication class App {}' };
const ORDER = { 'Order.java': 'public class Order implements Serializable { public long id; }' };

/** Each use as `operation key format type`. */
async function usesOf(members, more = {}) {
  const analysis = await analyzeFiles({
    'pom.xml': pom(),
    ...ORDER,
    'Store.java': `@Service class Store { ${members} }`,
    ...more,
  });
  expect(problemsOf(analysis)).toEqual([]);
  return analysis.uses
    .filter(({ key }) => key.some(Boolean))
    .map((use) => {
      const { format, wrapped } = use.slots[valueSlotName(use)] ?? {};
      const type = use.valueType?.name.split('.').pop();
      return [use.operation, patternLabel(use.key), format && format + (wrapped ? '~' : ''), type]
        .filter(Boolean)
        .join(' ');
    });
}

describe('a value that the code converts itself', () => {
  const STRINGS = '@Autowired StringRedisTemplate redis;';
  const JSONS = `class Jsons {
    static final ObjectMapper MAPPER = new ObjectMapper();
    static String text(Object value) { return value instanceof String ? (String) value : MAPPER.writeValueAsString(value); }
    static <T> T parse(String text, Class<T> type) { return type == String.class ? (T) text : MAPPER.readValue(text, type); }
  }`;

  test('is JSON if a mapper from a library that is not at hand writes it', async () => {
    const uses = await usesOf(`${STRINGS}
      void save(Order order) { redis.opsForValue().set("order:1", com.acme.Json.MAPPER.writeValueAsString(order)); }
      Order load() { return com.acme.Json.mapper().readValue(redis.opsForValue().get("order:1"), Order.class); }`);
    expect(uses).toEqual(['set order:1 json Order', 'get order:1 json Order']);
  });

  test('is followed through helpers and wrappers', async () => {
    const wrapper = `@Component class Wrapper { ${STRINGS}
      void put(String key, Object value) { redis.opsForValue().set(key, Jsons.text(value)); }
      <T> T get(String key, Class<T> type) { return Jsons.parse(redis.opsForValue().get(key), type); } }`;
    const members = `@Autowired Wrapper wrapper;
      Order a(Order order) { wrapper.put("order:" + order.id, order); return wrapper.get("order:" + order.id, Order.class); }
      String b(String name) { wrapper.put("name", name); return wrapper.get("name", String.class); }`;
    expect(await usesOf(members, { 'Jsons.java': JSONS, 'Wrapper.java': wrapper })).toEqual([
      'set order:* json Order',
      'get order:* json Order',
      'set name string String',
      'get name string String',
    ]);
  });

  test.each([
    [
      'com.alibaba.fastjson2.JSON.toJSONString(order)',
      'com.alibaba.fastjson2.JSON.parseObject(text, Order.class)',
      'json',
    ],
    ['new com.google.gson.Gson().toJson(order)', 'new com.google.gson.Gson().fromJson(text, Order.class)', 'json'],
  ])('with %s', async (write, read, format) => {
    const members = `${STRINGS} Order a(Order order) {
      redis.opsForValue().set("order", ${write}); String text = redis.opsForValue().get("order"); return ${read}; }`;
    expect(await usesOf(members)).toEqual([`set order ${format} Order`, `get order ${format} Order`]);
  });

  test.each([
    ['mapper.writerFor(Order.class)', 'mapper.readerFor(Order.class).readValue(text)', 'json Order'],
    ['mapper.writerWithDefaultPrettyPrinter()', 'mapper.reader().readValue(text, Order.class)', 'json Order'],
  ])('with %s', async (writer, read, seen) => {
    const members = `${STRINGS} ObjectMapper mapper = new ObjectMapper(); Order a(Order order) {
      redis.opsForValue().set("order", ${writer}.writeValueAsString(order));
      String text = redis.opsForValue().get("order"); return ${read}; }`;
    expect(await usesOf(members)).toEqual([`set order ${seen}`, `get order ${seen}`]);
  });

  test.each([
    [
      'configure',
      'registerModule(JavaTimeModule()); configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, false)',
      [],
    ],
    ['copy', 'registerModule(JavaTimeModule())', ['java-time']],
    ['configure', 'configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, false)', ['java-time']],
  ])("with a mapper that Kotlin's extension %s sets up: %s", async (name, body, rules) => {
    // `copy` is declared for another receiver, so Jackson's own method is meant.
    const receiver = name === 'copy' ? 'String' : 'ObjectMapper';
    const source = `class Token(val expires: LocalDateTime)
      fun ${receiver}.${name}() = this.apply { ${body} }
      class Store(val jedis: Jedis) {
        val mapper = jacksonObjectMapper().${name}()
        fun a(token: Token) = jedis.set("token", mapper.writeValueAsString(token)) }`;
    expect(problemsOf(await analyzeFiles({ 'Store.kt': source })).map(({ rule }) => rule)).toEqual(rules);
  });

  test('and encodes as Base64 is wrapped, and not damaged', async () => {
    const write = 'Base64.getEncoder().encodeToString(RedisSerializer.java().serialize(order))';
    expect(await usesOf(`${STRINGS} void a(Order order) { redis.opsForValue().set("order", ${write}); }`)).toEqual([
      'set order jdk~ Order',
    ]);
  });

  test('is no conflict with text that other code may have converted unseen', async () => {
    const members = `${STRINGS} void a(String json) { redis.opsForValue().set("order", json); }
      Order b() { return new ObjectMapper().readValue(redis.opsForValue().get("order"), Order.class); }`;
    expect(await usesOf(members)).toEqual(['set order string String', 'get order json Order']);
  });

  test('is not judged by a mapper that a method may replace', async () => {
    const members = `${STRINGS} static ObjectMapper mapper = new ObjectMapper();
      static void init(ObjectMapper other) { mapper = other; }
      void a(LocalDate day) { redis.opsForValue().set("day", mapper.writeValueAsString(day)); }`;
    expect(await usesOf(members)).toEqual(['set day json LocalDate']);
  });

  test('is not expected back from getSet', async () => {
    const members =
      'Jedis jedis; void a(Order order) { jedis.getSet("order".getBytes(), new ObjectMapper().writeValueAsBytes(order)); }';
    expect(await usesOf(members)).toEqual(['getSet order json Order']);
  });
});

describe('Jedis', () => {
  test('is found in a lambda whose caller cannot be followed', async () => {
    const pool = 'interface Pool { <T> T with(java.util.function.Function<Jedis, T> work); }';
    const members = 'Pool redisPool; void a() { redisPool.with(client -> client.hset("cart", "size", "2")); }';
    expect(await usesOf(members, { 'Pool.java': pool })).toEqual(['hset cart string String']);
  });

  test('is found in Kotlin', async () => {
    const source =
      'class Store(val pool: JedisPool) { fun a(id: String) = pool.resource.use { it.sadd("tags:$id", "new") } }';
    expect(await definitionsIn({ 'Store.kt': source })).toEqual({ Store: 'string string' });
  });

  test('gives a warning for protobuf that is read with the String overload', async () => {
    const source = `class Store { Jedis jedis;
      void a() { System.out.println(com.google.protobuf.Timestamp.parseFrom(jedis.hmget("seen", "till").get(0).getBytes())); } }`;
    const [finding] = problemsOf(await analyzeFiles({ 'Store.java': source }));
    expect(finding).toMatchObject({ rule: 'mangled-bytes', fix: expect.stringContaining('overload') });
  });
});

describe("Redisson's codec", () => {
  const STARTER = { ...MAIN, 'pom.xml': pom({ libraries: ['redisson-spring-boot-starter org.redisson 3.32.0'] }) };
  const STORE = { 'Store.java': '@Service class Store { @Autowired RedissonClient redisson; }' };
  test.each([
    [{}, 'kryo*'],
    [
      {
        'application.yml':
          'spring.redis.redisson.config: |\n  threads: 2\n  codec:\n    class: "org.redisson.codec.SerializationCodec"\n',
      },
      'jdk',
    ],
    [
      {
        'application.properties': 'spring.redis.redisson.file=classpath:redisson.yml',
        'redisson.yml': '#codec: !<a.B> {}\nthreads: 2',
      },
      'kryo*',
    ],
    [{ 'application.properties': 'spring.redis.redisson.file=file:/etc/shop.yml' }, 'unknown'],
  ])('from the starter with %j', async (files, format) => {
    const { injections } = await analyzeFiles({ ...STARTER, ...STORE, ...files });
    expect(formatsOf(injections[0].bean)).toBe(`string ${format} ${format} ${format}`);
  });

  test.each([
    'class Jobs extends RedissonBlockingQueue<String> { Jobs() { super(new SerializationCodec(), null, "jobs", null); } }',
    'class Jobs { void a() { new RedissonBlockingQueue<String>(new SerializationCodec(), null, "jobs", null).add("x"); } }',
  ])('of an object that the code constructs: %s', async (code) => {
    const imports = 'import org.redisson.RedissonBlockingQueue; import org.redisson.codec.SerializationCodec;';
    const { definitions } = await analyzeFiles({ 'Jobs.java': `package app; ${imports} ${code}` });
    expect(definitions.map((one) => `${one.type} ${formatsOf(one)}`)).toEqual(['RedissonBlockingQueue string jdk']);
  });

  test('from a file that the code reads', async () => {
    const source = `class Setup { @Bean RedissonClient client() {
      return Redisson.create(Config.fromYAML(getClass().getResourceAsStream("/redisson.yaml"))); } }`;
    const yaml = 'codec: !<org.redisson.client.codec.StringCodec> {}';
    expect(await definitionsIn({ 'Setup.java': source, 'redisson.yaml': yaml })).toEqual({
      client: 'string string string string',
    });
  });
});

describe('JetCache', () => {
  const CACHED = `package app; import com.alicp.jetcache.Cache; import com.alicp.jetcache.anno.*;
    class Store { @CreateCache(name = "draft:") Cache<Long, Order> drafts; void a(Order order) { drafts.put(order.id, order); } }`;
  const analyzed = (settings, libraries = []) =>
    analyzeFiles({
      ...MAIN,
      ...ORDER,
      'Store.java': CACHED,
      'application.properties': settings,
      'pom.xml': pom({ libraries: ['jetcache-starter-redis com.alicp.jetcache 2.7.3', ...libraries] }),
    });

  test('fills a field, and leaves the area out of the name if it is told to', async () => {
    const { uses } = await analyzed('jetcache.remote.default.type=redis\njetcache.areaInCacheName=false');
    expect(
      uses.map(({ key, slots, writtenType }) => [patternLabel(key), slots.value.format, writtenType.name]),
    ).toEqual([['draft:*', 'jdk', 'app.Order']]);
  });

  test('has no known encoder if the settings are elsewhere', async () => {
    expect((await analyzed('')).definitions[0].slots.value).toMatchObject({
      format: 'unknown',
      reason: expect.stringContaining('jetcache.remote.default'),
    });
  });

  test('cannot write with the encoder kryo and Kryo 5', async () => {
    const analysis = await analyzed('jetcache.remote.default.type=redis\njetcache.remote.default.valueEncoder=kryo', [
      'kryo com.esotericsoftware 5.5.0',
    ]);
    expect(problemsOf(analysis)).toMatchObject([
      { message: expect.stringContaining('JetCache only logs'), fix: expect.stringContaining('kryo5') },
    ]);
  });
});

test.each([
  ['true', 'ByteSource.Util.bytes("pepper")', [/is a SimpleByteSource/]],
  ['true', 'new Salt()', [/extends SimpleByteSource/]],
  ['false', 'ByteSource.Util.bytes("pepper")', []],
])("Shiro's salt, if caching logins is %s and it is %s", async (isCached, salt, messages) => {
  const analysis = await analyzeFiles({
    'Setup.java':
      'package app; import org.crazycake.shiro.RedisCacheManager; class Setup { Object caches() { return new RedisCacheManager(); } }',
    'Salt.java':
      'package app; class Salt extends org.apache.shiro.util.SimpleByteSource implements java.io.Serializable {}',
    'Realm.java': `package app; import org.apache.shiro.authc.SimpleAuthenticationInfo; import org.apache.shiro.util.ByteSource;
      class Realm { Realm() { setAuthenticationCachingEnabled(${isCached}); }
        Object logIn() { return new SimpleAuthenticationInfo("ada", "hash", ${salt}, "realm"); } }`,
  });
  expect(problemsOf(analysis).map(({ message }) => message)).toEqual(messages.map((one) => expect.stringMatching(one)));
});

test.each([
  ['sa-token-redis cn.dev33 1.39.0', 'jdk'],
  ['sa-token-dao-redis-jackson cn.dev33 1.34.0', 'json-typed'],
  ['sa-token-redis-fastjson2 cn.dev33 1.39.0', 'json'],
  ['sa-token-redis-template-jdk-serializer cn.dev33 1.44.0', 'jdk'],
  ['sa-token-core cn.dev33 1.44.0', undefined],
])('Sa-Token with %s', async (library, format) => {
  const { saTokenDao } = await definitionsIn({ ...MAIN, 'pom.xml': pom({ libraries: [library] }) });
  expect(saTokenDao).toBe(format && `string ${format}`);
});

test.each([
  ['only the dependency', {}, 'string jdk* string jdk*'],
  ['another store type', { 'application.properties': 'spring.session.store-type=none' }, undefined],
  [
    'a subclass of the configuration',
    {
      'Sessions.java':
        '@Configuration class Sessions extends org.springframework.session.data.redis.config.annotation.web.http.RedisHttpSessionConfiguration {}',
    },
    'string jdk* string jdk*',
  ],
])('Spring Session with %s', async (_, files, expected) => {
  const libraries = ['spring-session-data-redis org.springframework.session'];
  expect((await definitionsIn({ ...MAIN, 'pom.xml': pom({ libraries }), ...files })).sessionRepository).toBe(expected);
});
