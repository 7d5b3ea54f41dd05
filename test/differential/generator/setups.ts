// The ways in which applications choose a serializer. `codec` is for Redisson, and an empty set-up leaves the default.
import { jackson2Setups, jackson3Setups } from './jackson-setups';

const only = (serializer) => () => ({ serializer });

/** The project's own serializer around fastjson, as admin frameworks have it. */
function fastjsonWrapper({ prefix }, { members = '', write, read, target = 'Object' }) {
  const name = `${prefix}FastJsonSerializer`;
  const source = `public class ${name}<T> implements RedisSerializer<T> {
    public static final Charset DEFAULT_CHARSET = Charset.forName("UTF-8");
    ${members}
    private final Class<T> clazz;
    public ${name}(Class<T> clazz) {
      this.clazz = clazz;
    }
    @Override
    public byte[] serialize(T value) throws SerializationException {
      if (value == null) {
        return new byte[0];
      }
      return JSON.toJSONString(value${write.map((one) => `, ${one}`).join('')}).getBytes(DEFAULT_CHARSET);
    }
    @Override
    public T deserialize(byte[] bytes) throws SerializationException {
      if (bytes == null || bytes.length <= 0) {
        return null;
      }
      String text = new String(bytes, DEFAULT_CHARSET);
      return JSON.parseObject(text, clazz${read.map((one) => `, ${one}`).join('')});
    }
  }`;
  return { serializer: `new ${name}<>(${target}.class)`, files: { [name]: source } };
}

function fastjson1Wrapper(context) {
  const { random, name } = context;
  const gate = random.weighted({ global: 6, accept: 2, feature: 1, none: 1 });
  const call = { global: 'setAutoTypeSupport(true)', accept: `addAccept("${name}.")` }[gate];
  const more = random.weighted({ none: 8, WriteMapNullValue: 1, DisableCircularReferenceDetect: 1 });
  return fastjsonWrapper(context, {
    members: call && `static {\nParserConfig.getGlobalInstance().${call};\n}`,
    write: ['WriteClassName', more].filter((one) => one !== 'none').map((one) => `SerializerFeature.${one}`),
    read: gate === 'feature' ? ['Feature.SupportAutoType'] : [],
  });
}

function fastjson2Wrapper(context) {
  const { random, name } = context;
  const gate = random.weighted({ filter: 5, feature: 4, otherFilter: 0.6, none: 0.6 });
  const accepted = { filter: name, otherFilter: 'com.example' }[gate];
  const isFieldBased = random.chance(0.12);
  const more = random.weighted({ none: 10, WriteNulls: 1, ReferenceDetection: 1 });
  return fastjsonWrapper(context, {
    members: accepted && `static final Filter AUTO_TYPE_FILTER = JSONReader.autoTypeFilter("${accepted}");`,
    write: ['WriteClassName', more, isFieldBased ? 'FieldBased' : 'none']
      .filter((one) => one !== 'none')
      .map((one) => `JSONWriter.Feature.${one}`),
    read: [
      accepted && 'AUTO_TYPE_FILTER',
      gate === 'feature' && 'JSONReader.Feature.SupportAutoType',
      isFieldBased && 'JSONReader.Feature.FieldBased',
    ].filter(Boolean),
  });
}

const fastjsonSetups = (wrapper) => ({
  wrapper: [9, wrapper],
  typedWrapper: [1, (c) => fastjsonWrapper(c, { write: [], read: [], target: c.rawType })],
  generic: [5, only('new GenericFastJsonRedisSerializer()')],
  typed: [3, (c) => ({ serializer: `new FastJsonRedisSerializer<>(${c.rawType}.class)` })],
  object: [0.7, only('new FastJsonRedisSerializer<>(Object.class)')],
});

function kryoWrapper({ random, prefix, classes }) {
  const name = `${prefix}KryoSerializer`;
  const registration = random.weighted({ off: 16, own: 3, forgotten: 2 });
  const registered = registration === 'own' ? [...classes, 'ArrayList', 'HashMap'] : [];
  const calls = [
    registration === 'off' && 'setRegistrationRequired(false)',
    random.chance(0.4) && `setReferences(${random.chance(0.7)})`,
    random.chance(0.4) && 'setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()))',
    random.chance(0.12) && 'setDefaultSerializer(CompatibleFieldSerializer.class)',
    ...registered.map((one) => `register(${one}.class)`),
  ];
  const setUp = `Kryo kryo = new Kryo();\n${calls.flatMap((call) => (call ? `kryo.${call};\n` : [])).join('')}return kryo;`;
  const isPerThread = random.chance(0.6);
  const kryo = isPerThread ? 'KRYO.get()' : 'newKryo()';
  const source = `public class ${name} implements RedisSerializer<Object> {
    ${isPerThread ? `private static final ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(() -> {\n${setUp}\n});` : `private Kryo newKryo() {\n${setUp}\n}`}
    @Override
    public byte[] serialize(Object value) {
      if (value == null) {
        return new byte[0];
      }
      try (Output output = new Output(1024, -1)) {
        ${kryo}.writeClassAndObject(output, value);
        return output.toBytes();
      }
    }
    @Override
    public Object deserialize(byte[] bytes) {
      if (bytes == null || bytes.length == 0) {
        return null;
      }
      try (Input input = new Input(bytes)) {
        return ${kryo}.readClassAndObject(input);
      }
    }
  }`;
  return { serializer: `new ${name}()`, files: { [name]: source } };
}

const SETUPS = {
  jdk: () => ({
    default: [6, () => ({})],
    explicit: [2, only('new JdkSerializationRedisSerializer()')],
    java: [1, only('RedisSerializer.java()')],
  }),
  jackson2: jackson2Setups,
  jackson3: jackson3Setups,
  fastjson1: () => fastjsonSetups(fastjson1Wrapper),
  fastjson2: () => fastjsonSetups(fastjson2Wrapper),
  kryo: ({ isAlone }) => ({
    wrapper: [6, kryoWrapper],
    redisson: [isAlone ? 3 : 0, () => ({ codec: 'new Kryo5Codec()' })],
    redissonDefault: [isAlone ? 1 : 0, () => ({ codec: '' })],
  }),
  text: () => ({
    string: [2, only('new StringRedisSerializer()')],
    toString: [2, (c) => ({ serializer: `new GenericToStringSerializer<>(${c.rawType}.class)` })],
    objectToString: [1, only('new GenericToStringSerializer<>(Object.class)')],
  }),
};

export const LIBRARIES = Object.keys(SETUPS);

export function chooseLibrary(random, major) {
  const [jackson2, jackson3] = major < 4 ? [46, 0] : [12, 40];
  return random.weighted({ jdk: 17, jackson2, jackson3, fastjson1: 9, fastjson2: 11, kryo: 10, text: 3 });
}

export function setupOf(library, context) {
  const table = SETUPS[library](context);
  const name = context.random.entry(table);
  return { library, name, statements: [], files: {}, ...table[name][1](context) };
}
