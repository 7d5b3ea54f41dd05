// Serializers and beans that a profile, a setting or an optional bean chooses.
import { cached, cacheWith, client, JDK_BYTES, JSON_VALUES, template, templateWith } from './parts';

const JSON_CACHE = `RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}))`;
const CACHED_NAME = cached('String name(String id) { return "Ada"; }', 'name("1")');
const LOST_CACHE_SETTING = {
  rule: 'ineffective-setting',
  message: /Nothing uses cacheConfiguration, so its settings are lost/,
  annotations: '@EnableCaching',
  fails: new RegExp(`items::1=${JDK_BYTES}`),
  works: /items::1="Ada"/,
};

export const CHOICE_SCENARIOS = [
  {
    name: 'serializer in the body of an enum constant',
    source: `
    enum Format {
        JSON { RedisSerializer<?> serializer() { return ${JSON_VALUES}; } },
        JDK { RedisSerializer<?> serializer() { return RedisSerializer.java(); } };
        abstract RedisSerializer<?> serializer();
    }
    ${templateWith('Format.JSON.serializer()')}
    ${templateWith('Format.JDK.serializer()', { name: 'legacy' })}`,
  },
  {
    name: 'serializer made by its class name',
    source: `
    static RedisSerializer<?> named(String name) {
        try {
            return (RedisSerializer<?>) Class.forName(name).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException error) {
            throw new IllegalStateException(error);
        }
    }
    ${templateWith('named("org.springframework.data.redis.serializer.StringRedisSerializer")')}`,
  },
  {
    name: 'operations that are injected by the name of the template',
    rule: 'jdk-keys',
    message: /Spring Boot's own redisTemplate, which writes keys with JDK/,
    source: client(
      'values.set("user:1", "Ada");\nreturn "done";',
      '@Resource(name = "«redisTemplate¦stringRedisTemplate»") ValueOperations<String, String> values;',
    ),
    fails: new RegExp(`\\{${JDK_BYTES}t`),
    works: /\{user:1=Ada\}/,
  },
  {
    name: 'session serializer under another name',
    rule: 'ineffective-setting',
    message: /Nothing uses springSessionRedisSerializer/,
    annotations: '@EnableRedisHttpSession',
    source: `
    @Bean RedisSerializer<Object> springSession«¦Default»RedisSerializer() { return ${JSON_VALUES}; }
    ${client('Session session = (Session) sessions.createSession();\nsession.setAttribute("name", "Ada");\nsessions.save(session);\nreturn "done";', '@Autowired SessionRepository sessions;')}`,
    fails: new RegExp(`sessionAttr:name=${JDK_BYTES}`),
    works: /sessionAttr:name="Ada"/,
    fixes: 1,
  },
  {
    ...LOST_CACHE_SETTING,
    name: 'cache configuration beside a manager',
    source: `${cacheWith(JSON_VALUES)}
    @Bean CacheManager cacheManager(RedisConnectionFactory factory«¦, RedisCacheConfiguration given») {
        return RedisCacheManager.builder(factory)«¦.cacheDefaults(given)».build();
    }
    ${CACHED_NAME}`,
  },
  ...Object.entries({ 3: 'autoconfigure.cache', 4: 'cache.autoconfigure' }).map(([boot, folder]) => ({
    ...LOST_CACHE_SETTING,
    boot,
    name: `cache customizer of Boot ${boot} beside a manager`,
    source: `
    @Bean org.springframework.boot.${folder}.RedisCacheManagerBuilderCustomizer cacheConfiguration() {
        return builder -> builder.withCacheConfiguration("items", ${JSON_CACHE});
    }
    «@Bean CacheManager cacheManager(RedisConnectionFactory factory) { return RedisCacheManager.create(factory); }¦»
    ${CACHED_NAME}`,
  })),
  {
    ...LOST_CACHE_SETTING,
    name: 'cache setting discarded after a branch',
    message: /serializeValuesWith\(\) returns a new RedisCacheConfiguration/,
    source: `
    @Bean RedisCacheConfiguration cacheConfiguration(@Value("\${app.nulls:true}") boolean nulls) {
        RedisCacheConfiguration config = RedisCacheConfiguration.defaultCacheConfig();
        if (!nulls) config = config.disableKeyPrefix();
        «¦config = »config.serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}));
        return config;
    }
    ${CACHED_NAME}`,
    fixes: 1,
  },
  {
    name: 'primary bean under a profile that is off',
    source: `
    ${template('template.setDefaultSerializer(RedisSerializer.string());', { name: 'live' }).replace('@Bean', '@Bean @Profile("!demo")')}
    ${client('redis.opsForValue().set("user:1", "Ada");\nreturn "done";')}
    @Bean @Primary @Profile("demo")
    RedisTemplate<String, Object> stub() { throw new IllegalStateException(); }`,
    works: /\{user:1=Ada\}/,
  },
];
