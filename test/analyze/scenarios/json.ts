import { cached, cacheWith, client, GENERIC, JSON_VALUES, roundTrip, templateWith, typedMapper, USER } from './parts';

const ADA = /^returns Ada /;
const AS_MAP = /^throws ClassCastException: class java.util.LinkedHashMap cannot be cast/;
const AS_INTEGER = /^throws ClassCastException: class java.lang.Integer cannot be cast to class java.lang.Long/;
const UNREADABLE = /^throws SerializationException: Could not read JSON.*\| \{item/s;
const EVENT = `
    public static class Event {
        public LocalDate day = LocalDate.of(2024, 5, 6);
    }`;

export const JSON_SCENARIOS = [
  {
    name: 'JSON read as Object',
    rule: 'untyped-json',
    message: /User comes back as LinkedHashMap. Using it as a User throws/,
    source:
      templateWith('new Jackson2JsonRedisSerializer<>(«Object¦User».class)') +
      USER +
      roundTrip('new User()', 'User', 'read.name'),
    fails: AS_MAP,
    works: ADA,
  },
  {
    name: 'generic serializer given a mapper',
    rule: 'untyped-json',
    message: /on each cache hit/,
    annotations: '@EnableCaching',
    source:
      cacheWith('new GenericJackson2JsonRedisSerializer(«new ObjectMapper()¦»)') +
      USER +
      cached('User find(int id) { return new User(); }', 'find(1).name.trim()'),
    fails: AS_MAP,
    works: ADA,
  },
  {
    name: 'Jackson 3 builder without typing',
    boot: '4',
    rule: 'untyped-json',
    message: /does not name its classes/,
    source:
      templateWith('GenericJacksonJsonRedisSerializer.builder()«¦.enableUnsafeDefaultTyping()».build()') +
      USER +
      roundTrip('new User()', 'User', 'read.name'),
    fails: AS_MAP,
    works: ADA,
  },
  {
    name: 'record under NON_FINAL',
    rule: 'unreadable-root',
    message: /Name is final, so NON_FINAL typing writes no class hint/,
    source: `${templateWith(`new GenericJackson2JsonRedisSerializer(«${typedMapper('NON_FINAL')}¦»)`)}
    public record Name(String first) {}
    ${roundTrip('new Name("Ada")', 'Name', 'read.first()')}`,
    fails: UNREADABLE,
    works: ADA,
  },
  {
    name: 'typing that skips concrete classes',
    rule: 'unreadable-root',
    message: /a top-level User gets no class hint/,
    source:
      templateWith(
        `new Jackson2JsonRedisSerializer<>(${typedMapper('«OBJECT_AND_NON_CONCRETE¦NON_FINAL»', '')}, Object.class)`,
      ) +
      USER +
      roundTrip('new User()', 'User', 'read.name'),
    fails: UNREADABLE,
    works: ADA,
  },
  {
    name: 'cached Stream toList',
    rule: 'unreadable-root',
    message: /is a final class.*Stream.toList\(\) returns this class/,
    annotations: '@EnableCaching',
    source:
      cacheWith(JSON_VALUES) +
      cached(
        'List<String> names(int id) { return List.of("Ada").stream().«toList()¦collect(java.util.stream.Collectors.toList())»; }',
        'names(1).get(0)',
      ),
    fails: UNREADABLE,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'Map of',
    rule: 'unreadable-root',
    message: /Map.of\(\)/,
    source:
      templateWith(JSON_VALUES) +
      roundTrip('«Map.of("name", "Ada")¦new HashMap<>(Map.of("name", "Ada"))»', 'Map<?, ?>', 'read.get("name")'),
    fails: UNREADABLE,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'enum value',
    rule: 'unreadable-root',
    message: /comes back as a String/,
    source: `${templateWith(`«${JSON_VALUES}¦new Jackson2JsonRedisSerializer<>(Person.class)»`)}
    public enum Person { Ada }
    ${roundTrip('Person.Ada', 'Person', 'read')}`,
    fails: /^throws ClassCastException: class java.lang.String cannot be cast/,
    works: ADA,
  },
  {
    name: 'class without a default constructor',
    rule: 'no-creator',
    message: /Name has neither a default constructor nor a @JsonCreator.* at Person.name/,
    source: `${templateWith(GENERIC)}
    public static class Name {
        public final String first;
        «¦@JsonCreator »public Name(«¦@JsonProperty("first") »String first) { this.first = first; }
    }
    public static class Person {
        public Name name = new Name("Ada");
    }
    ${roundTrip('new Person()', 'Person', 'read.name.first')}`,
    fails: /^throws SerializationException.*Cannot construct instance/,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'cached page',
    rule: 'no-creator',
    message: /PageImpl has neither/,
    annotations: '@EnableCaching',
    source:
      cacheWith(GENERIC) +
      cached(
        '«Page¦List»<String> page(int id) { return «new PageImpl<>(new ArrayList<>(List.of("Ada")), org.springframework.data.domain.PageRequest.of(0, 1), 1)¦new ArrayList<>(List.of("Ada"))»; }',
        'page(1).iterator().next()',
      ),
    fails: /^throws SerializationException.*Cannot construct instance of `org.springframework.data.domain.PageImpl/,
    works: ADA,
  },
  {
    name: 'date through the generic serializer',
    rule: 'java-time',
    message: /cannot handle LocalDate. The write throws \w+ whenever Event.day is set/,
    source:
      templateWith(`${GENERIC}«¦.configure(json -> json.registerModule(new JavaTimeModule()))»`) +
      EVENT +
      roundTrip('new Event()', 'Event', 'read.day'),
    fails: /^throws SerializationException: Could not write JSON.*java.time.LocalDate.*\| \{\}/s,
    works: /^returns 2024-05-06/,
    fixes: 1,
  },
  {
    name: 'date through an own mapper',
    rule: 'java-time',
    message: /has no JavaTimeModule/,
    source:
      templateWith('new Jackson2JsonRedisSerializer<>(new ObjectMapper()«¦.findAndRegisterModules()», Event.class)') +
      EVENT +
      roundTrip('new Event()', 'Event', 'read.day'),
    fails: /^throws SerializationException: Could not write JSON/,
    works: /^returns 2024-05-06/,
    fixes: 1,
  },
  {
    name: 'date through Jackson 2 and 3',
    boot: '4',
    rule: 'java-time',
    message: /has no JavaTimeModule/,
    source: templateWith(`«${GENERIC}¦${JSON_VALUES}»`) + EVENT + roundTrip('new Event()', 'Event', 'read.day'),
    fails: /^throws SerializationException: Could not write JSON/,
    works: /^returns 2024-05-06/,
    fixes: 1,
  },
  {
    name: 'small Long',
    rule: 'long-as-integer',
    message: /ClassCastException/,
    source:
      templateWith(`«${JSON_VALUES}¦new GenericToStringSerializer<>(Long.class)»`) + roundTrip('5L', 'long', 'read'),
    fails: AS_INTEGER,
    works: /^returns 5 /,
    fixes: 1,
  },
  {
    name: 'cached Long',
    rule: 'long-as-integer',
    message: /as an Integer/,
    annotations: '@EnableCaching',
    source: cacheWith(JSON_VALUES) + cached('«Long¦Integer» count(int id) { return 5«L¦»; }', 'count(1).toString()'),
    fails: AS_INTEGER,
    works: /^returns 5 /,
  },
  {
    name: 'JSON text through a JSON serializer',
    rule: 'double-encoding',
    message: /one quoted string/,
    source:
      templateWith(JSON_VALUES) +
      USER +
      client(
        'redis.opsForValue().set("user:1", «new ObjectMapper().writeValueAsString(new User())¦new User()»);\nreturn "done";',
      ),
    fails: /user:1="\{\\"name\\":\\"Ada\\"\}"/,
    works: /user:1=\{"@class"/,
  },
];
