package com.example;

import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;

@Configuration
@EnableCaching
public class RedisConfig {
    @Bean
    RedisTemplate<String, Object> typed(RedisConnectionFactory factory) {
        return template(factory, RedisSerializer.json());
    }

    @Bean
    RedisTemplate<String, Object> untyped(RedisConnectionFactory factory) {
        return template(factory, new Jackson2JsonRedisSerializer<>(Object.class));
    }

    @Bean
    RedisCacheManager cacheManager(RedisConnectionFactory factory) {
        var json = SerializationPair.fromSerializer(RedisSerializer.json());
        var defaults = RedisCacheConfiguration.defaultCacheConfig().serializeValuesWith(json);
        return RedisCacheManager.builder(factory).cacheDefaults(defaults).build();
    }

    private static RedisTemplate<String, Object> template(RedisConnectionFactory factory, RedisSerializer<?> values) {
        var template = new RedisTemplate<String, Object>();
        template.setConnectionFactory(factory);
        template.setKeySerializer(RedisSerializer.string());
        template.setHashKeySerializer(RedisSerializer.string());
        template.setValueSerializer(values);
        template.setHashValueSerializer(values);
        return template;
    }
}
