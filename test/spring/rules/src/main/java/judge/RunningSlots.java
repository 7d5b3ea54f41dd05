package judge;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.cache.RedisCache;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.core.ReactiveRedisTemplate;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.stream.StreamMessageListenerContainer.StreamMessageListenerContainerOptions;

/** For each template, cache manager and stream options bean, what each of its slots makes of a sample. */
final class RunningSlots {
    public static class Sample implements Serializable {
        private static final long serialVersionUID = 1;
        public int n = 1;

        @Override
        public String toString() {
            return "sample";
        }
    }

    static Map<String, Object> of(ApplicationContext context) {
        Map<String, Object> beans = new TreeMap<>();
        context.getBeansOfType(RedisTemplate.class).forEach((name, template) -> beans.put(name, Map.of(
                "key", slot(template.getKeySerializer()),
                "value", slot(template.getValueSerializer()),
                "hashKey", slot(template.getHashKeySerializer()),
                "hashValue", slot(template.getHashValueSerializer()))));
        context.getBeansOfType(ReactiveRedisTemplate.class).forEach((name, template) -> beans.put(name, Map.of(
                "key", slot(template.getSerializationContext().getKeySerializationPair()),
                "value", slot(template.getSerializationContext().getValueSerializationPair()),
                "hashKey", slot(template.getSerializationContext().getHashKeySerializationPair()),
                "hashValue", slot(template.getSerializationContext().getHashValueSerializationPair()))));
        context.getBeansOfType(RedisCacheManager.class).forEach((name, manager) -> {
            beans.put(name, cache(manager, "unnamed"));
            if (manager.getCacheNames().contains("named")) beans.put(name + "/named", cache(manager, "named"));
        });
        context.getBeansOfType(StreamMessageListenerContainerOptions.class).forEach((name, options) -> beans.put(name, Map.of(
                "key", slot(options.getKeySerializer()),
                "hashKey", slot(options.getHashKeySerializer()),
                "hashValue", slot(options.getHashValueSerializer()))));
        return beans;
    }

    private static Map<String, Object> cache(RedisCacheManager manager, String name) {
        var configuration = ((RedisCache) manager.getCache(name)).getCacheConfiguration();
        return Map.of(
                "key", slot(configuration.getKeySerializationPair()),
                "value", slot(configuration.getValueSerializationPair()));
    }

    @SuppressWarnings("unchecked")
    private static Map<String, String> slot(RedisSerializer<?> serializer) {
        if (serializer == null || (Object) serializer == RedisSerializer.byteArray()) return Map.of();
        String written = written(((RedisSerializer<Object>) serializer)::serialize);
        return Map.of("serializer", serializer.getClass().getSimpleName(), "written", written);
    }

    @SuppressWarnings("unchecked")
    private static Map<String, String> slot(SerializationPair<?> pair) {
        return Map.of("written", written(sample -> {
            ByteBuffer buffer = ((SerializationPair<Object>) pair).write(sample);
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            return bytes;
        }));
    }

    private static String written(Function<Object, byte[]> serializer) {
        try {
            return Judge.escaped(serializer.apply(new Sample()));
        } catch (RuntimeException takesOnlyText) {
            return Judge.escaped(serializer.apply("sample"));
        }
    }
}
