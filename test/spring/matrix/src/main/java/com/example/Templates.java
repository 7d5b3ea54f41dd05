package com.example;

import com.alibaba.fastjson2.support.spring6.data.redis.FastJsonRedisSerializer;
import com.alibaba.fastjson2.support.spring6.data.redis.GenericFastJsonRedisSerializer;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.JacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** A template for each serializer in the matrix. The analyzer reads this file, as it would a user's. */
@Configuration
@SuppressWarnings("removal")
public class Templates {

    @Autowired private RedisConnectionFactory factory;

    @Bean
    RedisTemplate<String, Object> jdk() {
        return template(RedisSerializer.java());
    }

    @Bean
    RedisTemplate<String, Object> string() {
        return template(RedisSerializer.string());
    }

    @Bean
    RedisTemplate<String, Object> longAsText() {
        return template(new GenericToStringSerializer<>(Long.class));
    }

    @Bean
    RedisTemplate<String, Object> bytes() {
        return template(RedisSerializer.byteArray());
    }

    @Bean
    RedisTemplate<String, Object> jackson2Object() {
        return template(new Jackson2JsonRedisSerializer<>(Object.class));
    }

    @Bean
    RedisTemplate<String, Object> jackson2User() {
        return template(new Jackson2JsonRedisSerializer<>(User.class));
    }

    @Bean
    RedisTemplate<String, Object> jackson2Generic() {
        return template(new GenericJackson2JsonRedisSerializer());
    }

    @Bean
    RedisTemplate<String, Object> jackson2GenericOwnMapper() {
        return template(new GenericJackson2JsonRedisSerializer(new ObjectMapper()));
    }

    @Bean
    RedisTemplate<String, Object> jackson2WrapperArray() {
        ObjectMapper mapper = new ObjectMapper();
        mapper.activateDefaultTyping(LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.NON_FINAL);
        return template(new Jackson2JsonRedisSerializer<>(mapper, Object.class));
    }

    @Bean
    RedisTemplate<String, Object> jackson2Property() {
        ObjectMapper mapper = new ObjectMapper();
        mapper.activateDefaultTyping(
                LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.NON_FINAL, JsonTypeInfo.As.PROPERTY);
        return template(new Jackson2JsonRedisSerializer<>(mapper, Object.class));
    }

    @Bean
    RedisTemplate<String, Object> jackson3User() {
        return template(new JacksonJsonRedisSerializer<>(User.class));
    }

    @Bean
    RedisTemplate<String, Object> jackson3Generic() {
        return template(GenericJacksonJsonRedisSerializer.builder().build());
    }

    @Bean
    RedisTemplate<String, Object> jackson3GenericTyped() {
        return template(GenericJacksonJsonRedisSerializer.builder().enableUnsafeDefaultTyping().build());
    }

    @Bean
    RedisTemplate<String, Object> fastjsonObject() {
        return template(new FastJsonRedisSerializer<>(Object.class));
    }

    @Bean
    RedisTemplate<String, Object> fastjsonGeneric() {
        return template(new GenericFastJsonRedisSerializer());
    }

    private RedisTemplate<String, Object> template(RedisSerializer<?> values) {
        RedisTemplate<String, Object> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(values);
        return template;
    }
}
