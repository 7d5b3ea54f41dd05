package shop;

import io.quarkus.redis.datasource.RedisDataSource;
import io.quarkus.redis.datasource.hash.HashCommands;
import io.quarkus.redis.datasource.value.ValueCommands;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
public class Orders {
    private final ValueCommands<String, Order> orders;
    private final HashCommands<String, String, String> owners;

    Orders(RedisDataSource source) {
        orders = source.value(Order.class);
        owners = source.hash(String.class);
    }

    Order save(Order order) {
        owners.hset("owner:" + order.id(), "name", "Ada");
        orders.setex("order:" + order.id(), 600, order);
        return orders.get("order:" + order.id());
    }
}
