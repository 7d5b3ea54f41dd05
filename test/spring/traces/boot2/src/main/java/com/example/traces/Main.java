package com.example.traces;

import com.alibaba.fastjson.support.spring.FastJsonRedisSerializer;
import com.alibaba.fastjson.support.spring.GenericFastJsonRedisSerializer;
import com.example.traces.model.Booking;
import com.example.traces.model.Customer;
import org.redisson.api.RedissonClient;
import org.redisson.codec.MarshallingCodec;
import org.springframework.security.core.context.SecurityContextImpl;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;

public final class Main {

    public static void main(String[] args) {
        Stage stage = new Stage();
        RedissonClient redisson = stage.redisson();
        JdkFaults.provoke(stage);
        JsonFaults.provoke(stage);
        CommandFaults.provoke(stage);
        RedissonFaults.provoke(stage, redisson);
        stage.roundTrip("json-java-time", new Booking(), Json.generic());
        var untyped = new FastJsonRedisSerializer<>(Object.class);
        stage.mismatch("fastjson-auto-type", new Customer(), new GenericFastJsonRedisSerializer(), untyped);
        stage.provoke("marshalling-reads-json", () -> {
            stage.write(Json.generic(), new Customer());
            redisson.getBucket(KEY, new MarshallingCodec()).get();
        });

        // Left for the next release to read.
        stage.template(JDK).opsForValue().set("old:security-context", new SecurityContextImpl());
        redisson.getBucket("old:fst").set("hello");
        redisson.getBucket("old:marshalling", new MarshallingCodec()).set("hello");
        System.exit(0);
    }
}
