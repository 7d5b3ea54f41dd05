package com.example;

import java.util.function.Supplier;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.connection.RedisConnectionFactory;

@SpringBootApplication
public class Main {
    public static void main(String[] args) {
        var context = SpringApplication.run(Main.class, args);
        Store store = context.getBean(Store.class);
        Caches caches = context.getBean(Caches.class);
        store.write(1);
        var connection = context.getBean(RedisConnectionFactory.class).getConnection();
        connection.stringCommands().set("parcel:1".getBytes(), Generics.parcel());
        store.setVisits(1, 7);
        store.setVisits(2, 7_000_000_000L);

        read("pet:1", () -> store.pet(1));
        read("pet:2", () -> store.pet(2));
        read("job:1", () -> store.job(1));
        read("price:1", () -> store.price(1));
        read("player:1", () -> store.player(1).points() == 12 ? "whole" : null);
        read("visits:1", () -> store.visits(1));
        read("visits:2", () -> store.visits(2));
        read("guest:1", () -> store.guest(1));
        read("note:1", () -> store.note(1));
        read("note:2", () -> store.note(2));
        read("profile:1", () -> store.age(1));
        read("arrivals", store::arrival);
        read("pages::0", () -> caches.page(0));
        read("vendors::1", () -> caches.vendor(1));
        read("rates::SimpleKey [EUR, USD]", () -> caches.rate("EUR", "USD"));
        read("strays::0", () -> caches.stray(0) == null ? "whole" : null);
        read("strays::1", () -> caches.stray(1));
        System.exit(0);
    }

    /** It reads twice, since the first call fills a cache. Null stands for a value that has lost a part. */
    private static void read(String key, Supplier<Object> reader) {
        String outcome;
        try {
            reader.get();
            outcome = reader.get() == null ? "loses" : "reads";
        } catch (RuntimeException failure) {
            outcome = NestedExceptionUtils.getMostSpecificCause(failure).getClass().getSimpleName();
        }
        System.out.println(key + "\t" + outcome);
    }
}
