// Writes a snippet out as a Java or Kotlin file, with an import for each library class that it names.
const REDIS = 'org.springframework.data.redis';

const PACKAGES = {
  'java.io': 'Serializable ByteArrayInputStream ObjectInputStream ByteArrayOutputStream ObjectOutputStream IOException',
  'java.nio.charset': 'StandardCharsets',
  'java.time': 'Duration LocalDate LocalDateTime',
  'java.util': 'Base64 List ArrayList Map HashMap Set Optional Collections',
  'java.util.concurrent': 'Callable CompletableFuture TimeUnit',
  'jakarta.annotation': 'Resource PostConstruct',
  'com.fasterxml.jackson.annotation':
    'JsonTypeInfo JsonCreator JsonProperty JsonIgnore JsonAutoDetect PropertyAccessor',
  'com.fasterxml.jackson.databind': 'ObjectMapper DeserializationFeature',
  'com.fasterxml.jackson.databind.json': 'JsonMapper',
  'com.fasterxml.jackson.databind.jsontype.impl': 'LaissezFaireSubTypeValidator',
  'com.fasterxml.jackson.datatype.jsr310': 'JavaTimeModule',
  'com.fasterxml.jackson.module.kotlin':
    'KotlinModule jacksonObjectMapper jsonMapper kotlinModule registerKotlinModule',
  'io.lettuce.core': 'RedisClient',
  'io.lettuce.core.api': 'StatefulRedisConnection',
  'io.lettuce.core.codec': 'RedisCodec',
  'java.nio': 'ByteBuffer',
  'org.springframework.context': 'ApplicationContext',
  'org.springframework.data.annotation': 'Id',
  'org.springframework.data.repository': 'CrudRepository',
  [`${REDIS}.repository.configuration`]: 'EnableRedisRepositories',
  [`${REDIS}.core.RedisKeyValueAdapter`]: 'EnableKeyspaceEvents',
  'redis.clients.jedis': 'Jedis JedisPool JedisPooled',
  'org.redisson': 'Redisson',
  'org.redisson.api': 'RedissonClient RBucket RMap',
  'org.redisson.client.codec': 'StringCodec',
  'org.redisson.config': 'Config',
  'org.springframework.beans.factory': 'ObjectProvider',
  'org.springframework.beans.factory.annotation': 'Autowired Qualifier Value',
  'org.springframework.boot.autoconfigure': 'SpringBootApplication',
  'org.springframework.cache': 'CacheManager',
  'org.springframework.cache.annotation': 'Cacheable CachePut CacheEvict Caching CacheConfig EnableCaching',
  'org.springframework.context.annotation': 'Bean Configuration Primary Profile Import ImportResource PropertySource',
  'org.springframework.data.domain': 'Page PageImpl',
  'org.springframework.session': 'Session SessionRepository',
  'org.springframework.session.data.redis.config.annotation.web.http': 'EnableRedisHttpSession',
  'org.springframework.stereotype': 'Component Service',
  [`${REDIS}.cache`]: 'RedisCacheConfiguration RedisCacheManager RedisCacheWriter',
  [`${REDIS}.connection`]: 'RedisConnectionFactory ReactiveRedisConnectionFactory Message MessageListener',
  [`${REDIS}.core`]:
    'RedisHash RedisTemplate StringRedisTemplate ReactiveRedisTemplate ReactiveStringRedisTemplate RedisCallback SessionCallback RedisOperations ValueOperations HashOperations',
  [`${REDIS}.core.script`]: 'RedisScript DefaultRedisScript',
  [`${REDIS}.listener`]: 'RedisMessageListenerContainer ChannelTopic PatternTopic',
  [`${REDIS}.listener.adapter`]: 'MessageListenerAdapter',
  [`${REDIS}.stream.StreamMessageListenerContainer`]: 'StreamMessageListenerContainerOptions',
  [`${REDIS}.serializer`]:
    'RedisSerializer StringRedisSerializer JdkSerializationRedisSerializer GenericToStringSerializer RedisSerializationContext ' +
    'GenericJackson2JsonRedisSerializer Jackson2JsonRedisSerializer GenericJacksonJsonRedisSerializer JacksonJsonRedisSerializer',
  [`${REDIS}.serializer.RedisSerializationContext`]: 'SerializationPair',
};

/** Kotlin's extension functions are imported although a dot precedes them. */
const isExtension = (name) => /^[a-z]/.test(name);

export function withImports(packageName, code, language = 'java') {
  const end = language === 'java' ? ';' : '';
  const isNeeded = (name) =>
    new RegExp(`${isExtension(name) ? '\\b' : '(?<![\\w.])'}${name}\\b`).test(code) &&
    !new RegExp(`(?:class|import [\\w.]+)[ .]${name}\\b`).test(code);
  const imports = Object.entries(PACKAGES)
    .filter(([from]) => language === 'java' || from !== 'java.util')
    .flatMap(([from, names]) =>
      names
        .split(' ')
        .filter(isNeeded)
        .map((name) => `import ${from}.${name}${end}\n`),
    );
  return `package ${packageName}${end}\n\n${imports.sort().join('')}\n${code}\n`;
}

export function pom({ boot = '3.5.16', artifact = 'app', libraries = [] } = {}) {
  const all = ['spring-boot-starter-data-redis', 'spring-boot-starter-json', ...libraries].map((library) => {
    const [name, group = 'org.springframework.boot', version] = library.split(' ');
    return `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ''}</dependency>`;
  });
  const parent = `<groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>${boot}</version>`;
  return `<project><parent>${parent}</parent><groupId>com.example</groupId><artifactId>${artifact}</artifactId><dependencies>${all.join('')}</dependencies></project>`;
}
