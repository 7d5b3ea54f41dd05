// A set-up is `{ statements, serializer, parameter, files }`: what comes before an expression that makes a serializer.
const PROPERTY = ', JsonTypeInfo.As.PROPERTY';

function validator({ random, name }, everything) {
  const basic = (rules) => `BasicPolymorphicTypeValidator.builder()${rules}.build()`;
  const own = `.allowIfSubType("${name}.")`;
  return {
    everything: everything ?? basic('.allowIfBaseType(Object.class)'),
    base: basic('.allowIfBaseType(Object.class)'),
    object: basic('.allowIfSubType(Object.class)'),
    ownAndJdk: basic(`${own}.allowIfSubType("java.")`),
    ownAndUtil: basic(`${own}.allowIfSubType("java.util.")`),
    own: basic(own),
  }[random.weighted({ everything: 12, base: 2, object: 1, ownAndJdk: 2, ownAndUtil: 2, own: 1 })];
}

const some = (random, options) => options.filter(([chance]) => random.chance(chance)).map(([, text]) => text);

const PATTERN = '"yyyy-MM-dd HH:mm:ss"';

function timeModule(random) {
  const formatted = (kind) =>
    `\n.add${kind}(LocalDateTime.class, new LocalDateTime${kind}(DateTimeFormatter.ofPattern(${PATTERN})))`;
  const kinds = { plain: [], both: ['Serializer', 'Deserializer'], half: ['Serializer'] };
  return `new JavaTimeModule()${kinds[random.weighted({ plain: 16, both: 3, half: 1 })].map(formatted).join('')}`;
}

function mapper2(context, isTyped) {
  const { random, major } = context;
  const origin = random.weighted({ new: 16, builder: 2, spring: major < 4 ? 1 : 0, boot: major < 4 ? 2 : 0 });
  const created = {
    new: 'new ObjectMapper()',
    builder: 'JsonMapper.builder().addModule(new JavaTimeModule()).build()',
    spring: 'Jackson2ObjectMapperBuilder.json().build()',
    boot: 'objectMapper.copy()',
  }[origin];
  const calls = some(random, [
    [0.4, 'setVisibility(PropertyAccessor.ALL, JsonAutoDetect.Visibility.ANY)'],
    [0.06, 'setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)'],
    [0.03, 'setVisibility(PropertyAccessor.GETTER, JsonAutoDetect.Visibility.NONE)'],
    [0.5, `registerModule(${timeModule(random)})`],
    [0.1, 'findAndRegisterModules()'],
    [major < 4 ? 0.05 : 0, 'registerModule(new Jdk8Module())'],
    [major < 4 ? 0.05 : 0, 'registerModule(new ParameterNamesModule())'],
    [0.3, 'disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)'],
    [0.2, 'configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, false)'],
    [0.1, 'disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)'],
    [0.08, 'disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)'],
    [0.15, 'setSerializationInclusion(JsonInclude.Include.NON_NULL)'],
    [0.05, 'setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)'],
    [0.02, 'enable(DeserializationFeature.USE_LONG_FOR_INTS)'],
    [0.02, 'enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)'],
    [0.02, 'setSerializationInclusion(JsonInclude.Include.NON_EMPTY)'],
    [0.04, `setDateFormat(new SimpleDateFormat(${PATTERN}))`],
    [0.02, 'registerModule(new SimpleModule().addSerializer(Long.class, ToStringSerializer.instance))'],
    [0.02, 'configure(MapperFeature.USE_ANNOTATIONS, false)'],
  ]);
  if (isTyped) {
    const mode = `ObjectMapper.DefaultTyping.${random.weighted({ NON_FINAL: 16, EVERYTHING: 4, OBJECT_AND_NON_CONCRETE: 1, JAVA_LANG_OBJECT: 0.5 })}`;
    const shape = random.pick(['', PROPERTY]);
    const everything = random.pick(['LaissezFaireSubTypeValidator.instance', 'mapper.getPolymorphicTypeValidator()']);
    calls.push(
      random.chance(0.2)
        ? `enableDefaultTyping(${mode}${shape})`
        : `activateDefaultTyping(${validator(context, everything)}, ${mode}${shape})`,
    );
  }
  const [first] = context.classes;
  const mixIn = first && random.chance(0.05) && `${context.prefix}MixIn`;
  if (mixIn) calls.unshift(`addMixIn(${first}.class, ${mixIn}.class)`);
  const annotation = random.pick([
    '@JsonIgnoreProperties(ignoreUnknown = true)',
    '@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)',
  ]);
  return {
    files: mixIn ? { [mixIn]: `${annotation}\npublic abstract class ${mixIn} {\n}` } : {},
    parameter: origin === 'boot' ? 'ObjectMapper objectMapper' : undefined,
    statements: [`ObjectMapper mapper = ${created};`, ...calls.map((call) => `mapper.${call};`)],
  };
}

function mapper3(context, isTyped) {
  const { random } = context;
  const isBoots = random.chance(0.12);
  const calls = some(random, [
    [0.2, 'changeDefaultVisibility(checker -> checker.withFieldVisibility(JsonAutoDetect.Visibility.ANY))'],
    [0.15, 'enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)'],
    [0.15, 'disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)'],
    [0.1, 'disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)'],
    [0.1, 'changeDefaultPropertyInclusion(value -> value.withValueInclusion(JsonInclude.Include.NON_NULL))'],
    [0.06, 'propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)'],
    [0.1, 'findAndAddModules()'],
  ]);
  if (isTyped) {
    const mode = random.weighted({ NON_FINAL: 8, NON_FINAL_AND_ENUMS: 2, NON_FINAL_AND_RECORDS: 2 });
    calls.push(`activateDefaultTyping(${validator(context)}, DefaultTyping.${mode}${random.pick(['', PROPERTY])})`);
  }
  const chain = [isBoots ? 'jsonMapper.rebuild()' : 'JsonMapper.builder()', ...calls, 'build();'].join('\n.');
  return { parameter: isBoots ? 'JsonMapper jsonMapper' : undefined, statements: [`JsonMapper mapper = ${chain}`] };
}

/** The argument that tells a typed serializer what to read. */
function target({ type, rawType, random }) {
  if (type === rawType || /<.*</.test(type) || random.chance(0.3)) return `${rawType}.class`;
  const classes = type.match(/[\w.]+/g).map((one) => `${one}.class`);
  return `mapper.getTypeFactory().constructParametricType(${classes.join(', ')})`;
}

function jackson2Serializer(context, mapper, read) {
  if (context.major > 2 && context.random.chance(0.7)) {
    return { ...mapper, serializer: `new Jackson2JsonRedisSerializer<>(mapper, ${read})` };
  }
  const statements = [
    ...mapper.statements,
    `Jackson2JsonRedisSerializer<?> json = new Jackson2JsonRedisSerializer<>(${read});`,
    'json.setObjectMapper(mapper);',
  ];
  return { ...mapper, statements, serializer: 'json' };
}

/** The project's own serializer around a mapper. */
function jacksonWrapper(context) {
  const name = `${context.prefix}JsonSerializer`;
  const guarded = (call) => `try {
      return mapper.${call};
    } catch (Exception e) {
      throw new SerializationException("Bad JSON", e);
    }`;
  const source = `public class ${name} implements RedisSerializer<Object> {
    private final ObjectMapper mapper;
    public ${name}(ObjectMapper mapper) {
      this.mapper = mapper;
    }
    @Override
    public byte[] serialize(Object value) {
      ${guarded('writeValueAsBytes(value)')}
    }
    @Override
    public Object deserialize(byte[] bytes) {
      if (bytes == null) {
        return null;
      }
      ${guarded('readValue(bytes, Object.class)')}
    }
  }`;
  const mapper = mapper2(context, true);
  return { ...mapper, serializer: `new ${name}(mapper)`, files: { ...mapper.files, [name]: source } };
}

const only = (serializer) => () => ({ serializer });
const GENERIC_2 = 'new GenericJackson2JsonRedisSerializer';
const GENERIC_3 = 'GenericJacksonJsonRedisSerializer';

export const jackson2Setups = ({ major, isAlone }) => ({
  wrapper: [1, jacksonWrapper],
  redisson: [isAlone ? 1.5 : 0, () => ({ codec: 'new JsonJacksonCodec()' })],
  ownProperty: [0.5, only(`${GENERIC_2}("@type")`)],
  generic: [8, only(`${GENERIC_2}()`)],
  json: [major < 4 ? 3 : 0, only('RedisSerializer.json()')],
  configured: [
    major > 2 ? 2 : 0,
    only(`${GENERIC_2}().configure(mapper -> mapper.registerModule(new JavaTimeModule()))`),
  ],
  genericWithMapper: [7, (c) => ({ ...mapper2(c, c.random.chance(0.88)), serializer: `${GENERIC_2}(mapper)` })],
  objectWithMapper: [7, (c) => jackson2Serializer(c, mapper2(c, c.random.chance(0.92)), 'Object.class')],
  object: [1.2, only('new Jackson2JsonRedisSerializer<>(Object.class)')],
  typed: [3, (c) => ({ serializer: `new Jackson2JsonRedisSerializer<>(${c.rawType}.class)` })],
  typedWithMapper: [5, (c) => jackson2Serializer(c, mapper2(c, false), target(c))],
});

const built = (calls) => ({ serializer: `${GENERIC_3}.builder()${calls}.build()` });

export const jackson3Setups = () => ({
  json: [5, only('RedisSerializer.json()')],
  unsafe: [
    4,
    (c) => built(`.enableUnsafeDefaultTyping()${c.random.pick(['', '.enableSpringCacheNullValueSupport()'])}`),
  ],
  validated: [4, (c) => built(`.enableDefaultTyping(${validator(c)})`)],
  untyped: [0.7, () => built('')],
  genericWithMapper: [4, (c) => ({ ...mapper3(c, c.random.chance(0.85)), serializer: `new ${GENERIC_3}(mapper)` })],
  objectWithMapper: [
    2,
    (c) => ({ ...mapper3(c, true), serializer: 'new JacksonJsonRedisSerializer<>(mapper, Object.class)' }),
  ],
  typed: [4, (c) => ({ serializer: `new JacksonJsonRedisSerializer<>(${c.rawType}.class)` })],
  typedWithMapper: [
    4,
    (c) => ({ ...mapper3(c, false), serializer: `new JacksonJsonRedisSerializer<>(mapper, ${target(c)})` }),
  ],
});
