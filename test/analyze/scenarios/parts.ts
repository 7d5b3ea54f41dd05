// Pieces of Java that many scenarios share.
export const USER = `
    public static class User implements Serializable {
        public String name = "Ada";
    }`;

/** A bean with the given statements after its creation. */
export function template(statements, { name = 'redisTemplate', types = 'String, Object' } = {}) {
  return `
    @Bean
    RedisTemplate<${types}> ${name}(RedisConnectionFactory factory) {
        RedisTemplate<${types}> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        ${statements}
        return template;
    }`;
}

/** A bean with string keys and the given value serializer. */
export function templateWith(serializer, options) {
  return template(
    `template.setKeySerializer(new StringRedisSerializer());
        template.setValueSerializer(${serializer});`,
    options,
  );
}

export function client(statements, fields = '@Autowired RedisTemplate<String, Object> redis;') {
  return `
    @Component
    static class Client implements Callable<Object> {
        ${fields}

        public Object call() throws Exception {
            ${statements}
        }
    }`;
}

/** Writes a value and reads it back. */
export function roundTrip(value, type, result) {
  return client(`redis.opsForValue().set("item:1", ${value});
            ${type} read = (${type}) redis.opsForValue().get("item:1");
            return ${result};`);
}

/** Calls a cached method twice, so that the second result comes from Redis. */
export function cached(method, call) {
  const statements = `store.${call};
            // From Spring Data Redis 4 on, a cache writes in the background.
            Thread.sleep(300);
            return store.${call};`;
  return `
    @Service
    static class Store {
        @Cacheable("items")
        public ${method}
    }
    ${client(statements, '@Autowired Store store;')}`;
}

export function cacheWith(serializer) {
  return `
    @Bean
    RedisCacheConfiguration cacheConfiguration() {
        return RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(SerializationPair.fromSerializer(${serializer}));
    }`;
}

export function typedMapper(typing, inclusion = ', JsonTypeInfo.As.PROPERTY') {
  return `new ObjectMapper().activateDefaultTyping(LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.${typing}${inclusion})`;
}

export function xmlBeans(beans) {
  return `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:redis="http://www.springframework.org/schema/redis"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/redis http://www.springframework.org/schema/redis/spring-redis.xsd">
    <bean id="text" class="org.springframework.data.redis.serializer.StringRedisSerializer"/>
    ${beans}
</beans>`;
}

export const XML_TEMPLATE =
  '<bean id="redisTemplate" class="org.springframework.data.redis.core.RedisTemplate" p:connectionFactory-ref="redisConnectionFactory"';
export const JSON_VALUES = 'RedisSerializer.json()';
export const GENERIC = 'new GenericJackson2JsonRedisSerializer()';
export const JDK_BYTES = String.raw`\\xac\\xed\\x00\\x05`;
