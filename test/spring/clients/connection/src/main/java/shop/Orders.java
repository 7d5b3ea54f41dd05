package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Service;

@Service
class Orders {
    @Autowired StringRedisTemplate template;
    @Autowired ObjectMapper mapper;

    void save(Order order) throws IOException {
        template.opsForValue().set("order:" + order.id(), mapper.writeValueAsString(order));
    }

    Order load(String id) throws IOException {
        String json = template.opsForValue().get("order:" + id);
        return json == null ? null : mapper.readValue(json, Order.class);
    }
}
