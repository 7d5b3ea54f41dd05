package com.example.traces.store;

import com.example.traces.model.Customer;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.stereotype.Service;

@Service
public class Visits {

    private final RedisTemplate<String, Object> jdkTemplate;

    public Visits(RedisTemplate<String, Object> jdkTemplate) {
        this.jdkTemplate = jdkTemplate;
    }

    public Customer visitor(long id) {
        return (Customer) jdkTemplate.opsForValue().get("customer:" + id);
    }

    public void reset(long id) {
        jdkTemplate.opsForValue().set("visits:" + id, 0);
    }

    public Long count(long id) {
        return jdkTemplate.opsForValue().increment("visits:" + id);
    }
}
