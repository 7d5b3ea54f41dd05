package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lettuce.core.codec.RedisCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

class OrderCodec implements RedisCodec<String, Order> {
    private final ObjectMapper mapper = new ObjectMapper();

    public String decodeKey(ByteBuffer bytes) {
        return StandardCharsets.UTF_8.decode(bytes).toString();
    }

    public ByteBuffer encodeKey(String key) {
        return StandardCharsets.UTF_8.encode(key);
    }

    public Order decodeValue(ByteBuffer bytes) {
        try {
            return mapper.readValue(StandardCharsets.UTF_8.decode(bytes).toString(), Order.class);
        } catch (IOException error) {
            throw new IllegalStateException(error);
        }
    }

    public ByteBuffer encodeValue(Order order) {
        try {
            return ByteBuffer.wrap(mapper.writeValueAsBytes(order));
        } catch (IOException error) {
            throw new IllegalStateException(error);
        }
    }
}
