package com.example;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;

/** Writes each value with each template, reads it with every other, and prints a line of JSON per write. */
public class Matrix {

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) throws Exception {
        try (var context = new AnnotationConfigApplicationContext()) {
            context.registerBean(LettuceConnectionFactory.class,
                    () -> new LettuceConnectionFactory("127.0.0.1", Integer.parseInt(args[0])));
            context.register(Templates.class);
            context.refresh();
            Map<String, RedisTemplate> templates = new TreeMap<>(context.getBeansOfType(RedisTemplate.class));

            for (var writer : templates.entrySet()) {
                for (var value : values().entrySet()) {
                    try {
                        writer.getValue().opsForValue().set("cell", value.getValue());
                    } catch (RuntimeException refused) {
                        continue;
                    }
                    Map<String, String> reads = new LinkedHashMap<>();
                    templates.forEach((name, reader) -> reads.put(name, read(reader, value.getValue())));
                    byte[] stored = (byte[]) templates.get("bytes").opsForValue().get("cell");
                    Row row = new Row(writer.getKey(), value.getKey(), HexFormat.of().formatHex(stored), reads);
                    System.out.println(new ObjectMapper().writeValueAsString(row));
                }
            }
        }
    }

    private static Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("word", "guest");
        values.put("digits", "739204");
        values.put("leading zero", "012345");
        values.put("token", "3f2a-77c1");
        values.put("letters", "ab");
        values.put("small long", 5L);
        values.put("large long", 9_007_199_254_740_993L);
        values.put("double", 1.5);
        values.put("boolean", true);
        values.put("object", User.of(42, "guest"));
        values.put("record", new Point(1, 2));
        values.put("list of objects", new ArrayList<>(List.of(User.of(42, "guest"))));
        values.put("list of strings", new ArrayList<>(List.of("a", "b")));
        values.put("immutable list", List.of("a", "b"));
        values.put("empty list", new ArrayList<>());
        values.put("map", new HashMap<>(Map.of("name", "guest")));
        values.put("bytes", new byte[] {(byte) 0xfe, 1, 2, 3, (byte) 0x80});
        values.put("padded", "\0".repeat(900) + "{\"id\":42}");
        values.put("cut short", "{\"@class\":\"com.example.User\",\"id\":42");
        values.put("null", null);
        return values;
    }

    /** `= Class` for what was written, `~ Class` for something else, `! Class` for the innermost exception. */
    private static String read(RedisTemplate<String, Object> reader, Object written) {
        try {
            Object read = reader.opsForValue().get("cell");
            return (Objects.deepEquals(read, written) ? "= " : "~ ") + (read == null ? "null" : read.getClass().getName());
        } catch (RuntimeException failure) {
            return "! " + NestedExceptionUtils.getMostSpecificCause(failure).getClass().getSimpleName();
        }
    }

    record Row(String writer, String value, String hex, Map<String, String> reads) {}
}
