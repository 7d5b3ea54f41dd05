package example.acme.optional;

import example.acme.core.Templates;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;

@Configuration
@EnableCaching
public class ReportConfiguration {
    @Bean
    RedisTemplate<String, Object> reports(RedisConnectionFactory factory) {
        return Templates.of(factory, RedisSerializer.json());
    }

    @Bean
    RedisCacheConfiguration cacheManagerDefaults() {
        return RedisCacheConfiguration.defaultCacheConfig()
                .serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
    }
}
