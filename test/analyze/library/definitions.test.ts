import { expect, test } from 'vitest';
import { xmlBeans } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, definitionsIn, formatsOf } from '../support/workspace';

const config = (members, imports = '') => ({
  'Config.java': `${imports}\n@Configuration class Config {\n${members}\n}`,
});
const JSON_PAIR = 'SerializationPair.fromSerializer(RedisSerializer.json())';

test('a cache manager lists its named caches, and each fresh default starts at JDK', async () => {
  const { definitions } = await analyzeFiles(
    config(`@Bean CacheManager manager(RedisConnectionFactory f) {
      RedisCacheConfiguration json = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(${JSON_PAIR});
      Map<String, RedisCacheConfiguration> caches = new HashMap<>();
      caches.put("users", json.computePrefixWith(name -> "app:" + name + ":"));
      return RedisCacheManager.builder(f).cacheDefaults(json).withInitialCacheConfigurations(caches)
        .withCacheConfiguration("old", RedisCacheConfiguration.defaultCacheConfig().disableKeyPrefix()).build();
    }`),
  );
  expect(
    definitions.flatMap(({ caches }) => caches.map((cache) => [cache.name, formatsOf(cache), cache.keyPrefix])),
  ).toEqual([
    [undefined, 'string json-typed', '{name}::'],
    ['users', 'string json-typed', 'app:{name}:'],
    ['old', 'string jdk*', ''],
  ]);
});

test('a customizer, a manager of 1.x and a subclass of the manager', async () => {
  const files = config(`
    @Bean RedisCacheManagerBuilderCustomizer customizer() {
      return builder -> builder.withCacheConfiguration("a", RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(${JSON_PAIR}));
    }
    @Bean CacheManager old(StringRedisTemplate template) { return new RedisCacheManager(template); }
    @Bean CacheManager extended(RedisCacheWriter writer) { return new Timed(writer, RedisCacheConfiguration.defaultCacheConfig()); }
    static class Timed extends RedisCacheManager { Timed(RedisCacheWriter w, RedisCacheConfiguration c) { super(w, c); } }`);
  expect(await definitionsIn(files)).toEqual({
    customizer: 'string json-typed',
    old: 'string string',
    extended: 'string jdk*',
  });
});

test.each([
  ['3.9.1', 'json-typed*'],
  ['3.12.0', 'fst*'],
  ['3.17.7', 'marshalling*'],
  ['3.27.0', 'kryo*'],
  ['', 'unknown*'],
])("Redisson %s's default codec", async (version, format) => {
  const files = config(
    '@Bean RedissonClient client() { Config c = new org.redisson.config.Config(); c.useSingleServer().setAddress("a"); return Redisson.create(c); }',
  );
  files['Config.java'] = files['Config.java'].replace('class Config', 'class Setup');
  const found = await definitionsIn({ ...files, 'pom.xml': pom({ libraries: [`redisson org.redisson ${version}`] }) });
  expect(found).toEqual({ client: `string ${format} ${format} ${format}` });
});

test('Redisson and Lettuce codecs', async () => {
  const files = config(`
    @Bean RedissonAutoConfigurationCustomizer composite() { return c -> c.setCodec(new CompositeCodec(StringCodec.INSTANCE, new LZ4Codec(new Kryo5Codec()), new JsonJacksonCodec())); }
    @Bean RedissonAutoConfigurationCustomizer threads() { return c -> c.setThreads(2); }
    @Bean StatefulRedisConnection connection(RedisClient client) { return client.connect(RedisCodec.of(io.lettuce.core.codec.StringCodec.UTF8, new Own())); }
    static class Own implements RedisCodec<String, Object> {
      public ByteBuffer encodeValue(Object value) { return ByteBuffer.wrap(SerializationUtils.serialize(value)); }
    }`);
  expect(await definitionsIn(files)).toEqual({
    composite: 'string json-typed string kryo',
    connection: 'string jdk',
    Own: 'unknown jdk',
  });
});

test("listeners, the session's serializer, and lookalikes that define nothing", async () => {
  const files = config(`
    @Bean MessageListenerAdapter adapter() { return new MessageListenerAdapter(this); }
    @Bean RedisSerializer<Object> springSessionDefaultRedisSerializer() { return new GenericFastJsonRedisSerializer(); }
    @Bean Object amqp() { return new org.springframework.amqp.rabbit.listener.adapter.MessageListenerAdapter(this); }
    @Bean CacheManager caffeine() { return new CaffeineCacheManager(); }
    @Bean Kryo kryo() { Kryo kryo = new Kryo(); kryo.setDefaultSerializer(FieldSerializer.class); return kryo; }`);
  expect(await definitionsIn(files)).toEqual({
    adapter: 'string',
    springSessionDefaultRedisSerializer: 'string json-typed string json-typed',
  });
});

test.each([
  ['JSON.toJSONString(o, SerializerFeature.WriteClassName).getBytes()', 'json-typed'],
  ['JSON.toJSONString(o).getBytes()', 'json'],
  ['JSON.toJSONString(o).replace("\\"", "").getBytes()', 'string'],
  ['new Gson().toJson(o).getBytes()', 'json'],
  ['new SerializingConverter().convert(o)', 'jdk'],
  ['ProtostuffIOUtil.toByteArray(o, schema, buffer)', 'protostuff'],
  ['(byte[]) o', 'bytes'],
  ['DigestUtils.md5Digest(o.toString().getBytes())', 'other'],
  ['StandardCharsets.UTF_8.encode(o.toString()).array()', 'string'],
  ['new ObjectMapper().registerModules(Acme.getModules()).writeValueAsBytes(o)', 'unknown'],
  ['Acme.toJson(o).getBytes()', 'unknown'],
])('a serializer that returns %s writes %s', async (expression, format) => {
  const files = config(`
    @Bean RedisTemplate t() { RedisTemplate t = new RedisTemplate(); t.setDefaultSerializer(new Own()); return t; }
    static class Own implements RedisSerializer<Object> { public byte[] serialize(Object o) { return o == null ? "".getBytes() : ${expression}; } }`);
  expect((await definitionsIn(files)).t.split(' ')[0]).toBe(format);
});

test('a manager that leaves its defaults alone shows its named caches first, and a customizer shows them all', async () => {
  const json = `RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(${JSON_PAIR})`;
  const files = config(`
    @Bean CacheManager named(RedisConnectionFactory f) {
      return RedisCacheManager.builder(f).withInitialCacheConfigurations(Map.of("a", ${json}, "b", ${json})).build();
    }
    @Bean RedisCacheManagerBuilderCustomizer mixed() {
      return builder -> builder.withCacheConfiguration("a", ${json}).withCacheConfiguration("b", RedisCacheConfiguration.defaultCacheConfig());
    }`);
  expect(await definitionsIn(files)).toEqual({ named: 'string json-typed|jdk*', mixed: 'string json-typed|jdk*' });
});

test.each([
  ['targetType(Order.class)', 'string bytes bytes'],
  ['hashValueSerializer(RedisSerializer.json()).targetType(Order.class)', 'string bytes bytes'],
  ['targetType(Order.class).hashValueSerializer(RedisSerializer.json())', 'string bytes json-typed'],
  ['objectMapper(new Jackson2HashMapper(true)).targetType(Order.class)', 'string string string'],
])('stream options with %s', async (calls, formats) => {
  const files = config(
    `@Bean Object container() { return StreamMessageListenerContainerOptions.builder().${calls}.build(); }
    @Bean Object receiver() { return StreamReceiverOptions.builder().${calls}.build(); }`,
    `import org.springframework.data.redis.stream.StreamMessageListenerContainer.StreamMessageListenerContainerOptions;
    import org.springframework.data.redis.stream.StreamReceiver.StreamReceiverOptions;`,
  );
  expect(await definitionsIn(files)).toEqual({ container: formats, receiver: formats });
});

test.each([
  ["Shiro's", 'org.crazycake.shiro', ['shiro']],
  ["Spring's", 'org.springframework.data.redis.cache', ['cache']],
])('a wildcard import tells that RedisCacheManager is %s', async (_, from, kinds) => {
  const source = `package app; import java.util.*; import ${from}.*;
    class Config { @Bean RedisCacheManager manager(RedisCacheWriter w, RedisCacheConfiguration c) { return new RedisCacheManager(w, c); } }`;
  expect((await analyzeFiles({ 'Config.java': source })).definitions.map(({ kind }) => kind)).toEqual(kinds);
});

test('a method that builds two kinds of object defines both, and a client that it rebuilds only once', async () => {
  const files = config(
    `RedisTemplate<String, String> open() {
      Config first = new Config(), second = new Config();
      Redisson.create(first);
      Redisson.create(second);
      return new StringRedisTemplate();
    }`.replaceAll('Config', 'org.redisson.config.Config'),
  );
  expect((await analyzeFiles(files)).definitions.map(({ kind }) => kind)).toEqual(['template', 'redisson']);
});

test("a lambda runs under the name of the project's own interface method", async () => {
  const files = config(`
    interface Contexts { RedisSerializationContext<String, String> make(); }
    static Contexts contexts = () -> RedisSerializationContext.string();
    @Bean ReactiveRedisTemplate<String, String> t(ReactiveRedisConnectionFactory f) { return new ReactiveRedisTemplate<>(f, contexts.make()); }`);
  expect((await definitionsIn(files)).t).toBe('string string string string');
});

test.each([
  ['Animal.parseFrom(bytes)', 'protobuf'],
  ['new java.math.BigInteger(bytes)', 'unknown'],
])('toByteArray() on a class that is read by %s writes %s', async (reading, format) => {
  const files = config(`
    @Bean RedisTemplate t() { RedisTemplate t = new RedisTemplate(); t.setDefaultSerializer(new Own()); return t; }
    static class Own implements RedisSerializer<Animal> {
      public byte[] serialize(Animal value) { return value.toByteArray(); }
      public Animal deserialize(byte[] bytes) { return ${reading}; }
    }`);
  expect((await definitionsIn(files)).t.split(' ')[0]).toBe(format);
});

test.each([
  ['<property name="defaultRedisSerializer" ref="text"/>', { sessions: 'string string string string' }],
  ['<property name="redisNamespace" value="shop"/>', { sessionRepository: 'string jdk* string jdk*' }],
])('an XML session configuration with %s', async (property, expected) => {
  const type = 'org.springframework.session.data.redis.config.annotation.web.http.RedisHttpSessionConfiguration';
  expect(
    await definitionsIn({ 'beans.xml': xmlBeans(`<bean id="sessions" class="${type}">${property}</bean>`) }),
  ).toEqual(expected);
});

test('a getter that builds its template on first use is one definition', async () => {
  const source = `class Holder {
    private RedisTemplate<String, String> template;
    RedisTemplate<String, String> get() { if (Objects.isNull(template)) template = new StringRedisTemplate(); return template; }
  }`;
  expect((await analyzeFiles({ 'Holder.java': source })).definitions).toMatchObject([{ name: 'get' }]);
});

test('a constructor that only hands a configuration on defines nothing', async () => {
  const source =
    'class Manager extends RedisCacheManager { Manager(RedisCacheWriter w, RedisCacheConfiguration c) { super(w, c); } }';
  expect(await definitionsIn({ 'Manager.java': source })).toEqual({});
});

test('a template that a constructor hands to another is a definition', async () => {
  const source = `class Tokens {
    Tokens(ReactiveRedisOperations<String, String> redis) {}
    Tokens(ReactiveRedisConnectionFactory factory) { this(new ReactiveRedisTemplate<>(factory, RedisSerializationContext.string())); }
  }`;
  expect(await definitionsIn({ 'Tokens.java': source })).toEqual({ Tokens: 'string string string string' });
});

test("a codec that is set on a caller's Config is a definition", async () => {
  const source = 'class Setup { void use(Config config) { config.setCodec(new StringCodec()); } }';
  expect(await definitionsIn({ 'Setup.java': source })).toEqual({ use: 'string string string string' });
});

test("Lombok's constructor is no second definition of a template", async () => {
  const { definitions } = await analyzeFiles({
    'Routes.java': `@Component @RequiredArgsConstructor class Routes extends RedisTemplate<String, String> {
      @Autowired Routes(RedisConnectionFactory factory) { setDefaultSerializer(RedisSerializer.string()); }
    }`,
  });
  expect(definitions.map(formatsOf)).toEqual(['string string string string']);
});

test('a JavaType chooses the overload that takes one', async () => {
  const members = `
    RedisSerializer<?> of(Class<?> type) { return RedisSerializer.java(); }
    RedisSerializer<?> of(JavaType type) { return RedisSerializer.string(); }
    @Bean RedisTemplate t() { var t = new RedisTemplate(); t.setDefaultSerializer(of(new ObjectMapper().constructType(Long.class))); return t; }`;
  expect(await definitionsIn(config(members))).toEqual({ t: 'string string string string' });
});

test.each([
  ['context.addSerializers(new SimpleSerializers());', 'json'],
  ['context.<ObjectMapper>getOwner().activateDefaultTyping(null);', 'json-typed'],
  ['context.insertAnnotationIntrospector(new Hints());', 'unknown'],
])('a mapper with a module that runs %s writes %s', async (statement, format) => {
  const files = config(`
    static class Own extends SimpleModule { public void setupModule(SetupContext context) { ${statement} } }
    @Bean RedisTemplate t() {
      RedisTemplate t = new RedisTemplate();
      t.setDefaultSerializer(new GenericJackson2JsonRedisSerializer(new ObjectMapper().registerModule(new Own())));
      return t;
    }`);
  expect((await definitionsIn(files)).t.split(' ')[0]).toBe(format);
});

test.each([
  ['java', 'names.stream().collect(Collectors.toMap(name -> name, name -> JSON_CACHE))'],
  ['kt', 'buildMap { putAll(names.associateWith { JSON_CACHE }) }'],
  ['kt', 'lifetimes.mapValues { JSON_CACHE.entryTtl(it.value) }'],
])('caches that are collected in %s by %s', async (ending, caches) => {
  const json = `RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(${JSON_PAIR})`;
  const manager = `RedisCacheManager.builder(factory).withInitialCacheConfigurations(${caches.replace('JSON_CACHE', json)}).build()`;
  const bean =
    ending === 'kt' ? `fun manager(): CacheManager = ${manager}` : `CacheManager manager() { return ${manager}; }`;
  const { manager: formats } = await definitionsIn({
    [`Config.${ending}`]: `@Configuration class Config {\n @Bean ${bean}\n}`,
  });
  expect(formats).toBe('string json-typed|jdk*');
});

test('each method that sets a serializer on a shared template has a lens', async () => {
  const setter = (name) => `void ${name}() { redisTemplate.setValueSerializer(RedisSerializer.${name}()); }`;
  const source = `@Service class Lists { @Autowired RedisTemplate redisTemplate; ${setter('json')} ${setter('string')} }`;
  const definitions = await definitionsIn({ 'Lists.java': source });
  expect(Object.keys(definitions)).toEqual(['json', 'string']);
  expect(Object.values(definitions).map((formats) => formats.split(' ')[1])).toEqual(['json-typed', 'string']);
});
