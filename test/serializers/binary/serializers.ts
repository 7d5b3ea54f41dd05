import { CONVERSION_CASES, OBJECT_CASES, TEXT_CASES } from './cases';

const CONVERTED = [
  'lang.Integer',
  'lang.Long',
  'lang.Double',
  'lang.Boolean',
  'math.BigDecimal',
  'util.UUID',
  'util.concurrent.TimeUnit',
];
const NUMBER_CODECS = ['LongCodec', 'IntegerCodec', 'DoubleCodec'];
const ACROSS_SETUPS = ['a String', 'a Long', 'ArrayList', 'a plain class', 'a record', 'an enum constant with a body'];

/** One JVM each. `jar` goes first on the class path. A pair is one serializer, or `writer > reader`. */
export const RUNS = [
  {
    cases: OBJECT_CASES,
    pairs: [
      'jdk',
      'Kryo5Codec 4.8.0',
      'KryoCodec 4.8.0',
      'kryo 5.7.0 open',
      'kryo 5.7.0 open references fallback',
      'kryo 5.7.0 open objenesis',
      'kryo 5.7.0 open fallback compatible',
    ],
  },
  { cases: OBJECT_CASES, jar: 'redisson-3.23.5', pairs: ['Kryo5Codec 3.23.5'] },
  { cases: OBJECT_CASES, jar: 'redisson-3.19.0', pairs: ['Kryo5Codec 3.19.0'] },
  { cases: OBJECT_CASES, jar: 'kryo-4.0.2', pairs: ['kryo 4.0.2', 'kryo 4.0.2 fallback', 'kryo 4.0.2 objenesis'] },
  {
    cases: Object.fromEntries(ACROSS_SETUPS.map((name) => [name, OBJECT_CASES[name]])),
    pairs: ['kryo 5.7.0 open references > kryo 5.7.0 open', 'kryo 5.7.0 open > kryo 5.7.0 open references'],
  },
  { cases: CONVERSION_CASES, pairs: ['to-string java.util.List', 'to-string java.lang.Object'] },
  {
    cases: TEXT_CASES,
    pairs: [
      'string',
      'StringCodec',
      ...NUMBER_CODECS.map((codec) => `StringCodec > ${codec}`),
      ...CONVERTED.map((type) => `to-string java.${type}`),
      'jdk > string',
      'jdk > LongCodec',
      'jdk > Kryo5Codec 4.8.0',
      'StringCodec > jdk',
      'StringCodec > SerializationCodec',
      'StringCodec > Kryo5Codec 4.8.0',
    ],
  },
];

/** The facts that the analyzer would find for a serializer of test/spring/binary. */
export function encodingOf(name) {
  const [kind, detail, ...options] = name.split(' ');
  const version = detail?.split('.').map(Number);
  const facts = { registered: [], unread: [], javaVersion: 17 };
  if (kind === 'jdk') return { format: 'jdk', serializer: 'JdkSerializationRedisSerializer' };
  if (kind === 'SerializationCodec') return { format: 'jdk', serializer: kind };
  if (kind === 'string') return { format: 'string', serializer: 'StringRedisSerializer', stringsOnly: true };
  if (kind === 'to-string') {
    return { format: 'string', serializer: 'GenericToStringSerializer', target: { name: detail, args: [] } };
  }
  if (kind.startsWith('Kryo')) {
    return { format: 'kryo', serializer: kind, kryo: { ...facts, redissonVersion: version } };
  }
  if (kind !== 'kryo') return { format: 'string', serializer: kind };
  const kryo = {
    ...facts,
    version,
    ...(options.includes('open') && { registrationRequired: false }),
    ...(options.includes('references') && { references: true }),
    ...(options.includes('objenesis') && { instantiator: 'StdInstantiatorStrategy' }),
    ...(options.includes('fallback') && { instantiator: 'DefaultInstantiatorStrategy' }),
    ...(options.includes('compatible') && { defaultSerializer: 'CompatibleFieldSerializer' }),
  };
  return { format: 'kryo', serializer: 'KryoSerializer', kryo };
}
