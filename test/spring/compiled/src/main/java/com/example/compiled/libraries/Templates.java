package com.example.compiled.libraries;

import com.alibaba.fastjson2.support.spring6.data.redis.GenericFastJsonRedisSerializer;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;
import org.springframework.security.jackson2.SecurityJackson2Modules;

@SpringBootApplication
public class Templates {
  @Bean
  public RedisTemplate<String, Object> jdk(RedisConnectionFactory factory) {
    return template(factory, RedisSerializer.java());
  }

  @Bean
  public RedisTemplate<String, Object> generic(RedisConnectionFactory factory) {
    return template(factory, new GenericJackson2JsonRedisSerializer());
  }

  @Bean
  public RedisTemplate<String, Object> fields(RedisConnectionFactory factory) {
    ObjectMapper mapper = new ObjectMapper();
    mapper.setVisibility(PropertyAccessor.ALL, JsonAutoDetect.Visibility.ANY);
    mapper.configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, false);
    mapper.activateDefaultTyping(LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.NON_FINAL);
    return template(factory, new Jackson2JsonRedisSerializer<>(mapper, Object.class));
  }

  @Bean
  public RedisTemplate<String, Object> spring(RedisConnectionFactory factory) {
    ObjectMapper mapper = Jackson2ObjectMapperBuilder.json().build();
    mapper.activateDefaultTyping(
        LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.EVERYTHING, JsonTypeInfo.As.PROPERTY);
    return template(factory, new GenericJackson2JsonRedisSerializer(mapper));
  }

  @Bean
  public RedisTemplate<String, Object> security(RedisConnectionFactory factory) {
    ObjectMapper mapper = new ObjectMapper();
    mapper.registerModules(SecurityJackson2Modules.getModules(getClass().getClassLoader()));
    return template(factory, new GenericJackson2JsonRedisSerializer(mapper));
  }

  @Bean
  public RedisTemplate<String, Object> fastjson(RedisConnectionFactory factory) {
    return template(factory, new GenericFastJsonRedisSerializer());
  }

  private static RedisTemplate<String, Object> template(RedisConnectionFactory factory, RedisSerializer<?> values) {
    RedisTemplate<String, Object> template = new RedisTemplate<>();
    template.setConnectionFactory(factory);
    template.setKeySerializer(RedisSerializer.string());
    template.setValueSerializer(values);
    return template;
  }
}
