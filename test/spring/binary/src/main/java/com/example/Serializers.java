package com.example;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.objenesis.strategy.InstantiatorStrategy;
import org.objenesis.strategy.StdInstantiatorStrategy;
import org.redisson.client.codec.Codec;
import org.springframework.data.redis.serializer.GenericToStringSerializer;
import org.springframework.data.redis.serializer.JdkSerializationRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;

/** A serializer by its name in test/serializers/binary/serializers.ts. The first word is its kind, and the others are options. */
class Serializers {
  interface Pair {
    byte[] write(Object value) throws Exception;

    Object read(byte[] bytes) throws Exception;
  }

  static Pair named(String name, ClassLoader loader) throws Exception {
    List<String> words = List.of(name.split(" "));
    return switch (words.get(0)) {
      case "jdk" -> spring(new JdkSerializationRedisSerializer(loader));
      case "string" -> spring(RedisSerializer.string());
      case "to-string" -> spring(new GenericToStringSerializer<>(Class.forName(words.get(1))));
      case "kryo" -> kryo(words, loader);
      default -> redisson(words.get(0), loader);
    };
  }

  @SuppressWarnings({"rawtypes", "unchecked"})
  private static Pair spring(RedisSerializer serializer) {
    return new Pair() {
      public byte[] write(Object value) { return serializer.serialize(value); }

      public Object read(byte[] bytes) { return serializer.deserialize(bytes); }
    };
  }

  private static Pair redisson(String name, ClassLoader loader) throws Exception {
    Codec codec = name.matches("Kryo.*|Serial.*")
        ? (Codec) Class.forName("org.redisson.codec." + name).getConstructor(ClassLoader.class).newInstance(loader)
        : (Codec) Class.forName("org.redisson.client.codec." + name).getConstructor().newInstance();
    return new Pair() {
      public byte[] write(Object value) throws Exception { return ByteBufUtil.getBytes(codec.getValueEncoder().encode(value)); }

      public Object read(byte[] bytes) throws Exception { return codec.getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), null); }
    };
  }

  private static Pair kryo(List<String> options, ClassLoader loader) throws Exception {
    Kryo kryo = new Kryo();
    kryo.setClassLoader(loader);
    if (options.contains("open")) kryo.setRegistrationRequired(false);
    if (options.contains("references")) kryo.setReferences(true);
    if (options.contains("compatible")) kryo.setDefaultSerializer(CompatibleFieldSerializer.class);
    if (options.contains("objenesis")) kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    if (options.contains("fallback")) {
      // Its class is in another package in Kryo 4.
      Object strategy = kryo.getInstantiatorStrategy();
      strategy.getClass().getMethod("setFallbackInstantiatorStrategy", InstantiatorStrategy.class).invoke(strategy, new StdInstantiatorStrategy());
    }
    return new Pair() {
      public byte[] write(Object value) {
        Output output = new Output(256, -1);
        kryo.writeClassAndObject(output, value);
        return output.toBytes();
      }

      public Object read(byte[] bytes) { return kryo.readClassAndObject(new Input(bytes)); }
    };
  }
}
