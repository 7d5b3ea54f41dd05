package com.example.shop.account;

import java.time.Duration;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Service;

/** Added later, with another template: it never finds the codes that VerificationCodes stored. */
@Service
public class SupportDesk {

    private final StringRedisTemplate strings;

    public SupportDesk(StringRedisTemplate strings) {
        this.strings = strings;
    }

    public String lookUpCode(String customer) {
        return strings.opsForValue().get("vc:" + customer);
    }

    public void reissueCode(String customer, String code) {
        strings.opsForValue().set("vc:" + customer, code, Duration.ofHours(2));
    }
}
