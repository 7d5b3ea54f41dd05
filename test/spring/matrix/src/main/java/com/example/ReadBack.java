package com.example;

import java.util.HexFormat;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** With no argument, writes a com.example.drift.Account. With its bytes, prints how each serializer's read ends. */
@SuppressWarnings("removal")
public class ReadBack {

    public static void main(String[] args) throws Exception {
        RedisSerializer<?>[] serializers = {RedisSerializer.java(), new GenericJackson2JsonRedisSerializer()};
        for (int index = 0; index < serializers.length; index++) {
            @SuppressWarnings("unchecked")
            RedisSerializer<Object> serializer = (RedisSerializer<Object>) serializers[index];
            System.out.println(args.length == 0 ? write(serializer) : read(serializer, args[index]));
        }
    }

    private static String write(RedisSerializer<Object> serializer) throws Exception {
        Object account = Class.forName("com.example.drift.Account").getConstructor().newInstance();
        return HexFormat.of().formatHex(serializer.serialize(account));
    }

    private static String read(RedisSerializer<Object> serializer, String hex) {
        try {
            serializer.deserialize(HexFormat.of().parseHex(hex));
            return "reads";
        } catch (RuntimeException failure) {
            return NestedExceptionUtils.getMostSpecificCause(failure).getClass().getSimpleName();
        }
    }
}
