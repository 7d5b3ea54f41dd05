package shop;

import io.quarkus.cache.CacheResult;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.LocalDate;

@ApplicationScoped
public class Prices {
    @CacheResult(cacheName = "offers")
    Order offer(String id) {
        return new Order(id, 250, LocalDate.of(2024, 1, 2));
    }

    @CacheResult(cacheName = "labels")
    String label(String id) {
        return "Sale";
    }
}
