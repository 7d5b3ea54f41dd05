import { cached, client, JDK_BYTES, JSON_VALUES, template, templateWith, USER, XML_TEMPLATE, xmlBeans } from './parts';

const WRITE_USER =
  USER +
  client('redis.opsForValue().set("user:1", new User());\nreturn ((User) redis.opsForValue().get("user:1")).name;');
const JSON_USER = /^returns Ada \| \{user:1=\{"@class"/;
const JDK_KEY = new RegExp(`\\| \\{${JDK_BYTES}t.*user:1=`);
const JDK_VALUE = new RegExp(`\\| \\{user:1=${JDK_BYTES}`);
const XML_CLIENT = client(
  'redis.opsForValue().set("user:1", "Ada");\nreturn "done";',
  '@Resource(name = "redisTemplate") RedisTemplate<String, String> redis;',
);

export const CONFIGURATION_SCENARIOS = [
  {
    name: 'forgotten value serializer',
    rule: 'key-value-differ',
    message: /values are JDK \(default\).*binary/,
    source:
      template(`template.setKeySerializer(new StringRedisSerializer());
        «¦template.setValueSerializer(${JSON_VALUES});»`) + WRITE_USER,
    fails: JDK_VALUE,
    works: JSON_USER,
    fixes: 2,
    fixed: { 1: JDK_VALUE },
  },
  {
    name: 'bare template',
    rule: 'jdk-keys',
    message: /No key serializer is set/,
    source:
      template(`«¦template.setKeySerializer(RedisSerializer.string()); template.setValueSerializer(${JSON_VALUES});»`) +
      WRITE_USER,
    fails: JDK_KEY,
    works: JSON_USER,
    fixes: 2,
    fixed: { 0: JDK_VALUE },
  },
  {
    name: 'numeric keys',
    rule: 'jdk-keys',
    message: /Values are Typed JSON/,
    source:
      template(
        `template.setValueSerializer(${JSON_VALUES}); «¦template.setKeySerializer(new GenericToStringSerializer<>(Long.class));»`,
        { types: 'Long, Object' },
      ) +
      client(
        'redis.opsForValue().set(7L, "a");\nreturn redis.opsForValue().get(7L);',
        '@Autowired RedisTemplate<Long, Object> redis;',
      ),
    fails: new RegExp(`\\| \\{${JDK_BYTES}sr`),
    works: /^returns a \| \{7="a"\}/,
    fixes: 1,
  },
  {
    name: 'bare XML template',
    rule: 'jdk-keys',
    message: /JDK serialization/,
    xml: xmlBeans(`${XML_TEMPLATE}«¦ p:defaultSerializer-ref="text"»/>`),
    source: XML_CLIENT,
    fails: JDK_KEY,
    works: /\| \{user:1="?Ada/,
    fixes: 2,
    fixed: { 0: JDK_VALUE },
  },
  {
    name: 'resource named like the default template',
    rule: 'jdk-keys',
    message: /Spring Boot's own redisTemplate/,
    source: client(
      'redisTemplate.opsForValue().set("user:1", "Ada");\nreturn "done";',
      '«@Resource¦@Autowired» RedisTemplate<String, String> redisTemplate;',
    ),
    fails: JDK_KEY,
    works: /\| \{user:1=Ada\}/,
    fixes: 1,
  },
  {
    name: 'forgotten hash serializers',
    rule: 'default-slot',
    message: /hash keys and hash values are written with JDK/,
    source:
      template(`template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(${JSON_VALUES});
        «¦template.setHashKeySerializer(RedisSerializer.string()); template.setHashValueSerializer(${JSON_VALUES});»`) +
      client('redis.opsForHash().put("cart:1", "apples", 3);\nreturn redis.opsForHash().get("cart:1", "apples");'),
    fails: new RegExp(`cart:1=\\{${JDK_BYTES}t.*apples=${JDK_BYTES}`),
    works: /^returns 3 \| \{cart:1=\{apples=3\}\}/,
    fixes: 1,
  },
  {
    name: 'raw field beside a bean of another name',
    rule: 'wrong-bean',
    message: /Spring Boot's own redisTemplate, not the configured jsonTemplate/,
    source:
      templateWith(JSON_VALUES, { name: 'jsonTemplate' }) +
      USER +
      client(
        'redisTemplate.opsForValue().set("user:1", new User());\nreturn "Ada";',
        '@Autowired RedisTemplate«¦<String, Object>» redisTemplate;',
      ),
    fails: JDK_KEY,
    works: JSON_USER,
    fixes: 1,
  },
  {
    name: 'resource beside a bean of another name',
    rule: 'wrong-bean',
    message: /@Resource takes the bean that is named like the field/,
    source:
      templateWith(JSON_VALUES, { name: 'jsonTemplate' }) +
      USER +
      client(
        'redisTemplate.opsForValue().set("user:1", new User());\nreturn "Ada";',
        '«@Resource¦@Autowired» RedisTemplate<String, Object> redisTemplate;',
      ),
    fails: JDK_KEY,
    works: JSON_USER,
    fixes: 1,
  },
  {
    name: 'JSON template and default cache',
    rule: 'cache-ignores-template',
    message: /@Cacheable stores its values with JDK/,
    annotations: '@EnableCaching',
    source: `${templateWith(JSON_VALUES) + USER + cached('User find(int id) { return new User(); }', 'find(1).name.length()')}
    «¦@Bean RedisCacheConfiguration caches() { return RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES})); }»`,
    fails: new RegExp(`items::1=${JDK_BYTES}`),
    works: /^returns 3 \| \{items::1=\{"@class"/,
    fixes: 1,
  },
  {
    name: 'JSON template and own cache manager',
    rule: 'cache-ignores-template',
    message: /does not use the JSON serializer of redisTemplate/,
    annotations: '@EnableCaching',
    source: `${templateWith(JSON_VALUES) + USER + cached('User find(int id) { return new User(); }', 'find(1).name.length()')}
    @Bean
    CacheManager cacheManager(RedisConnectionFactory factory) {
        RedisCacheConfiguration defaults = RedisCacheConfiguration.defaultCacheConfig()«¦.serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}))»;
        return RedisCacheManager.builder(factory).cacheDefaults(defaults).build();
    }`,
    fails: new RegExp(`items::1=${JDK_BYTES}`),
    works: /^returns 3 \| \{items::1=\{"@class"/,
    fixes: 1,
  },
  {
    name: 'JSON template and sessions',
    rule: 'cache-ignores-template',
    message: /Sessions are stored with JDK/,
    annotations: '@EnableRedisHttpSession',
    source: `${templateWith(JSON_VALUES)}
    @Bean RedisSerializer<Object> «sessionSerializer¦springSessionDefaultRedisSerializer»() { return ${JSON_VALUES}; }
    ${client('Session session = (Session) sessions.createSession();\nsession.setAttribute("name", "Ada");\nsessions.save(session);\nreturn "done";', '@Autowired SessionRepository sessions;')}`,
    fails: new RegExp(`sessionAttr:name=${JDK_BYTES}`),
    works: /sessionAttr:name="Ada"/,
    fixes: 1,
  },
  {
    name: 'default serializer after initialization',
    rule: 'ineffective-setting',
    message: /afterPropertiesSet\(\) has already set all four serializers/,
    source:
      template(`template.setKeySerializer(RedisSerializer.string());
        «template.afterPropertiesSet();¦»
        template.setDefaultSerializer(${JSON_VALUES});`) + WRITE_USER,
    fails: JDK_VALUE,
    works: JSON_USER,
    fixes: 1,
  },
  {
    name: 'default serializer on a string template',
    rule: 'ineffective-setting',
    message: /StringRedisTemplate's constructor has already set all four serializers/,
    source: `
    @Bean
    StringRedisTemplate quoting(RedisConnectionFactory factory) {
        StringRedisTemplate template = new StringRedisTemplate(factory);
        template.«setDefaultSerializer¦setValueSerializer»(${JSON_VALUES});
        return template;
    }
    ${client('redis.opsForValue().set("user:1", "Ada");\nreturn "done";', '@Autowired StringRedisTemplate redis;')}`,
    fails: /\{user:1=Ada\}/,
    works: /\{user:1="Ada"\}/,
    fixes: 0,
  },
  {
    name: 'discarded cache configuration',
    rule: 'ineffective-setting',
    message: /serializeValuesWith\(\) returns a new RedisCacheConfiguration/,
    annotations: '@EnableCaching',
    source: `${USER + cached('User find(int id) { return new User(); }', 'find(1).name.length()')}
    @Bean
    RedisCacheConfiguration caches() {
        RedisCacheConfiguration config = RedisCacheConfiguration.defaultCacheConfig();
        «¦config = »config.serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES})).entryTtl(Duration.ofHours(1));
        return config;
    }`,
    fails: new RegExp(`items::1=${JDK_BYTES}`),
    works: /items::1 \(expires\)=\{"@class"/,
    fixes: 1,
  },
  {
    name: 'misspelt XML property',
    rule: 'ineffective-setting',
    message: /no property valueSerialiser.*NotWritablePropertyException.*valueSerializer/,
    xml: xmlBeans(
      `${XML_TEMPLATE} p:key-serializer-ref="text">\n<property name="«valueSerialiser¦valueSerializer»" ref="text"/>\n</bean>`,
    ),
    source: XML_CLIENT,
    fails: /NotWritablePropertyException/,
    works: /\{user:1=Ada\}/,
    fixes: 1,
  },
  {
    name: 'XML text in place of a reference',
    rule: 'ineffective-setting',
    message: /ConversionNotSupportedException/,
    xml: xmlBeans(`${XML_TEMPLATE} p:keySerializer-ref="text" p:valueSerializer«¦-ref»="text"/>`),
    source: XML_CLIENT,
    fails: /ConversionNotSupportedException/,
    works: /\{user:1=Ada\}/,
    fixes: 1,
  },
];
