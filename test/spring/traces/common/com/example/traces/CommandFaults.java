package com.example.traces;

import java.util.List;
import org.springframework.data.redis.connection.RedisStandaloneConfiguration;
import org.springframework.data.redis.connection.jedis.JedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.script.DefaultRedisScript;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;
import static com.example.traces.Stage.TEXT;

final class CommandFaults {

    static void provoke(Stage stage) {
        JedisConnectionFactory jedis = new JedisConnectionFactory(new RedisStandaloneConfiguration("127.0.0.1", stage.port));
        jedis.afterPropertiesSet();
        refusals(stage, "lettuce", stage.template(JDK));
        refusals(stage, "jedis", Stage.template(jedis, JDK));

        stage.provoke("long-as-key", () -> stage.template(JDK).opsForValue().get(42L));
        stage.provoke("integer-as-hash-value", () -> stage.template(TEXT).opsForHash().put(KEY, "visits", 3));
        stage.mismatch("number-reads-json-string", "5", Json.generic(), new GenericToStringSerializer<>(Long.class));
    }

    private static void refusals(Stage stage, String client, RedisTemplate<Object, Object> template) {
        stage.provoke(client + "-increment", () -> {
            template.opsForValue().set(KEY, 1);
            template.opsForValue().increment(KEY, 1);
        });
        stage.provoke(client + "-script-compares", () -> script(template, "return tonumber(ARGV[1]) > 0"));
    }

    /** These are worded by the server, so one release of Spring is enough. */
    static void provokeVariants(Stage stage) {
        RedisTemplate<Object, Object> template = stage.template(JDK);
        stage.provoke("hash-increment", () -> {
            template.opsForHash().put(KEY, "visits", 1);
            template.opsForHash().increment(KEY, "visits", 1);
        });
        stage.provoke("float-increment", () -> {
            template.opsForValue().set(KEY, 1.5);
            template.opsForValue().increment(KEY, 0.5);
        });
        stage.provoke("script-adds", () -> script(template, "return tonumber(ARGV[1]) + 1"));
        stage.provoke("script-expires", () -> script(template, "return redis.call('expire', KEYS[1], ARGV[1])"));
    }

    static void script(RedisTemplate<Object, Object> template, String source) {
        template.execute(new DefaultRedisScript<>(source, Long.class), List.of(KEY), 5);
    }
}
