package example.acme.base;

import example.acme.core.Templates;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

@Configuration
public abstract class BaseConfiguration {
    protected RedisSerializer<?> values() {
        return RedisSerializer.java();
    }

    @Bean
    public RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        return Templates.of(factory, values());
    }
}
