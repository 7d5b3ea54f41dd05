// Code that reaches a serializer, or a stored value, by a less direct way than a setter or a cast.
import {
  client,
  GENERIC,
  JDK_BYTES,
  JSON_VALUES,
  roundTrip,
  template,
  templateWith,
  typedMapper,
  USER,
  XML_TEMPLATE,
  xmlBeans,
} from './parts';

const ownJson = (write, target) => `
    static class Json implements RedisSerializer<Object> {
        final ObjectMapper mapper = new ObjectMapper();
        final Class<?> type;
        Json(Class<?> type) { this.type = type; }
        public byte[] serialize(Object value) {
            ${write}
            try { return mapper.writeValueAsBytes(value); } catch (IOException error) { throw new IllegalStateException(error); }
        }
        public Object deserialize(byte[] bytes) {
            try { return mapper.readValue(bytes, type); } catch (IOException error) { throw new IllegalStateException(error); }
        }
    }
    ${templateWith(`new Json(${target})`)}`;

/** Publishes `message` through a JSON template, and returns what the receiver makes of it. */
const published = (message, receiver, listener, serializer = JSON_VALUES) => `${templateWith(serializer)}
    @Component
    public static class Receiver ${receiver}
        final CompletableFuture<String> received = new CompletableFuture<>();
        final ObjectMapper mapper = new ObjectMapper().configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, false);
    }
    @Bean
    RedisMessageListenerContainer listeners(RedisConnectionFactory factory, Receiver receiver) {
        RedisMessageListenerContainer container = new RedisMessageListenerContainer();
        container.setConnectionFactory(factory);
        ${listener}
        container.addMessageListener(listener, new ChannelTopic("news"));
        return container;
    }
    ${client(`redis.convertAndSend("news", ${message});\nreturn receiver.received.get(30, TimeUnit.SECONDS);`, '@Autowired RedisTemplate<String, Object> redis;\n@Autowired Receiver receiver;')}`;

export const INDIRECTION_SCENARIOS = [
  {
    name: 'time module registered by reflection',
    rule: 'java-time',
    message: /has no JavaTimeModule/,
    source: `
    static RedisSerializer<Object> json() {
        var serializer = ${GENERIC};
        «¦var field = org.springframework.util.ReflectionUtils.findField(serializer.getClass(), "mapper");
        field.setAccessible(true);
        ((ObjectMapper) org.springframework.util.ReflectionUtils.getField(field, serializer)).registerModule(new JavaTimeModule());»
        return serializer;
    }
    public static class Order { public LocalDate day = LocalDate.of(2024, 5, 6); }
    ${templateWith('json()')}
    ${roundTrip('new Order()', 'Order', 'read.day')}`,
    fails: /^throws SerializationException.*not supported by default/,
    works: /^returns 2024-05-06 /,
    fixes: 1,
  },
  {
    name: 'modules found through a method reference',
    source: `public static class Order { public LocalDate day = LocalDate.of(2024, 5, 6); }
    ${templateWith(`${GENERIC}.configure(ObjectMapper::findAndRegisterModules)`)}
    ${roundTrip('new Order()', 'Order', 'read.day')}`,
    works: /^returns 2024-05-06 /,
  },
  {
    name: 'own JSON serializer that reads into Object',
    rule: 'untyped-json',
    message: /does not name its classes, so User comes back as LinkedHashMap/,
    source: ownJson('', '«Object¦User».class') + USER + roundTrip('new User()', 'User', 'read.name'),
    fails: /^throws ClassCastException.*LinkedHashMap/,
    works: /^returns Ada /,
  },
  ...Object.entries({
    'a stream': 'return all.stream().map(one -> ((User) one).name).toList();',
    'a loop': 'for (Object one : all) return List.of(((User) one).name);\nreturn null;',
  }).map(([where, statements]) => ({
    name: `untyped elements cast in ${where}`,
    rule: 'untyped-json',
    message: /User comes back as LinkedHashMap/,
    source:
      templateWith(`new GenericJackson2JsonRedisSerializer(«new ObjectMapper()¦»)`) +
      USER +
      client(`redis.opsForValue().set("user:1", new User());
            List<Object> all = redis.opsForValue().multiGet(List.of("user:1"));
            ${statements}`),
    fails: /^throws ClassCastException.*LinkedHashMap/,
    works: /^returns \[Ada\] /,
  })),
  {
    name: 'JSON text through an own JSON serializer',
    rule: 'double-encoding',
    message: /Json encodes it again/,
    source:
      ownJson(
        '«¦if (value instanceof String) return ((String) value).getBytes(StandardCharsets.UTF_8);»',
        'Object.class',
      ) +
      USER +
      client('redis.opsForValue().set("user:1", new ObjectMapper().writeValueAsString(new User()));\nreturn "done";'),
    fails: /user:1="\{\\"name/,
    works: /user:1=\{"name":"Ada"\}/,
  },
  {
    name: 'hash written inside an anonymous callback',
    rule: 'default-slot',
    message: /stored as binary/,
    source:
      templateWith(JSON_VALUES).replace(
        'return template;',
        '«¦template.setHashKeySerializer(RedisSerializer.string());\ntemplate.setHashValueSerializer(RedisSerializer.json());»\nreturn template;',
      ) +
      client(`redis.execute(new SessionCallback<Object>() {
                public Object execute(RedisOperations operations) {
                    operations.opsForHash().put("cart:1", "apples", 3);
                    return null;
                }
            });
            return "done";`),
    fails: new RegExp(`cart:1=\\{${JDK_BYTES}`),
    works: /cart:1=\{apples=3\}/,
    fixes: 1,
  },
  {
    name: 'map of one entry',
    rule: 'unreadable-root',
    message: /Collections\$SingletonMap.*Collections.singletonMap\(\) returns this class/,
    source:
      templateWith(JSON_VALUES) +
      roundTrip('«Collections.singletonMap("a", "b")¦new HashMap<>(Map.of("a", "b"))»', 'Map<?, ?>', 'read'),
    fails: /^throws SerializationException.*SingletonMap/,
    works: /^returns \{a=b\} /,
    fixes: 1,
  },
  {
    name: 'listener that parses the JSON itself',
    source: `public record News(String title) {}
    ${published(
      'new News("Ada")',
      `implements MessageListener {
        public void onMessage(Message message, byte[] pattern) {
            String text = new String(message.getBody());
            try { received.complete(mapper.readValue(text, News.class).title()); } catch (IOException error) { received.completeExceptionally(error); }
        }`,
      'MessageListener listener = receiver;',
      `new GenericJackson2JsonRedisSerializer(${typedMapper('NON_FINAL')})`,
    )}`,
    works: /^returns Ada /,
  },
  {
    name: 'adapted method that parses the JSON itself',
    source:
      USER +
      published(
        'new User()',
        `{
        public void receive(String text) throws IOException { received.complete(mapper.readValue(text, User.class).name); }`,
        'MessageListenerAdapter listener = new MessageListenerAdapter(receiver, "receive");\nlistener.afterPropertiesSet();',
      ),
    works: /^returns Ada /,
  },
  {
    name: 'stored JSON that is parsed by hand',
    source:
      templateWith(JSON_VALUES) +
      USER +
      client(
        'redis.opsForValue().set("user:1", new User());\nreturn new ObjectMapper().readTree(strings.opsForValue().get("user:1")).get("name").asText();',
        '@Autowired RedisTemplate<String, Object> redis;\n@Autowired StringRedisTemplate strings;',
      ),
    works: /^returns Ada /,
  },
  {
    name: 'cache annotation that no proxy intercepts',
    annotations: '@EnableCaching',
    source: `record Price(long cents) {}
    @Component
    static class Client implements Callable<Object> {
        @Cacheable("prices") private Price find() { return new Price(1); }
        public Object call() { return find(); }
    }`,
    works: /^returns Price\[cents=1\] \| \{\}/,
  },
  {
    name: 'session serializer set by a customizer',
    annotations: '@EnableRedisHttpSession',
    source: `${templateWith(JSON_VALUES)}
    @Bean
    org.springframework.session.config.SessionRepositoryCustomizer<org.springframework.session.data.redis.RedisSessionRepository> customizer() {
        return repository -> ((RedisTemplate<String, Object>) repository.getSessionRedisOperations()).setHashValueSerializer(${JSON_VALUES});
    }
    ${client('Session session = (Session) sessions.createSession();\nsession.setAttribute("name", "Ada");\nsessions.save(session);\nreturn "done";', '@Autowired SessionRepository sessions;')}`,
    works: /sessionAttr:name="Ada"/,
  },
  {
    name: 'template that XML passes to a property',
    source: `
    public static class Client implements Callable<Object> {
        private RedisTemplate<String, String> redis;
        public void setRedis(RedisTemplate<String, String> redis) { this.redis = redis; }
        public Object call() { redis.opsForValue().set("user:1", "Ada"); return "done"; }
    }`,
    xml: xmlBeans(`${XML_TEMPLATE} p:defaultSerializer-ref="text"/>
    <bean class="template_that_xml_passes_to_a_property_only.App$Client" p:redis-ref="redisTemplate"/>`),
    works: /^returns done \| \{user:1=Ada\}/,
  },
  {
    name: 'configuration class that nothing registers',
    source: `
}

class Unused {${template('')}`,
    works: /^started/,
  },
  {
    name: 'member class without an annotation',
    source: `
    static class Member {${templateWith(JSON_VALUES)}
    }
    ${client('return "done";')}`,
  },
  {
    name: "listener of XML's redis namespace",
    rule: 'template-conflict',
    message: /The channel news .* with quotes around a string/,
    xml: xmlBeans(`<bean id="json" class="org.springframework.data.redis.serializer.RedisSerializer" factory-method="json"/>
    <redis:listener-container>
        <redis:listener ref="receiver" method="receive" topic="other news"«¦ serializer="json"»/>
    </redis:listener-container>`),
    source: `${templateWith(JSON_VALUES)}
    @Component("receiver")
    public static class Receiver {
        final CompletableFuture<String> received = new CompletableFuture<>();
        public void receive(String text) { received.complete(text); }
    }
    ${client('redis.convertAndSend("news", "Ada");\nreturn receiver.received.get(30, TimeUnit.SECONDS);', '@Autowired RedisTemplate<String, Object> redis;\n@Autowired Receiver receiver;')}`,
    fails: /^returns "Ada" /,
    works: /^returns Ada /,
  },
  {
    name: 'primary bean beside the one that a field names',
    rule: 'wrong-bean',
    message: /is json, not sessions. It is the @Primary bean.*while sessions writes String keys and JDK values/,
    source:
      templateWith(JSON_VALUES, { name: 'json' }).replace('@Bean', '@Bean «@Primary¦»') +
      templateWith('RedisSerializer.java()', { name: 'sessions' }) +
      client(
        'sessions.opsForValue().set("name", "Ada");\nreturn "done";',
        '@Autowired RedisTemplate<String, Object> sessions;',
      ),
    fails: /name="Ada"/,
    works: new RegExp(`name=${JDK_BYTES}`),
    fixes: 1,
  },
  {
    name: 'default template from getBean',
    rule: 'jdk-keys',
    message: /This call uses Spring Boot's own redisTemplate/,
    source: client(
      'context.getBean("«redisTemplate¦stringRedisTemplate»", RedisTemplate.class).opsForValue().set("name", "Ada");\nreturn "done";',
      '@Autowired org.springframework.context.ApplicationContext context;',
    ),
    fails: new RegExp(`\\{${JDK_BYTES}`),
    works: /\{name=Ada/,
  },
  {
    name: 'qualifier that Lombok drops',
    rule: 'wrong-bean',
    message: /is json, not sessions. Lombok does not copy @Qualifier/,
    source: `${templateWith(JSON_VALUES, { name: 'json' }).replace('@Bean', '@Bean @Primary')}
    ${templateWith('RedisSerializer.java()', { name: 'sessions' })}
    @Component @lombok.RequiredArgsConstructor
    static class Client implements Callable<Object> {
        @Qualifier("sessions") «final¦@Autowired» RedisTemplate<String, Object> redis;
        public Object call() { redis.opsForValue().set("name", "Ada"); return "done"; }
    }`,
    fails: /name="Ada"/,
    works: new RegExp(`name=${JDK_BYTES}`),
  },
];
