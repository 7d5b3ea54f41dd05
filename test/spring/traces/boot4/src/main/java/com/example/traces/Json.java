package com.example.traces;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.JacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.security.jackson.SecurityJacksonModules;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;

final class Json {

    static RedisSerializer<?> generic() {
        return RedisSerializer.json();
    }

    static RedisSerializer<?> of(Class<?> type) {
        return new JacksonJsonRedisSerializer<>(type);
    }

    static RedisSerializer<?> strict(Class<?> type) {
        JsonMapper mapper = JsonMapper.builder().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();
        return new JacksonJsonRedisSerializer<>(mapper, type);
    }

    static RedisSerializer<?> nonFinal(JsonTypeInfo.As shape) {
        var validator = BasicPolymorphicTypeValidator.builder().allowIfSubType("com.example.").build();
        return new GenericJacksonJsonRedisSerializer(
                JsonMapper.builder().activateDefaultTyping(validator, DefaultTyping.NON_FINAL, shape).build());
    }

    static RedisSerializer<?> security() {
        var modules = SecurityJacksonModules.getModules(Json.class.getClassLoader());
        return new GenericJacksonJsonRedisSerializer(JsonMapper.builder().addModules(modules).build());
    }
}
