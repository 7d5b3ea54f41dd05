package com.example.compiled.libraries;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;

/** Stores each value with each template, reads it back, and prints how that ended. */
public class RoundTrips {
  @SuppressWarnings("unchecked")
  public static void main(String[] args) throws Exception {
    var factory = new LettuceConnectionFactory("127.0.0.1", Integer.parseInt(args[0]));
    factory.start();
    for (Method bean : Templates.class.getDeclaredMethods()) {
      if (!bean.isAnnotationPresent(Bean.class)) continue;
      var template = (RedisTemplate<String, Object>) bean.invoke(new Templates(), factory);
      template.afterPropertiesSet();
      for (Method value : Values.class.getDeclaredMethods()) {
        if (!Modifier.isPublic(value.getModifiers())) continue;
        var trip = Map.of("template", bean.getName(), "value", value.getName(),
            "type", value.getGenericReturnType().getTypeName().replace('$', '.'));
        var row = new HashMap<>(trip);
        row.put("outcome", run(template, bean.getName() + ":" + value.getName() + ":1", value, row));
        System.out.println("TRIP " + new ObjectMapper().writeValueAsString(row));
      }
    }
    System.exit(0);
  }

  private static String run(RedisTemplate<String, Object> template, String key, Method maker, Map<String, String> row)
      throws Exception {
    Object value = maker.invoke(null);
    String stage = "write";
    try {
      template.opsForValue().set(key, value);
      stage = "read";
      Object back = maker.getReturnType().cast(template.opsForValue().get(key));
      return isAlike(value, back, template) ? "whole" : "changed";
    } catch (RuntimeException | StackOverflowError failure) {
      var trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      row.put("trace", trace.toString());
      row.put("exception", NestedExceptionUtils.getMostSpecificCause(failure).getClass().getSimpleName());
      return stage + " throws";
    }
  }

  /** Many classes have no equals method, so a value also counts as whole if it is stored as before. */
  @SuppressWarnings("unchecked")
  private static boolean isAlike(Object value, Object back, RedisTemplate<String, Object> template) {
    var serializer = (RedisSerializer<Object>) template.getValueSerializer();
    return value.equals(back) || Arrays.equals(serializer.serialize(value), serializer.serialize(back));
  }
}
