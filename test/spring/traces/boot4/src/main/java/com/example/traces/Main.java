package com.example.traces;

import com.example.traces.model.Customer;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;

public final class Main {

    public static void main(String[] args) {
        Stage stage = new Stage();
        JdkFaults.provoke(stage);
        JsonFaults.provoke(stage);
        CommandFaults.provoke(stage);
        RedissonFaults.provoke(stage, stage.redisson());
        var typingOff = GenericJacksonJsonRedisSerializer.builder().build();
        stage.mismatch("hint-missing-after-upgrade", new Customer(), typingOff, Json.generic());
        System.exit(0);
    }
}
