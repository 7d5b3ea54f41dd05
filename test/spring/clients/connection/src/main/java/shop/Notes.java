package shop;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisCallback;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.stereotype.Service;

@Service
class Notes {
    @Autowired RedisConnectionFactory factory;
    @Autowired StringRedisTemplate template;

    void save(Order order) {
        try (RedisConnection connection = factory.getConnection()) {
            connection.stringCommands().set(("note:" + order.id()).getBytes(), "call first".getBytes());
        }
        byte[] key = template.getStringSerializer().serialize("copy:" + order.id());
        template.execute((RedisCallback<Boolean>) connection -> connection.setEx(key, 600, RedisSerializer.java().serialize(order)));
    }
}
