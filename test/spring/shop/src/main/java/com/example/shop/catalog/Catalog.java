package com.example.shop.catalog;

import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Service;

@Service
public class Catalog {

    private final RedisTemplate<String, Product> productTemplate;
    private final StringRedisTemplate strings;

    public Catalog(RedisTemplate<String, Product> productTemplate, StringRedisTemplate strings) {
        this.productTemplate = productTemplate;
        this.strings = strings;
    }

    public void publish(Product product, String... tags) {
        productTemplate.opsForValue().set("product:" + product.id, product);
        strings.opsForSet().add("tags:" + product.id, tags);
    }

    public Product view(long id) {
        strings.opsForValue().increment("views:" + id);
        return productTemplate.opsForValue().get("product:" + id);
    }

    public void review(long id, String html) {
        strings.opsForValue().set("review:" + id, html);
    }
}
