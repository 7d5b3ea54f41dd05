package com.example.shop.order;

import java.math.BigDecimal;
import java.util.Map;
import org.springframework.data.redis.connection.stream.RecordId;
import org.springframework.data.redis.connection.stream.StreamRecords;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Service;

@Service
public class Checkout {

    private final RedisTemplate<String, CartLine> cartTemplate;
    private final RedisTemplate<String, Order> orderTemplate;
    private final StringRedisTemplate strings;

    public Checkout(
            RedisTemplate<String, CartLine> cartTemplate,
            RedisTemplate<String, Order> orderTemplate,
            StringRedisTemplate strings) {
        this.cartTemplate = cartTemplate;
        this.orderTemplate = orderTemplate;
        this.strings = strings;
    }

    public void addToCart(long userId, CartLine line) {
        cartTemplate.opsForHash().put("cart:" + userId, "product-" + line.productId(), line);
    }

    public void placeOrder(long number, long userId, CartLine line, BigDecimal total) {
        Order order = new Order();
        order.number = number;
        order.userId = userId;
        order.total = total;
        orderTemplate.opsForList().leftPush("orders:recent", order);
        strings.opsForZSet().incrementScore("bestsellers", String.valueOf(line.productId()), line.quantity());
        strings.opsForStream().add(StreamRecords.string(Map.of("placed", String.valueOf(number)))
                .withStreamKey("orders:events")
                .withId(RecordId.of(1_760_000_000_000L, number % 100)));
    }
}
