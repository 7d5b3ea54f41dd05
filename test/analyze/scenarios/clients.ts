// Values that the code converts itself, Lettuce's codecs, repositories and sessions.
import { client } from './parts';

const STRINGS = '@Autowired StringRedisTemplate strings;';
const REPOSITORIES = 'considerNestedRepositories = true';

/** Writes an order with one mapper, and reads it with another. */
const byHand = (writer, reader = writer) =>
  client(
    `strings.opsForValue().set("order:1", ${writer}.writeValueAsString(new Order(7)));
            return ${reader}.readValue(strings.opsForValue().get("order:1"), Order.class).itemCount;`,
    STRINGS,
  );
const order = (members) => `
    public static class Order {
        public int itemCount;
        public Order(int count) { itemCount = count; }
        ${members}
    }`;
const SNAKE_CASE = 'setPropertyNamingStrategy(com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)';

export const CLIENT_SCENARIOS = [
  {
    name: 'date in JSON by hand',
    boot: '3',
    rule: 'java-time',
    message: /LocalDate.*Order.day/,
    source:
      order('public Order() {} public LocalDate day = LocalDate.of(2024, 5, 6);') +
      byHand('new ObjectMapper()«¦.registerModule(new JavaTimeModule())»'),
    fails: /^throws InvalidDefinitionException.*not supported by default/,
    works: /^returns 7 /,
    fixes: 0,
  },
  {
    name: 'class with no creator read by hand',
    boot: '3',
    rule: 'no-creator',
    message: /Order has neither a default constructor/,
    source: order('«¦public Order() {}»') + byHand('new ObjectMapper()'),
    fails: /^throws MismatchedInputException.*Cannot construct/,
    works: /^returns 7 /,
    fixes: 0,
  },
  {
    name: 'two mappers for one key',
    boot: '3',
    rule: 'template-conflict',
    message: /set up differently.*UnrecognizedPropertyException/,
    source:
      order('public Order() {}') + byHand(`new ObjectMapper().${SNAKE_CASE}`, `new ObjectMapper()«¦.${SNAKE_CASE}»`),
    fails: /^throws UnrecognizedPropertyException/,
    works: /^returns 7 /,
    fixes: 0,
  },
  {
    name: 'JDK bytes through a String',
    rule: 'mangled-bytes',
    message: /turns JDK bytes into a String/,
    source: client(
      `byte[] bytes = RedisSerializer.java().serialize("Ada");
            strings.opsForValue().set("user:1", new String(bytes, StandardCharsets.«UTF_8¦ISO_8859_1»));
            return RedisSerializer.java().deserialize(strings.opsForValue().get("user:1").getBytes(StandardCharsets.«UTF_8¦ISO_8859_1»));`,
      STRINGS,
    ),
    fails: /^throws SerializationException.*invalid stream header: EFBFBDEF/,
    works: /^returns Ada /,
    fixes: 0,
  },
  {
    name: 'bytes of a connection read as Latin text',
    rule: 'mangled-bytes',
    message: /reads this value as a String/,
    source: client(
      `var connection = strings.getConnectionFactory().getConnection();
            connection.stringCommands().set("user:1".getBytes(), RedisSerializer.java().serialize("Ada"));
            byte[] bytes = «strings.opsForValue().get("user:1").getBytes(StandardCharsets.ISO_8859_1)¦connection.stringCommands().get("user:1".getBytes())»;
            return RedisSerializer.java().deserialize(bytes);`,
      STRINGS,
    ),
    fails: /^throws SerializationException.*invalid stream header/,
    works: /^returns Ada /,
    fixes: 0,
  },
  {
    name: 'codec that does not flip its buffer',
    boot: '3',
    rule: 'unflipped-buffer',
    message: /encodeValue\(\) fills a ByteBuffer/,
    source: `
    static class CountCodec implements RedisCodec<String, Integer> {
        public String decodeKey(ByteBuffer bytes) { return StandardCharsets.UTF_8.decode(bytes).toString(); }
        public ByteBuffer encodeKey(String key) { return StandardCharsets.UTF_8.encode(key); }
        public Integer decodeValue(ByteBuffer bytes) { return bytes.getInt(); }
        public ByteBuffer encodeValue(Integer count) {
            ByteBuffer buffer = ByteBuffer.allocate(16);
            buffer.putInt(count);
            «¦buffer.flip();»
            return buffer;
        }
    }${client(
      `try (RedisClient lettuce = RedisClient.create("redis://127.0.0.1:" + Integer.getInteger("port"))) {
                var commands = lettuce.connect(new CountCodec()).sync();
                commands.set("stock:1", 12);
                return commands.get("stock:1");
            }`,
      '',
    )}`,
    fails: /^returns 0 /,
    works: /^returns 12 /,
    fixes: 1,
  },
  {
    name: 'entities that expire',
    boot: '3',
    annotations: `@EnableRedisRepositories(${REPOSITORIES}«¦, enableKeyspaceEvents = EnableKeyspaceEvents.ON_STARTUP»)`,
    rule: 'expired-ids',
    message: /count\(\) counts it/,
    source: `
    @RedisHash(value = "holds", timeToLive = 1)
    static class Hold { @Id String id = "1"; }
    interface Holds extends CrudRepository<Hold, String> {}${client(
      'holds.save(new Hold());\nThread.sleep(2500);\nreturn holds.count();',
      '@Autowired Holds holds;',
    )}`,
    fails: /^returns 1 /,
    works: /^returns 0 /,
    fixes: 0,
  },
  {
    name: 'entity with a map of sets',
    annotations: `@EnableRedisRepositories(${REPOSITORIES})`,
    rule: 'lost-value',
    message: /cannot map a collection or a map that is directly inside another/,
    source: `
    record Roles(Set<String> names) {}
    @RedisHash("grants")
    record Grant(@Id String id, Map<String, «Set<String>¦Roles»> roles) {}
    interface Grants extends CrudRepository<Grant, String> {}${client(
      `grants.save(new Grant("7", Map.of("north", «new java.util.HashSet<>(Set.of("clerk"))¦new Roles(Set.of("clerk"))»)));
            return String.valueOf(grants.findById("7").orElseThrow()).contains("clerk");`,
      '@Autowired Grants grants;',
    )}`,
    fails: /^(?:returns false|throws)/,
    works: /^returns true /,
    fixes: 0,
  },
];
