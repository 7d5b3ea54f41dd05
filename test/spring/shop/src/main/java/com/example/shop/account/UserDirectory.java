package com.example.shop.account;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Service;

/** Stands for the user table. */
@Service
public class UserDirectory {

    @Cacheable("users")
    public User find(long id) {
        if (id > 100) {
            return null;
        }
        User user = new User(id, "customer" + id + "@example.com", LocalDateTime.of(2024, 3, 9, 14, 30).plusDays(id));
        user.moveTo(new Address(id + " Harbour Road", "Wellington", "NZ"));
        user.refund(new BigDecimal("19.90"), 5);
        return user;
    }
}
