package com.example.traces;

import com.example.traces.model.Customer;
import org.redisson.api.RedissonClient;
import org.redisson.client.codec.StringCodec;
import static com.example.traces.Stage.KEY;

final class RedissonFaults {

    static void provoke(Stage stage, RedissonClient redisson) {
        stage.provoke("redisson-reads-json", () -> {
            stage.write(Json.generic(), new Customer());
            redisson.getBucket(KEY).get();
        });
        stage.provoke("redisson-class-changed", () -> {
            redisson.getBucket(KEY).set(EarlierRelease.customerWithoutVisits());
            redisson.getBucket(KEY).get();
        });
        stage.provoke("redisson-class-gone", () -> {
            redisson.getBucket(KEY).set(EarlierRelease.customerInOldPackage());
            redisson.getBucket(KEY).get();
        });
        stage.provoke("redisson-map-cache-reads-hash", () -> {
            redisson.getMap(KEY, StringCodec.INSTANCE).put("name", "Ada");
            redisson.getMapCache(KEY, StringCodec.INSTANCE).get("name");
        });
        stage.provoke("json-reads-redisson", () -> {
            redisson.getBucket(KEY).set(new Customer());
            stage.read(Json.generic());
        });
    }
}
