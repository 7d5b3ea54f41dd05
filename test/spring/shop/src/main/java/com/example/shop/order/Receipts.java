package com.example.shop.order;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Service;
import org.springframework.util.SerializationUtils;

@Service
public class Receipts {

    private final StringRedisTemplate strings;

    public Receipts(StringRedisTemplate strings) {
        this.strings = strings;
    }

    /** Serialized bytes do not survive a trip through a String. */
    public void keep(int receipt, String... lines) {
        byte[] serialized = SerializationUtils.serialize(new ArrayList<>(List.of(lines)));
        strings.opsForValue().set("receipt:" + receipt, new String(serialized, StandardCharsets.UTF_8));
    }
}
