package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisAPI;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.ByteArrayOutputStream;
import java.io.ObjectOutputStream;
import java.util.List;

public class App {
    private final Redis client = Redis.createClient(Vertx.vertx(), "redis://127.0.0.1:" + Integer.getInteger("port"));
    private final ObjectMapper mapper = new ObjectMapper();

    private Future<RedisAPI> api() {
        return client.connect().map(connection -> RedisAPI.api(connection));
    }

    private static Response await(Future<Response> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    void save(Order order) throws Exception {
        String json = mapper.writeValueAsString(order);
        await(api().compose(redis -> redis.setex("order:" + order.id(), "600", json)));
        RedisAPI redis = RedisAPI.api(client);
        await(redis.set(List.of("owner:" + order.id(), "ann", "EX", "600")));
        await(redis.zadd(List.of("ranking", "NX", "250", order.id())));
        await(redis.send(Command.RPUSH, "queue:" + order.id(), "new", "paid"));
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(order);
        }
        await(client.send(Request.cmd(Command.HSET).arg("archive:" + order.id()).arg("first").arg(bytes.toByteArray())));
    }

    Response load(String id) {
        return await(RedisAPI.api(client).get("order:" + id));
    }

    public static void main(String[] args) throws Exception {
        App app = new App();
        app.save(new Order("o1", 250));
        System.out.println("read " + app.load("o1"));
        System.exit(0);
    }
}
