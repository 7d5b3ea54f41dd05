// Serializers as Java source. `2` and `3` stand for Jackson 2 and 3.
const TIME = 'registerModule(new JavaTimeModule())';
const typing = (mode, rest = ', JsonTypeInfo.As.PROPERTY', validator = 'LaissezFaireSubTypeValidator.instance') =>
  `activateDefaultTyping(${validator}, ObjectMapper.DefaultTyping.${mode}${rest})`;

function jackson2(target, ...calls) {
  return (type) => ({
    library: 'jackson2',
    statements: [
      'ObjectMapper mapper = new ObjectMapper();',
      ...calls.map((call) => `mapper.${call};`),
      `Jackson2JsonRedisSerializer<?> json = new Jackson2JsonRedisSerializer<>(${target ?? type.replace(/<.*/, '')}.class);`,
      'json.setObjectMapper(mapper);',
    ],
    serializer: 'json',
  });
}

/** It reads into the stored type, with no class hints. */
export const typed = (...calls) => jackson2(undefined, ...calls);
export const hinted = (mode, ...calls) => jackson2('Object', typing(mode), ...calls);
export const typed3 =
  (...calls) =>
  (type) => ({
    library: 'jackson3',
    statements: [`JsonMapper mapper = ${['JsonMapper.builder()', ...calls, 'build()'].join('.')};`],
    serializer: `new JacksonJsonRedisSerializer<>(mapper, ${type.replace(/<.*/, '')}.class)`,
  });
const plain = (library, serializer) => () => ({ library, statements: [], serializer });

export const SETUPS = {
  generic: plain('jackson2', 'new GenericJackson2JsonRedisSerializer()'),
  generic3: plain('jackson3', 'RedisSerializer.json()'),
  typed: typed(),
  typed3: typed3(),
  strict3: typed3('enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)'),
  modules: typed(TIME, 'registerModule(new Jdk8Module())', 'registerModule(new ParameterNamesModule())'),
  isoDates: typed(TIME, 'disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)'),
  lenient: typed('disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)'),
  untyped: jackson2('Object'),
  nonFinal: hinted('NON_FINAL', TIME),
  everything: hinted('EVERYTHING', TIME),
  allVisible: jackson2(
    'Object',
    'setVisibility(PropertyAccessor.ALL, JsonAutoDetect.Visibility.ANY)',
    typing('NON_FINAL', ''),
  ),
  wrapperObject: jackson2('Object', typing('NON_FINAL', ', JsonTypeInfo.As.WRAPPER_OBJECT')),
  validated: jackson2(
    'Object',
    typing(
      'NON_FINAL',
      '',
      'BasicPolymorphicTypeValidator.builder().allowIfSubType("com.shop.").allowIfSubType(Collection.class).build()',
    ),
  ),
  redisson: () => ({ library: 'jackson2', codec: 'new JsonJacksonCodec()' }),
};
