package com.example.healthy;

import redis.clients.jedis.Jedis;

/** Takes a loopback port, and the number of keys to write in each family. */
public class Main {
  public static void main(String[] args) {
    int port = Integer.parseInt(args[0]);
    var samples = new Samples(Integer.parseInt(args[1]));
    int status = 0;
    try (var jedis = new Jedis("127.0.0.1", port)) {
      new PlainData(jedis, samples).write();
      new Serializers(jedis, samples).write();
      new SpringData(port, samples).write();
      new RedissonData(port, samples).write();
      new LettuceData(port, samples).write();
    } catch (Throwable failure) {
      failure.printStackTrace();
      status = 1;
    }
    // The clients' threads would keep the JVM alive, and closing the clients would release their locks.
    Runtime.getRuntime().halt(status);
  }
}
