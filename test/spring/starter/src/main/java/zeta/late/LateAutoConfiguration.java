package zeta.late;

import example.acme.core.Templates;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Its name puts it after Spring Boot's configuration, so its template never exists. */
@AutoConfiguration
public class LateAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(name = "redisTemplate")
    RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        return Templates.of(factory, RedisSerializer.string());
    }
}
