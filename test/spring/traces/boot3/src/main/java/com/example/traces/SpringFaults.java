package com.example.traces;

import com.example.traces.model.Customer;
import com.example.traces.model.Receipt;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.net.URL;
import java.sql.Timestamp;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.devtools.restart.classloader.RestartClassLoader;
import org.springframework.data.redis.connection.stream.Consumer;
import org.springframework.data.redis.connection.stream.ReadOffset;
import org.springframework.data.redis.connection.stream.StreamOffset;
import org.springframework.data.redis.connection.stream.StreamRecords;
import org.springframework.data.redis.core.ReactiveRedisTemplate;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.mapping.RedisMappingContext;
import org.springframework.data.redis.listener.ChannelTopic;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.data.redis.serializer.Jackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializationContext;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.stream.StreamMessageListenerContainer;
import org.springframework.data.redis.stream.StreamMessageListenerContainer.StreamMessageListenerContainerOptions;
import org.springframework.session.data.redis.RedisSessionRepository;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;
import static com.example.traces.Stage.TEXT;

public final class SpringFaults {

    @RedisHash("shipments")
    static class Shipment {
        String id = "1";
        Timestamp sent = new Timestamp(0);
    }

    static void provoke(Stage stage) {
        stage.provoke("cache-key-without-text", () -> stage.cache(JDK).get(new Customer()));
        stage.provoke("cache-value-not-serializable", () -> stage.cache(JDK).put(KEY, new Receipt()));
        stage.provoke("security-upgrade", () -> stage.template(JDK).opsForValue().get("old:security-context"));
        stage.provoke("session-partial", () -> {
            stage.template(JDK).opsForHash().put("spring:session:sessions:1", "lastAccessedTime", 1L);
            sessions(stage).findById("1");
        });
        stage.provoke("hash-without-converter", () -> {
            var adapter = new RedisKeyValueAdapter(stage.template(JDK), new RedisMappingContext());
            adapter.put("1", new Shipment(), "shipments");
            adapter.get("1", "shipments", Shipment.class);
        });
        stage.provoke("reactive-reads-jdk", () -> {
            stage.write(JDK, new Customer());
            var context = RedisSerializationContext.<String, Object>newSerializationContext(TEXT)
                    .value(RedisSerializer.json())
                    .build();
            new ReactiveRedisTemplate<>(stage.lettuce, context).opsForValue().get(KEY).block();
        });
        stage.provoke("listener-reads-jdk", () -> {
            throw listenerFailure(stage, JDK, body -> Json.generic().deserialize(body));
        });
        stage.provoke("devtools-cast", () -> restarted(JdkReader.class));
        stage.provoke("devtools-subtype", () -> restarted(JsonReader.class));
        streams(stage);
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static RedisSessionRepository sessions(Stage stage) {
        return new RedisSessionRepository((RedisTemplate) stage.template(JDK));
    }

    static Throwable listenerFailure(Stage stage, RedisSerializer<?> sender, java.util.function.Consumer<byte[]> listener)
            throws Exception {
        var failure = new CompletableFuture<Throwable>();
        var container = new RedisMessageListenerContainer();
        container.setConnectionFactory(stage.lettuce);
        container.setErrorHandler(failure::complete);
        container.addMessageListener((message, pattern) -> listener.accept(message.getBody()), new ChannelTopic("news"));
        container.afterPropertiesSet();
        container.start();
        stage.template(sender).convertAndSend("news", "hello");
        Throwable thrown = failure.get(1, TimeUnit.MINUTES);
        container.stop();
        return thrown;
    }

    private static void streams(Stage stage) {
        stage.provoke("stream-jdk-key", () -> {
            stage.template(TEXT).opsForStream().createGroup(KEY, "workers");
            RedisTemplate<Object, Object> template = stage.template(TEXT);
            template.setKeySerializer(JDK);
            template.opsForStream().read(Consumer.from("workers", "a"), StreamOffset.create(KEY, ReadOffset.lastConsumed()));
        });
        stage.provoke("stream-other-mapping", () -> {
            stage.template(Json.generic()).opsForStream().add(StreamRecords.objectBacked(new Customer()).withStreamKey(KEY));
            var failure = new CompletableFuture<Throwable>();
            var options = StreamMessageListenerContainerOptions.builder()
                    .errorHandler(failure::complete)
                    .targetType(Customer.class)
                    .build();
            var container = StreamMessageListenerContainer.create(stage.lettuce, options);
            container.receive(StreamOffset.fromStart(KEY), record -> failure.complete(new Error("It was read.")));
            container.start();
            Throwable thrown = failure.get(1, TimeUnit.MINUTES);
            container.stop();
            throw thrown;
        });
    }

    /** Runs a class as devtools does after a restart: in a second loader over the application's own classes. */
    static void restarted(Class<? extends Runnable> type) throws Exception {
        URL classes = type.getProtectionDomain().getCodeSource().getLocation();
        try (var loader = new RestartClassLoader(type.getClassLoader(), new URL[] {classes})) {
            ((Runnable) loader.loadClass(type.getName()).getConstructor().newInstance()).run();
        }
    }

    public static class JdkReader implements Runnable {
        @Override
        public void run() {
            Stage stage = new Stage();
            stage.write(JDK, new Customer());
            Customer customer = (Customer) stage.read(JDK);
        }
    }

    public static class JsonReader implements Runnable {
        @Override
        public void run() {
            Stage stage = new Stage();
            stage.write(Json.generic(), new Customer());
            var mapper = new com.fasterxml.jackson.databind.ObjectMapper()
                    .enableDefaultTyping(com.fasterxml.jackson.databind.ObjectMapper.DefaultTyping.NON_FINAL, JsonTypeInfo.As.PROPERTY);
            stage.read(new Jackson2JsonRedisSerializer<>(mapper, Customer.class));
        }
    }
}
