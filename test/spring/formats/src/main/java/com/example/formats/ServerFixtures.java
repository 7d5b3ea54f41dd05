package com.example.formats;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.client.codec.ByteArrayCodec;
import org.redisson.config.Config;
import org.springframework.data.redis.serializer.RedisSerializer;

/** The bytes that only a real server makes: RMapCache's header comes from a Lua script, and padding from SETRANGE. */
final class ServerFixtures {
    static void print(int port) throws Exception {
        Config config = new Config();
        config.useSingleServer().setAddress("redis://127.0.0.1:" + port).setConnectionMinimumIdleSize(1);
        RedissonClient redisson = Redisson.create(config);
        try {
            Shop.Customer customer = new Shop.Customer();
            for (int idleMinutes : List.of(0, 10)) {
                redisson.getMapCache("cache" + idleMinutes).fastPut("key", customer, 1, TimeUnit.HOURS, idleMinutes, TimeUnit.MINUTES);
                byte[] stored = (byte[]) redisson.getMap("cache" + idleMinutes, ByteArrayCodec.INSTANCE).readAllValues().iterator().next();
                new Fixture("RMapCache, idle for " + idleMinutes, "kryo", stored).withAll("layers", "map-cache").of(customer).print();
            }
            wrapped(redisson, customer);
            padded(redisson, "jdk", Writers.jdk(customer)).of(customer).print();
            padded(redisson, "json-typed", RedisSerializer.json().serialize(customer)).of(customer).print();
            padded(redisson, "json", RedisSerializer.json().serialize("abc")).of("abc").print();
            padded(redisson, "string", RedisSerializer.string().serialize("1")).of("1").print();
            redisson.getBinaryStream("padded").set(Writers.jdk("old"));
            padded(redisson, "jdk", Writers.jdk("new")).of(List.of("old", "new")).print();
        } finally {
            redisson.shutdown(0, 1, TimeUnit.SECONDS);
        }
    }

    @SuppressWarnings("deprecation")
    private static void wrapped(RedissonClient redisson, Shop.Customer customer) {
        redisson.getDelayedQueue(redisson.getQueue("due")).offer(customer, 1, TimeUnit.HOURS);
        byte[] delayed = (byte[]) redisson.getList("redisson_delay_queue:{due}", ByteArrayCodec.INSTANCE).get(0);
        new Fixture("RDelayedQueue", "kryo", withFixedId(delayed, 0)).withAll("layers", "delayed-queue").of(customer).print();

        redisson.getTimeSeries("series").add(1, customer);
        redisson.getTimeSeries("series").add(2, customer, "label");
        for (Object entry : redisson.getScoredSortedSet("series", ByteArrayCodec.INSTANCE).readAll()) {
            new Fixture("RTimeSeries", "kryo", withFixedId((byte[]) entry, 1)).withAll("layers", "time-series").of(customer).print();
        }
    }

    /** An entry's id is random, and a fixture must be the same in each run. */
    private static byte[] withFixedId(byte[] entry, int lengthAt) {
        Arrays.fill(entry, lengthAt + 1, lengthAt + 1 + entry[lengthAt], (byte) 0xa7);
        return entry;
    }

    /** What set(key, value, 60) does. */
    private static Fixture padded(RedissonClient redisson, String format, byte[] value) throws Exception {
        redisson.getBinaryStream("padded").getChannel().position(60).write(java.nio.ByteBuffer.wrap(value));
        return new Fixture("padded " + format, format, redisson.getBinaryStream("padded").getAndDelete()).withAll("rules", "nul-padding");
    }

    private ServerFixtures() {}
}
