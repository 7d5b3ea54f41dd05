import { cached, client, JSON_VALUES, roundTrip, templateWith, typedMapper, USER } from './parts';

const JDK_VALUES = 'RedisSerializer.java()';
const BOTH = '@Autowired RedisTemplate<String, Object> redis;\n@Autowired StringRedisTemplate strings;';
const STRINGS = '@Autowired StringRedisTemplate strings;';
const ADA = /^returns Ada /;
const DEVTOOLS = {
  rule: 'devtools-class-loader',
  libraries: ['spring-boot-devtools'],
  message: /User cannot be cast to User/,
  fails: /^throws ClassCastException.*RestartClassLoader/,
  works: ADA,
};
const WRITER_THEN_READER = client(
  'writer.opsForValue().set("user:1", new User());\nreturn ((User) reader.opsForValue().get("user:1")).name;',
  '@Autowired RedisTemplate<String, Object> writer;\n@Autowired RedisTemplate<String, Object> reader;',
);

function script(lua, args) {
  return client(`RedisScript<Long> script = RedisScript.of("${lua}", Long.class);
            return redis.execute(script, List.of("limit:1"), ${args});`);
}

export const USE_SCENARIOS = [
  {
    name: 'JDK value read as text',
    rule: 'template-conflict',
    message: /user:\* is written as JDK and read here as String. The read gets garbled text/,
    source:
      templateWith(JDK_VALUES) +
      client(
        'long id = System.nanoTime() % 1;\nredis.opsForValue().set("user:" + id, "Ada");\nreturn «strings¦redis».opsForValue().get(String.format("user:%d", id));',
        BOTH,
      ),
    fails: /^returns \ufffd/,
    works: ADA,
  },
  {
    name: 'text read as JSON',
    rule: 'template-conflict',
    message: /written as String and read here as JSON with @class properties. The read throws/,
    source:
      templateWith(JSON_VALUES) +
      client('«strings¦redis».opsForValue().set("name", "Ada");\nreturn redis.opsForValue().get("name");', BOTH),
    fails: /^throws SerializationException/,
    works: ADA,
  },
  {
    name: 'two shapes of class hint',
    rule: 'template-conflict',
    message: /written as JSON with @class properties and read here as JSON with class names in wrapper arrays/,
    source:
      templateWith(
        `new Jackson2JsonRedisSerializer<>(${typedMapper('NON_FINAL', '«¦, JsonTypeInfo.As.PROPERTY»')}, Object.class)`,
        { name: 'reader' },
      ) +
      templateWith('new GenericJackson2JsonRedisSerializer()', { name: 'writer' }) +
      USER +
      WRITER_THEN_READER,
    fails: /^throws SerializationException.*START_ARRAY/,
    works: ADA,
  },
  {
    name: 'JSON message to a string listener',
    rule: 'template-conflict',
    message: /The channel news .* with quotes around a string/,
    source: `${templateWith(JSON_VALUES)}
    @Component
    public static class Receiver {
        final CompletableFuture<String> received = new CompletableFuture<>();
        public void handleMessage(String text) { received.complete(text); }
    }
    @Bean
    MessageListenerAdapter adapter(Receiver receiver) {
        MessageListenerAdapter adapter = new MessageListenerAdapter(receiver);
        «¦adapter.setSerializer(${JSON_VALUES});»
        return adapter;
    }
    @Bean
    RedisMessageListenerContainer listeners(RedisConnectionFactory factory, MessageListenerAdapter adapter) {
        RedisMessageListenerContainer container = new RedisMessageListenerContainer();
        container.setConnectionFactory(factory);
        container.addMessageListener(adapter, new ChannelTopic("news"));
        return container;
    }
    ${client('redis.convertAndSend("news", "Ada");\nreturn receiver.received.get(30, TimeUnit.SECONDS);', '@Autowired RedisTemplate<String, Object> redis;\n@Autowired Receiver receiver;')}`,
    fails: /^returns "Ada" /,
    works: ADA,
  },
  {
    name: 'counter set through JDK',
    rule: 'serialized-counter',
    message: /stores the counter visits as JDK bytes.*not an integer/,
    source:
      templateWith(`«${JDK_VALUES}¦${JSON_VALUES}»`) +
      client('redis.opsForValue().set("visits", 1);\nreturn redis.opsForValue().increment("visits");'),
    fails: /ERR value is not an integer/,
    works: /^returns 2 /,
  },
  {
    name: 'counter set as a JSON string',
    rule: 'serialized-counter',
    message: /with its quotes/,
    source:
      templateWith(JSON_VALUES) +
      client('redis.opsForValue().set("visits", «"1"¦1»);\nreturn redis.opsForValue().increment("visits");'),
    fails: /ERR value is not an integer/,
    works: /^returns 2 /,
  },
  {
    name: 'counter read through JDK',
    rule: 'serialized-counter',
    message: /this read throws SerializationException/,
    source:
      templateWith(JDK_VALUES) +
      client('redis.opsForValue().increment("visits");\nreturn «redis¦strings».opsForValue().get("visits");', BOTH),
    fails: /^throws SerializationException/,
    works: /^returns 1 /,
  },
  {
    name: 'quoted script argument',
    rule: 'script-arguments',
    message: /ARGV\[2\] arrives as a JSON string/,
    source:
      templateWith(JSON_VALUES) +
      script(
        "redis.call('set', KEYS[1], ARGV[1]) local limit = ARGV[2] return tonumber(limit) + 1",
        '"owner", «"5"¦5»',
      ),
    fails: /attempt to perform arithmetic on a nil value/,
    works: /^returns 6 /,
  },
  {
    name: 'JDK script argument',
    rule: 'script-arguments',
    message: /ARGV\[1\] arrives as JDK bytes/,
    source:
      templateWith(`«${JDK_VALUES}¦new GenericToStringSerializer<>(Object.class)»`) +
      script("return redis.call('incrby', KEYS[1], ARGV[1])", '6'),
    fails: /not an integer/,
    works: /^returns 6 /,
  },
  {
    name: 'cached class that is not Serializable',
    rule: 'not-serializable',
    message: /Name is not Serializable/,
    annotations: '@EnableCaching',
    source: `\n    public record Name(String first)«¦ implements Serializable» {}${cached('Name find(int id) { return new Name("Ada"); }', 'find(1).first()')}`,
    fails: /^throws .*(?:requires a Serializable payload|Cannot serialize value of type)/,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'field that is not Serializable',
    rule: 'not-serializable',
    message: /Name is not Serializable.*whenever Person.names is set/,
    source: `${templateWith(JDK_VALUES)}
    static class Name implements Cloneable«¦, Serializable» { String first = "Ada"; }
    static class Person implements Serializable { List<Name> names = List.of(new Name()); }
    ${roundTrip('new Person()', 'Person', 'read.names.get(0).first')}`,
    fails: /^throws SerializationException.*NotSerializableException/,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'array hints read as properties',
    source:
      templateWith(`new Jackson2JsonRedisSerializer<>(${typedMapper('NON_FINAL', '')}, Object.class)`, {
        name: 'writer',
      }) +
      templateWith('new GenericJackson2JsonRedisSerializer()', { name: 'reader' }) +
      USER +
      WRITER_THEN_READER,
    works: ADA,
  },
  {
    name: 'number as a hash key',
    rule: 'non-string-argument',
    message: /hash key has the wrong type.* of type Long.*ClassCastException/,
    source: client('long id = 7;\nstrings.opsForHash().put("names", «id¦"" + id», "Ada");\nreturn "done";', STRINGS),
    fails: /^throws ClassCastException: class java.lang.Long cannot be cast to class java.lang.String/,
    works: /names=\{7=Ada\}/,
    fixes: 1,
  },
  {
    name: 'number as a script argument',
    rule: 'non-string-argument',
    message: /script argument has the wrong type.* of type Integer.*ClassCastException/,
    source: script('return tonumber(ARGV[1]) + 1', '«5¦"5"»').replace(
      'RedisTemplate<String, Object>',
      'StringRedisTemplate',
    ),
    fails: /^throws ClassCastException: class java.lang.Integer/,
    works: /^returns 6 /,
    fixes: 1,
  },
  {
    name: 'cache key without toString',
    rule: 'non-string-argument',
    message: /Cannot convert cache key/,
    annotations: '@EnableCaching',
    source: `\n    public static class Query { «¦public String toString() { return "all"; }» }${cached('String find(Query query) { return "Ada"; }', 'find(new Query())')}`,
    fails: /^throws IllegalStateException: Cannot convert cache key/,
    works: ADA,
  },
  {
    name: 'offset taken for a lifetime',
    rule: 'offset-as-ttl',
    message: /never expires.*zero bytes/,
    source: client(
      'strings.opsForValue().set("code", "Ada", «60_000¦Duration.ofSeconds(60)»);\nreturn strings.opsForValue().get("code").length();',
      STRINGS,
    ),
    fails: /^returns 60003 \| \{code=\\x00\\x00/,
    works: /^returns 3 \| \{code \(expires\)=Ada\}/,
    fixes: 2,
  },
  {
    ...DEVTOOLS,
    name: 'devtools and a JDK serializer',
    source:
      templateWith('new JdkSerializationRedisSerializer(«¦getClass().getClassLoader()»)') +
      USER +
      roundTrip('new User()', 'User', 'read.name'),
    fixes: 1,
  },
  {
    ...DEVTOOLS,
    name: 'devtools and a cache configuration',
    annotations: '@EnableCaching',
    source: `\n    «@Bean¦» RedisCacheConfiguration caches() { return RedisCacheConfiguration.defaultCacheConfig(); }${USER}${cached('User find(int id) { return new User(); }', 'find(1).name.trim()')}`,
    fixes: 1,
  },
];
