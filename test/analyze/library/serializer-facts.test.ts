import { describe, expect, test } from 'vitest';
import { pom } from '../support/java-source';
import { analyzeFiles } from '../support/workspace';

const FASTJSON_1 = 'fastjson com.alibaba 1.2.83';
const FASTJSON_2 = 'fastjson2 com.alibaba.fastjson2 2.0.53';

/** The value slot of a template. `code` is the rest of its method, and ends in the serializer. */
async function slotOf(code, { members = '', imports = '', parameters = '', files = {}, ...build } = {}) {
  const statements = code.split(/;(?=[^;]*$)/);
  const serializer = statements.pop();
  const { definitions } = await analyzeFiles({
    'pom.xml': pom(build),
    'App.java': `${imports} @SpringBootApplication class App {
      ${members}
      @Bean RedisTemplate t(${parameters}) {
        ${statements.map((one) => `${one};`).join('')}
        RedisTemplate t = new RedisTemplate();
        t.setValueSerializer(${serializer});
        return t;
      }
    }`,
    'User.java': 'class User { public String name; }',
    ...files,
  });
  return definitions.find(({ name }) => name === 't').slots.value;
}

async function mapperOf(setUp, options) {
  const code = `ObjectMapper m = new ObjectMapper(); ${setUp}; new Jackson2JsonRedisSerializer<>(m, Object.class)`;
  return (await slotOf(code, options)).json.mapper;
}

describe('a Jackson mapper', () => {
  test.each([
    [
      'm.disable(SerializationFeature.A, SerializationFeature.B).configure(MapperFeature.C, true)',
      { features: { A: false, B: false, C: true } },
    ],
    ['if (Math.random() > 0) m.enable(SerializationFeature.A)', { features: { A: null } }],
    ['m.enable(JsonReadFeature.A.mappedFeature())', { features: { A: true } }],
    [
      'm.setVisibility(PropertyAccessor.ALL, JsonAutoDetect.Visibility.ANY)',
      { visibility: [{ accessor: 'ALL', level: 'ANY' }] },
    ],
    [
      'm.setVisibility(m.getSerializationConfig().getDefaultVisibilityChecker().withGetterVisibility(JsonAutoDetect.Visibility.NONE))',
      { visibility: [{ accessor: 'GETTER', level: 'NONE' }] },
    ],
    ['m.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)', { naming: 'SNAKE_CASE' }],
    ['m.setPropertyNamingStrategy(new PropertyNamingStrategies.KebabCaseStrategy())', { naming: 'KEBAB_CASE' }],
    ['m.setSerializationInclusion(JsonInclude.Include.NON_NULL)', { inclusion: 'NON_NULL' }],
    ['m.addMixIn(User.class, App.class)', { mixIns: [{ target: 'app.User', source: 'app.App' }] }],
    [
      'm.setDateFormat(new SimpleDateFormat("yyyy"))',
      { dateFormat: 'yyyy', features: { WRITE_DATES_AS_TIMESTAMPS: false } },
    ],
    ['m.registerSubtypes(new NamedType(User.class, "u"))', { subtypes: [{ type: 'app.User', name: 'u' }] }],
    ['m.findAndRegisterModules()', { modules: ['Jdk8Module', 'JavaTimeModule', 'ParameterNamesModule'] }],
    [
      'm.registerModules(SecurityJackson2Modules.getModules(null))',
      { modules: ['CoreJackson2Module', 'JavaTimeModule'], validator: 'spring-security' },
    ],
    ['System.out.println(m)', {}],
    [
      `JavaTimeModule time = new JavaTimeModule();
       time.addSerializer(LocalDate.class, new LocalDateSerializer(DateTimeFormatter.ofPattern("dd.MM.yyyy")));
       m.registerModule(time).registerModule(new SimpleModule().addSerializer(Long.TYPE, ToStringSerializer.instance))`,
      {
        modules: ['JavaTimeModule'],
        handlers: [
          { type: 'java.time.LocalDate', direction: 'write', by: 'LocalDateSerializer', pattern: 'dd.MM.yyyy' },
          { type: 'long', direction: 'write', by: 'ToStringSerializer' },
        ],
      },
    ],
    [
      'm.activateDefaultTyping(BasicPolymorphicTypeValidator.builder().allowIfSubType("app.").allowIfBaseType(List.class).build())',
      {
        validator: [
          { effect: 'allow', applies: 'subtype', by: 'prefix', name: 'app.' },
          { effect: 'allow', applies: 'base', by: 'class', name: 'java.util.List' },
        ],
      },
    ],
    ['m.activateDefaultTyping(m.getPolymorphicTypeValidator())', { validator: undefined }],
    ['m.activateDefaultTyping(LaissezFaireSubTypeValidator.instance)', { validator: undefined }],
    ['m.activateDefaultTyping(Elsewhere.validator())', { validator: 'unknown' }],
  ])('after %s', async (setUp, facts) => {
    expect({ validator: undefined, ...(await mapperOf(setUp)) }).toMatchObject({ ...facts, unread: [] });
  });

  test.each([
    'm.addHandler(new Lenient())',
    'm.registerModule(Elsewhere.module())',
    'm.setPropertyNamingStrategy(new Shouting())',
    'com.other.Mappers.tune(m)',
    'SimpleModule s = new SimpleModule(); s.setSerializerModifier(null); m.registerModule(s)',
  ])('is not fully known after %s', async (setUp) => {
    expect((await mapperOf(setUp)).unread).toHaveLength(1);
  });

  test("has what a module of the project's adds", async () => {
    const members = `
      static class Names extends JsonDeserializer<User> {}
      static class Own extends SimpleModule {
        Own() { addDeserializer(User.class, new Names()); }
        public void setupModule(SetupContext context) { super.setupModule(context); context.setMixInAnnotations(User.class, App.class); }
      }`;
    expect(await mapperOf('m.registerModule(new Own())', { members })).toMatchObject({
      handlers: [{ type: 'app.User', direction: 'read', own: true }],
      mixIns: [{ target: 'app.User' }],
      unread: [],
    });
  });

  test('does not multiply with the conditions in its set-up', async () => {
    const setUp = Array.from({ length: 30 }, (_, n) => `if (Math.random() > 0) m.addMixIn(T${n}.class, App.class)`);
    expect((await mapperOf(setUp.join(';'))).unread).toHaveLength(1);
  });

  test.each([
    [{ boot: '2.7.18' }, [2, 13]],
    [{ boot: '3.5.12' }, [2, 19]],
    [{ boot: '3.5.16' }, [2, 21]],
    [{ libraries: ['jackson-databind com.fasterxml.jackson.core 2.16.1'] }, [2, 16, 1]],
  ])('has its version from %j', async (build, version) => {
    expect((await mapperOf('', build)).version).toEqual(version);
  });

  test("is Spring Boot's, with its settings and beans", async () => {
    const { json } = await slotOf('new GenericJackson2JsonRedisSerializer(m)', {
      parameters: 'ObjectMapper m',
      members: '@Bean Jackson2ObjectMapperBuilderCustomizer c() { return b -> b.failOnEmptyBeans(false); }',
      files: {
        'src/main/resources/application.yml':
          'spring.jackson:\n  property-naming-strategy: SNAKE_CASE\n  deserialization.use-long-for-ints: true',
        'Names.java': '@JsonComponent class Names extends JsonSerializer<User> {}',
      },
    });
    expect(json.mapper).toMatchObject({
      naming: 'SNAKE_CASE',
      features: { FAIL_ON_UNKNOWN_PROPERTIES: false, USE_LONG_FOR_INTS: true, FAIL_ON_EMPTY_BEANS: false },
      handlers: [{ type: 'app.User', direction: 'write', own: true }],
      modules: expect.arrayContaining(['JavaTimeModule', 'ParameterNamesModule']),
      springVersion: [3, 5, 16],
      unread: [],
    });
  });
});

const own = (write, read, members = '') => ({
  'Own.java': `class Own<T> implements RedisSerializer<T> {
    static final Charset UTF8 = Charset.forName("UTF-8");
    Class<T> type;
    Own(Class<T> type) { this.type = type; }
    ${members}
    public byte[] serialize(T value) { if (value == null) return new byte[0]; ${write} }
    public T deserialize(byte[] bytes) { if (bytes == null || bytes.length <= 0) { return null; } ${read} }
  }`,
});

function ownSlot(files, { imports = '', ...options } = {}) {
  const withImport = { ...files, 'Own.java': `${imports} ${files['Own.java']}` };
  return slotOf('new Own<>(User.class)', { files: withImport, ...options });
}

const MAPPER = 'ObjectMapper mapper = new ObjectMapper().registerModule(new JavaTimeModule());';
const WRITE = 'return mapper.writeValueAsBytes(value);';
const READ = 'return mapper.readValue(bytes, type);';
const KRYO_WRITE = `ByteArrayOutputStream out = new ByteArrayOutputStream();
  try (Output output = new Output(out)) { kryo().writeClassAndObject(output, value); } return out.toByteArray();`;
const KRYO_READ = 'return (T) kryo().readClassAndObject(new Input(bytes));';
const NEW_KRYO = 'Kryo k = new Kryo(); k.setRegistrationRequired(false); k.register(User.class); return k;';
const KRYO_FACTS = {
  format: 'kryo',
  kryo: { registrationRequired: false, registered: [{ name: 'app.User' }], unread: [] },
};

describe("a serializer of the project's own", () => {
  test.each([
    [
      'Jackson',
      own(WRITE, READ, MAPPER),
      { json: { target: { name: 'app.User' }, mapper: { modules: ['JavaTimeModule'] } } },
    ],
    [
      'Jackson through text, with logging and a handler that throws',
      own(
        'String json = mapper.writeValueAsString(value); log.debug("{}", json); return json.getBytes(UTF8);',
        `try { calls++; log.debug(new String(bytes)); T result = mapper.readValue(new String(bytes, UTF8), type); return result; }
         catch (IOException e) { log.error("no", e); throw new SerializationException("no", e); }`,
        `${MAPPER} int calls;`,
      ),
      { format: 'json', json: { target: { name: 'app.User' } } },
    ],
    [
      "Spring's serializer",
      own(
        'return inner.serialize(value);',
        'return (T) inner.deserialize(bytes);',
        'RedisSerializer<Object> inner = RedisSerializer.json();',
      ),
      { format: 'json-typed', wraps: 'GenericJackson2JsonRedisSerializer' },
    ],
    [
      'JDK streams',
      own(
        'ByteArrayOutputStream out = new ByteArrayOutputStream(); ObjectOutputStream o = new ObjectOutputStream(out); o.writeObject(value); o.flush(); return out.toByteArray();',
        'try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) { return (T) in.readObject(); }',
      ),
      { format: 'jdk' },
    ],
    [
      'a cast to String',
      own('return ((String) value).getBytes(UTF8);', 'return (T) new String(bytes, UTF8);'),
      { format: 'string', stringsOnly: true },
    ],
    [
      'a Kryo in a ThreadLocal',
      own(
        KRYO_WRITE,
        KRYO_READ,
        `static ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(() -> { ${NEW_KRYO} }); Kryo kryo() { return KRYO.get(); }`,
      ),
      KRYO_FACTS,
    ],
    [
      'a Kryo in a Pool',
      own(
        KRYO_WRITE,
        KRYO_READ,
        `Pool<Kryo> pool = new Pool<Kryo>(true, false) { protected Kryo create() { ${NEW_KRYO} } }; Kryo kryo() { return pool.obtain(); }`,
      ),
      KRYO_FACTS,
    ],
    [
      'a Kryo in a KryoPool',
      own(
        KRYO_WRITE,
        KRYO_READ,
        `KryoPool pool = new KryoPool.Builder(() -> { ${NEW_KRYO} }).softReferences().build(); Kryo kryo() { return pool.borrow(); }`,
      ),
      KRYO_FACTS,
    ],
  ])('is the library that it wraps: %s', async (_, files, facts) => {
    const slot = await ownSlot(files);
    expect(slot).toMatchObject({ serializer: 'Own', ...facts });
    expect(slot.custom).toBeUndefined();
  });

  test('is the library that it wraps in Kotlin', async () => {
    const slot = await slotOf('new Own()', {
      files: {
        'Own.kt': `class Own : RedisSerializer<User> {
          private val mapper = jacksonObjectMapper()
          override fun serialize(value: User?): ByteArray = value?.let { mapper.writeValueAsBytes(it) } ?: ByteArray(0)
          override fun deserialize(bytes: ByteArray?): User? =
            if (bytes == null || bytes.isEmpty()) null else mapper.readValue(bytes.toString(Charsets.UTF_8), User::class.java)
        }`,
      },
    });
    expect(slot).toMatchObject({ json: { target: { name: 'app.User' }, mapper: { modules: ['KotlinModule'] } } });
    expect(slot.custom).toBeUndefined();
  });

  test.each([
    ['has a branch for strings', `if (value instanceof String s) return s.getBytes(); ${WRITE}`, READ],
    ['leaves some values out', `if (value instanceof Optional) return new byte[0]; ${WRITE}`, READ],
    ['puts the value in another', 'return mapper.writeValueAsBytes(List.of(value));', READ],
    ['swallows exceptions', WRITE, `try { ${READ} } catch (Exception e) { log.warn("no"); return null; }`],
    ['falls back', WRITE, `try { ${READ} } catch (Exception e) { return (T) new String(bytes); }`],
    [
      'changes the result',
      WRITE,
      'User user = mapper.readValue(bytes, User.class); user.name = null; return (T) user;',
    ],
    ['changes the bytes', 'byte[] out = mapper.writeValueAsBytes(value); out[0] ^= 1; return out;', READ],
    ['changes the text', WRITE, 'return mapper.readValue(new String(bytes).replace("a", "b"), type);'],
    ['skips a header', WRITE, 'return mapper.readValue(bytes, 1, bytes.length - 1, type);'],
    ['reads with another mapper', WRITE, 'return new ObjectMapper().readValue(bytes, type);'],
    ['uses another charset', 'return mapper.writeValueAsString(value).getBytes("GBK");', READ],
  ])('stays its own if it %s', async (_, write, read) => {
    expect(await ownSlot(own(write, read, MAPPER))).toMatchObject({ format: 'json', custom: true });
  });

  test.each([
    ['', undefined],
    ['protected JavaType resolveType(byte[] source, Class<?> type) { return null; }', true],
    ['public Object deserialize(byte[] bytes) { return List.of(super.deserialize(bytes)); }', true],
  ])("extends Spring's with «%s»", async (member, custom) => {
    const files = { 'Own.java': `class Own extends GenericJackson2JsonRedisSerializer { ${member} }` };
    expect((await slotOf('new Own()', { files })).custom).toBe(custom);
  });
});

describe('fastjson', () => {
  const parsing = (rest) => `String text = new String(bytes, UTF8); return JSON.parseObject(text, type${rest});`;
  const factsOf = async (files, library) => {
    const imports = `import com.alibaba.${library.split(' ')[0]}.*;`;
    const slot = await ownSlot(files, { imports, libraries: [library] });
    expect(slot).toMatchObject({ format: 'json-typed', dialect: 'fastjson', json: { target: { name: 'app.User' } } });
    expect(slot.custom).toBeUndefined();
    return slot.json.fastjson;
  };
  const WRITE_1 = 'return JSON.toJSONString(value, SerializerFeature.WriteClassName).getBytes(UTF8);';
  const WRITE_2 = 'return JSON.toJSONString(value, JSONWriter.Feature.WriteClassName).getBytes(UTF8);';

  test('1 takes the settings that any class gives the global ParserConfig', async () => {
    const start = `class Start { void run() { ParserConfig config = ParserConfig.getGlobalInstance(); config.addAccept("app."); }
      // static { ParserConfig.getGlobalInstance().setSafeMode(true); }
    }`;
    const files = own(WRITE_1, parsing(''), 'static { ParserConfig.getGlobalInstance().setAutoTypeSupport(true); }');
    expect(await factsOf({ ...files, 'Start.java': start }, FASTJSON_1)).toEqual({
      api: 1,
      version: [1, 2, 83],
      writeFeatures: ['WriteClassName'],
      readFeatures: ['SupportAutoType'],
      accepted: ['app.'],
      acceptedBy: 'provider',
      unread: [],
    });
  });

  test('setAutoTypeSupport does nothing in the compatible jar', async () => {
    const files = own(WRITE_1, parsing(''), 'static { ParserConfig.getGlobalInstance().setAutoTypeSupport(true); }');
    const facts = await factsOf(files, FASTJSON_1.replace('1.2.83', '2.0.66'));
    expect(facts).toMatchObject({ api: 'compatible', readFeatures: [] });
  });

  test('2 takes a filter', async () => {
    const members =
      'static final String[] NAMES = { "app", "org.x" }; static final Filter F = JSONReader.autoTypeFilter(NAMES);';
    expect(await factsOf(own(WRITE_2, parsing(', F'), members), FASTJSON_2)).toMatchObject({
      api: 2,
      readFeatures: [],
      accepted: ['app', 'org.x'],
      acceptedBy: 'filter',
      unread: [],
    });
  });

  test('2 takes a feature and its properties file', async () => {
    const files = {
      ...own(WRITE_2, parsing(', JSONReader.Feature.SupportAutoType')),
      'src/main/resources/fastjson2.properties': 'fastjson2.parser.autoTypeAccept=a.,b.',
    };
    expect(await factsOf(files, FASTJSON_2)).toMatchObject({
      readFeatures: ['SupportAutoType'],
      accepted: ['a.', 'b.'],
    });
  });

  test('2 behind the classes of 1 is told by its version', async () => {
    expect((await factsOf(own(WRITE_1, parsing('')), 'fastjson com.alibaba 2.0.53')).api).toBe('compatible');
  });

  test.each([
    [
      'new GenericFastJsonRedisSerializer(new String[] { "app." })',
      { writeFeatures: ['WriteClassName'], readFeatures: ['SupportAutoType'], accepted: ['app.'] },
    ],
    [
      'new FastJsonRedisSerializer<>(User.class)',
      { writeFeatures: ['WriteByteArrayAsBase64', 'BrowserSecure'], readFeatures: [] },
    ],
    [
      'var s = new FastJsonRedisSerializer<>(User.class); s.getFastJsonConfig().setWriterFeatures(JSONWriter.Feature.FieldBased); s.getFastJsonConfig().setDateFormat("yyyy"); s',
      { writeFeatures: ['FieldBased'], dateFormat: 'yyyy' },
    ],
  ])('%s', async (code, facts) => {
    const slot = await slotOf(code, {
      imports: 'import com.alibaba.fastjson2.support.spring6.data.redis.*;',
      libraries: [FASTJSON_2],
    });
    expect(slot.json.fastjson).toMatchObject({ api: 2, unread: [], ...facts });
  });
});

test.each([
  [
    'new Kryo5Codec(Set.of("app.User"), true)',
    {
      kryo: {
        redissonVersion: [3, 52, 0],
        references: true,
        registrationRequired: true,
        registered: [{ name: 'app.User' }],
      },
    },
  ],
  [
    'new JsonJacksonCodec()',
    { json: { typing: 'redisson', target: { name: 'java.lang.Object' }, mapper: { inclusion: 'NON_NULL' } } },
  ],
  ['new TypedJsonJacksonCodec(User.class)', { format: 'json', json: { target: { name: 'app.User' } } }],
])("Redisson's %s", async (codec, facts) => {
  const { definitions } = await analyzeFiles({
    'pom.xml': pom({ libraries: ['redisson org.redisson 3.52.0'] }),
    'User.java': 'class User {}',
    'App.java': `class App { @Bean RedissonClient r() { Config c = new Config(); c.setCodec(${codec}); return Redisson.create(c); } }`,
  });
  expect(definitions[0].slots.value).toMatchObject(facts);
});
