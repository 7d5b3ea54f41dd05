package com.example.traces;

import com.alibaba.fastjson2.JSON;
import com.alibaba.fastjson2.JSONReader;
import com.alibaba.fastjson2.JSONWriter;
import com.example.traces.model.Booking;
import com.example.traces.model.Category;
import com.example.traces.model.Customer;
import com.example.traces.model.Discount;
import com.example.traces.model.Money;
import com.example.traces.model.Receipt;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.redisson.api.RScript;
import org.redisson.client.codec.StringCodec;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.core.RedisKeyValueAdapter;
import org.springframework.data.redis.core.mapping.RedisMappingContext;
import org.springframework.data.redis.core.script.DefaultRedisScript;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import org.springframework.data.redis.serializer.JdkSerializationRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.security.jackson2.SecurityJackson2Modules;
import org.springframework.session.data.redis.RedisSessionMapper;
import org.springframework.session.data.redis.RedisSessionRepository;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;
import static com.example.traces.Stage.TEXT;

/** The failing scenarios again, each with the fix that its explanation advises. None may throw. */
public final class Remedies {

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    record Hinted(long number) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    abstract static class Allowed {}

    abstract static class MoneyCreator {
        @JsonCreator
        MoneyCreator(@JsonProperty("cents") long cents, @JsonProperty("currency") String currency) {}
    }

    abstract static class WithoutParent {
        @JsonIgnore Category parent;
    }

    @RedisHash("parcels")
    static class Parcel {
        String id = "1";
        Instant sent = Instant.EPOCH;
    }

    public static class OwnLoader implements Runnable {
        @Override
        public void run() {
            check(new Stage(), new Customer(), new JdkSerializationRedisSerializer(getClass().getClassLoader()));
        }
    }

    public static void main(String[] args) {
        Stage stage = new Stage();
        json(stage);
        commands(stage);
        spring(stage);
        System.exit(0);
    }

    private static void json(Stage stage) {
        stage.provoke("untyped-json", () -> check(stage, new Customer(), Json.of(Customer.class)));
        stage.provoke("unreadable-root: own typing", () -> check(stage, new Receipt(), Json.generic()));
        stage.provoke("unreadable-root: annotation", () -> check(stage, new Hinted(1), Json.nonFinal(JsonTypeInfo.As.PROPERTY)));
        stage.provoke("unreadable-root: copy", () -> check(stage, new ArrayList<>(List.of("2953")), Json.generic()));
        stage.provoke("long-as-integer", () -> check(stage, 5L, Json.of(Long.class)));
        stage.provoke("java-time", () -> check(stage, new Booking(), generic(mapper -> mapper.registerModule(new JavaTimeModule()))));
        stage.provoke("no-creator", () -> check(stage, new Money(5, "EUR"),
                generic(mapper -> mapper.addMixIn(Money.class, MoneyCreator.class))));
        stage.provoke("field-drift", () -> check(stage, new Discount(),
                generic(mapper -> mapper.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES))));
        stage.provoke("object-cycle", () -> check(stage, Category.linkedBothWays(),
                generic(mapper -> mapper.addMixIn(Category.class, WithoutParent.class))));
        stage.provoke("type-not-allowed: mix-in", () -> {
            ObjectMapper mapper = new ObjectMapper()
                    .registerModules(SecurityJackson2Modules.getModules(Remedies.class.getClassLoader()))
                    .addMixIn(Customer.class, Allowed.class);
            check(stage, new Customer(), new GenericJackson2JsonRedisSerializer(mapper));
        });
        stage.provoke("type-not-allowed: filter", () -> {
            String text = JSON.toJSONString(new Customer(), JSONWriter.Feature.WriteClassName);
            Customer customer = (Customer) JSON.parseObject(text, Object.class, JSONReader.autoTypeFilter("com.example."));
        });
    }

    private static void commands(Stage stage) {
        stage.provoke("serialized-counter", () -> {
            var values = stage.template(new GenericToStringSerializer<>(Long.class)).opsForValue();
            values.set(KEY, 999L);
            values.increment(KEY);
            require(values.get(KEY).equals(1000L));
        });
        stage.provoke("script-arguments: serializer", () -> {
            var script = new DefaultRedisScript<>("return tonumber(ARGV[1]) + 1", Long.class);
            var results = new GenericToStringSerializer<>(Long.class);
            require(stage.template(JDK).execute(script, TEXT, results, List.of(KEY), "5") == 6);
        });
        stage.provoke("script-arguments: codec", () -> {
            Long sum = stage.redisson().getScript(StringCodec.INSTANCE)
                    .eval(RScript.Mode.READ_WRITE, "return tonumber(ARGV[1]) + 1", RScript.ReturnType.INTEGER, List.of(), 5);
            require(sum == 6);
        });
        stage.provoke("nul-padding", () -> {
            stage.template(JDK).opsForValue().set(KEY, new Customer(), Duration.ofHours(1));
            require(stage.read(JDK) instanceof Customer && stage.template(JDK).getExpire(KEY) > 0);
        });
    }

    private static void spring(Stage stage) {
        stage.provoke("devtools-class-loader", () -> SpringFaults.restarted(OwnLoader.class));
        stage.provoke("cached-null", () -> {
            stage.cache(Json.generic()).putIfAbsent(KEY, null);
            require(stage.cache(Json.generic()).get(KEY).get() == null);
        });
        stage.provoke("missing-converter", () -> {
            var adapter = new RedisKeyValueAdapter(stage.template(JDK), new RedisMappingContext());
            adapter.put("1", new Parcel(), "parcels");
            require(adapter.get("1", "parcels", Parcel.class).sent.equals(Instant.EPOCH));
        });
        stage.provoke("partial-session", () -> {
            stage.template(JDK).opsForHash().put("spring:session:sessions:2", "lastAccessedTime", 1L);
            RedisSessionRepository sessions = SpringFaults.sessions(stage);
            sessions.setRedisSessionMapper((id, fields) ->
                    fields.containsKey("creationTime") ? new RedisSessionMapper().apply(id, fields) : null);
            require(sessions.findById("2") == null);
        });
    }

    private static RedisSerializer<?> generic(java.util.function.Consumer<ObjectMapper> change) {
        return new GenericJackson2JsonRedisSerializer().configure(change);
    }

    /** The value must come back as the very class that was written. */
    private static void check(Stage stage, Object value, RedisSerializer<?> serializer) {
        stage.write(serializer, value);
        require(stage.read(serializer).getClass() == value.getClass());
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new AssertionError("The fix gave another result.");
        }
    }
}
