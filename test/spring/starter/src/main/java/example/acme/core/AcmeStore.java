package example.acme.core;

import org.springframework.data.redis.core.RedisTemplate;

public class AcmeStore {
    private final RedisTemplate<String, Object> template;

    AcmeStore(RedisTemplate<String, Object> template) {
        this.template = template;
    }

    public void put(String key, Object value) {
        template.opsForValue().set(key, value);
    }

    public Object get(String key) {
        return template.opsForValue().get(key);
    }
}
