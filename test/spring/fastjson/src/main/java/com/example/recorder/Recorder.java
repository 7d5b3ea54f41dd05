package com.example.recorder;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Writes and reads every case with one set-up, and prints a line of JSON for each. */
public final class Recorder {
    public record Setup(String api, boolean isTyped, Codec.Facts facts) {}

    /** A text that is already in Redis, and the class that a typed reader asks for. */
    public record Stored(String text, Class<?> target) {}

    @SuppressWarnings("unchecked")
    public static void record(String setupJson) throws Exception {
        var mapper = new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
        var setup = mapper.readValue(setupJson, Setup.class);
        Codec codec = setup.api().equals("2") ? new Fastjson2(setup.facts()) : new Fastjson1(setup.facts(), !setup.api().equals("1"));
        for (var one : (Supplier<Object>[]) Class.forName("app.Cases").getField("ALL").get(null)) {
            System.out.println(mapper.writeValueAsString(run(one.get(), codec, setup.isTyped())));
        }
    }

    private static Map<String, Object> run(Object value, Codec codec, boolean isTyped) {
        var row = new HashMap<String, Object>();
        var target = value instanceof Stored stored ? stored.target() : targetOf(value);
        row.put("target", target.getTypeName());
        if (!(value instanceof Stored)) row.put("value", new Values().of(value));
        try {
            var bytes = value instanceof Stored stored ? stored.text().getBytes(StandardCharsets.UTF_8) : codec.write(value);
            row.put("text", new String(bytes, StandardCharsets.UTF_8));
            row.put("back", new Values().of(codec.read(bytes, isTyped ? target : Object.class)));
        } catch (Exception | Error thrown) {
            var innermost = thrown;
            while (innermost.getCause() != null) innermost = innermost.getCause();
            row.put("exception", innermost.getClass().getSimpleName());
        }
        return row;
    }

    private static Class<?> targetOf(Object value) {
        if (value.getClass().getName().startsWith("app.")) return value instanceof Enum<?> one ? one.getDeclaringClass() : value.getClass();
        if (value instanceof java.util.Set) return java.util.Set.class;
        if (value instanceof Collection) return java.util.List.class;
        return value instanceof Map ? Map.class : value.getClass();
    }
}
