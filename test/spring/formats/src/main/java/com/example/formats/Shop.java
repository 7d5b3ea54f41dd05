package com.example.formats;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.*;

/** The domain classes that the fixtures store. */
public final class Shop {
    public enum Status { NEW, PAID, SHIPPED }

    public enum Discount {
        NONE,
        HALF {
            @Override
            int percent() {
                return 50;
            }
        };

        int percent() {
            return 0;
        }
    }

    public record Money(BigDecimal amount, String currency) implements Serializable {}

    public static class Address implements Serializable {
        private static final long serialVersionUID = 1;
        public String city = "Z\u00fcrich";
        public String street = "Bahnhofstrasse 1";
    }

    /** Holds only what every format can write. */
    public static class Customer implements Serializable {
        private static final long serialVersionUID = -7L;
        public long id = 9_007_199_254_740_993L;
        public String name = "\u5f20\u4f1f";
        public String email = "buyer@example.com";
        public int balance = -5;
        public double rating = 4.25;
        public boolean active = true;
        public Address address = new Address();
        public List<String> tags = new ArrayList<>(List.of("vip", "newsletter"));
        public Map<String, Long> visits = new LinkedHashMap<>(Map.of("web", 12L));
    }

    public static class Entity implements Serializable {
        private static final long serialVersionUID = 2;
        public Long id;
        public Date created;
    }

    public static class Line implements Serializable {
        private static final long serialVersionUID = 3;
        public String sku;
        public int quantity;
        public BigDecimal price;
    }

    public static class Order extends Entity {
        private static final long serialVersionUID = 4;
        public UUID reference;
        public Status status;
        public Discount discount = Discount.HALF;
        public LocalDateTime placed;
        public Instant paid;
        public Money total;
        public Customer customer;
        public List<Line> lines = new ArrayList<>();
        public Map<String, List<Integer>> parcels = new TreeMap<>(Map.of("north", new ArrayList<>(List.of(1, -2))));
        public Set<Status> history = EnumSet.of(Status.NEW, Status.PAID);
        public String[] notes = {"leave at the door", null};
        public byte[] signature = {1, -2, 3};
        public Map<String, Long> limits = Map.of("daily", 5L);
        public List<String> channels = List.of("mail", "sms");
        public String voucher;
        public transient String draft = "never stored";
    }

    /** A class with a field of each kind, for random graphs. */
    public static class Node extends Entity {
        private static final long serialVersionUID = 5;
        public byte tiny;
        public char letter;
        public short small;
        public int medium;
        public long large;
        public float single;
        public double precise;
        public boolean flag;
        public Object left;
        public Object right;
        public List<String> labels;
        public Status status;
    }

    /** Has the kinds of field that Protostuff writes in ways of their own. */
    public static class Shipment extends Entity {
        private static final long serialVersionUID = 6;
        public Status status = Status.SHIPPED;
        public BigDecimal weight = new BigDecimal("12.50");
        public UUID tracking = new UUID(-1, 7);
        public LocalDateTime sent = LocalDateTime.of(2024, 2, 29, 13, 5, 7);
        public Instant arrived = Instant.ofEpochSecond(1_709_211_900L, 5);
        public Address from = new Address();
        public Address to;
        public List<Line> lines = order(1).lines;
        public Map<String, Address> stops = new HashMap<>(Map.of("hub", new Address()));
        public String[] notes = {"fragile", "heavy"};
        public int[] sizes = {3, -4};
        public byte[] label = {1, -2};
        public Object payload = new Address();
        public Object extras = new ArrayList<>(List.of(1L, "two", Status.PAID, new HashMap<>(Map.of("three", 3.5))));
    }

    @XmlRootElement(name = "invoice")
    public static class Invoice {
        @XmlAttribute
        public long number = 9_007_199_254_740_993L;
        public String buyer = "M\u00fcller & S\u00f6hne";
        public List<String> item = List.of("tea", "cups");
    }

    static Order order(int number) {
        Order order = new Order();
        order.id = 1_800_000_000_000_000_001L + number;
        order.created = new Date(1_700_000_000_123L + number);
        order.reference = new UUID(-number - 1, number * 31L);
        order.status = Status.values()[number % 3];
        order.placed = LocalDateTime.of(2024, 2, 29, 13, 5, 0, 120_000_000).plusMinutes(number);
        order.paid = Instant.ofEpochSecond(1_709_211_900L + number, 5);
        order.total = new Money(new BigDecimal("1234.50"), "CHF");
        order.customer = new Customer();
        for (int i = 0; i < 2; i++) {
            Line line = new Line();
            line.sku = "SKU-" + (number + i);
            line.quantity = i - 1;
            line.price = BigDecimal.valueOf(1999L * (i + 1), 2);
            order.lines.add(line);
        }
        return order;
    }

    private Shop() {}
}
