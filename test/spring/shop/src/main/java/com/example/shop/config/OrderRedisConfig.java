package com.example.shop.config;

import com.example.shop.order.CartLine;
import com.example.shop.order.Order;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

@Configuration
public class OrderRedisConfig {

    @Bean
    public RedisTemplate<String, Order> orderTemplate(RedisConnectionFactory factory) {
        ObjectMapper mapper = new ObjectMapper();
        mapper.activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfSubType("com.example.").allowIfSubType("java.").build(),
                ObjectMapper.DefaultTyping.NON_FINAL);

        RedisTemplate<String, Order> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(new Jackson2JsonRedisSerializer<>(mapper, Object.class));
        return template;
    }

    @Bean
    public RedisTemplate<String, CartLine> cartTemplate(RedisConnectionFactory factory) {
        RedisTemplate<String, CartLine> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        template.setKeySerializer(RedisSerializer.string());
        template.setValueSerializer(new Jackson2JsonRedisSerializer<>(CartLine.class));
        template.setHashValueSerializer(new Jackson2JsonRedisSerializer<>(CartLine.class));
        return template;
    }
}
