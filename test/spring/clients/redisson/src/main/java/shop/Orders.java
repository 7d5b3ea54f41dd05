package shop;

import org.redisson.api.RedissonClient;
import org.redisson.client.codec.StringCodec;
import org.redisson.codec.Kryo5Codec;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;

@Service
class Orders {
    @Autowired RedissonClient redisson;

    Order save(Order order) {
        redisson.getMap("owners", StringCodec.INSTANCE).put(order.id, "Ada");
        redisson.getList("history:" + order.id, new Kryo5Codec()).add(order);
        redisson.<Order>getBucket("order:" + order.id).set(order);
        return redisson.<Order>getBucket("order:" + order.id).get();
    }
}
