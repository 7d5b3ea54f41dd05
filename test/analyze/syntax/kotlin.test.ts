import { expect, test } from 'vitest';
import { patternLabel } from '../../../src/model/uses';
import { analyzeFiles, definitionsIn, problemsOf } from '../support/workspace';

const config = (members, rest = '') => ({ 'Config.kt': `@Configuration\nclass Config {\n${members}\n}\n${rest}` });

test.each([
  [
    'property assignment',
    'fun t(): RedisTemplate<String, Any> {\n val t = RedisTemplate<String, Any>()\n t.keySerializer = StringRedisSerializer()\n t.valueSerializer = RedisSerializer.json()\n return t\n}',
  ],
  [
    'apply',
    'fun t() = RedisTemplate<String, Any>().apply {\n keySerializer = StringRedisSerializer()\n this.valueSerializer = GenericJackson2JsonRedisSerializer()\n}',
  ],
  [
    'also',
    'fun t() = RedisTemplate<String, Any>().also {\n it.keySerializer = RedisSerializer.string()\n it.setValueSerializer(RedisSerializer.json())\n}',
  ],
  [
    'with and let',
    'fun t() = with(RedisTemplate<String, Any>()) {\n keySerializer = RedisSerializer.string()\n RedisSerializer.json().let { json -> valueSerializer = json }\n this\n}',
  ],
  [
    'an extension function',
    'fun t() = RedisTemplate<String, Any>().json()\nprivate fun RedisTemplate<String, Any>.json(keys: RedisSerializer<String> = StringRedisSerializer()) = apply {\n keySerializer = keys\n valueSerializer = RedisSerializer.json()\n}',
  ],
  [
    'named arguments',
    'fun t() = make(values = RedisSerializer.json(), keys = RedisSerializer.string())\nfun make(keys: RedisSerializer<*>, values: RedisSerializer<*>) = RedisTemplate<String, Any>().apply {\n keySerializer = keys\n valueSerializer = values\n}',
  ],
  [
    'a companion and lazy',
    'fun t() = RedisTemplate<String, Any>().apply {\n keySerializer = KEYS\n valueSerializer = json\n}\nprivate val json by lazy { RedisSerializer.json() }\ncompanion object {\n val KEYS = StringRedisSerializer()\n}',
  ],
])('follows %s', async (_, members) => {
  expect((await definitionsIn(config(`@Bean\n${members}`))).t).toBe('string json-typed jdk* jdk*');
});

test('reads a generic call that the grammar takes for two comparisons', async () => {
  const files = config(
    '@Bean\nfun t() = RedisTemplate<String, Any>().apply {\n valueSerializer = Jackson2JsonRedisSerializer<Any>(Any::class.java)\n hashValueSerializer = Jackson2JsonRedisSerializer<Any>(Any::class.java).apply { setObjectMapper(ObjectMapper().enableDefaultTyping()) }\n}',
  );
  expect(await definitionsIn(files)).toEqual({ t: 'jdk* json jdk* json-typed' });
});

test('follows objects and top-level functions in other files', async () => {
  const files = {
    ...config(
      '@Bean\nfun t() = RedisTemplate<String, Any>().apply {\n keySerializer = Prefixing\n valueSerializer = Shared.values\n hashes()\n}',
    ),
    'Other.kt': `object Shared {\n val values = GenericJackson2JsonRedisSerializer(jacksonObjectMapper())\n}
object Prefixing : StringRedisSerializer() {\n override fun serialize(value: String?): ByteArray = super.serialize("app:$value")\n}
fun <K, V> RedisTemplate<K, V>.hashes() {\n hashKeySerializer = RedisSerializer.string()\n}`,
  };
  expect((await definitionsIn(files)).t).toBe('string+ json string jdk*');
});

test('a subclass is set up in its init block', async () => {
  const files = {
    'Users.kt':
      '@Component\nclass Users(factory: RedisConnectionFactory) : RedisTemplate<String, Any>() {\n init {\n  connectionFactory = factory\n  keySerializer = RedisSerializer.string()\n }\n}',
  };
  expect(await definitionsIn(files)).toEqual({ Users: 'string jdk* jdk* jdk*' });
});

test('indexes string templates, index operators and constructor injection', async () => {
  const { uses } = await analyzeFiles({
    'Users.kt': `private const val PREFIX = "user"
@Service
class Users(private val redis: StringRedisTemplate) {
    fun find(id: Long) = redis.opsForValue()["$PREFIX:$id:name"]
    fun save(id: Long, name: String) {
        redis.opsForHash<String, String>().put("\${PREFIX}s:\${id + 1}", "name", name)
    }
}`,
  });
  expect(uses.map(({ operation, key, slots }) => [operation, patternLabel(key), slots.key.format])).toEqual([
    ['get', 'user:*:name', 'string'],
    ['put', 'users:*', 'string'],
  ]);
});

test('a class is final unless it is open', async () => {
  const rulesFor = async (modifier) => {
    const mapper =
      'jacksonObjectMapper().activateDefaultTyping(null, ObjectMapper.DefaultTyping.NON_FINAL, JsonTypeInfo.As.PROPERTY)';
    const files = config(
      `@Bean\nfun t() = RedisTemplate<String, Any>().apply {\n keySerializer = RedisSerializer.string()\n valueSerializer = GenericJackson2JsonRedisSerializer(${mapper})\n}`,
      `${modifier} class User(val name: String)\n@Service\nclass Users(val redis: RedisTemplate<String, Any>) {\n fun save(user: User) = redis.opsForValue().set("user", user)\n}`,
    );
    return problemsOf(await analyzeFiles(files)).map(({ rule }) => rule);
  };
  expect(await rulesFor('data')).toEqual(['unreadable-root']);
  expect(await rulesFor('open')).toEqual([]);
});

test('a cache setting inside apply is lost', async () => {
  const files = config(
    '@Bean\nfun caches() = RedisCacheConfiguration.defaultCacheConfig().apply {\n entryTtl(Duration.ofHours(1))\n}',
  );
  expect(problemsOf(await analyzeFiles(files))).toMatchObject([{ rule: 'ineffective-setting' }]);
});
