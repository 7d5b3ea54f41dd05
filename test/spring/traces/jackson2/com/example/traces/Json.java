package com.example.traces;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.security.jackson2.SecurityJackson2Modules;

final class Json {

    static RedisSerializer<?> generic() {
        return new GenericJackson2JsonRedisSerializer();
    }

    static RedisSerializer<?> of(Class<?> type) {
        return new Jackson2JsonRedisSerializer<>(type);
    }

    /** Fails on unknown properties, as Jackson 2 does by default. */
    static RedisSerializer<?> strict(Class<?> type) {
        return of(type);
    }

    static RedisSerializer<?> nonFinal(JsonTypeInfo.As shape) {
        return new GenericJackson2JsonRedisSerializer(
                new ObjectMapper().enableDefaultTyping(ObjectMapper.DefaultTyping.NON_FINAL, shape));
    }

    static RedisSerializer<?> security() {
        return new GenericJackson2JsonRedisSerializer(
                new ObjectMapper().registerModules(SecurityJackson2Modules.getModules(Json.class.getClassLoader())));
    }
}
