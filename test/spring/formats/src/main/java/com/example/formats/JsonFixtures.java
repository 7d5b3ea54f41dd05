package com.example.formats;

import static com.example.formats.Expected.Style.FASTJSON;
import static com.example.formats.Expected.Style.JAVA;
import static com.example.formats.Expected.Style.NO_CLASSES;

import com.alibaba.fastjson.serializer.SerializerFeature;
import com.alibaba.fastjson2.JSONWriter;
import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectMapper.DefaultTyping;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import org.redisson.codec.JsonJacksonCodec;
import org.springframework.data.redis.serializer.*;

@SuppressWarnings({"removal", "deprecation"})
final class JsonFixtures {
    static Writers.Writer jackson(As shape) {
        ObjectMapper mapper = new ObjectMapper().registerModule(new JavaTimeModule());
        return mapper.activateDefaultTyping(LaissezFaireSubTypeValidator.instance, DefaultTyping.NON_FINAL, shape)::writeValueAsBytes;
    }

    static byte[] fastjson1(Object value) {
        return com.alibaba.fastjson.JSON.toJSONBytes(value, SerializerFeature.WriteClassName, SerializerFeature.WriteMapNullValue);
    }

    static byte[] fastjson2(Object value) {
        return com.alibaba.fastjson2.JSON.toJSONBytes(value, JSONWriter.Feature.WriteClassName, JSONWriter.Feature.WriteMapNullValue);
    }

    static void print() throws Exception {
        Shop.Customer customer = new Shop.Customer();
        List<Object> mixed = new ArrayList<>(List.of(customer, Long.MIN_VALUE, new BigDecimal("0.10"), new Date(5), "text"));
        Map<String, Writers.Writer> byProperty = new LinkedHashMap<>();
        byProperty.put("Jackson 2", new GenericJackson2JsonRedisSerializer()::serialize);
        byProperty.put("Jackson 3", RedisSerializer.json()::serialize);
        byProperty.put("Redisson", Writers.of(new JsonJacksonCodec()));
        for (var writer : byProperty.entrySet()) {
            for (Object value : List.of(customer, new HashMap<>(Map.of("first", customer)), new ArrayList<>(List.of(customer)))) {
                typed(writer.getKey(), "jackson-property", writer.getValue(), value);
            }
        }
        typed("Redisson", "jackson-wrapper-array", Writers.of(new JsonJacksonCodec()), 5L);
        List<Object> times = new ArrayList<>(List.of(LocalDateTime.of(2024, 2, 29, 1, 2), LocalDate.of(2024, 2, 29),
                LocalTime.of(1, 2, 3, 4), Instant.ofEpochSecond(5, 6), Duration.ofMillis(1500), new UUID(1, 2), Shop.Status.PAID, customer));
        Map<As, String> shapes = new EnumMap<>(Map.of(As.PROPERTY, "jackson-property", As.WRAPPER_ARRAY, "jackson-wrapper-array",
                As.WRAPPER_OBJECT, "jackson-wrapper-object"));
        for (var shape : shapes.entrySet()) {
            for (Object value : List.of(customer, mixed, times)) typed(shape.getKey().name(), shape.getValue(), jackson(shape.getKey()), value);
        }
        List<String> classNames = new ArrayList<>(List.of("com.example.First", "com.example.Second"));
        typed("list of class names", "jackson-wrapper-array", jackson(As.PROPERTY), classNames);

        Shop.Address shared = new Shop.Address();
        Map<Object, Object> numberKeys = new LinkedHashMap<>(Map.of(1, shared));
        numberKeys.put(2L, new TreeSet<>(List.of("a", "b")));
        List<Object> literals = new ArrayList<>(List.of(1L, 1.5, 2.5f, (short) 3, (byte) 4, new BigDecimal("7"), new HashSet<>(List.of(1L))));
        for (Object value : List.of(customer, literals, numberKeys, new HashSet<>(List.of("a")), new Date(5), List.of(shared, shared))) {
            typed("fastjson 1", "fastjson", JsonFixtures::fastjson1, value);
            typed("fastjson 2", "fastjson", JsonFixtures::fastjson2, value);
        }
        Map<String, Object> cyclic = new HashMap<>(Map.of("bytes", new byte[] {1, 2}));
        cyclic.put("self", cyclic);
        cyclic.put("list", new ArrayList<>(List.of(cyclic)));
        typed("fastjson 1", "fastjson", JsonFixtures::fastjson1, cyclic);
        Map<String, Object> odd = new TreeMap<>(Map.of("a.b c", shared, "z", shared));
        plain("fastjson 1 references", com.alibaba.fastjson.JSON.toJSONBytes(odd), odd);
        plain("fastjson 2 references", com.alibaba.fastjson2.JSON.toJSONBytes(odd, JSONWriter.Feature.ReferenceDetection), odd);
        plain("fastjson number keys", com.alibaba.fastjson.JSON.toJSONBytes(Map.of(1, "a")), Map.of(1, "a"));
        plain("fastjson bare keys", com.alibaba.fastjson2.JSON.toJSONBytes(shared, JSONWriter.Feature.UnquoteFieldName), shared);

        for (Object value : List.of(customer, "quoted", List.of(), classNames, Map.of("@type", "Person"), List.of(new BigDecimal("1.10"), 1e300))) {
            plain("plain Jackson 2", new Jackson2JsonRedisSerializer<>(Object.class).serialize(value), value);
            plain("plain Jackson 3", new JacksonJsonRedisSerializer<>(Object.class).serialize(value), value);
        }
        plain("indented", new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(customer), customer);
    }

    private static void typed(String writer, String dialect, Writers.Writer write, Object value) throws Exception {
        String name = writer + ": " + value.getClass().getSimpleName();
        new Fixture(name, "json-typed", write.write(value)).with("dialect", dialect).of(value, dialect.equals("fastjson") ? FASTJSON : JAVA).print();
    }

    private static void plain(String writer, byte[] bytes, Object value) {
        new Fixture(writer + ": " + value.getClass().getSimpleName(), "json", bytes).of(value, NO_CLASSES).print();
    }

    private JsonFixtures() {}
}
