package com.example.formats;

import static com.example.formats.Expected.Style.NO_CLASSES;
import static com.example.formats.Fixture.named;

import com.alicp.jetcache.CacheValueHolder;
import com.alicp.jetcache.support.*;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer;
import com.example.formats.RandomGraphs.Level;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.SmileFactory;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import io.protostuff.*;
import io.protostuff.runtime.RuntimeSchema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.*;
import java.util.*;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;
import org.bson.*;
import org.bson.codecs.*;
import org.bson.io.BasicOutputBuffer;
import org.bson.types.Decimal128;
import org.bson.types.ObjectId;
import org.redisson.codec.ForyCodec;
import org.redisson.codec.SmileJacksonCodec;

/** Smile, Fory, BSON, Protostuff with its classes, JetCache, and Kryo in other setups than Redisson's. */
final class CodecFixtures {
    static void current(int graphs) throws Exception {
        smile(graphs);
        fory(graphs);
        bson();
        protostuff();
        byte[] numbers = com.google.protobuf.Timestamp.newBuilder().setSeconds(1_600_000_000).setNanos(700).build().toByteArray();
        new Fixture("protobuf: only numbers", "protobuf", numbers).of(new TreeMap<>(Map.of("1", 1_600_000_000, "2", 700))).print();
        kryo(graphs);
        jetCache("jdk", JavaValueEncoder::new);
        jetCache("kryo", Kryo5ValueEncoder::new);
        jetCacheJson();
    }

    /** Needs the Maven profile `versions`. */
    static void otherVersions(int graphs) throws Exception {
        fory(graphs);
        kryo(graphs);
        jetCache("kryo", KryoValueEncoder::new);
        HibernateFixtures.print();
    }

    private static void graphs(String format, Writers.Writer writer, Level level, Expected.Style style, int count) throws Exception {
        for (int seed = 0; seed < count; seed++) {
            Object graph = RandomGraphs.graph(seed, level);
            new Fixture(format + " graph " + seed, format, writer.write(graph)).of(graph, style).print();
        }
    }

    private static void smile(int graphs) throws Exception {
        Writers.Writer plain = new ObjectMapper(new SmileFactory())::writeValueAsBytes;
        Writers.Writer sharing = new ObjectMapper(SmileFactory.builder().enable(SmileGenerator.Feature.CHECK_SHARED_STRING_VALUES)
                .disable(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT).enable(SmileGenerator.Feature.WRITE_END_MARKER).build())::writeValueAsBytes;
        List<Object> kinds = Arrays.asList(BigInteger.TWO.pow(100).negate(), new BigDecimal("-1.50"), Long.MIN_VALUE, Integer.MAX_VALUE, -16, 0.1f, -1e300, "", null,
                new byte[] {1, -2, 3}, new byte[] {1, 2, 3, 4, 5, 6, -7, -8}, "x".repeat(70), "\u00e9".repeat(20), "\u00e9".repeat(40),
                Map.of("k".repeat(70), 1), Map.of("k".repeat(70), 2), Map.of("\u00e9", 1), Map.of("", 1));
        for (Writers.Writer writer : List.of(plain, sharing)) named("smile", writer, kinds).of(kinds).print();
        // The tables of shared names and values start again after 1,024.
        Object many = IntStream.range(0, 2200).mapToObj(at -> Map.of("n" + at / 2, "v" + at / 2)).toList();
        named("smile", sharing, many).of(many).print();
        for (Object value : List.of(new Shop.Customer(), "hello", new HashMap<>(Map.of("id", new UUID(-1, 1))), new HashMap<>(Map.of("at", new Date(5))))) {
            named("smile", Writers.of(new SmileJacksonCodec()), value).of(value).print();
        }
        graphs("smile", sharing, Level.BEANS, NO_CLASSES, graphs);
    }

    private static void fory(int graphs) throws Exception {
        LoggerFactory.disableLogging();
        Writers.Writer codec = Writers.of(new ForyCodec());
        Writers.Writer tracking = Fory.builder().requireClassRegistration(false).withRefTracking(true).withCodegen(false).build()::serialize;
        Map<String, Object> withNulls = new LinkedHashMap<>();
        withNulls.put("none", null);
        withNulls.put("some", LocalDate.of(2024, 2, 29));
        for (Object value : List.of(42L, -5)) named("fory", codec, value).of(value).print();
        for (Object value : List.of("hello", "\u5f20\u4f1f", Long.MIN_VALUE, new Shop.Customer(), new Shop.Shipment(), Shop.order(1), withNulls,
                new ArrayList<>(Arrays.asList("a", null)), new TreeSet<>(List.of(2, 1)), new TreeMap<>(Map.of("k", 1.5)), new long[] {-1, 1})) {
            for (Writers.Writer writer : List.of(codec, tracking)) named("fory", writer, value).of(value).print();
        }
        graphs("fory", codec, Level.BEANS, Expected.Style.JAVA, graphs);
    }

    private static void bson() {
        Document document = new Document("_id", new ObjectId("65e08f2a9c1b4d3e8f7a6b5c")).append("name", "\u5f20\u4f1f").append("visits", Long.MAX_VALUE)
                .append("age", -5).append("rating", 4.25).append("active", true).append("none", null).append("joined", new Date(-1))
                .append("photo", new byte[] {1, -2}).append("tags", List.of("vip", new Document("level", 2)))
                .append("prices", List.of(Decimal128.parse("129.95"), Decimal128.parse("-1E+30"), Decimal128.parse("1234567890123456789012345678901234")));
        BasicOutputBuffer buffer = new BasicOutputBuffer();
        new DocumentCodec().encode(new BsonBinaryWriter(buffer), document, EncoderContext.builder().build());
        new Fixture("bson: Document", "bson", buffer.toByteArray()).of(document).print();
    }

    @SuppressWarnings("unchecked")
    private static void protostuff() {
        Shop.Node node = new Shop.Node();
        node.tiny = -1;
        node.letter = '\u00e9';
        node.small = -300;
        node.large = Long.MIN_VALUE;
        node.single = 0.1f;
        node.left = new Date(5);
        for (Object value : List.of(new Shop.Customer(), new Shop.Address(), new Shop.Shipment(), node)) {
            Schema<Object> schema = RuntimeSchema.getSchema((Class<Object>) value.getClass());
            for (byte[] bytes : List.of(ProtostuffIOUtil.toByteArray(value, schema, LinkedBuffer.allocate()), ProtobufIOUtil.toByteArray(value, schema, LinkedBuffer.allocate()))) {
                String type = value.getClass().getName();
                new Fixture("protostuff read as " + type, "protostuff", bytes).with("readAs", type).of(value).print();
            }
        }
    }

    /** With whichever version of Kryo is on the class path. */
    private static void kryo(int graphs) throws Exception {
        for (boolean references : new boolean[] {false, true}) {
            for (boolean storesNames : new boolean[] {false, true}) {
                Kryo kryo = new Kryo();
                kryo.setRegistrationRequired(false);
                kryo.setReferences(references);
                if (storesNames) kryo.setDefaultSerializer(CompatibleFieldSerializer.class);
                Writers.Writer writer = value -> {
                    Output output = new Output(256, -1);
                    kryo.writeClassAndObject(output, value);
                    return output.toBytes();
                };
                for (Object value : List.of(new Shop.Customer(), new Shop.Shipment(), new ArrayList<>(), new ArrayList<>(List.of("alpha")), 42L)) {
                    String name = "kryo" + (references ? " with references" : "") + (storesNames ? " with names" : "") + ": " + value.getClass().getName();
                    new Fixture(name, "kryo", writer.write(value)).of(value).print();
                }
                graphs("kryo", writer, Level.BEANS, Expected.Style.JAVA, graphs / 4);
            }
        }
    }

    private static CacheValueHolder<Object> holding(Object value) {
        CacheValueHolder<Object> holder = new CacheValueHolder<>();
        holder.setValue(value);
        holder.setAccessTime(1_700_000_000_000L);
        holder.setExpireTime(1_700_000_060_000L);
        return holder;
    }

    private static void jetCache(String format, Function<Boolean, AbstractValueEncoder> encoder) {
        Object lines = Shop.order(1).lines;
        for (Object value : Arrays.asList(new Shop.Customer(), lines, "long ".repeat(300), Shop.Status.PAID, null)) {
            for (boolean hasIdentity : new boolean[] {true, false}) {
                jetCacheFixture(format, encoder.apply(hasIdentity), value).of(holding(value)).print();
            }
        }
    }

    private static void jetCacheJson() {
        Shop.Address address = new Shop.Address();
        for (Object value : Arrays.asList(new Shop.Customer(), address, "hello", 5L, null)) {
            for (boolean hasIdentity : new boolean[] {true, false}) {
                jetCacheFixture("jetcache-json", new Fastjson2ValueEncoder(hasIdentity), value).of(holding(value)).print();
            }
        }
    }

    private static Fixture jetCacheFixture(String format, AbstractValueEncoder encoder, Object value) {
        String name = encoder.getClass().getSimpleName() + ": " + (value == null ? null : value.getClass().getName());
        Fixture fixture = new Fixture(name, format, encoder.apply(holding(value)));
        return encoder.isUseIdentityNumber() ? fixture.withAll("layers", "jetcache") : fixture;
    }

    private CodecFixtures() {}
}
