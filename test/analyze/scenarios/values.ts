// What is known of a value on its way to a template or back, and how far that can be trusted.
import { cached, cacheWith, client, GENERIC, JSON_VALUES, roundTrip, templateWith, typedMapper, USER } from './parts';

const STRINGS = '@Autowired StringRedisTemplate strings;';
const BOTH = `@Autowired RedisTemplate<String, Object> redis;\n${STRINGS}`;
const USER_JSON = 'new ObjectMapper().writeValueAsString(new User())';
const ADA = /^returns Ada /;

export const VALUE_SCENARIOS = [
  {
    name: 'text from a method that converts to any class',
    source: `
    @SuppressWarnings("unchecked")
    static <T> T convert(String text, Class<T> type, RedisOperations<?, ?> unused) {
        if (type == Integer.class) return (T) Integer.valueOf(text);
        return type == Long.class ? (T) Long.valueOf(text) : (T) text;
    }
    ${client('String name = convert("Ada", String.class, strings);\nstrings.opsForValue().set("name", name);\nreturn strings.opsForValue().get("name");', STRINGS)}`,
    works: ADA,
  },
  {
    name: 'numbers in a map that is turned into text',
    rule: 'non-string-argument',
    message: /hash value has the wrong type.* of type Integer.*ClassCastException/,
    source: client(
      `Map<String, Object> fields = new HashMap<>();
            fields.put("age", 36);
            «¦fields.replaceAll((name, value) -> value.toString());»
            strings.opsForHash().putAll("user:1", fields);
            return strings.opsForHash().get("user:1", "age");`,
      STRINGS,
    ),
    fails: /^throws ClassCastException/,
    works: /^returns 36 /,
  },
  {
    name: 'library object through a string serializer',
    rule: 'non-string-argument',
    message: /hash value has the wrong type.* of type ObjectMapper.*ClassCastException/,
    source: client(
      'ObjectMapper mapper = new ObjectMapper();\nstrings.opsForHash().put("a", "b", mapper«¦.toString()»);\nreturn "done";',
      STRINGS,
    ),
    fails: /^throws ClassCastException/,
  },
  {
    name: 'timestamp read as a Long',
    rule: 'long-as-integer',
    message: /as an Integer/,
    source:
      templateWith(JSON_VALUES) +
      client(
        'redis.opsForValue().set("seen", «0L¦System.currentTimeMillis()» + 5);\nLong seen = (Long) redis.opsForValue().get("seen");\nreturn seen > 0;',
      ),
    fails: /^throws ClassCastException/,
    works: /^returns true /,
  },
  {
    name: 'cached count that the proxy unboxes',
    rule: 'long-as-integer',
    message: /as an Integer/,
    annotations: '@EnableCaching',
    source: cacheWith(JSON_VALUES) + cached('«Long¦long» count(String id) { return 5L; }', 'count("a")'),
    fails: /^throws ClassCastException: class java.lang.Integer/,
    works: /^returns 5 /,
  },
  ...[
    ['java-time', GENERIC, 'LocalDate', 'LocalDate.of(2024, 5, 6)', 1],
    ['not-serializable', 'RedisSerializer.java()', 'Price', 'new Price()', 1],
  ].map(([rule, serializer, type, value, fixes]) => ({
    name: `${type} field that stays null`,
    rule,
    message: /whenever Order.detail is set/,
    source: `${templateWith(serializer)}
    public static class Price {}
    public static class Order implements Serializable {
        private ${type} detail;
        public ${type} getDetail() { return detail; }
        public void setDetail(${type} detail) { this.detail = detail; }
    }
    ${client(`Order order = new Order();\n«order.setDetail(${value});¦»\nredis.opsForValue().set("order:1", order);\nreturn "done";`)}`,
    fails: /^throws SerializationException/,
    works: /^returns done /,
    fixes,
  })),
  {
    name: 'small Long through Class.cast',
    rule: 'long-as-integer',
    message: /as an Integer/,
    source: `${templateWith(JSON_VALUES)}
    static <T> T read(RedisTemplate<String, Object> redis, String key, Class<T> type) {
        Object value = redis.opsForValue().get(key);
        «¦if (!type.isInstance(value)) return null;»
        return type.cast(value);
    }
    ${client('redis.opsForValue().set("count", 5L);\nreturn read(redis, "count", Long.class);')}`,
    fails: /^throws ClassCastException: Cannot cast java.lang.Integer/,
    works: /^returns null /,
  },
  {
    name: 'immutable map that is read only as text',
    source:
      templateWith(JSON_VALUES) +
      client(
        `redis.opsForValue().set("user:1", Map.of("name", "Ada"));
            for (Object text : List.of("1").stream().map(id -> strings.opsForValue().get("user:" + id)).toList()) {
                return new ObjectMapper().readTree(text.toString()).get("name").asText();
            }
            return null;`,
        BOTH,
      ),
    works: ADA,
  },
  {
    name: 'dates in a list that is spread',
    rule: 'java-time',
    message: /cannot handle LocalDate.*Order.day/,
    source: `${templateWith(`${GENERIC}«¦.configure(ObjectMapper::findAndRegisterModules)»`)}
    public static class Order { public LocalDate day = LocalDate.of(2024, 5, 6); }
    ${client(
      'List<Order> orders = java.util.stream.Stream.of(new Order()).toList();\nreturn redis.opsForList().rightPushAll("orders", orders.toArray());',
    )}`,
    fails: /^throws SerializationException.*not supported by default/,
    works: /^returns 1 /,
    fixes: 1,
  },
  {
    name: 'JSON text as the member to remove',
    rule: 'double-encoding',
    message: /matches no member/,
    source:
      templateWith('new Jackson2JsonRedisSerializer<>(User.class)') +
      USER +
      client(
        `redis.opsForSet().add("users", new User());\nreturn redis.opsForSet().remove("users", «${USER_JSON}¦new User()»);`,
      ),
    fails: /^returns 0 /,
    works: /^returns 1 /,
  },
  {
    name: 'JSON text as a script argument',
    rule: 'script-arguments',
    message: /ARGV\[1\] arrives encoded twice/,
    source:
      templateWith(`new GenericJackson2JsonRedisSerializer(${typedMapper('NON_FINAL')})`) +
      USER +
      client(`RedisScript<Long> script = RedisScript.of("return #cjson.decode(ARGV[1]).name", Long.class);
            return redis.execute(script, List.of("a"), «${USER_JSON}¦new User()»);`),
    fails: /attempt to get length of field 'name'/,
    works: /^returns 3 /,
  },
  {
    name: 'key that is only a setting',
    rule: 'template-conflict',
    message: /The key greeting is written as JSON with @class properties and read here as String/,
    source:
      templateWith(JSON_VALUES) +
      client(
        'redis.opsForValue().set(key, "Ada");\nreturn «strings¦redis».opsForValue().get(key);',
        `${BOTH}\n@Value("\${app.key:greeting}") String key;`,
      ),
    fails: /^returns "Ada" /,
    works: ADA,
  },
  ...[
    ['Set<String>', 'Set.of("Ada")', /Set<String> comes back as ArrayList/],
    ['LocalDate', 'LocalDate.of(2024, 5, 6)', /LocalDate comes back as ArrayList/],
    ['java.util.UUID', 'java.util.UUID.randomUUID()', /UUID comes back as String/],
    ['java.math.BigDecimal', 'new java.math.BigDecimal("1.50")', /BigDecimal comes back as Double/],
  ].map(([type, value, message]) => ({
    name: `${type} in JSON without hints`,
    rule: 'untyped-json',
    message,
    source:
      templateWith(
        `new Jackson2JsonRedisSerializer<>(new ObjectMapper().findAndRegisterModules(), «Object¦${type.replace(/<.*/, '')}».class)`,
      ) + roundTrip(value, type, '"done"'),
    fails: /^throws ClassCastException/,
  })),
  {
    name: 'counter taken as text through JSON',
    rule: 'serialized-counter',
    message: /JSON reads them as a number, so using the result as a String throws/,
    source:
      templateWith(JSON_VALUES) +
      client(
        'redis.opsForValue().increment("sent");\nString sent = (String) «redis¦strings».opsForValue().get("sent");\nreturn sent;',
        BOTH,
      ),
    fails: /^throws ClassCastException: class java.lang.Integer/,
    works: /^returns 1 /,
  },
  {
    name: 'class-name array given to a plain mapper',
    rule: 'template-conflict',
    message:
      /JSON with class names in wrapper arrays and read here as plain JSON. The read throws MismatchedInputException/,
    source:
      templateWith(`new GenericJackson2JsonRedisSerializer(«${typedMapper('NON_FINAL', '')}¦new ObjectMapper()»)`) +
      USER +
      client(
        'redis.opsForValue().set("user:1", new User());\nreturn new ObjectMapper().readValue(strings.opsForValue().get("user:1"), User.class).name;',
        BOTH,
      ),
    fails: /^throws MismatchedInputException/,
    works: ADA,
  },
];
