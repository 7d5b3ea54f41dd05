package com.example.healthy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.alicp.jetcache.CacheValueHolder;
import com.alicp.jetcache.support.KryoValueEncoder;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import org.apache.shiro.session.mgt.SimpleSession;
import org.crazycake.shiro.RedisManager;
import org.crazycake.shiro.RedisSessionDAO;
import org.redisson.Redisson;
import org.redisson.codec.FstCodec;
import org.redisson.codec.KryoCodec;
import org.redisson.config.Config;
import redis.clients.jedis.Jedis;

/** Kryo 4, FST and Shiro. Takes a loopback port, and the number of keys to write in each family. */
public class Main {
  public static void main(String[] args) {
    int port = Integer.parseInt(args[0]);
    var samples = new Samples(Integer.parseInt(args[1]));
    writeKryo(port, samples);
    writeShiro(port, samples);
    writeRedisson(port, samples);
  }

  static void writeKryo(int port, Samples samples) {
    try (var jedis = new Jedis("127.0.0.1", port)) {
      for (boolean references : new boolean[] {true, false}) {
        var kryo = new Kryo();
        kryo.setReferences(references);
        samples.each(id -> {
          var output = new Output(256, -1);
          kryo.writeClassAndObject(output, samples.anything(id));
          jedis.set(("kryo4:" + (references ? "references:" : "plain:") + id).getBytes(UTF_8), output.toBytes());
        });
      }
      samples.each(id -> {
        var holder = new CacheValueHolder<>(samples.anything(id), 60_000);
        jedis.set(("jetcache:kryo4:" + id).getBytes(UTF_8), KryoValueEncoder.INSTANCE.apply(holder));
      });
    }
  }

  static void writeShiro(int port, Samples samples) {
    var manager = new RedisManager();
    manager.setHost("127.0.0.1:" + port);
    var sessions = new RedisSessionDAO();
    sessions.setRedisManager(manager);
    samples.each(id -> {
      var session = new SimpleSession(id % 2 == 0 ? "127.0.0.1" : null);
      if (id % 3 > 0) session.setAttribute("last", samples.anything(id));
      sessions.create(session);
    });
    manager.getJedisPool().close();
  }

  static void writeRedisson(int port, Samples samples) {
    var config = new Config();
    config.useSingleServer().setAddress("redis://127.0.0.1:" + port).setConnectionMinimumIdleSize(1).setTimeout(60_000);
    var redisson = Redisson.create(config);
    try {
      var fst = new FstCodec();
      var kryo = new KryoCodec();
      samples.each(id -> {
        redisson.getBucket("FstCodec:bucket:" + id, fst).set(samples.anything(id));
        redisson.getMap("FstCodec:map:" + id, fst).fastPut(samples.word(), samples.anything(id));
        redisson.getBucket("OldKryoCodec:bucket:" + id, kryo).set(samples.anything(id));
      });
    } finally {
      redisson.shutdown();
    }
  }
}
