package com.example;

import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Service;

@Service
public class Caches {
    @Cacheable("pets")
    public Pet pet(long id) {
        return id == 0 ? null : new Pet();
    }

    @CacheEvict("pets")
    public void forget(long id) {}

    @Cacheable("visitors")
    public Pet visitor(String day, int number) {
        return new Pet();
    }

    @Cacheable(cacheNames = "strays", key = "'stray:' + #id")
    public Pet stray(long id) {
        return new Pet();
    }
}
