package com.example.traces;

import static com.example.traces.Stage.JDK;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.example.traces.model.Customer;
import com.example.traces.model.Money;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Classes that a serializer cannot write, or cannot read back. */
final class ClassFaults {
    public static class Roles {
        public List<String> getNames() { return new ArrayList<>(List.of("clerk")); }
    }

    public static class Flags {
        public boolean isOpen() { return true; }
        public boolean isopen() { return true; }
    }

    public static class Prices {
        public Map<Customer, Integer> byCustomer = new HashMap<>(Map.of(new Customer(), 1));
    }

    public static class Hidden {
        private int count = 1;
    }

    public static class Maybe {
        public Optional<String> note = Optional.of("a");
    }

    public interface Shape {}

    public static class Square implements Shape {
        public int side = 1;
    }

    public static class Drawing {
        public Shape shape = new Square();
    }

    public class Inner {
        public int count = 1;
    }

    public static class Job {
        public UUID id = new UUID(1, 2);
    }

    public static class Required {
        @JsonCreator
        public Required(@JsonProperty(value = "id", required = true) long id) {}
    }

    @JsonSerialize(using = CodeWriter.class)
    public static class Code {}

    public static class CodeWriter extends JsonSerializer<Code> {
        @Override
        public void serialize(Code code, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString("a");
        }
    }

    public static class Source {
        Source(int size) {}
    }

    public static class Salt extends Source implements Serializable {
        Salt() { super(1); }
    }

    record KryoRedisSerializer(boolean registrationRequired) implements RedisSerializer<Object> {
        private Kryo kryo() {
            Kryo kryo = new Kryo();
            kryo.setRegistrationRequired(registrationRequired);
            return kryo;
        }

        @Override
        public byte[] serialize(Object value) {
            Output output = new Output(64, -1);
            kryo().writeClassAndObject(output, value);
            return output.toBytes();
        }

        @Override
        public Object deserialize(byte[] bytes) {
            return kryo().readClassAndObject(new Input(bytes));
        }
    }

    static void provoke(Stage stage) {
        String job = "{\"@class\":\"" + Job.class.getName() + "\",\"id\":[\"java.util.UUID\",\"" + new UUID(1, 2) + "\"]}";
        String drawing = "{\"@class\":\"" + Drawing.class.getName() + "\",\"shape\":{\"side\":1}}";
        stage.roundTrip("json-setterless", new Roles(), Json.generic());
        stage.roundTrip("json-two-getters", new Flags(), Json.generic());
        stage.roundTrip("json-object-key", new Prices(), Json.of(Prices.class));
        stage.roundTrip("json-null-key", new HashMap<>(Collections.singletonMap(null, 1)), Json.generic());
        stage.roundTrip("json-no-properties", new Hidden(), Json.generic());
        stage.roundTrip("json-optional", new Maybe(), Json.generic());
        stage.roundTrip("json-interface", new Drawing(), Json.of(Drawing.class));
        stage.roundTrip("json-inner-class", new ClassFaults().new Inner(), Json.generic());
        stage.roundTrip("json-singleton-map", Collections.singletonMap("a", 1), Json.generic());
        stage.roundTrip("json-own-serializer", new Code(), Json.generic());
        stage.mismatch("json-required", "{}", Stage.TEXT, Json.of(Required.class));
        stage.mismatch("hint-unexpected-inside", job, Stage.TEXT, Json.nonFinal(JsonTypeInfo.As.PROPERTY));
        stage.mismatch("hint-missing-inside", drawing, Stage.TEXT, Json.generic());
        stage.roundTrip("jdk-no-valid-constructor", new Salt(), JDK);
        stage.roundTrip("jdk-library-class", new ArrayList<>(List.of(Optional.of(1))), JDK);
        stage.roundTrip("text-no-converter", new Customer(), new GenericToStringSerializer<>(Object.class));
        stage.roundTrip("kryo-unregistered", new Customer(), new KryoRedisSerializer(true));
        stage.roundTrip("kryo-no-constructor", new Money(5, "EUR"), new KryoRedisSerializer(false));
        stage.roundTrip("kryo-immutable", new Frozen(), new KryoRedisSerializer(false));
        stage.roundTrip("json-getter-throws", new Broken(), Json.generic());
    }

    public static class Frozen extends java.util.AbstractList<String> {
        @Override
        public String get(int index) { return "a"; }

        @Override
        public int size() { return 1; }
    }

    public static class Broken {
        public int getShare() { throw new ArithmeticException("/ by zero"); }
    }
}
