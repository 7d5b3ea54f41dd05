package example.acme.core;

import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** It comes before Spring Boot's configuration by its name alone. */
@AutoConfiguration
@ConditionalOnClass(RedisTemplate.class)
@ConditionalOnProperty(prefix = "acme.redis", name = "enabled", matchIfMissing = true)
public class AcmeAutoConfiguration {
    /** The hash serializers are forgotten. */
    @Bean
    @ConditionalOnMissingBean(name = "redisTemplate")
    RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
        RedisTemplate<String, Object> template = new RedisTemplate<>();
        template.setConnectionFactory(factory);
        template.setKeySerializer(new PrefixedKeys("acme:"));
        template.setValueSerializer(new AcmeJson());
        return template;
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnProperty(name = "acme.counters", havingValue = "on")
    RedisTemplate<String, Long> counters(RedisConnectionFactory factory) {
        return Templates.of(factory, new GenericToStringSerializer<>(Long.class));
    }

    @Bean
    AcmeStore store(@Qualifier("redisTemplate") RedisTemplate<String, Object> redisTemplate) {
        return new AcmeStore(redisTemplate);
    }

    @Configuration
    @ConditionalOnClass(name = "example.absent.FastCodec")
    static class WithFastCodec {
        @Bean
        @Primary
        RedisTemplate<String, Object> fastTemplate(RedisConnectionFactory factory) {
            return Templates.of(factory, RedisSerializer.byteArray());
        }
    }
}
