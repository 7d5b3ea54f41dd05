package com.example.compiled;

import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Prints the value of cart:1, after storing one if there is none. The test supplies the class. */
public class Carts {
  public static void main(String[] args) throws Exception {
    var factory = new LettuceConnectionFactory("127.0.0.1", Integer.parseInt(args[0]));
    factory.start();
    var template = new RedisTemplate<String, Object>();
    template.setConnectionFactory(factory);
    template.setKeySerializer(RedisSerializer.string());
    template.afterPropertiesSet();
    Object cart = Class.forName("com.example.Cart").getConstructor(String.class).newInstance(args[1]);
    template.opsForValue().setIfAbsent("cart:1", cart);
    try {
      System.out.println(template.opsForValue().get("cart:1"));
    } catch (RuntimeException failure) {
      System.out.println(NestedExceptionUtils.getRootCause(failure));
    }
    System.exit(0);
  }
}
