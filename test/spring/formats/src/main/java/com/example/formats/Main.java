package com.example.formats;

import static com.example.formats.Expected.Style.*;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.formats.RandomGraphs.Level;
import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.*;
import java.util.*;
import org.springframework.cache.interceptor.SimpleKey;
import org.springframework.data.redis.serializer.*;

/** Prints one group of fixtures, a line of JSON for each. */
public final class Main {
    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "jdk" -> jdk();
            case "json" -> JsonFixtures.print();
            case "kryo" -> BinaryFixtures.kryo();
            case "marshalling" -> BinaryFixtures.marshalling();
            case "binary" -> BinaryFixtures.others();
            case "libraries" -> LibraryFixtures.print();
            case "codecs" -> CodecFixtures.current(Integer.parseInt(args[1]));
            case "versions" -> CodecFixtures.otherVersions(Integer.parseInt(args[1]));
            case "layers" -> LayerFixtures.layers();
            case "text" -> LayerFixtures.text();
            case "damage" -> LayerFixtures.damage();
            case "server" -> ServerFixtures.print(Integer.parseInt(args[1]));
            case "keys" -> keys();
            case "shapes" -> shapes();
            case "random" -> random(Integer.parseInt(args[1]));
            case "to-edit" -> Edits.write(Integer.parseInt(args[1]));
            case "edited" -> Edits.read(args[1]);
            case "limits" -> LimitFixtures.print();
            case "deepest" -> LimitFixtures.deepest();
            case "benchmark" -> LimitFixtures.benchmark();
            default -> throw new IllegalArgumentException("No group is named " + args[0]);
        }
    }

    private static void jdk() throws Exception {
        for (List<Object> values : List.of(Values.common(), Values.jdkOnly())) {
            for (Object value : values) Fixture.named("jdk", Writers::jdk, value).of(value).print();
        }
        JdkGrammar.print();
    }

    @SuppressWarnings("removal")
    private static void keys() throws Exception {
        for (String name : List.of("user:1", "\u7528\u6237:\u00e9", "say \"hi\"\n\u001f", "smile \ud83d\ude00", "nul\0")) {
            key("spelling", name, "jdk", Writers.jdk(name));
            key("spelling", name, "json", RedisSerializer.json().serialize(name));
            key("spelling", name, "json", new GenericJackson2JsonRedisSerializer().serialize(name));
        }
        key("spelling", "\u7528\u6237:1", "string", RedisSerializer.string().serialize("\u7528\u6237:1"));
        for (Object number : List.of(42, -1, Integer.MIN_VALUE, 42L, Long.MAX_VALUE)) key("spelling", number.toString(), "jdk", Writers.jdk(number));
        for (Object key : List.of(SimpleKey.EMPTY, new SimpleKey("a", 1L, null, new String[] {"b"}), Shop.Status.PAID, new UUID(1, 2))) {
            key("name", key.toString(), "jdk", Writers.jdk(key));
        }
        for (Object key : List.of("user:1", 7L, SimpleKey.EMPTY)) {
            byte[] prefix = "tenant:users:".getBytes(UTF_8);
            byte[] stream = Writers.jdk(key);
            key("name", "tenant:users:" + key, "jdk", java.nio.ByteBuffer.allocate(prefix.length + stream.length).put(prefix).put(stream).array());
        }
        for (Object field : List.of("field", 123_456L, new UUID(1, 2))) {
            key("name", field.toString(), "kryo", BinaryFixtures.KRYO.write(field));
            key("name", field.toString(), "marshalling", BinaryFixtures.MARSHALLING.write(field));
        }
        key("name", "\u8ba2\u5355:1", "string", "\u8ba2\u5355:1".getBytes("GBK"));
    }

    private static void key(String kind, String name, String format, byte[] bytes) {
        new Fixture(name, format, bytes).with("kind", kind).print();
    }

    /** What the workspace's source would say about the domain classes. */
    private static void shapes() throws Exception {
        Class<?>[] types = Shop.class.getDeclaredClasses();
        Arrays.sort(types, Comparator.comparing(Class::getName));
        for (Class<?> type : types) {
            Map<String, Object> shape = new LinkedHashMap<>(Map.of("name", type.getName()));
            shape.put("kind", type.isEnum() ? "enum" : type.isRecord() ? "record" : "class");
            shape.put("final", Modifier.isFinal(type.getModifiers()));
            if (type.getSuperclass().getEnclosingClass() == Shop.class) shape.put("superclass", type.getSuperclass().getName());
            if (type.isEnum()) shape.put("constants", type.getEnumConstants());
            shape.put("fields", Expected.storedFields(type).stream().map(Main::fieldShape).toList());
            System.out.println(new ObjectMapper().writeValueAsString(shape));
        }
    }

    private static Object fieldShape(Field field) {
        Type[] arguments = field.getGenericType() instanceof ParameterizedType generic ? generic.getActualTypeArguments() : new Type[0];
        return new TreeMap<>(Map.of("name", field.getName(), "type", field.getType().getTypeName(),
                "typeArguments", Arrays.stream(arguments).map(Type::getTypeName).toList()));
    }

    private record Subject(String format, Writers.Writer writer, Level level, Expected.Style style, int share) {}

    private static void random(int count) throws Exception {
        List<Subject> subjects = List.of(
                new Subject("jdk", Writers::jdk, Level.SHARED, JAVA, 4),
                new Subject("kryo", BinaryFixtures.KRYO, Level.JDK_TYPES, JAVA, 1),
                new Subject("kryo", BinaryFixtures.KRYO_WITH_REFERENCES, Level.SHARED, JAVA, 1),
                new Subject("marshalling", BinaryFixtures.MARSHALLING, Level.SHARED, JAVA, 1),
                new Subject("hessian", Writers::hessian, Level.BEANS, HESSIAN, 1),
                new Subject("jsonb", BinaryFixtures.JSONB_TYPED, Level.BEANS, FASTJSON, 1),
                new Subject("msgpack", BinaryFixtures.MSGPACK, Level.BEANS, NO_CLASSES, 1),
                new Subject("cbor", BinaryFixtures.CBOR, Level.BEANS, NO_CLASSES, 1),
                new Subject("json", new ObjectMapper()::writeValueAsBytes, Level.JSON_TYPES, JAVA, 1),
                new Subject("json-typed", JsonFixtures.jackson(As.PROPERTY), Level.BEANS, JAVA, 1),
                new Subject("json-typed", JsonFixtures.jackson(As.WRAPPER_ARRAY), Level.BEANS, JAVA, 1),
                new Subject("json-typed", JsonFixtures.jackson(As.WRAPPER_OBJECT), Level.BEANS, JAVA, 1));
        for (Subject subject : subjects) {
            for (int seed = 0; seed < count * subject.share(); seed++) {
                Object graph = RandomGraphs.graph(seed, subject.level());
                new Fixture(subject.format() + " graph " + seed, subject.format(), subject.writer().write(graph)).of(graph, subject.style()).print();
            }
        }
    }
}
