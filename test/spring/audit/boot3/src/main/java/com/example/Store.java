package com.example;

import com.example.Values.Player;
import com.example.Values.Price;
import jakarta.annotation.Resource;
import org.springframework.data.redis.connection.stream.RecordId;
import org.springframework.data.redis.connection.stream.StreamOffset;
import org.springframework.data.redis.connection.stream.StreamRecords;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Service;

@Service
public class Store {
    @Resource RedisTemplate<String, Object> typed;
    @Resource RedisTemplate<String, Object> untyped;
    @Resource StringRedisTemplate stringRedisTemplate;

    void write(long id) {
        typed.opsForValue().set("pet:" + (id + 1), new Pet());
        typed.opsForValue().set("price:" + id, new Price(1990, "EUR"));
        typed.opsForValue().set("player:" + id, new Player("Kim", 12));
        untyped.opsForValue().set("guest:" + id, new Pet());
        typed.opsForValue().set("note:" + id, new Pet());
        untyped.opsForValue().set("note:" + (id + 1), new Pet());
        typed.opsForValue().set("draft:" + id, new Pet());
        typed.opsForHash().put("profile:" + id, "age", 41);
        typed.opsForHash().put("profile:" + id, "name", "Kim");
        typed.opsForStream().add(StreamRecords.newRecord().in("arrivals").withId(RecordId.of(1, 0)).ofObject(new Pet()));
    }

    void setVisits(long id, long visits) {
        typed.opsForValue().set("visits:" + id, visits);
    }

    Pet pet(long id) {
        return (Pet) typed.opsForValue().get("pet:" + id);
    }

    Job job(long id) {
        return (Job) typed.opsForValue().get("job:" + id);
    }

    Price price(long id) {
        return (Price) typed.opsForValue().get("price:" + id);
    }

    Player player(long id) {
        return (Player) typed.opsForValue().get("player:" + id);
    }

    Long visits(long id) {
        return (Long) typed.opsForValue().get("visits:" + id);
    }

    Pet guest(long id) {
        return (Pet) untyped.opsForValue().get("guest:" + id);
    }

    String note(long id) {
        return stringRedisTemplate.opsForValue().get("note:" + id);
    }

    Integer age(long id) {
        return (Integer) typed.opsForHash().get("profile:" + id, "age");
    }

    Object arrival() {
        return typed.opsForStream().read(Pet.class, StreamOffset.fromStart("arrivals")).get(0).getValue();
    }
}
