package com.example.healthy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import javax.imageio.ImageIO;
import org.roaringbitmap.RoaringBitmap;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.StreamEntryID;

/** What applications store with no serializer, through Jedis. */
record PlainData(Jedis jedis, Samples samples) {
  interface Value {
    byte[] of(int id) throws Exception;
  }

  interface Output {
    void to(DataOutputStream out) throws Exception;
  }

  static byte[] written(Output output) throws Exception {
    var bytes = new ByteArrayOutputStream();
    output.to(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  void family(String name, Value value) {
    samples.each(id -> {
      try {
        jedis.set((name + ":" + id).getBytes(UTF_8), value.of(id));
      } catch (Exception failure) {
        throw new IllegalStateException(name, failure);
      }
    });
  }

  void write() throws Exception {
    samples.each(this::writeBits);
    samples.each(this::writeText);
    writeBinary();
  }

  private void setBits(String key, int range, int count) {
    var pipeline = jedis.pipelined();
    for (int bit = 0; bit < count; bit++) pipeline.setbit(key, samples.random.nextInt(range), true);
    pipeline.sync();
  }

  private void writeBits(int id) {
    var random = samples.random;
    setBits("bits:month:" + id, 31, 1 + random.nextInt(25));
    setBits("bits:year:" + id, 366, 1 + random.nextInt(200));
    setBits("bits:sparse:" + id, 4000, 1 + random.nextInt(5));
    int first = random.nextInt(300);
    for (int day = first; day < first + 60; day++) if (random.nextInt(3) == 0) jedis.setbit("bits:late:" + id, day, true);
    jedis.bitfield("bitfield:" + id, "INCRBY", "u8", "#" + random.nextInt(24), "" + random.nextInt(200));
    jedis.pfadd("visitors:" + id, samples.list(60, at -> "u" + samples.number()).toArray(String[]::new));
    jedis.incrBy("counter:" + id, samples.number());
    jedis.incrByFloat("balance:" + id, random.nextDouble());
  }

  private void writeText(int id) {
    jedis.set("lock:" + id, samples.uuid().toString());
    jedis.set("token:" + id, Base64.getUrlEncoder().encodeToString(samples.bytes(3 + id % 40)));
    jedis.set("note:" + id, samples.sentence());
    jedis.set("ids:" + id, samples.list(6, at -> samples.number()).toString());
    jedis.set("words:" + id, samples.list(4, at -> samples.word()).toString());
    jedis.set("map:" + id, Map.of(samples.word(), id).toString());
    jedis.set("range:" + id, "[" + id + "," + samples.number() + (id % 2 == 0 ? ")" : "]"));
    jedis.set("template:" + id, List.of("{{name}}, hello", "{0} of {1}", "{\"id\": ${id}}", "[\"x\" is gone").get(id % 4));
    jedis.rpush("log:" + id, "[INFO] " + samples.sentence(), "[" + id + "] started", "[2024-01-01 10:00:00] {");
    jedis.geoadd("places:" + id, samples.random.nextInt(90), samples.random.nextInt(80), samples.word());
    jedis.xadd("events:" + id, StreamEntryID.NEW_ENTRY, Map.of("kind", samples.word(), "body", "{\"id\":" + id + "}"));
    jedis.hset("profile:" + id, Map.of("name", samples.word(), "prefs", "{\"dark\":true}", "card", "<card id=\"1\"/>"));
  }

  private void writeBinary() throws Exception {
    var cipher = Cipher.getInstance("AES");
    cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(samples.bytes(16), "AES"));
    family("encrypted", id -> cipher.doFinal(samples.sentence().getBytes(UTF_8)));
    for (String digest : List.of("MD5", "SHA-1", "SHA-256")) {
      family("digest:" + digest.replace("-", ""), id -> MessageDigest.getInstance(digest).digest(samples.bytes(8)));
    }
    family("nonce", id -> samples.bytes(1 + id % 16));
    family("long", id -> written(out -> out.writeLong(samples.number())));
    family("int", id -> written(out -> out.writeInt((int) samples.number())));
    family("record", id -> written(out -> {
      out.writeInt(id);
      out.writeUTF(samples.sentence());
    }));
    family("vector", id -> {
      var buffer = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
      while (buffer.hasRemaining()) buffer.putFloat(id % 2 == 0 ? samples.random.nextFloat() : samples.random.nextInt(2));
      return buffer.array();
    });
    family("bitset", id -> BitSet.valueOf(new long[] {samples.number(), samples.number() & samples.number()}).toByteArray());
    family("roaring", id -> written(RoaringBitmap.bitmapOf(samples.random.ints(id % 20, 0, 100_000).toArray())::serialize));
    family("bloom", id -> {
      var filter = BloomFilter.create(Funnels.longFunnel(), 50);
      samples.list(20, at -> samples.number()).forEach(filter::put);
      return written(filter::writeTo);
    });
    family("image", id -> {
      var image = new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB);
      image.setRGB(1, 1, samples.random.nextInt());
      return written(out -> ImageIO.write(image, List.of("png", "gif", "bmp", "jpg").get(id % 4), out));
    });
  }
}
