package com.example.traces.store;

import com.example.traces.model.Customer;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.stereotype.Service;

@Service
public class Customers {

    private final RedisTemplate<String, Object> jsonTemplate;

    public Customers(RedisTemplate<String, Object> jsonTemplate) {
        this.jsonTemplate = jsonTemplate;
    }

    public void save(long id, Customer customer) {
        jsonTemplate.opsForValue().set("customer:" + id, customer);
    }

    public Customer load(long id) {
        return (Customer) jsonTemplate.opsForValue().get("customer:" + id);
    }

    public void setPoints(long id, long points) {
        jsonTemplate.opsForValue().set("points:" + id, points);
    }

    public Long points(long id) {
        return (Long) jsonTemplate.opsForValue().get("points:" + id);
    }

    @Cacheable("customers")
    public Customer find(long id) {
        return new Customer();
    }
}
