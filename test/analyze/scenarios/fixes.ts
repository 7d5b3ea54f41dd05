// Code in which the plainest form of a quick fix would not compile, or would not work.
import {
  cached,
  client,
  GENERIC,
  JDK_BYTES,
  JSON_VALUES,
  roundTrip,
  template,
  templateWith,
  XML_TEMPLATE,
  xmlBeans,
} from './parts';

const EVENT = `
    public static class Event implements Serializable {
        public LocalDate day = LocalDate.of(2024, 5, 6);
    }`;
const WITH_DATES = `${GENERIC}.configure(json -> json.registerModule(new JavaTimeModule()))`;
const ZONED_EVENT = `
    public static class Event implements Serializable {
        public java.time.ZonedDateTime at = java.time.ZonedDateTime.parse("2024-05-06T07:08+02:00[Europe/Paris]");
        public java.time.OffsetDateTime until = java.time.OffsetDateTime.parse("2024-05-06T09:10+08:00");
    }`;
const WITH_ZONES = `${GENERIC}.configure(json -> json.registerModule(new JavaTimeModule())
  .disable(com.fasterxml.jackson.databind.SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
  .enable(com.fasterxml.jackson.databind.SerializationFeature.WRITE_DATES_WITH_ZONE_ID)
  .disable(com.fasterxml.jackson.databind.DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE))`;
const JDK_VALUE = new RegExp(`^returns 2024-05-06 \\| \\{items?:+1=${JDK_BYTES}`);
const JSON_VALUE = /^returns 2024-05-06 \| \{items?:+1=\{"@class"/;

export const FIX_SCENARIOS = [
  {
    name: 'forgotten serializer for a class with a date',
    rule: 'key-value-differ',
    message: /values are JDK \(default\)/,
    source:
      template(`template.setKeySerializer(RedisSerializer.string());«¦ template.setValueSerializer(${WITH_DATES});»`) +
      EVENT +
      roundTrip('new Event()', 'Event', 'read.day'),
    fails: JDK_VALUE,
    works: JSON_VALUE,
    fixes: 2,
    fixed: { 1: JDK_VALUE },
  },
  {
    name: 'default cache for a class with a date',
    boot: '3',
    rule: 'cache-ignores-template',
    message: /@Cacheable stores its values with JDK/,
    annotations: '@EnableCaching',
    source: `${templateWith(JSON_VALUES) + EVENT + cached('Event find(int id) { return new Event(); }', 'find(1).day.toString()')}
    «¦@Bean RedisCacheConfiguration caches() { return RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${WITH_DATES})); }»`,
    fails: JDK_VALUE,
    works: JSON_VALUE,
    fixes: 1,
  },
  {
    name: 'date beside a local named mapper',
    boot: '3',
    rule: 'java-time',
    message: /has no JavaTimeModule/,
    source:
      template(`ObjectMapper mapper = new ObjectMapper();
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(«${GENERIC}¦${WITH_DATES}»);`) +
      EVENT +
      roundTrip('new Event()', 'Event', 'read.day'),
    fails: /^throws SerializationException: Could not write JSON/,
    works: JSON_VALUE,
    fixes: 1,
  },
  {
    name: 'times with zones',
    boot: '3',
    rule: 'java-time',
    message: /has no JavaTimeModule/,
    source:
      templateWith(`«${GENERIC}¦${WITH_ZONES}»`) +
      ZONED_EVENT +
      roundTrip('new Event()', 'Event', 'read.at + " " + read.until'),
    fails: /^throws SerializationException: Could not write JSON/,
    works: /^returns 2024-05-06T07:08\+02:00\[Europe\/Paris\] 2024-05-06T09:10\+08:00 /,
    fixes: 1,
  },
  {
    name: 'XML template with a description',
    boot: '3',
    rule: 'default-slot',
    message: /hash keys and hash values are written with JDK/,
    xml: xmlBeans(`${XML_TEMPLATE} p:keySerializer-ref="text" p:valueSerializer-ref="text"«¦ p:defaultSerializer-ref="text"»>
        <description>Carts</description>
    </bean>`),
    source: client(
      'redis.opsForHash().put("cart:1", "apples", "3");\nreturn "done";',
      '@Resource(name = "redisTemplate") RedisTemplate<String, String> redis;',
    ),
    fails: new RegExp(`cart:1=\\{${JDK_BYTES}`),
    works: /cart:1=\{apples=3\}/,
    fixes: 1,
  },
];
