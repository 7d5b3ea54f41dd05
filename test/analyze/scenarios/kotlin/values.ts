import { JSON_VALUES } from '../parts';
import { cached, cacheWith, client, roundTrip, STRINGS, templateWith, typedMapper, USER } from './parts';

const ADA = /^returns Ada /;
const JDK_VALUES = 'RedisSerializer.java()';
const BOTH = `private val redis: RedisTemplate<String, Any>, ${STRINGS}`;
const GENERIC = 'GenericJackson2JsonRedisSerializer';
const NON_FINAL = `${GENERIC}(${typedMapper('NON_FINAL')})`;
const UNREADABLE = /^throws SerializationException: Could not read JSON.*\| \{item/s;
const NO_CREATOR = /^throws SerializationException.*Cannot construct instance/;
const EVENT = '\n    data class Event(val day: LocalDate = LocalDate.of(2024, 5, 6))';
const JAVA_TIME = {
  rule: 'java-time',
  message: /cannot handle LocalDate.*Event.day/,
  fails: /^throws SerializationException: Could not write JSON.*java.time.LocalDate/s,
  works: /^returns 2024-05-06/,
  fixes: 1,
};
const SMALL_LONG = {
  rule: 'long-as-integer',
  message: /as an Integer/,
  fails: /^throws ClassCastException: class java.lang.Integer cannot be cast to class java.lang.Long/,
  works: /^returns 5 /,
  fixes: 1,
};
const LONG_VALUES = `«${JSON_VALUES}¦GenericToStringSerializer(Long::class.javaObjectType)»`;
const OFFSET = {
  rule: 'offset-as-ttl',
  message: /never expires.*zero bytes/,
  fails: /^returns 60003 \| \{code=\\x00\\x00/,
  works: /^returns 3 \| \{code \(expires\)=Ada\}/,
  fixes: 2,
};

const READABLE_COLLECTIONS = [
  'listOf("a")',
  'listOf("a", "b")',
  'listOf("a").map { it }',
  'mutableListOf("a")',
  'setOf("a")',
  'setOf("a", "b")',
  'mapOf("a" to "b", "c" to "d")',
];

export const VALUE_SCENARIOS = [
  {
    name: 'generic serializer given a Kotlin mapper',
    rule: 'untyped-json',
    message: /User comes back as LinkedHashMap. Using it as a User throws/,
    source:
      templateWith(`${GENERIC}(«jacksonObjectMapper()¦${typedMapper('EVERYTHING')}»)`) +
      USER +
      roundTrip('User()', 'User', 'read.name'),
    fails: /^throws ClassCastException: class java.util.LinkedHashMap cannot be cast/,
    works: ADA,
  },
  {
    name: 'cached list without hints',
    rule: 'untyped-json',
    message: /User comes back as LinkedHashMap. Using that part of the value as a User throws/,
    annotations: '@EnableCaching',
    source:
      cacheWith(`${GENERIC}(«jacksonObjectMapper()¦»)`) +
      USER +
      cached('all(id: Int): List<User> = mutableListOf(User())', 'all(1)[0].name'),
    fails: /^throws ClassCastException: class java.util.LinkedHashMap cannot be cast/,
    works: ADA,
  },
  {
    name: 'data class under NON_FINAL',
    rule: 'unreadable-root',
    message: /Name is final, so NON_FINAL typing writes no class hint/,
    source: `${templateWith(NON_FINAL)}\n    «data¦open» class Name(val first: String)${roundTrip('Name("Ada")', 'Name', 'read.first')}`,
    fails: UNREADABLE,
    works: ADA,
  },
  {
    name: 'cached data class of an inferred type',
    rule: 'unreadable-root',
    message: /User is final/,
    annotations: '@EnableCaching',
    source:
      cacheWith(`${GENERIC}(${typedMapper('«NON_FINAL¦EVERYTHING»')})`) +
      USER +
      cached('find(id: Int) = User()', 'find(1).name'),
    fails: UNREADABLE,
    works: ADA,
  },
  {
    name: 'collections that get a class hint',
    source:
      templateWith(NON_FINAL) +
      client(`${READABLE_COLLECTIONS.map((value, index) => `redis.opsForValue().set("item:${index}", ${value})`).join('\n')}
            return (0 until ${READABLE_COLLECTIONS.length}).map { redis.opsForValue().get("item:$it") }`),
    works: /^returns \[\[a\], \[a, b\], \[a\], \[a\], \[a\], \[a, b\], \{a=b, c=d\}\] /,
  },
  {
    name: "one of the JDK's final lists",
    rule: 'unreadable-root',
    message: /is a final class.*List.of\(\) returns this class/,
    source: templateWith(JSON_VALUES) + roundTrip('«java.util.List.of¦listOf»("Ada")', 'List<*>', 'read[0]'),
    fails: UNREADABLE,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'map of one pair',
    rule: 'unreadable-root',
    message: /mapOf\(\) returns/,
    source: templateWith(JSON_VALUES) + roundTrip('«mapOf¦mutableMapOf»("name" to "Ada")', 'Map<*, *>', 'read["name"]'),
    fails: UNREADABLE,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'empty list under NON_FINAL',
    boot: '3',
    rule: 'unreadable-root',
    message: /emptyList\(\) returns/,
    source: templateWith(`«${NON_FINAL}¦${JSON_VALUES}»`) + roundTrip('emptyList<String>()', 'List<*>', 'read.size'),
    fails: UNREADABLE,
    works: /^returns 0 /,
    fixes: 1,
  },
  {
    name: 'data class through Jackson 3',
    boot: '4',
    source: `${templateWith(JSON_VALUES)}\n    data class Name(val first: String)${roundTrip('Name("Ada")', 'Name', 'read.first')}`,
    works: ADA,
  },
  {
    name: 'data class without the Kotlin module',
    rule: 'no-creator',
    message: /Name has neither a default constructor nor a @JsonCreator/,
    source: `${templateWith(`${GENERIC}()«¦.configure { it.registerKotlinModule() }»`)}
    data class Name(val first: String, val last: String? = null)${roundTrip('Name("Ada")', 'Name', 'read.first')}`,
    fails: NO_CREATOR,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'data class read through a plain mapper',
    rule: 'no-creator',
    message: /Name has neither/,
    source: `${templateWith('Jackson2JsonRedisSerializer(ObjectMapper(), Name::class.java)')}
    data class Name(«¦@JsonProperty("first") »val first: String)${roundTrip('Name("Ada")', 'Name', 'read.first')}`,
    fails: NO_CREATOR,
    works: ADA,
    fixes: 1,
  },
  {
    ...JAVA_TIME,
    name: 'date through a Kotlin mapper',
    source:
      templateWith(
        'Jackson2JsonRedisSerializer(jacksonObjectMapper()«¦.findAndRegisterModules()», Event::class.java)',
      ) +
      EVENT +
      roundTrip('Event()', 'Event', 'read.day'),
  },
  {
    ...JAVA_TIME,
    name: 'date through the generic serializer',
    source:
      templateWith(`${GENERIC}()«¦.configure { it.registerModule(JavaTimeModule()) }»`) +
      EVENT +
      roundTrip('Event()', 'Event', 'read.day'),
  },
  { ...SMALL_LONG, name: 'small Long', source: templateWith(LONG_VALUES) + roundTrip('5L', 'Long', 'read') },
  {
    ...SMALL_LONG,
    name: 'small nullable Long',
    source: templateWith(LONG_VALUES) + roundTrip('5L', 'Long? ?: 0L', 'read'),
  },
  {
    ...SMALL_LONG,
    name: 'small Long from a typed template',
    source:
      templateWith(LONG_VALUES, { types: 'String, Long' }) +
      client(
        'redis.opsForValue().set("n", 5L)\nval read: Long? = redis.opsForValue().get("n")\nreturn read?.toString()',
        'val redis: RedisTemplate<String, Long>',
      ),
    fixes: 0,
  },
  {
    ...SMALL_LONG,
    name: 'cached Long that may be null',
    annotations: '@EnableCaching',
    source: cacheWith(JSON_VALUES) + cached('count(id: String): Long«?¦» = 5L', 'count("a")'),
    fixes: 0,
  },
  {
    name: 'JSON text through a JSON serializer',
    rule: 'double-encoding',
    message: /one quoted string/,
    source:
      templateWith(JSON_VALUES) +
      USER +
      client(
        'redis.opsForValue()["user:1"] = User()«.let { jacksonObjectMapper().writeValueAsString(it) }¦»\nreturn "done"',
      ),
    fails: /user:1="\{\\"name\\":\\"Ada\\"\}"/,
    works: /user:1=\{"@class"/,
  },
  {
    name: 'string templates in keys',
    rule: 'template-conflict',
    message: /user:\*:name is written as JDK and read here as String/,
    source:
      templateWith(JDK_VALUES) +
      client(
        'val id = System.nanoTime() % 1\nredis.opsForValue().set("$PREFIX:$id:name", "Ada")\nreturn «strings¦redis».opsForValue()[keyOf(id)]',
        BOTH,
      ),
    topLevel: '\nconst val PREFIX = "user"\nfun keyOf(id: Long) = "${PREFIX}:${id + 0}:name"',
    fails: /^returns \ufffd/,
    works: ADA,
  },
  {
    name: 'counter read through JDK',
    rule: 'serialized-counter',
    message: /this read throws SerializationException/,
    source:
      templateWith(JDK_VALUES) +
      client(
        'redis.opsForValue().increment("visits")\nreturn with(«redis¦strings».opsForValue()) { get("visits") }',
        BOTH,
      ),
    fails: /^throws SerializationException/,
    works: /^returns 1 /,
  },
  {
    name: 'quoted script argument',
    rule: 'script-arguments',
    message: /ARGV\[1\] arrives as a JSON string/,
    source:
      templateWith(JSON_VALUES) +
      client(`val script = RedisScript.of("""
                return tonumber(ARGV[1]) + 1
            """.trimIndent(), Long::class.java)
            return redis.execute(script, listOf("limit:1"), 5«.toString()¦»)`),
    fails: /attempt to perform arithmetic on a nil value/,
    works: /^returns 6 /,
  },
  {
    name: 'cached data class that is not Serializable',
    rule: 'not-serializable',
    message: /Name is not Serializable/,
    annotations: '@EnableCaching',
    source: `\n    data class Name(val first: String)«¦ : Serializable»${cached('find(id: Int): Name? = Name("Ada")', 'find(1)?.first')}`,
    fails: /^throws .*(?:requires a Serializable payload|Cannot serialize value of type)/,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'property that is not Serializable',
    rule: 'not-serializable',
    message: /Name is not Serializable.*whenever Person.names is set/,
    source: `${templateWith(JDK_VALUES)}
    class Name : Cloneable«¦, Serializable» {
        val first = "Ada"
    }
    class Person(val names: List<Name>) : Serializable
    ${roundTrip('Person(listOf(Name()))', 'Person', 'read.names[0].first')}`,
    fails: /^throws SerializationException.*NotSerializableException/,
    works: ADA,
    fixes: 1,
  },
  {
    name: 'properties that JDK serialization leaves out',
    source: `${templateWith(JDK_VALUES)}
    class Name(val first: String)
    @JvmInline value class Id(val value: Long)
    class Person(val id: Id, plain: Name) : Serializable {
        val first = plain.first
        @Transient val held: Name = plain
        val computed: Name get() = Name(first)
        companion object { val NOBODY: Name = Name("") }
    }
    ${roundTrip('Person(Id(1), Name("Ada"))', 'Person', 'read.first')}`,
    works: ADA,
  },
  {
    name: 'number as a hash key',
    rule: 'non-string-argument',
    message: /hash key has the wrong type.* of type Long.*ClassCastException/,
    source: client(
      'val id = 7L\nstrings.opsForHash<Any, String>().put("names", «id¦"$id"», "Ada")\nreturn "done"',
      STRINGS,
    ),
    fails: /^throws ClassCastException: class java.lang.Long cannot be cast to class java.lang.String/,
    works: /names=\{7=Ada\}/,
    fixes: 1,
  },
  {
    name: 'cache key without toString',
    rule: 'non-string-argument',
    message: /Cannot convert cache key/,
    annotations: '@EnableCaching',
    source: `\n    «¦data »class Query(val page: Int)${cached('find(query: Query): String = "Ada"', 'find(Query(1))')}`,
    fails: /^throws IllegalStateException: Cannot convert cache key/,
    works: ADA,
  },
  {
    ...OFFSET,
    name: 'offset taken for a lifetime',
    source: client(
      'strings.opsForValue().set("code", "Ada", «60 * 1000¦Duration.ofSeconds(60)»)\nreturn strings.opsForValue().get("code")?.length',
      STRINGS,
    ),
  },
];
