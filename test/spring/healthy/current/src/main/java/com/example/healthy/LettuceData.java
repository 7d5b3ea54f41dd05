package com.example.healthy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.alicp.jetcache.Cache;
import com.alicp.jetcache.redis.lettuce.RedisLettuceCacheBuilder;
import com.alicp.jetcache.support.Fastjson2KeyConvertor;
import com.alicp.jetcache.support.Fastjson2ValueEncoder;
import com.alicp.jetcache.support.JavaValueEncoder;
import com.alicp.jetcache.support.Kryo5ValueEncoder;
import io.github.bucket4j.BucketConfiguration;
import io.github.bucket4j.redis.lettuce.Bucket4jLettuce;
import io.lettuce.core.RedisClient;
import io.lettuce.core.codec.CompressionCodec;
import io.lettuce.core.codec.StringCodec;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Lettuce, and JetCache and Bucket4j on top of it. */
class LettuceData {
  private final RedisClient client;
  private final Samples samples;

  LettuceData(int port, Samples samples) {
    this.samples = samples;
    client = RedisClient.create("redis://127.0.0.1:" + port);
  }

  void write() {
    var deflated = client.connect(CompressionCodec.valueCompressor(StringCodec.UTF8, CompressionCodec.CompressionType.DEFLATE)).sync();
    samples.each(id -> deflated.set("deflated:" + id, samples.sentence()));

    writeJetCache("java", JavaValueEncoder.INSTANCE);
    writeJetCache("kryo", Kryo5ValueEncoder.INSTANCE);
    writeJetCache("json", Fastjson2ValueEncoder.INSTANCE);

    var buckets = Bucket4jLettuce.casBasedBuilder(client).build();
    samples.each(id -> {
      var limits = BucketConfiguration.builder().addLimit(limit -> limit.capacity(id).refillGreedy(id, Duration.ofMinutes(1))).build();
      buckets.getProxy(("bucket:" + id).getBytes(UTF_8), () -> limits).tryConsume(1);
    });
  }

  private void writeJetCache(String name, Function<Object, byte[]> encoder) {
    Cache<Integer, Object> cache = RedisLettuceCacheBuilder.createRedisLettuceCacheBuilder()
        .redisClient(client)
        .keyPrefix("jetcache:" + name + ":")
        .keyConvertor(Fastjson2KeyConvertor.INSTANCE)
        .valueEncoder(encoder)
        .buildCache();
    samples.each(id -> cache.PUT(id, samples.anything(id), 1, TimeUnit.HOURS).future().toCompletableFuture().join());
  }
}
