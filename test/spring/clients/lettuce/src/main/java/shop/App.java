package shop;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.StatefulRedisConnection;

public class App {
    private final StatefulRedisConnection<String, String> text;
    private final StatefulRedisConnection<String, Order> orders;

    App(RedisClient client) {
        text = client.connect();
        orders = client.connect(new OrderCodec());
    }

    Order save(Order order) throws Exception {
        text.sync().hset("owner:" + order.id(), "name", "Ada");
        text.async().sadd("open-orders", order.id()).get();
        orders.sync().setex("order:" + order.id(), 600, order);
        return orders.sync().get("order:" + order.id());
    }

    public static void main(String[] args) throws Exception {
        try (RedisClient client = RedisClient.create("redis://127.0.0.1:" + Integer.getInteger("port"))) {
            System.out.println("read " + new App(client).save(new Order("o1", 250)));
        }
    }
}
