import { JDK_BYTES, JSON_VALUES } from '../parts';
import { cached, client, template, templateWith } from './parts';

const WRITE_AND_READ =
  'redis.opsForValue().set("user:1", User("Ada", 36))\nreturn (redis.opsForValue().get("user:1") as User).name';
/** As most data classes, it has no constructor that Jackson can use unaided. */
const DATA_CLASS = '\n    data class User(val name: String, val age: Int) : Serializable';
const FIND = cached('find(id: Int) = User("Ada", 36)', 'find(1).name');
const WITH_MODULE = 'GenericJackson2JsonRedisSerializer().configure { it.registerKotlinModule() }';
const JSON_USER = /^returns Ada \| \{user:1=\{"@class"/;
const JDK_KEY = new RegExp(`\\| \\{${JDK_BYTES}t.*user:1=`);
const JDK_VALUE = new RegExp(`\\| \\{user:1=${JDK_BYTES}`);
const WRITE_TEXT = 'redisTemplate.opsForValue().set("user:1", "Ada")\nreturn "done"';
const FORGOTTEN_VALUES = {
  rule: 'key-value-differ',
  message: /values are JDK \(default\)/,
  fails: JDK_VALUE,
  works: JSON_USER,
  fixes: 2,
  fixed: { 1: JDK_VALUE },
};
const BARE = {
  rule: 'jdk-keys',
  message: /No key serializer/,
  fails: JDK_KEY,
  works: JSON_USER,
  fixes: 2,
  fixed: { 0: JDK_VALUE },
};
const JDK_CACHE = {
  annotations: '@EnableCaching',
  fails: new RegExp(`items::1=${JDK_BYTES}`),
  works: /^returns Ada \| \{items::1=\{"@class"/,
  fixes: 1,
};

export const CONFIGURATION_SCENARIOS = [
  {
    ...FORGOTTEN_VALUES,
    name: 'forgotten values of a data class',
    source:
      template(`keySerializer = StringRedisSerializer()\n«¦valueSerializer = ${WITH_MODULE}»`) +
      DATA_CLASS +
      client(WRITE_AND_READ),
  },
  {
    ...BARE,
    name: 'bare template on one line',
    source: `
    @Bean
    fun redisTemplate(factory: RedisConnectionFactory) =
        RedisTemplate<String, Any>().also { it.connectionFactory = factory«¦; it.keySerializer = RedisSerializer.string(); it.valueSerializer = ${WITH_MODULE}» }
    ${DATA_CLASS + client(WRITE_AND_READ)}`,
  },
  {
    ...FORGOTTEN_VALUES,
    name: 'local that hides a property',
    source:
      template(`val valueSerializer = ${WITH_MODULE}
        keySerializer = StringRedisSerializer()«¦; this.valueSerializer = valueSerializer»`) +
      DATA_CLASS +
      client(WRITE_AND_READ),
  },
  {
    name: 'numeric keys',
    rule: 'jdk-keys',
    message: /Values are Typed JSON/,
    source:
      template(`valueSerializer = ${JSON_VALUES}\n«¦keySerializer = GenericToStringSerializer(Long::class.java)»`, {
        types: 'Long, Any',
      }) +
      client('redis.opsForValue()[7L] = "a"\nreturn redis.opsForValue()[7L]', 'val redis: RedisTemplate<Long, Any>'),
    fails: new RegExp(`\\| \\{${JDK_BYTES}sr`),
    works: /^returns a \| \{7="a"\}/,
    fixes: 1,
  },
  {
    name: 'resource named like the default template',
    rule: 'jdk-keys',
    message: /Spring Boot's own redisTemplate/,
    source: client(
      WRITE_TEXT,
      '',
      '«@field:Resource¦@Autowired» lateinit var redisTemplate: RedisTemplate<String, String>',
    ),
    fails: JDK_KEY,
    works: /\| \{user:1=Ada\}/,
    fixes: 1,
  },
  {
    name: 'resource beside a bean of another name',
    rule: 'wrong-bean',
    message: /not the configured jsonTemplate/,
    source:
      templateWith(JSON_VALUES, { name: 'jsonTemplate' }) +
      client(WRITE_TEXT, '', '«@Resource¦@Autowired» lateinit var redisTemplate: RedisTemplate<String, Any>'),
    fails: JDK_KEY,
    works: /\| \{user:1="Ada"\}/,
    fixes: 1,
  },
  {
    name: 'forgotten hash serializers',
    rule: 'default-slot',
    message: /hash keys and hash values are written with JDK/,
    source: `
    @Bean
    fun redisTemplate(factory: RedisConnectionFactory): RedisTemplate<String, Any> {
        val template = RedisTemplate<String, Any>()
        template.connectionFactory = factory
        template.keySerializer = RedisSerializer.string()
        template.valueSerializer = ${JSON_VALUES}
        «¦template.hashKeySerializer = RedisSerializer.string(); template.hashValueSerializer = ${JSON_VALUES}»
        return template
    }
    ${client('val carts = redis.opsForHash<String, Int>()\ncarts.put("cart:1", "apples", 3)\nreturn carts["cart:1", "apples"]')}`,
    fails: new RegExp(`cart:1=\\{${JDK_BYTES}t.*apples=${JDK_BYTES}`),
    works: /^returns 3 \| \{cart:1=\{apples=3\}\}/,
    fixes: 1,
  },
  {
    ...JDK_CACHE,
    name: 'JSON template and default cache',
    rule: 'cache-ignores-template',
    message: /@Cacheable stores its values with JDK/,
    source: `${templateWith(JSON_VALUES) + DATA_CLASS + FIND}
    «¦@Bean fun caches() = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${WITH_MODULE}))»`,
  },
  {
    ...JDK_CACHE,
    name: 'JSON template and own cache manager',
    rule: 'cache-ignores-template',
    message: /does not use the JSON serializer of redisTemplate/,
    source: `${templateWith(JSON_VALUES) + DATA_CLASS + FIND}
    @Bean
    fun cacheManager(factory: RedisConnectionFactory): CacheManager {
        val defaults = RedisCacheConfiguration.defaultCacheConfig()
            .disableCachingNullValues()«¦.serializeValuesWith(SerializationPair.fromSerializer(${WITH_MODULE}))»
        return RedisCacheManager.builder(factory).cacheDefaults(defaults).build()
    }`,
  },
  {
    ...JDK_CACHE,
    name: 'cache setting lost in apply',
    rule: 'ineffective-setting',
    message: /serializeValuesWith\(\) returns a new RedisCacheConfiguration/,
    source: `${DATA_CLASS + FIND}
    @Bean
    fun caches() = RedisCacheConfiguration.defaultCacheConfig().«apply¦run» {
        serializeValuesWith(SerializationPair.fromSerializer(${WITH_MODULE}))
    }`,
    fixes: 0,
  },
  {
    ...JDK_CACHE,
    name: 'discarded cache configuration',
    rule: 'ineffective-setting',
    message: /serializeValuesWith\(\) returns a new RedisCacheConfiguration/,
    source: `${DATA_CLASS + FIND}
    @Bean
    fun caches(): RedisCacheConfiguration {
        var config = RedisCacheConfiguration.defaultCacheConfig()
        «¦config = »config.serializeValuesWith(SerializationPair.fromSerializer(${WITH_MODULE}))
        return config
    }`,
  },
  {
    name: 'default serializer after initialization',
    rule: 'ineffective-setting',
    message: /afterPropertiesSet\(\) has already set all four serializers/,
    source:
      template(`keySerializer = RedisSerializer.string()
        «afterPropertiesSet()¦»
        setDefaultSerializer(${WITH_MODULE})`) +
      DATA_CLASS +
      client(WRITE_AND_READ),
    fails: JDK_VALUE,
    works: JSON_USER,
    fixes: 1,
  },
  {
    name: 'devtools and a JDK serializer',
    rule: 'devtools-class-loader',
    libraries: ['spring-boot-devtools'],
    message: /User cannot be cast to User/,
    source:
      templateWith('JdkSerializationRedisSerializer(«¦App::class.java.classLoader»)') +
      DATA_CLASS +
      client(WRITE_AND_READ),
    fails: /^throws ClassCastException.*RestartClassLoader/,
    works: /^returns Ada /,
    fixes: 1,
  },
];
