package com.example.traces.store;

import java.time.LocalDate;
import java.util.UUID;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.stereotype.Service;

@Service
public class Vendors {
    /** As Lombok's @Getter writes it. */
    public static class Vendor {
        private boolean isPartner = true;

        public boolean isPartner() {
            return isPartner;
        }
    }

    public static class Fee {
        private final int cents;

        public Fee(int cents) {
            this.cents = cents;
        }

        public int getCents() {
            return cents;
        }
    }

    public static class Contract {
        public Fee fee = new Fee(5);
        public LocalDate signed = LocalDate.of(2020, 1, 2);
    }

    private final RedisTemplate<String, Object> jsonTemplate;

    public Vendors(RedisTemplate<String, Object> jsonTemplate) {
        this.jsonTemplate = jsonTemplate;
    }

    public void save(long id, Vendor vendor) {
        jsonTemplate.opsForValue().set("vendor:" + id, vendor);
    }

    public Vendor load(long id) {
        return (Vendor) jsonTemplate.opsForValue().get("vendor:" + id);
    }

    public void sign(long id, Contract contract) {
        jsonTemplate.opsForValue().set("contract:" + id, contract);
    }

    public void setToken(long id, UUID token) {
        jsonTemplate.opsForValue().set("token:" + id, token);
    }

    public UUID token(long id) {
        return (UUID) jsonTemplate.opsForValue().get("token:" + id);
    }
}
