package com.example.shop.account;

import java.time.Duration;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.stereotype.Service;

/** Codes sent by text message, for a customer to confirm a phone number. */
@Service
public class VerificationCodes {

    private final RedisTemplate<String, Object> redisTemplate;

    public VerificationCodes(RedisTemplate<String, Object> redisTemplate) {
        this.redisTemplate = redisTemplate;
    }

    public void issue(String customer, String code) {
        redisTemplate.opsForValue().set("vc:" + customer, code, Duration.ofHours(2));
    }

    public Object pending(String customer) {
        return redisTemplate.opsForValue().get("vc:" + customer);
    }
}
