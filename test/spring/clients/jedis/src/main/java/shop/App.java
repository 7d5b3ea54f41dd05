package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.function.Function;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPool;

public class App {
    private final JedisPool pool = new JedisPool("127.0.0.1", Integer.getInteger("port"));
    private final ObjectMapper mapper = new ObjectMapper();

    private <T> T with(Function<Jedis, T> work) {
        try (Jedis jedis = pool.getResource()) {
            return work.apply(jedis);
        }
    }

    void save(Order order) throws Exception {
        String json = mapper.writeValueAsString(order);
        with(jedis -> jedis.setex("order:" + order.id(), 600, json));
        try (Jedis jedis = pool.getResource()) {
            jedis.hset(("archive:" + order.id()).getBytes(), "first".getBytes(), Streams.write(order));
            var pipeline = jedis.pipelined();
            pipeline.zadd("ranking", order.cents(), order.id());
            pipeline.rpush("queue:" + order.id(), "new", "paid");
            pipeline.sync();
        }
    }

    String load(String id) throws Exception {
        Order order = mapper.readValue(with(jedis -> jedis.get("order:" + id)).toString(), Order.class);
        byte[] bytes = with(jedis -> jedis.hget(("archive:" + id).getBytes(), "first".getBytes()));
        return order + " " + (Order) Streams.read(bytes);
    }

    public static void main(String[] args) throws Exception {
        App app = new App();
        app.save(new Order("o1", 250));
        System.out.println("read " + app.load("o1"));
    }
}
