package com.example.traces;

import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;
import org.springframework.cache.Cache;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.JdkSerializationRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.StringRedisSerializer;

/** Runs scenarios against one Redis server, and prints the trace of each under its name. */
final class Stage {
    static final String KEY = "item";
    static final RedisSerializer<?> JDK = new JdkSerializationRedisSerializer();
    static final RedisSerializer<?> TEXT = new StringRedisSerializer();

    interface Scenario {
        void run() throws Throwable;
    }

    final int port = Integer.getInteger("redis.port");
    final LettuceConnectionFactory lettuce = new LettuceConnectionFactory("127.0.0.1", port);

    Stage() {
        lettuce.afterPropertiesSet();
    }

    void provoke(String name, Scenario scenario) {
        template(TEXT).delete(KEY);
        System.out.println("=== " + name);
        try {
            scenario.run();
            System.out.println("Nothing was thrown.");
        } catch (Throwable thrown) {
            thrown.printStackTrace(System.out);
        }
    }

    /** Writes a value with one serializer and reads it with another. */
    void mismatch(String name, Object value, RedisSerializer<?> writer, RedisSerializer<?> reader) {
        provoke(name, () -> {
            write(writer, value);
            read(reader);
        });
    }

    void roundTrip(String name, Object value, RedisSerializer<?> serializer) {
        mismatch(name, value, serializer, serializer);
    }

    void write(RedisSerializer<?> serializer, Object value) {
        template(serializer).opsForValue().set(KEY, value);
    }

    Object read(RedisSerializer<?> serializer) {
        return template(serializer).opsForValue().get(KEY);
    }

    RedisTemplate<Object, Object> template(RedisSerializer<?> values) {
        return template(lettuce, values);
    }

    /** With no serializer for values, it stores byte arrays as they are. */
    static RedisTemplate<Object, Object> template(RedisConnectionFactory factory, RedisSerializer<?> values) {
        RedisTemplate<Object, Object> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        template.setEnableDefaultSerializer(false);
        template.setKeySerializer(TEXT);
        template.setHashKeySerializer(TEXT);
        template.setValueSerializer(values);
        template.setHashValueSerializer(values);
        template.afterPropertiesSet();
        return template;
    }

    Cache cache(RedisSerializer<?> values) {
        RedisCacheConfiguration settings = RedisCacheConfiguration.defaultCacheConfig()
                .disableKeyPrefix()
                .serializeValuesWith(SerializationPair.fromSerializer(values));
        return RedisCacheManager.builder(lettuce).cacheDefaults(settings).build().getCache("items");
    }

    RedissonClient redisson() {
        Config config = new Config();
        config.useSingleServer()
                .setAddress("redis://127.0.0.1:" + port)
                .setConnectionMinimumIdleSize(1)
                .setRetryAttempts(0);
        return Redisson.create(config);
    }
}
