package com.example.formats;

import static com.example.formats.Expected.Style.NO_CLASSES;
import static java.nio.charset.StandardCharsets.*;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.nio.charset.Charset;
import java.util.*;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.*;
import org.redisson.client.codec.Codec;
import org.redisson.client.codec.StringCodec;
import org.redisson.codec.*;
import org.springframework.data.redis.serializer.OxmSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.StringRedisSerializer;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyFramedOutputStream;
import org.xerial.snappy.SnappyOutputStream;

/** Layers, text, and the damage that Java code does to bytes. */
@SuppressWarnings("deprecation")
final class LayerFixtures {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    static void layers() throws Exception {
        Object orders = new ArrayList<>(List.of(new Shop.Customer(), new Shop.Customer(), "ab".repeat(40)));
        byte[] jdk = Writers.jdk(orders);
        Map<String, Writers.Wrapping> streams = new LinkedHashMap<>();
        streams.put("gzip stream", GZIPOutputStream::new);
        streams.put("zlib stream", DeflaterOutputStream::new);
        streams.put("snappy stream", SnappyOutputStream::new);
        streams.put("snappy frames", SnappyFramedOutputStream::new);
        streams.put("lz4 frames", LZ4FrameOutputStream::new);
        streams.put("lz4 blocks", out -> new LZ4BlockOutputStream(out, 256));
        streams.put("zstd stream", ZstdOutputStream::new);
        streams.put("base64 lines", Base64.getMimeEncoder()::wrap);
        streams.put("base64 for URLs", Base64.getUrlEncoder().withoutPadding()::wrap);
        for (var stream : streams.entrySet()) {
            layered(stream.getKey(), "jdk", Writers.through(stream.getValue(), jdk), stream.getKey().split(" ")[0]).of(orders).print();
        }
        layered("zstd at once", "jdk", Zstd.compress(jdk), "zstd").of(orders).print();
        layered("snappy at once", "jdk", Snappy.compress(jdk), "snappy").of(orders).print();
        layered("lz4 with its length", "jdk", new LZ4CompressorWithLength(LZ4Factory.safeInstance().fastCompressor()).compress(jdk), "lz4").of(orders).print();
        byte[] gzipped = Writers.through(GZIPOutputStream::new, jdk);
        layered("base64 of gzip", "jdk", Base64.getEncoder().encode(gzipped), "base64", "gzip").of(orders).print();
        layered("gzip of base64 of zstd", "jdk", Writers.through(GZIPOutputStream::new, Base64.getEncoder().encode(Zstd.compress(jdk))), "gzip", "base64", "zstd").of(orders).print();
        layered("byte[] through Jackson", "jdk", MAPPER.writeValueAsBytes(jdk), "json-string", "base64").of(orders).print();
        layered("stream in a byte[]", "jdk", Writers.jdk(jdk), "byte-array").withAll("rules", "double-encoded").of(orders).print();
        layered("stream in a Kryo byte[]", "jdk", BinaryFixtures.KRYO.write(gzipped), "byte-array", "gzip").withAll("rules", "double-encoded").of(orders).print();
        Object holder = new HashMap<>(Map.of("payload", gzipped));
        layered("stream in a field", "jdk", Writers.jdk(holder)).of(holder).print();
        layered("gzip of text", "string", Writers.through(GZIPOutputStream::new, "hello".getBytes(UTF_8)), "gzip").of("hello").print();

        Map<String, Codec> inner = new TreeMap<>(Map.of("kryo", new Kryo5Codec(), "json-typed", new JsonJacksonCodec(), "string", new StringCodec()));
        for (var entry : inner.entrySet()) {
            Codec codec = entry.getValue();
            List<Object> values = switch (entry.getKey()) {
                case "kryo" -> List.of(orders, "hello", 123_456_789L);
                case "string" -> List.of("a short piece of text");
                default -> List.of(orders);
            };
            for (Codec outer : List.of(new LZ4Codec(codec), new LZ4CodecV2(codec), new SnappyCodec(codec), new SnappyCodecV2(codec), new ZStdCodec(codec))) {
                String name = outer.getClass().getSimpleName();
                for (Object value : values) {
                    String layer = name.substring(0, name.indexOf("Codec")).toLowerCase(Locale.ROOT);
                    layered(name + " of " + entry.getKey() + " " + value.getClass().getSimpleName(), entry.getKey(), Writers.of(outer).write(value), layer).of(value).print();
                }
            }
        }
    }

    static void text() throws Exception {
        Map<String, String> texts = new TreeMap<>(Map.of("UTF-8", "h\u00e9llo \u4e16\u754c \ud83d\ude00", "UTF-16", "\u4f60\u597d, world", "UTF-16LE", "hello w\u00f6rld",
                "UTF-16BE", "user:42", "GBK", "\u8ba2\u5355\u5df2\u53d1\u8d27", "ISO-8859-1", "caf\u00e9 cr\u00e8me br\u00fbl\u00e9e"));
        for (var text : texts.entrySet()) {
            new Fixture(text.getKey(), "string", new StringRedisSerializer(Charset.forName(text.getKey())).serialize(text.getValue())).of(text.getValue()).print();
        }
        Object document = Map.of("name", "\u5f20\u4f1f");
        for (String charset : List.of("GBK", "UTF-16")) {
            new Fixture("JSON in " + charset, "json", MAPPER.writeValueAsString(document).getBytes(charset)).of(document).print();
        }
        Jaxb2Marshaller jaxb = new Jaxb2Marshaller();
        jaxb.setClassesToBeBound(Shop.Invoice.class);
        Shop.Invoice invoice = new Shop.Invoice();
        Object expected = Map.of("invoice", new TreeMap<>(Map.of("@number", String.valueOf(invoice.number), "buyer", invoice.buyer, "item", invoice.item)));
        new Fixture("XML", "xml", new OxmSerializer(jaxb, jaxb).serialize(invoice)).of(expected).print();
    }

    static void damage() throws Exception {
        Shop.Customer customer = new Shop.Customer();
        byte[] jdk = Writers.jdk(customer);
        String json = MAPPER.writeValueAsString(customer);
        layered("JSON twice", "json", RedisSerializer.json().serialize(json), "json-string").withAll("rules", "double-encoded").of(customer, NO_CLASSES).print();
        layered("JSON three times", "json", MAPPER.writeValueAsBytes(MAPPER.writeValueAsString(json)), "json-string", "json-string")
                .withAll("rules", "double-encoded").of(customer, NO_CLASSES).print();
        byte[] widened = new String(jdk, ISO_8859_1).getBytes(UTF_8);
        layered("through Latin-1", "jdk", widened).withAll("rules", "mangled-bytes").of(customer).print();
        layered("through Latin-1 twice", "jdk", new String(widened, ISO_8859_1).getBytes(UTF_8)).withAll("rules", "mangled-bytes").of(customer).print();
        layered("a string through UTF-8", "jdk", new String(Writers.jdk("hello"), UTF_8).getBytes(UTF_8)).withAll("rules", "mangled-bytes").of("hello").print();
        for (Charset charset : List.of(UTF_8, US_ASCII)) {
            layered("through " + charset, "jdk", new String(jdk, charset).getBytes(charset)).incomplete("mangled-bytes").withAll("shows", customer.email, "@missing").print();
        }
        layered("gzip through UTF-8", "bytes", new String(Writers.through(GZIPOutputStream::new, jdk), UTF_8).getBytes(UTF_8)).incomplete("mangled-bytes").print();
    }

    private static Fixture layered(String name, String format, byte[] bytes, String... layers) {
        return new Fixture(name, format, bytes).withAll("layers", layers);
    }

    private LayerFixtures() {}
}
