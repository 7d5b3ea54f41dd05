package example.acme.core;

import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

public final class Templates {
    public static <V> RedisTemplate<String, V> of(RedisConnectionFactory factory, RedisSerializer<?> values) {
        return of(factory, (Object) values, RedisSerializer.string());
    }

    /** Only the descriptor tells this from the next: the argument is a RedisSerializer in both. */
    private static <V> RedisTemplate<String, V> of(RedisConnectionFactory factory, Object values, RedisSerializer<?> keys) {
        RedisTemplate<String, V> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        template.setDefaultSerializer((RedisSerializer<?>) values);
        template.setKeySerializer(keys);
        template.setHashKeySerializer(keys);
        return template;
    }

    static <V> RedisTemplate<String, V> of(RedisConnectionFactory factory, RedisSerializer<?> values, RedisSerializer<?> keys) {
        return new RedisTemplate<>();
    }
}
