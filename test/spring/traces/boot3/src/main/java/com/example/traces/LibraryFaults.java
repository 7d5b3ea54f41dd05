package com.example.traces;

import com.alibaba.fastjson2.support.spring6.data.redis.FastJsonRedisSerializer;
import com.alibaba.fastjson2.support.spring6.data.redis.GenericFastJsonRedisSerializer;
import com.example.traces.model.Booking;
import com.example.traces.model.Customer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.redisson.api.RScript;
import org.redisson.api.RedissonClient;
import org.redisson.client.codec.StringCodec;
import org.redisson.codec.JsonJacksonCodec;
import org.redisson.codec.SerializationCodec;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;

final class LibraryFaults {

    static void provoke(Stage stage, RedissonClient redisson) {
        stage.roundTrip("json-java-time", new Booking(), Json.generic());
        fastjson(stage);
        redisson(stage, redisson);
    }

    private static void fastjson(Stage stage) {
        var typed = new GenericFastJsonRedisSerializer();
        stage.mismatch("json-reads-fastjson-long", new ArrayList<>(List.of(1L)), typed, Json.of(Object.class));
        stage.mismatch("json-reads-fastjson-keys", new HashMap<>(Map.of(1, "a")), typed, Json.of(Object.class));
        stage.mismatch("fastjson-reads-jdk", new Customer(), JDK, typed);
        stage.mismatch("header-fastjson", new Customer(), typed, JDK);
        stage.provoke("cast-fastjson-object", () -> {
            stage.write(typed, new Customer());
            Customer customer = (Customer) stage.read(new FastJsonRedisSerializer<>(Object.class));
        });
    }

    private static void redisson(Stage stage, RedissonClient redisson) {
        stage.provoke("redisson-reads-older-default", () -> redisson.getBucket("old:fst").get());
        stage.provoke("redisson-absurd-cast", () -> {
            String greeting = redisson.<String>getBucket("old:marshalling").get();
        });
        stage.provoke("redisson-reads-jdk", () -> {
            stage.write(JDK, new Customer());
            redisson.getBucket(KEY).get();
        });
        stage.provoke("redisson-closed-module", () -> redisson.getBucket(KEY).set(new Random()));
        stage.provoke("redisson-json-reads-kryo", () -> {
            redisson.getBucket(KEY).set(new Customer());
            redisson.getBucket(KEY, new JsonJacksonCodec()).get();
        });
        stage.provoke("header-kryo", () -> {
            redisson.getBucket(KEY).set(new Customer());
            stage.read(JDK);
        });
        stage.provoke("header-map-cache", () -> {
            redisson.getMapCache(KEY, new org.redisson.codec.CompositeCodec(StringCodec.INSTANCE, new SerializationCodec()))
                    .put("name", "Ada");
            stage.template(JDK).opsForHash().get(KEY, "name");
        });
        stage.provoke("redisson-script", () -> redisson.getScript()
                .eval(RScript.Mode.READ_WRITE, "return tonumber(ARGV[1]) > 0", RScript.ReturnType.VALUE, List.of(), 5));
        stage.provoke("redisson-increment", () -> {
            redisson.getBucket(KEY).set(1);
            redisson.getAtomicLong(KEY).incrementAndGet();
        });
    }
}
