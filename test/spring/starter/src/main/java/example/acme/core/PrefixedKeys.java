package example.acme.core;

import java.nio.charset.StandardCharsets;
import org.springframework.data.redis.serializer.RedisSerializer;

public class PrefixedKeys implements RedisSerializer<String> {
    private final String prefix;

    public PrefixedKeys(String prefix) {
        this.prefix = prefix;
    }

    @Override
    public byte[] serialize(String key) {
        return (prefix + key).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public String deserialize(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).substring(prefix.length());
    }
}
