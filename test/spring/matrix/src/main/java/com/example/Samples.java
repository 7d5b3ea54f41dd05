package com.example;

import com.alibaba.fastjson2.support.spring6.data.redis.GenericFastJsonRedisSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import io.netty.buffer.ByteBufUtil;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.redisson.codec.Kryo5Codec;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Prints the bytes that the explanation behind a lens shows for each format. */
public class Samples {

    interface Writer {
        byte[] write(Object value) throws Exception;
    }

    public static void main(String[] args) throws Exception {
        ObjectMapper wrapping = new ObjectMapper()
                .activateDefaultTyping(LaissezFaireSubTypeValidator.instance, ObjectMapper.DefaultTyping.NON_FINAL);

        Map<String, Writer> writers = new LinkedHashMap<>();
        writers.put("jdk", RedisSerializer.java()::serialize);
        writers.put("string", value -> RedisSerializer.string().serialize((String) value));
        writers.put("json", new Jackson2JsonRedisSerializer<>(Object.class)::serialize);
        writers.put("jackson-property", new GenericJackson2JsonRedisSerializer()::serialize);
        writers.put("jackson-wrapper-array", new Jackson2JsonRedisSerializer<>(wrapping, Object.class)::serialize);
        writers.put("fastjson", new GenericFastJsonRedisSerializer()::serialize);
        writers.put("kryo", value -> ByteBufUtil.getBytes(new Kryo5Codec().getValueEncoder().encode(value)));

        Map<String, Object> samples = new LinkedHashMap<>();
        for (var entry : writers.entrySet()) {
            Writer writer = entry.getValue();
            Map<String, Object> roles = new LinkedHashMap<>();
            roles.put("key", text(writer, "user:42"));
            roles.put("cacheKey", text(writer, "users::42"));
            roles.put("hashKey", text(writer, "name"));
            roles.put("value", entry.getKey().equals("string")
                    ? text(writer, "guest")
                    : sample(writer, "User.of(42, \"guest\")", User.of(42, "guest")));
            samples.put(entry.getKey(), roles);
        }
        System.out.println(new ObjectMapper().writeValueAsString(samples));
    }

    private static Sample text(Writer writer, String text) throws Exception {
        return sample(writer, '"' + text + '"', text);
    }

    private static Sample sample(Writer writer, String input, Object value) throws Exception {
        return new Sample(input, HexFormat.of().formatHex(writer.write(value)));
    }

    record Sample(String input, String hex) {}
}
