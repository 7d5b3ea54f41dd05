// Ways to configure, with no rule in view: the slots and injections that we report must equal the running beans'.
import { client, JSON_VALUES, template, templateWith, typedMapper, XML_TEMPLATE, xmlBeans } from './parts';

const named = (name, statements) => template(statements, { name });

export const STYLE_SCENARIOS = [
  {
    name: 'statement order',
    source: [
      named(
        'lastWins',
        `template.setValueSerializer(RedisSerializer.string()); template.setValueSerializer(${JSON_VALUES});`,
      ),
      named(
        'byDefault',
        `template.setKeySerializer(RedisSerializer.string()); template.setDefaultSerializer(${JSON_VALUES});`,
      ),
      named('lateSlot', 'template.afterPropertiesSet(); template.setHashKeySerializer(StringRedisSerializer.UTF_8);'),
      named(
        'noDefault',
        'template.setEnableDefaultSerializer(false); template.setKeySerializer(template.getStringSerializer());',
      ),
      named('decoy', `RedisSerializer<Object> json = ${JSON_VALUES};\n// template.setValueSerializer(json);`),
      named(
        'copied',
        `template.setValueSerializer(${JSON_VALUES}); template.setHashValueSerializer(template.getValueSerializer());`,
      ),
    ].join(''),
  },
  {
    name: 'mapper typing',
    source: [
      named(
        'afterwards',
        `ObjectMapper mapper = new ObjectMapper();
        template.setValueSerializer(new Jackson2JsonRedisSerializer<>(mapper, Object.class));
        template.setHashValueSerializer(new Jackson2JsonRedisSerializer<>(mapper.copy(), Object.class));
        mapper.activateDefaultTyping(mapper.getPolymorphicTypeValidator(), ObjectMapper.DefaultTyping.NON_FINAL);`,
      ),
      named(
        'shapes',
        `template.setValueSerializer(new GenericJackson2JsonRedisSerializer(${typedMapper('EVERYTHING', ', JsonTypeInfo.As.WRAPPER_OBJECT')}));
        template.setHashValueSerializer(new GenericJackson2JsonRedisSerializer("@type"));
        template.setKeySerializer(new GenericJackson2JsonRedisSerializer(JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build()));`,
      ),
      named(
        'builders',
        `template.setKeySerializer(GenericJackson2JsonRedisSerializer.builder().build());
        template.setValueSerializer(GenericJackson2JsonRedisSerializer.builder().objectMapper(new ObjectMapper()).build());
        template.setHashKeySerializer(GenericJackson2JsonRedisSerializer.builder().defaultTyping(false).build());
        template.setHashValueSerializer(GenericJackson2JsonRedisSerializer.builder().objectMapper(new ObjectMapper()).defaultTyping(true).build());`,
      ),
    ].join(''),
  },
  {
    name: 'Jackson 3',
    boot: '4',
    source: template(`template.setKeySerializer(new JacksonJsonRedisSerializer<>(Object.class));
        template.setValueSerializer(GenericJacksonJsonRedisSerializer.create(builder -> builder.enableUnsafeDefaultTyping()));
        template.setHashKeySerializer(new GenericJacksonJsonRedisSerializer(tools.jackson.databind.json.JsonMapper.builder().build()));
        template.setHashValueSerializer(${JSON_VALUES});`),
  },
  {
    name: 'helpers and subclasses',
    source: `
    private static final RedisSerializer<String> TEXT = new StringRedisSerializer();
    static void setKeySerializer(RedisTemplate<?, ?> template) { template.setHashKeySerializer(TEXT); }
    @Bean RedisSerializer<Object> json() { return ${JSON_VALUES}; }
    ${named('helped', 'setKeySerializer(template); template.setValueSerializer(json());')}
    @Bean
    RedisTemplate<String, Object> injected(RedisConnectionFactory factory, RedisSerializer<Object> any) {
        return new RedisTemplate<String, Object>() {{ setConnectionFactory(factory); setHashValueSerializer(any); }};
    }
    static class TextKeys<V> extends RedisTemplate<String, V> {
        TextKeys(RedisConnectionFactory factory) { setConnectionFactory(factory); setKeySerializer(TEXT); }
    }
    @Component("orders")
    static class Orders extends TextKeys<Object> {
        Orders(RedisConnectionFactory factory) { super(factory); }
        @Override public void afterPropertiesSet() { setDefaultSerializer(${JSON_VALUES}); super.afterPropertiesSet(); }
    }`,
  },
  {
    name: 'own serializers',
    source: `
    static class Tenant extends StringRedisSerializer {
        @Override public byte[] serialize(String key) { return super.serialize("acme:" + key); }
    }
    abstract static class Writer implements RedisSerializer<Object> {
        public Object deserialize(byte[] bytes) { return null; }
        public byte[] serialize(Object value) {
            if (value == null) return new byte[0];
            try { return write(value); } catch (IOException error) { throw new IllegalStateException(error); }
        }
        abstract byte[] write(Object value) throws IOException;
    }
    static class Text extends Writer {
        byte[] write(Object value) { return String.valueOf(value).getBytes(StandardCharsets.UTF_8); }
    }
    static class Json extends Writer {
        private final ObjectMapper mapper = ${typedMapper('NON_FINAL')};
        byte[] write(Object value) throws IOException { return mapper.writeValueAsString(value).getBytes(); }
    }
    static class Stream extends Writer {
        byte[] write(Object value) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) { out.writeObject(value); }
            return bytes.toByteArray();
        }
    }
    ${template('template.setKeySerializer(new Tenant()); template.setHashKeySerializer(new Text()); template.setValueSerializer(new Json()); template.setHashValueSerializer(new Stream());')}`,
  },
  {
    name: 'reactive contexts',
    source: `
    @Bean
    ReactiveRedisTemplate<String, Object> seeded(ReactiveRedisConnectionFactory factory) {
        RedisSerializationContext.RedisSerializationContextBuilder<String, Object> builder = RedisSerializationContext.newSerializationContext(new StringRedisSerializer());
        return new ReactiveRedisTemplate<>(factory, builder.value(${JSON_VALUES}).build());
    }
    @Bean
    ReactiveRedisTemplate<Object, Object> single(ReactiveRedisConnectionFactory factory) {
        return new ReactiveRedisTemplate<>(factory, RedisSerializationContext.fromSerializer(${JSON_VALUES}));
    }`,
  },
  {
    name: 'named cache beside the defaults',
    source: `
    @Bean
    RedisCacheManager cacheManager(RedisConnectionFactory factory) {
        var json = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${JSON_VALUES}));
        return RedisCacheManager.builder(factory).withCacheConfiguration("named", json).build();
    }`,
  },
  {
    name: 'stream options',
    source: Object.entries({
      plain: 'batchSize(1)',
      typedLast: `hashValueSerializer(${JSON_VALUES}).targetType(String.class)`,
      typedFirst: `targetType(String.class).hashValueSerializer(${JSON_VALUES})`,
      mapped: 'objectMapper(new org.springframework.data.redis.hash.ObjectHashMapper()).targetType(String.class)',
    })
      .map(
        ([name, calls]) =>
          `\n@Bean StreamMessageListenerContainerOptions ${name}() { return StreamMessageListenerContainerOptions.builder().${calls}.build(); }`,
      )
      .join(''),
  },
  {
    name: 'consumer that sets up the shared template',
    source: `
    @Component
    static class Setup {
        @Autowired
        void configure(RedisTemplate<Object, Object> shared) { shared.setKeySerializer(RedisSerializer.string()); }
    }`,
  },
  {
    name: 'XML references and inner beans',
    source: '',
    xml: xmlBeans(`<bean id="base" abstract="true" p:hashKeySerializer-ref="text"/>
    <beans>
        ${XML_TEMPLATE} parent="base">
            <property name="keySerializer"><ref bean="text"/></property>
            <property name="valueSerializer">
                <bean class="org.springframework.data.redis.serializer.RedisSerializer" factory-method="json"/>
            </property>
        </bean>
    </beans>`),
  },
  {
    name: 'injection with Boot alone',
    source: client(
      'return "done";',
      `@Autowired RedisTemplate redisTemplate;
        @Autowired RedisTemplate<String, String> strings;
        @Autowired RedisTemplate<Object, Object> objects;
        @Resource RedisTemplate<String, String> stringRedisTemplate;
        @Resource(name = "redisTemplate") RedisTemplate<String, Long> named;`,
    ),
  },
  {
    name: 'injection beside a typed bean',
    source:
      templateWith(JSON_VALUES) +
      client(
        'return "done";',
        `@Autowired RedisTemplate<String, String> redisTemplate;
        @Autowired RedisTemplate<String, Object> objects;
        @Autowired @Qualifier("redisTemplate") RedisTemplate<?, ?> qualified;
        @Resource RedisTemplate<String, Object> byType;`,
      ),
  },
  {
    name: 'injection beside raw and primary beans',
    source:
      template('', { types: '' }).replace(/<>/g, '') +
      templateWith(JSON_VALUES, { name: 'first', types: 'String, Long' }) +
      templateWith(JSON_VALUES, { name: 'second', types: 'String, Long' }).replace('@Bean', '@Bean @Primary') +
      client(
        'return "done";',
        `@Autowired RedisTemplate<String, Integer> fallback;
        @Autowired RedisTemplate<String, String> strings;
        @Autowired RedisTemplate<String, Long> first;
        @Autowired RedisTemplate redisTemplate;`,
      ),
  },
];
