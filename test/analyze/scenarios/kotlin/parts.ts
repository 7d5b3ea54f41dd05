// Pieces of Kotlin that many scenarios share.

/** Its default value gives it a constructor without arguments. */
export const USER = `
    data class User(val name: String = "Ada") : Serializable`;

export const STRINGS = 'private val strings: StringRedisTemplate';

/** A bean that runs the statements in `apply`. */
export function template(statements, { name = 'redisTemplate', types = 'String, Any' } = {}) {
  return `
    @Bean
    fun ${name}(factory: RedisConnectionFactory) = RedisTemplate<${types}>().apply {
        connectionFactory = factory
        ${statements}
    }`;
}

/** A bean with string keys and the given value serializer. */
export function templateWith(serializer, options) {
  return template(`keySerializer = StringRedisSerializer()\n        valueSerializer = ${serializer}`, options);
}

export function client(statements, parameters = 'private val redis: RedisTemplate<String, Any>', fields = '') {
  return `
    @Component
    class Client(${parameters}) : Callable<Any?> {
        ${fields}

        override fun call(): Any? {
            ${statements}
        }
    }`;
}

/** Writes a value and reads it back. */
export function roundTrip(value, type, result) {
  return client(`redis.opsForValue().set("item:1", ${value})
            val read = redis.opsForValue().get("item:1") as ${type}
            return ${result}`);
}

/** Calls a cached function twice, so that the second result comes from Redis. */
export function cached(fun, call) {
  const statements = `store.${call}
            // From Spring Data Redis 4 on, a cache writes in the background.
            Thread.sleep(300)
            return store.${call}`;
  return `
    @Service
    class Store {
        @Cacheable("items")
        fun ${fun}
    }
    ${client(statements, 'private val store: Store')}`;
}

export function cacheWith(serializer) {
  return `
    @Bean
    fun cacheConfiguration() = RedisCacheConfiguration.defaultCacheConfig()
        .serializeValuesWith(SerializationPair.fromSerializer(${serializer}))`;
}

export function typedMapper(typing) {
  return `jacksonObjectMapper().activateDefaultTyping(LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.${typing}, JsonTypeInfo.As.PROPERTY)`;
}
