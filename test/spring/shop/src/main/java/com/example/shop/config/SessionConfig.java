package com.example.shop.config;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.session.SessionIdGenerator;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisHttpSession;

@Configuration
@EnableRedisHttpSession(maxInactiveIntervalInSeconds = 8 * 60 * 60)
public class SessionConfig {

    /** Predictable ids keep the sample data the same on every run. A real shop must not do this. */
    @Bean
    public SessionIdGenerator sessionIdGenerator() {
        AtomicInteger count = new AtomicInteger();
        return () -> UUID.nameUUIDFromBytes(new byte[] {(byte) count.incrementAndGet()}).toString();
    }
}
