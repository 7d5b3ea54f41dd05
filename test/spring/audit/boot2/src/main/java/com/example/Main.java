package com.example;

import com.example.old.Pet;
import java.util.UUID;
import org.springframework.cache.interceptor.SimpleKey;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

public class Main {
    public static void main(String[] args) {
        var factory = new LettuceConnectionFactory("127.0.0.1", Integer.getInteger("spring.data.redis.port"));
        factory.afterPropertiesSet();
        var redis = new RedisTemplate<String, Object>();
        redis.setConnectionFactory(factory);
        redis.setKeySerializer(RedisSerializer.string());
        redis.setValueSerializer(RedisSerializer.json());
        redis.afterPropertiesSet();

        redis.opsForValue().set("pet:1", new Pet());
        var job = new Job();
        job.id = new UUID(1, 2);
        redis.opsForValue().set("job:1", job);
        redis.opsForValue().set("rates::" + new SimpleKey("EUR", "USD"), "1.08");
        System.exit(0);
    }
}
