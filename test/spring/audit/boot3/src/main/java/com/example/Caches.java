package com.example;

import com.example.Values.Vendor;
import java.util.List;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.stereotype.Service;

@Service
public class Caches {
    @Cacheable("pages")
    public Page<Pet> page(int number) {
        return new PageImpl<>(List.of(new Pet()), PageRequest.of(number, 10), 1);
    }

    @Cacheable("vendors")
    public Vendor vendor(long id) {
        return new Vendor("Northwind", true);
    }

    @Cacheable("rates")
    public String rate(String from, String to) {
        return "1.08";
    }

    @Cacheable("strays")
    public Pet stray(long id) {
        return id == 0 ? null : new Pet();
    }
}
