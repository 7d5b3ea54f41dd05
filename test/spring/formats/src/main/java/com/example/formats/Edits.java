package com.example.formats;

import static com.example.formats.Expected.Style.JAVA;

import com.example.formats.RandomGraphs.Level;
import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectMapper.DefaultTyping;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import com.github.luben.zstd.*;
import io.netty.buffer.Unpooled;
import java.io.*;
import java.math.*;
import java.nio.file.*;
import java.util.*;
import java.util.zip.*;
import net.jpountz.lz4.*;
import org.redisson.client.codec.Codec;
import org.redisson.codec.*;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.serializer.*;
import org.xerial.snappy.*;

/** Writes values for the editor to change, and reads what it made of them with the same library. */
@SuppressWarnings({"removal", "deprecation"})
final class Edits {
    private interface Reader {
        Object read(byte[] bytes) throws Exception;
    }

    private interface Unwrapping {
        InputStream around(InputStream in) throws IOException;
    }

    private record Library(Writers.Writer writer, Reader reader) {}

    private static final Library JDK = new Library(Writers::jdk, RedisSerializer.java()::deserialize);

    static void write(int count) throws Exception {
        Map<String, Library> libraries = libraries();
        for (var named : libraries.entrySet()) {
            String name = named.getKey();
            List<Object> values = new ArrayList<>();
            if (name.equals("jdk")) {
                for (int seed = 0; seed < 6 * count; seed++) values.add(RandomGraphs.graph(seed, Level.SHARED));
                for (int seed = 0; seed < count; seed++) values.addAll(List.of(Shop.order(seed), shared(seed)));
            } else if (name.startsWith("json")) {
                for (int seed = 0; seed < count; seed++) values.add(RandomGraphs.graph(seed, Level.BEANS));
            } else if (name.startsWith("fastjson")) {
                for (int seed = 0; seed < count / 4; seed++) {
                    values.add(new ArrayList<>(List.of(1L, 1.5, 2.5f, (short) 3, (byte) 4, new BigDecimal("7"), "text " + seed, true)));
                }
            } else if (name.equals("LZ4CodecV2")) {
                // In this version it reads no value in which it has found a repeat.
                values.add(new String[] {"first", "second"});
            } else values.addAll(List.of(Shop.order(1), large()));
            for (Object value : values) new Fixture(name, "", named.getValue().writer().write(value)).print();
        }
    }

    /** Each line of the file is a library's name, a tab and Base64. */
    static void read(String file) throws Exception {
        Map<String, Library> libraries = libraries();
        for (String line : Files.readAllLines(Path.of(file))) {
            String[] parts = line.split("\t");
            try {
                System.out.println(Expected.json(libraries.get(parts[0]).reader().read(Base64.getDecoder().decode(parts[1])), JAVA));
            } catch (Exception failure) {
                System.out.println(Expected.quote(NestedExceptionUtils.getMostSpecificCause(failure).toString()));
            }
        }
    }

    /** Each kind of value twice, as a first occurrence and as a reference, in an order that the seed decides. */
    private static Object shared(int seed) {
        List<Object> once = List.of("PAID", Shop.Status.PAID, 7, 7L, (short) 7, (byte) 7, 'c', true, 1.5, 2.5f, BigInteger.TEN,
                new BigDecimal("19.90"), "long ".repeat(seed % 10 == 0 ? 14_000 : 60), new Shop.Address());
        List<Object> twice = new ArrayList<>(once);
        twice.addAll(once);
        twice.add(null);
        Collections.shuffle(twice, new Random(seed));
        return twice;
    }

    /** Takes several blocks of each compression, with parts that shrink and parts that do not. */
    private static Object large() {
        byte[] noise = new byte[140_000];
        new Random(1).nextBytes(noise);
        return new ArrayList<>(List.of("ab".repeat(30_000), noise, Shop.order(2), 5));
    }

    private static Map<String, Library> libraries() {
        Map<String, Library> all = new LinkedHashMap<>(Map.of("jdk", JDK));
        all.put("json", jackson(new ObjectMapper()));
        for (As shape : List.of(As.PROPERTY, As.WRAPPER_ARRAY, As.WRAPPER_OBJECT)) {
            all.put("json " + shape, jackson(new ObjectMapper().activateDefaultTyping(LaissezFaireSubTypeValidator.instance, DefaultTyping.NON_FINAL, shape)));
        }
        var generic = new GenericJackson2JsonRedisSerializer();
        all.put("json of Spring", new Library(generic::serialize, generic::deserialize));
        all.put("fastjson 1", new Library(JsonFixtures::fastjson1, com.alibaba.fastjson.JSON::parse));
        all.put("fastjson 2", new Library(JsonFixtures::fastjson2, com.alibaba.fastjson2.JSON::parse));

        all.put("gzip", streams(GZIPOutputStream::new, GZIPInputStream::new));
        all.put("zlib", streams(DeflaterOutputStream::new, InflaterInputStream::new));
        all.put("snappy stream", streams(SnappyOutputStream::new, SnappyInputStream::new));
        all.put("snappy frames", streams(SnappyFramedOutputStream::new, SnappyFramedInputStream::new));
        all.put("lz4 frames", streams(LZ4FrameOutputStream::new, LZ4FrameInputStream::new));
        all.put("lz4 blocks", streams(LZ4BlockOutputStream::new, LZ4BlockInputStream::new));
        all.put("zstd", streams(ZstdOutputStream::new, ZstdInputStream::new));
        all.put("base64", streams(Base64.getEncoder()::wrap, Base64.getDecoder()::wrap));
        all.put("base64 lines", streams(Base64.getMimeEncoder()::wrap, Base64.getMimeDecoder()::wrap));
        all.put("base64 for URLs", streams(Base64.getUrlEncoder().withoutPadding()::wrap, Base64.getUrlDecoder()::wrap));
        LZ4Factory lz4 = LZ4Factory.safeInstance();
        all.put("lz4 with its length", around(new Library(
                bytes -> new LZ4CompressorWithLength(lz4.fastCompressor()).compress((byte[]) bytes),
                bytes -> new LZ4DecompressorWithLength(lz4.fastDecompressor()).decompress(bytes))));
        ObjectMapper plain = new ObjectMapper();
        all.put("byte[] through Jackson", around(new Library(plain::writeValueAsBytes, bytes -> plain.readValue(bytes, byte[].class))));
        all.put("byte[] in a stream", around(JDK));
        Codec inner = new SerializationCodec();
        for (Codec codec : List.of(new LZ4Codec(inner), new LZ4CodecV2(inner), new org.redisson.codec.SnappyCodec(inner), new SnappyCodecV2(inner), new ZStdCodec(inner))) {
            all.put(codec.getClass().getSimpleName(), new Library(Writers.of(codec), bytes -> codec.getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), null)));
        }
        return all;
    }

    private static Library jackson(ObjectMapper mapper) {
        return new Library(mapper::writeValueAsBytes, bytes -> mapper.readValue(bytes, Object.class));
    }

    private static Library streams(Writers.Wrapping wrapping, Unwrapping unwrapping) {
        return around(new Library(bytes -> Writers.through(wrapping, (byte[]) bytes), bytes -> unwrapping.around(new ByteArrayInputStream(bytes)).readAllBytes()));
    }

    /** A JDK stream inside a layer that takes and gives bytes. */
    private static Library around(Library layer) {
        return new Library(value -> layer.writer().write(Writers.jdk(value)), bytes -> JDK.reader().read((byte[]) layer.reader().read(bytes)));
    }

    private Edits() {}
}
