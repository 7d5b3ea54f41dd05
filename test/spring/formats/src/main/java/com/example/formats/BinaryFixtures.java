package com.example.formats;

import static com.example.formats.Expected.Style.FASTJSON;
import static com.example.formats.Expected.Style.HESSIAN;
import static com.example.formats.Expected.Style.NO_CLASSES;
import static com.example.formats.Fixture.named;

import com.alibaba.fastjson2.JSONB;
import com.alibaba.fastjson2.JSONWriter.Feature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumValueDescriptorProto;
import io.protostuff.LinkedBuffer;
import io.protostuff.ProtostuffIOUtil;
import io.protostuff.runtime.RuntimeSchema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.*;
import java.util.*;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.jackson.dataformat.MessagePackFactory;
import org.redisson.codec.*;

/** The binary formats other than the JDK's. */
@SuppressWarnings("deprecation")
final class BinaryFixtures {
    static final Writers.Writer KRYO = Writers.of(new Kryo5Codec());
    static final Writers.Writer KRYO_WITH_REFERENCES = Writers.of(new Kryo5Codec(Set.of(), true));
    static final Writers.Writer MARSHALLING = Writers.of(new MarshallingCodec());
    static final Writers.Writer MSGPACK = new ObjectMapper(new MessagePackFactory())::writeValueAsBytes;
    static final Writers.Writer CBOR = new ObjectMapper(new CBORFactory())::writeValueAsBytes;
    static final Writers.Writer JSONB_TYPED = value -> JSONB.toBytes(value, Feature.WriteClassName, Feature.FieldBased,
            Feature.WriteNulls, Feature.ReferenceDetection, Feature.WriteNameAsSymbol);

    static void kryo() throws Exception {
        for (Object value : Values.common()) named("kryo", KRYO, value).of(value).print();
        List<Object> twoJavaParts = new ArrayList<>(List.of(Collections.unmodifiableList(new ArrayList<>(List.of(1))),
                "between", new EnumMap<>(Map.of(Shop.Status.NEW, 1)), Collections.unmodifiableList(new LinkedList<>(List.of(2))),
                Collections.unmodifiableSet(new TreeSet<>(List.of(3))), Collections.unmodifiableList(new ArrayList<>(List.of(4))),
                Collections.unmodifiableMap(new TreeMap<>(Map.of(5, 6))), Collections.unmodifiableCollection(new ArrayList<>(List.of(7)))));
        for (Object value : List.of(Shop.order(1), new ArrayList<>(List.of(Shop.order(1), Shop.order(2))), twoJavaParts)) {
            named("kryo", KRYO, value).of(value).print();
        }
        long[] words = {5, Long.MIN_VALUE};
        named("kryo", KRYO, BitSet.valueOf(words)).of(new TreeMap<>(Map.of("@class", "java.util.BitSet", "bits", words))).print();
        named("kryo", KRYO, Optional.of("held")).of(Optional.of("held")).print();
        named("kryo", KRYO, OptionalLong.of(-1)).of(-1).print();
        for (Object value : List.of("hello", Shop.order(1), new ArrayList<>(List.of("a", "bc")))) {
            new Fixture("with references: " + value.getClass().getSimpleName(), "kryo", KRYO_WITH_REFERENCES.write(value)).of(value).print();
        }
    }

    static void marshalling() throws Exception {
        for (Object value : Values.common()) named("marshalling", MARSHALLING, value).of(value).print();
        Shop.Order order = Shop.order(1);
        // This version cannot write a record.
        order.total = null;
        for (Object value : List.of(order, new JdkGrammar.Shadowing(), JdkGrammar.cycle(), JdkGrammar.shared())) {
            named("marshalling", MARSHALLING, value).of(value).print();
        }
        List<Object> aroundClass = new ArrayList<>(List.of("twice", "once", Shop.Status.class, "twice"));
        new Fixture("a reference past a Class", "marshalling", MARSHALLING.write(aroundClass)).of(aroundClass).print();
    }

    static void others() throws Exception {
        Shop.Customer customer = new Shop.Customer();
        List<Object> plain = List.of(customer, List.of(customer), Map.of("a", 1), List.of(1, 2, 3), List.of("one", "two"),
                new TreeMap<>(Map.of("bytes", new byte[] {1, 2}, "long", Long.MIN_VALUE)));
        for (Object value : plain) {
            named("msgpack", MSGPACK, value).of(value, NO_CLASSES).print();
            named("cbor", CBOR, value).of(value, NO_CLASSES).print();
            named("jsonb", JSONB::toBytes, value).of(value, NO_CLASSES).print();
        }
        Object big = Map.of("numbers", List.of(BigInteger.TWO.pow(100), new BigDecimal("12345678901234567890.12"), new BigDecimal("-1.50"), 0.1f));
        named("cbor", CBOR, big).of(big).print();
        named("msgpack", Writers.of(new MsgPackJacksonCodec()), customer).of(customer).print();
        named("cbor", Writers.of(new CborJacksonCodec()), customer).of(customer).print();

        LocalDateTime noon = LocalDateTime.of(2024, 7, 1, 12, 0, 1, 5);
        Shop.Address shared = new Shop.Address();
        List<Object> kinds = new ArrayList<>(List.of(noon, noon.toLocalDate(), noon.toLocalTime(), noon.atZone(ZoneId.of("Asia/Shanghai")),
                noon.atZone(ZoneId.of("Europe/Zurich")), Instant.ofEpochSecond(5, 6), new Date(60_000), new Date(1000), new Date(1), 'c', 1.0, 2f, 0.1f,
                (short) 1, (byte) 2, BigInteger.TEN, new TreeSet<>(List.of(1L)), new String[] {"a"}, shared, shared));
        for (Object value : List.of(customer, big, kinds)) named("jsonb", JSONB_TYPED, value).of(value, FASTJSON).print();

        List<Object> hessianKinds = new ArrayList<>(List.of(new Date(60_000), new Date(1), new java.sql.Timestamp(1000), (byte) 1, (short) 2, 0.1f, 0.001, 300.0,
                new BigDecimal("1.50"), BigInteger.TWO.pow(70).negate(), new UUID(-1, 1), Locale.CANADA, new int[] {1}, new String[] {"a"}, new byte[9000],
                "\u00e9".repeat(33_000), Shop.Status.PAID, new HashSet<>(List.of(1L)), new TreeMap<>(Map.of(1, "a")), shared, shared));
        hessianKinds.add(hessianKinds);
        for (Object value : List.of(customer, "hello", new ArrayList<>(List.of("one", "two")), new HashMap<>(Map.of("a", 1)), hessianKinds)) {
            named("hessian", Writers::hessian, value).of(value, HESSIAN).print();
        }
        numberedFields(customer);
        Object withTime = Map.of("instants", List.of(Instant.ofEpochSecond(1), Instant.ofEpochSecond(1, 5), Instant.ofEpochSecond(-1, 5)));
        try (MessageBufferPacker packer = MessagePack.newDefaultBufferPacker()) {
            packer.packMapHeader(1).packString("instants").packArrayHeader(3).packTimestamp(1, 0).packTimestamp(1, 5).packTimestamp(-1, 5);
            new Fixture("msgpack: timestamps", "msgpack", packer.toByteArray()).of(withTime).print();
        }

        Writers.Writer fst = Writers.of(new FstCodec());
        for (Object value : List.of("hello", "\u5f20\u4f1f", 5, -70_000, Long.MIN_VALUE)) named("fst", fst, value).of(value).print();
        for (Object value : List.of(customer, new ArrayList<>(List.of("buyer@example.com")), new HashMap<>(Map.of("buyer@example.com", 1)),
                new HashSet<>(List.of("buyer@example.com")), new LinkedHashMap<>(Map.of("buyer@example.com", 1)), new LinkedList<>(List.of(customer)))) {
            named("fst", fst, value).with("type", value.getClass().getName()).withAll("shows", "buyer@example.com").incomplete("not-decoded").print();
        }
    }

    private static void numberedFields(Shop.Customer customer) {
        byte[] grouped = ProtostuffIOUtil.toByteArray(customer, RuntimeSchema.getSchema(Shop.Customer.class), LinkedBuffer.allocate());
        Map<String, Object> address = new TreeMap<>(Map.of("1", customer.address.city, "2", customer.address.street));
        new Fixture("protostuff: Customer", "protostuff", grouped).of(new TreeMap<>(Map.of("1", customer.id, "2", customer.name, "3", customer.email,
                "4", customer.balance, "5", customer.rating, "6", 1, "7", address, "8", customer.tags,
                "9", Map.of("1", new TreeMap<>(Map.of("1", "web", "2", 12)))))).print();
        byte[] flat = ProtostuffIOUtil.toByteArray(customer.address, RuntimeSchema.getSchema(Shop.Address.class), LinkedBuffer.allocate());
        new Fixture("protostuff: a flat object", "protobuf", flat).of(address).print();

        EnumDescriptorProto.Builder message = EnumDescriptorProto.newBuilder().setName("Status");
        List<Object> values = new ArrayList<>();
        for (Shop.Status status : Shop.Status.values()) {
            message.addValue(EnumValueDescriptorProto.newBuilder().setName(status.name()).setNumber(-status.ordinal()));
            values.add(new TreeMap<>(Map.of("1", status.name(), "2", -status.ordinal())));
        }
        new Fixture("protobuf: nested messages", "protobuf", message.build().toByteArray()).of(new TreeMap<>(Map.of("1", "Status", "2", values))).print();
    }

    private BinaryFixtures() {}
}
