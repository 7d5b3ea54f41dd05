package com.example.healthy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Varied values from a fixed seed. */
public class Samples {
  private static final String[] WORDS = {
    "tea", "express", "a", "Zürich", "订单已发货", "gift wrap", "ok", "😀", "", "[draft]", "{name}", "42", "user@example.com"
  };

  public final Random random = new Random(1);
  private final int count;

  /** Each family of keys gets `count` members. */
  public Samples(int count) {
    this.count = count;
  }

  public void each(IntConsumer write) {
    IntStream.rangeClosed(1, count).forEach(write);
  }

  public byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  public String word() {
    return WORDS[random.nextInt(WORDS.length)];
  }

  public String sentence() {
    return String.join(" ", list(12, at -> word()));
  }

  /** Small and large numbers are equally likely. */
  public long number() {
    return random.nextLong() >>> (1 + random.nextInt(63));
  }

  public UUID uuid() {
    return UUID.nameUUIDFromBytes(bytes(16));
  }

  public <T> ArrayList<T> list(int longest, IntFunction<T> element) {
    return new ArrayList<>(IntStream.range(0, random.nextInt(longest + 1)).mapToObj(element).toList());
  }

  public Order order(int id) {
    var order = new Order();
    order.id = id;
    order.customer = random.nextInt(8) == 0 ? null : word();
    order.quantity = random.nextInt(300);
    order.gift = random.nextBoolean();
    order.total = BigDecimal.valueOf(random.nextInt(100_000), 2);
    order.created = new Date(1_700_000_000_000L + random.nextInt());
    order.status = Order.Status.values()[random.nextInt(3)];
    order.tags = list(3, at -> word());
    if (random.nextBoolean()) {
      order.address = new Order.Address();
      order.address.city = word();
      order.address.zip = String.valueOf(random.nextInt(99_999));
    }
    return order;
  }

  /** What a cache of Object holds: a value of any type. */
  public Object anything(int id) {
    return switch (id % 12) {
      case 0 -> number();
      case 1 -> order(id);
      case 2 -> list(3, this::order);
      case 3 -> sentence();
      case 4 -> list(5, at -> word());
      case 5 -> (int) number();
      case 6 -> new HashMap<>(java.util.Map.of("name", word(), "visits", number()));
      case 7 -> random.nextBoolean();
      case 8 -> random.nextInt(10_000) / 100.0;
      case 9 -> new HashSet<>(list(6, at -> number()));
      case 10 -> bytes(random.nextInt(40));
      default -> new ArrayList<>(List.of(word()));
    };
  }
}
