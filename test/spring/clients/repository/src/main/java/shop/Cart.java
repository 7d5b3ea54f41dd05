package shop;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.data.annotation.Id;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.core.index.Indexed;

@RedisHash("carts")
public class Cart {
    enum State { OPEN, PAID }

    record Line(String sku, int count) {}

    @Id String id = "ada";
    @Indexed String owner = "clerk";
    State state = State.OPEN;
    Instant changed = Instant.ofEpochSecond(1700000000);
    BigDecimal total = new BigDecimal("19.90");
    List<Line> lines = new ArrayList<>(List.of(new Line("A-1", 2)));
    Map<String, String> notes = new HashMap<>(Map.of("gift", "yes"));
    byte[] signature = {-84, 0, 7, -1};
}
