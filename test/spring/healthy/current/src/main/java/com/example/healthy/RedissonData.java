package com.example.healthy;

import static java.util.concurrent.TimeUnit.HOURS;

import java.time.Duration;
import java.util.List;
import org.redisson.Redisson;
import org.redisson.api.RateType;
import org.redisson.api.RedissonClient;
import org.redisson.api.stream.StreamAddArgs;
import org.redisson.client.codec.Codec;
import org.redisson.codec.*;
import org.redisson.config.Config;

/** Redisson's objects with its default codec, and buckets and maps with its other codecs. */
@SuppressWarnings("deprecation")
class RedissonData {
  private final RedissonClient redisson;
  private final Samples samples;

  RedissonData(int port, Samples samples) {
    this.samples = samples;
    var config = new Config();
    config.useSingleServer().setAddress("redis://127.0.0.1:" + port).setConnectionMinimumIdleSize(1).setTimeout(60_000);
    // Each delayed queue holds a subscription.
    config.useSingleServer().setSubscriptionsPerConnection(1000);
    redisson = Redisson.create(config);
  }

  void write() {
    List<Codec> codecs = List.of(
        new Kryo5Codec(), new JsonJacksonCodec(), new SmileJacksonCodec(), new CborJacksonCodec(), new MsgPackJacksonCodec(),
        new MarshallingCodec(), new ForyCodec(), new LZ4Codec(), new LZ4CodecV2(), new SnappyCodecV2(), new ZStdCodec());
    for (Codec codec : codecs) {
      String name = codec.getClass().getSimpleName().replaceAll("\\d", "");
      samples.each(id -> {
        redisson.getBucket(name + ":bucket:" + id, codec).set(samples.anything(id));
        redisson.getMap(name + ":map:" + id, codec).fastPut(samples.word(), samples.anything(id));
      });
    }
    samples.each(this::writeCollections);
    samples.each(this::writeCoordination);
  }

  private void writeCollections(int id) {
    redisson.getMapCache("prices:" + id).fastPut(samples.word(), samples.anything(id), 1, HOURS, id % 2, HOURS);
    redisson.getSetCache("seen:" + id).add(samples.anything(id), 1, HOURS);
    redisson.getListMultimap("orders:" + id).put(samples.word(), samples.order(id));
    redisson.getBlockingQueue("jobs:" + id).add(samples.anything(id));
    redisson.getDelayedQueue(redisson.getQueue("mails:" + id)).offer(samples.anything(id), 1, HOURS);
    redisson.getTimeSeries("series:" + id).add(id, samples.anything(id));
    redisson.getStream("feed:" + id).add(StreamAddArgs.entry("body", samples.anything(id)));
    redisson.getHyperLogLog("unique:" + id).addAll(List.of(samples.number(), samples.word()));
    redisson.getBitSet("flags:" + id).set(samples.random.nextInt(200));
    var filter = redisson.getBloomFilter("known:" + id);
    filter.tryInit(100, 0.03);
    for (long number : samples.list(8, at -> samples.number())) filter.add(number);
  }

  private void writeCoordination(int id) {
    redisson.getLock("stock:" + id).lock(1, HOURS);
    redisson.getFairLock("turn:" + id).lock(1, HOURS);
    redisson.getReadWriteLock("menu:" + id).readLock().lock(1, HOURS);
    redisson.getSemaphore("seats:" + id).trySetPermits(id);
    redisson.getCountDownLatch("latch:" + id).trySetCount(id);
    redisson.getAtomicLong("sequence:" + id).set(samples.number());
    var permits = redisson.getPermitExpirableSemaphore("permits:" + id);
    permits.trySetPermits(2);
    permits.tryAcquire();
    var limiter = redisson.getRateLimiter("logins:" + id);
    limiter.trySetRate(RateType.OVERALL, 200, Duration.ofHours(1));
    limiter.tryAcquire(1 + id % 130);
  }
}
