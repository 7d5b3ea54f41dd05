package com.example;

import java.util.HashMap;
import java.util.Map;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;
import org.redisson.spring.cache.CacheConfig;
import org.redisson.spring.cache.RedissonSpringCacheManager;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
@EnableCaching
public class Main {
    @Bean
    RedissonClient redisson() {
        var config = new Config();
        var address = "redis://127.0.0.1:" + System.getProperty("spring.data.redis.port");
        config.useSingleServer().setAddress(address).setConnectionMinimumIdleSize(1).setTimeout(60_000);
        return Redisson.create(config);
    }

    /** A cache with a time to live is an RMapCache, whose values have a header. */
    @Bean
    CacheManager cacheManager(RedissonClient redisson) {
        var caches = new HashMap<>(Map.of("visitors", new CacheConfig(3_600_000, 0)));
        return new RedissonSpringCacheManager(redisson, caches);
    }

    public static void main(String[] args) {
        // Redisson's threads would keep a failed run alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        var context = SpringApplication.run(Main.class, args);
        Caches caches = context.getBean(Caches.class);
        // What an earlier version of the method returned.
        context.getBean(CacheManager.class).getCache("strays").put("stray:1", "Rex");
        read("pets", () -> {
            caches.pet(0);
            caches.pet(1);
        });
        read("visitors", () -> caches.visitor("Monday", 1));
        read("strays", () -> caches.stray(1));
        System.exit(0);
    }

    /** It reads twice, since the first call fills a cache. */
    private static void read(String key, Runnable reader) {
        try {
            reader.run();
            reader.run();
            System.out.println(key + "\treads");
        } catch (RuntimeException failure) {
            System.out.println(key + "\t" + failure.getClass().getSimpleName());
        }
    }
}
