package com.example.formats;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.redisson.client.codec.ByteArrayCodec;
import org.redisson.codec.LZ4Codec;
import org.springframework.data.redis.serializer.SerializationException;
import org.xerial.snappy.Snappy;

/** Values at and past the decoder's limits, and those that its benchmark reads. */
final class LimitFixtures {
    static void print() throws Exception {
        new Fixture("two arrays", "jdk", Writers.jdk(new Object[] {new Object[] {null}})).print();
        Object doubling = "leaf";
        for (int level = 0; level < 60; level++) doubling = new Object[] {doubling, doubling};
        new Fixture("doubling", "jdk", Writers.jdk(doubling)).print();
        new Fixture("shared string", "jdk", Writers.jdk(new ArrayList<>(Collections.nCopies(2000, "x".repeat(2000))))).print();

        byte[] tooMuch = new byte[(256 << 20) + 1];
        for (int at = 0; at < tooMuch.length; at += 2) tooMuch[at] = 1;
        bomb("gzip", Writers.through(GZIPOutputStream::new, tooMuch));
        bomb("zstd", Zstd.compress(tooMuch));
        bomb("zstd stream", Writers.through(ZstdOutputStream::new, tooMuch));
        bomb("lz4", Writers.of(new LZ4Codec(ByteArrayCodec.INSTANCE)).write(tooMuch));
        bomb("snappy", Snappy.compress(tooMuch));
    }

    private static void bomb(String name, byte[] bytes) {
        new Fixture(name + " bomb", "bytes", Zstd.compress(bytes)).print();
    }

    /** The deepest nesting of arrays, the cheapest kind for the stack, that this JVM writes once it is warm. */
    static void deepest() {
        byte[] deepest = null;
        Object nested = null;
        int depth = 0;
        try {
            for (; ; depth += 50) {
                for (int i = 0; i < 50; i++) nested = new Object[] {nested};
                deepest = Writers.jdk(nested);
            }
        } catch (StackOverflowError | SerializationException overflow) {
            new Fixture(String.valueOf(depth), "jdk", deepest).print();
        }
    }

    /** The peer throws on java.time values, so these values have none. */
    static void benchmark() {
        List<Object> values = List.of(customers(3), account(1), customers(25_000), accounts(12_000), accounts(120_000));
        for (Object value : values) new Fixture("benchmark", "jdk", Writers.jdk(value)).print();
    }

    private static Object accounts(int count) {
        return new ArrayList<>(IntStream.range(0, count).mapToObj(LimitFixtures::account).toList());
    }

    private static Object customers(int count) {
        return new ArrayList<>(IntStream.range(0, count).mapToObj(number -> account(number).customer).toList());
    }

    static class Account extends Shop.Entity {
        private static final long serialVersionUID = 1;
        Shop.Customer customer = new Shop.Customer();
        Shop.Status status;
        List<Shop.Line> basket;
    }

    private static Account account(int number) {
        Shop.Order order = Shop.order(number);
        Account account = new Account();
        account.id = order.id;
        account.created = order.created;
        account.status = order.status;
        account.basket = order.lines;
        account.customer.name = "Customer " + number;
        account.customer.email = "buyer" + number + "@example.com";
        account.customer.address.street = "Bahnhofstrasse " + number;
        return account;
    }

    private LimitFixtures() {}
}
