package zeta.late;

import example.acme.core.Templates;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.data.redis.RedisAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

@AutoConfiguration(before = RedisAutoConfiguration.class)
@ConditionalOnProperty("zeta.urgent")
public class UrgentAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(name = "redisTemplate")
    RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        return Templates.of(factory, RedisSerializer.json());
    }
}
