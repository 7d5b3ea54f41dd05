const REDIS = 'org.springframework.data.redis';
const JACKSON_2 = 'com.fasterxml.jackson';

const COMMON = {
  'java.io': 'Serializable',
  'java.beans': 'ConstructorProperties',
  'java.math': 'BigDecimal BigInteger',
  'java.net': 'URI',
  'java.nio.charset': 'Charset',
  'java.sql': 'Timestamp',
  'java.text': 'SimpleDateFormat',
  'java.time': 'Instant LocalDate LocalTime LocalDateTime OffsetDateTime ZonedDateTime Duration Period YearMonth',
  'java.time.format': 'DateTimeFormatter',
  'java.util': `List ArrayList LinkedList Set HashSet LinkedHashSet TreeSet EnumSet Map HashMap LinkedHashMap
    TreeMap EnumMap Collection Collections Arrays Deque Optional Date UUID Locale Currency`,
  'java.util.concurrent': 'ConcurrentHashMap',
  lombok: `Data Getter Setter Value Builder NoArgsConstructor AllArgsConstructor RequiredArgsConstructor AccessLevel`,
  'lombok.experimental': 'Accessors',
  'lombok.extern.jackson': 'Jacksonized',
  [`${JACKSON_2}.annotation`]: `JsonCreator JsonProperty JsonIgnore JsonIgnoreProperties JsonInclude JsonFormat JsonValue
    JsonAlias JsonTypeInfo JsonSubTypes JsonAutoDetect PropertyAccessor JsonManagedReference JsonBackReference
    JsonIdentityInfo ObjectIdGenerators JsonUnwrapped JsonAnyGetter JsonAnySetter`,
  [`${JACKSON_2}.datatype.jsr310`]: 'JavaTimeModule',
  [`${JACKSON_2}.datatype.jdk8`]: 'Jdk8Module',
  [`${JACKSON_2}.module.paramnames`]: 'ParameterNamesModule',
  'com.esotericsoftware.kryo': 'Kryo',
  'com.esotericsoftware.kryo.io': 'Input Output',
  'com.esotericsoftware.kryo.serializers': 'CompatibleFieldSerializer',
  'com.esotericsoftware.kryo.util': 'DefaultInstantiatorStrategy',
  'org.objenesis.strategy': 'StdInstantiatorStrategy',
  'org.redisson': 'Redisson',
  'org.redisson.api': 'RedissonClient RBucket',
  'org.redisson.codec': 'Kryo5Codec JsonJacksonCodec',
  'org.redisson.config': 'Config',
  'org.springframework.beans.factory.annotation': 'Autowired',
  'org.springframework.boot.autoconfigure': 'SpringBootApplication',
  'org.springframework.cache.annotation': 'Cacheable EnableCaching',
  'org.springframework.context.annotation': 'Bean Configuration',
  'org.springframework.http.converter.json': 'Jackson2ObjectMapperBuilder',
  'org.springframework.stereotype': 'Service',
  [`${REDIS}.cache`]: 'RedisCacheConfiguration RedisCacheManager',
  [`${REDIS}.connection`]: 'RedisConnectionFactory',
  [`${REDIS}.core`]: 'RedisTemplate',
  [`${REDIS}.serializer`]: `RedisSerializer RedisSerializationContext SerializationException StringRedisSerializer
    JdkSerializationRedisSerializer GenericToStringSerializer Jackson2JsonRedisSerializer JacksonJsonRedisSerializer
    GenericJackson2JsonRedisSerializer GenericJacksonJsonRedisSerializer`,
};

const databind = (root) => ({
  [`${root}.databind`]: `ObjectMapper DeserializationFeature SerializationFeature MapperFeature PropertyNamingStrategies`,
  [`${root}.databind.annotation`]: 'JsonNaming JsonSerialize JsonDeserialize',
  [`${root}.databind.json`]: 'JsonMapper',
  [`${root}.databind.jsontype`]: 'BasicPolymorphicTypeValidator',
  [`${root}.databind.jsontype.impl`]: 'LaissezFaireSubTypeValidator',
  [`${root}.databind.module`]: 'SimpleModule',
  [`${root}.databind.ser.std`]: 'ToStringSerializer',
});

const JACKSON_2_NAMES = {
  ...databind(JACKSON_2),
  [`${JACKSON_2}.datatype.jsr310.ser`]: 'LocalDateTimeSerializer',
  [`${JACKSON_2}.datatype.jsr310.deser`]: 'LocalDateTimeDeserializer',
};
const JACKSON_3_NAMES = {
  ...databind('tools.jackson'),
  'tools.jackson.databind.ext.javatime.ser': 'LocalDateTimeSerializer',
  'tools.jackson.databind.ext.javatime.deser': 'LocalDateTimeDeserializer',
};
JACKSON_3_NAMES['tools.jackson.databind'] += ' DefaultTyping';

const FASTJSON_SERIALIZERS = 'FastJsonRedisSerializer GenericFastJsonRedisSerializer';
const FASTJSON_1_NAMES = {
  'com.alibaba.fastjson': 'JSON',
  'com.alibaba.fastjson.annotation': 'JSONField JSONType JSONCreator',
  'com.alibaba.fastjson.parser': 'ParserConfig Feature',
  'com.alibaba.fastjson.serializer': 'SerializerFeature',
  'com.alibaba.fastjson.support.spring': FASTJSON_SERIALIZERS,
};
const fastjson2Names = ({ spring }) => ({
  'com.alibaba.fastjson2': 'JSON JSONReader JSONWriter',
  'com.alibaba.fastjson2.annotation': 'JSONField JSONType JSONCreator',
  'com.alibaba.fastjson2.filter': 'Filter',
  [`com.alibaba.fastjson2.support.${spring.replace('5', '')}.data.redis`]: FASTJSON_SERIALIZERS,
});

/** A whole file. `library` decides between classes of the same name. `wildcards` are packages to import whole. */
export function javaFile(body, { name, library, platform, wildcards }) {
  const packages = {
    ...COMMON,
    ...(library === 'jackson3' ? JACKSON_3_NAMES : JACKSON_2_NAMES),
    ...(library === 'fastjson2' ? fastjson2Names(platform) : FASTJSON_1_NAMES),
  };
  const used = new Set(body.match(/(?<![.\w])[A-Z]\w+/g));
  const imports = Object.entries(packages).flatMap(([from, names]) =>
    names
      .split(/\s+/)
      .filter((one) => used.has(one))
      .map((one) => `import ${from}.${wildcards.includes(from) ? '*' : one};\n`),
  );
  return `package ${name};\n\n${[...new Set(imports)].sort().join('')}\n${indented(body)}\n`;
}

function indented(body) {
  let depth = 0;
  const lines = body.split('\n').map((line) => line.trim());
  return lines
    .filter(Boolean)
    .map((line) => {
      if (line.startsWith('}')) depth--;
      const text = '  '.repeat(depth + (line.startsWith('.') ? 2 : 0)) + line;
      if (line.endsWith('{')) depth++;
      return text;
    })
    .join('\n');
}
