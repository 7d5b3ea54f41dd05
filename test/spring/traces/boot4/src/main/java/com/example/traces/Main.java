package com.example.traces;

import com.example.traces.model.Customer;
import com.example.traces.model.Receipt;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

public final class Main {

    public static void main(String[] args) {
        Stage stage = new Stage();
        JdkFaults.provoke(stage);
        JsonFaults.provoke(stage);
        CommandFaults.provoke(stage);
        RedissonFaults.provoke(stage, stage.redisson());
        var typingOff = GenericJacksonJsonRedisSerializer.builder().build();
        stage.mismatch("hint-missing-after-upgrade", new Customer(), typingOff, Json.generic());
        stage.provoke("cache-value-not-serializable", () -> stage.cache(RedisSerializer.java()).put("1", new Receipt()));
        System.exit(0);
    }
}
