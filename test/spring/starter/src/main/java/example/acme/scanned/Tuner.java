package example.acme.scanned;

import jakarta.annotation.PostConstruct;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.stereotype.Component;

/** It changes Spring Boot's template, and defines none. */
@Component
public class Tuner {
    private final RedisTemplate<Object, Object> redisTemplate;

    Tuner(RedisTemplate<Object, Object> redisTemplate) {
        this.redisTemplate = redisTemplate;
    }

    @PostConstruct
    void tune() {
        redisTemplate.setKeySerializer(RedisSerializer.string());
    }
}
