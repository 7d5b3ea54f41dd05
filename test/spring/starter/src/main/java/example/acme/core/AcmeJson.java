package example.acme.core;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.SerializationException;

/** Its mapper has no module for java.time. */
public class AcmeJson implements RedisSerializer<Object> {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    static {
        MAPPER.activateDefaultTyping(
                MAPPER.getPolymorphicTypeValidator(), ObjectMapper.DefaultTyping.NON_FINAL, JsonTypeInfo.As.PROPERTY);
    }

    @Override
    public byte[] serialize(Object value) {
        try {
            return value == null ? new byte[0] : MAPPER.writeValueAsBytes(value);
        } catch (IOException error) {
            throw new SerializationException("Cannot write JSON", error);
        }
    }

    @Override
    public Object deserialize(byte[] bytes) {
        if (bytes == null || bytes.length == 0) return null;
        try {
            return MAPPER.readValue(bytes, Object.class);
        } catch (IOException error) {
            throw new SerializationException("Cannot read JSON", error);
        }
    }
}
