package com.example.formats;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.time.*;
import java.time.chrono.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One value of each JDK kind. */
final class Values {
    /** What JDK serialization, JBoss Marshalling and Kryo all store in full. */
    static List<Object> common() throws Exception {
        ZoneId zurich = ZoneId.of("Europe/Zurich");
        LocalDateTime noon = LocalDateTime.of(2024, 7, 1, 12, 0);
        Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone("Asia/Tokyo"), Locale.US);
        calendar.setTimeInMillis(1_700_000_000_123L);
        Map<Object, Object> mixedKeys = new LinkedHashMap<>();
        mixedKeys.put(1L, "one");
        mixedKeys.put(new Shop.Address(), null);
        List<String> abc = List.of("a", "b", "c");
        return Arrays.asList(
                "hello", "a", "nul \0, lone \ud800, emoji \ud83d\ude00", "x".repeat(40), "\u4e2d\u6587",
                -5, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, 9_007_199_254_740_993L, (short) -300, (byte) -1,
                true, '\u00e9', 0.1f, 1e10, -0.0, Double.MIN_VALUE, Double.NaN, Float.NEGATIVE_INFINITY,
                new AtomicInteger(-1), new AtomicLong(Long.MIN_VALUE), new AtomicBoolean(true),
                BigInteger.ZERO, BigInteger.TWO.pow(200).negate(), new BigDecimal("-0.000000012"), new BigDecimal("1E+3"),
                new BigDecimal("12345678901234567890.1234567890"),
                new Date(-1), new java.sql.Date(86_400_000), new java.sql.Time(1000), calendar, TimeZone.getTimeZone("Asia/Tokyo"),
                Instant.MIN, Instant.MAX, Duration.ofSeconds(-3661, 5), Duration.ZERO, Period.of(1, -2, 0), LocalDate.MIN,
                LocalDate.of(12345, 1, 2), LocalTime.NOON, LocalTime.of(1, 2, 3, 4000), noon, noon.atZone(zurich),
                noon.atZone(ZoneOffset.ofHours(-3)), noon.atOffset(ZoneOffset.ofHoursMinutesSeconds(5, 45, 1)),
                OffsetTime.of(LocalTime.MIDNIGHT, ZoneOffset.UTC), zurich, ZoneOffset.ofHours(8), Year.of(-5),
                YearMonth.of(2024, 2), MonthDay.of(2, 29), DayOfWeek.FRIDAY,
                new UUID(-1, 1), URI.create("https://example.com/a?b=c#d"), URI.create("http://example.com:8/a?b#c").toURL(),
                Locale.CANADA_FRENCH, Locale.GERMAN, Currency.getInstance("EUR"), Pattern.compile("a+"),
                new StringBuilder("built"), new StringBuffer("buffered"), new Class<?>[] {String.class, int[].class, Shop.Order.class},
                Shop.Status.PAID, Shop.Discount.HALF, new Shop.Customer(),
                new byte[] {0, -1}, new int[] {-1, 1}, new long[][] {{Long.MIN_VALUE}, null}, new char[] {'h', 'i'},
                new double[] {0.5}, new float[] {0.3f}, new short[] {-2}, new boolean[] {true, false}, new String[] {"a", null},
                new Object[] {1, "two", null},
                new ArrayList<>(abc), new ArrayList<>(Arrays.asList(null, null)), new ArrayList<>(Arrays.asList(1L, null)),
                new LinkedList<>(abc), new ArrayDeque<>(abc), new Vector<>(abc), stack(abc), new PriorityQueue<>(List.of(3, 1, 2)),
                new HashSet<>(abc), new LinkedHashSet<>(abc), new TreeSet<>(abc), reversed(abc), Arrays.asList(1, "b"),
                new HashMap<>(Map.of("k", 1)), mixedKeys, new TreeMap<>(Map.of(2, "b", 1, "a")), new Hashtable<>(Map.of("k", 1)),
                new IdentityHashMap<>(Map.of("k", 1)), properties(),
                EnumSet.of(Shop.Status.NEW, Shop.Status.SHIPPED), new EnumMap<>(Map.of(Shop.Status.PAID, 1)),
                List.of(), List.of(1), abc, Set.of("a"), Map.of("k", "v"),
                Collections.emptyList(), Collections.emptySet(), Collections.emptyMap(), Collections.singletonList(1),
                Collections.singleton(1), Collections.singletonMap("k", 1),
                Collections.unmodifiableList(new ArrayList<>(abc)), Collections.unmodifiableSet(new TreeSet<>(abc)),
                Collections.unmodifiableMap(new TreeMap<>(Map.of("k", 1))), Collections.unmodifiableCollection(new LinkedList<>(abc)),
                Collections.synchronizedList(new ArrayList<>(abc)), Collections.synchronizedMap(new HashMap<>(Map.of("k", 1))),
                Collections.checkedList(new ArrayList<>(abc), String.class),
                new ConcurrentHashMap<>(Map.of("k", 1)), new ConcurrentSkipListMap<>(Map.of("k", 1)), new CopyOnWriteArrayList<>(abc),
                new CopyOnWriteArraySet<>(abc), new ConcurrentLinkedQueue<>(abc), new ConcurrentLinkedDeque<>(abc),
                new LinkedBlockingQueue<>(abc), new LinkedBlockingDeque<>(abc), new ConcurrentSkipListSet<>(abc),
                InetAddress.getByAddress("host", new byte[] {(byte) 192, 0, 2, 1}), exception());
    }

    /** What only JDK serialization stores in full. */
    static List<Object> jdkOnly() {
        List<String> abc = List.of("a", "b", "c");
        java.sql.Timestamp timestamp = new java.sql.Timestamp(-1500);
        timestamp.setNanos(123_456_789);
        LongAdder adder = new LongAdder();
        adder.add(-7);
        ArrayBlockingQueue<String> ring = new ArrayBlockingQueue<>(3, false, abc);
        ring.add(ring.remove());
        Set<String> keys = ConcurrentHashMap.newKeySet();
        keys.addAll(abc);
        Set<String> fromMap = Collections.newSetFromMap(new HashMap<>());
        fromMap.addAll(abc);
        LocalDate day = LocalDate.of(2024, 2, 29);
        return Arrays.asList(
                "", "\u00e9".repeat(33_000), timestamp, adder, new AtomicReference<>("held"), new AtomicIntegerArray(new int[] {1, -1}),
                new AtomicLongArray(new long[] {-1}), BitSet.valueOf(new long[] {5, Long.MIN_VALUE}), new File("orders.csv"),
                Locale.forLanguageTag("zh-Hant-TW"), Locale.forLanguageTag("th-TH-u-nu-thai"), Locale.ROOT, new Locale("en", "", "POSIX"),
                JapaneseDate.from(day), MinguoDate.from(day), ThaiBuddhistDate.from(day), HijrahDate.from(day), IsoChronology.INSTANCE,
                MinguoDate.from(day).atTime(LocalTime.NOON).atZone(ZoneId.of("Asia/Taipei")), MinguoChronology.INSTANCE.period(1, 2, 3),
                int.class, Set.of("a", "b"), Set.of(1, 2, 3), Map.of("a", 1, "b", 2, "c", 3), Stream.of(1, null).toList(),
                Collections.nCopies(3, "x"), Collections.nCopies(500, 0), ring, keys, fromMap, new PriorityBlockingQueue<>(abc), new LinkedTransferQueue<>(abc),
                Collections.unmodifiableNavigableMap(new TreeMap<>(Map.of("k", 1))), Collections.emptySortedSet(),
                Collections.synchronizedSortedSet(new TreeSet<>(abc)), Collections.asLifoQueue(new ArrayDeque<>(abc)),
                new TreeSet<>(abc).descendingSet(), new TreeSet<>(abc).headSet("c"), new TreeMap<>(Map.of(1, "a", 2, "b")).tailMap(2),
                new TreeMap<>(Map.of(1, "a", 2, "b", 3, "c")).descendingMap().headMap(1), new ConcurrentSkipListSet<>(abc).tailSet("b"),
                new ConcurrentSkipListMap<>(Map.of(1, "a", 2, "b")).headMap(2),
                new org.springframework.util.LinkedMultiValueMap<>(Map.of("k", List.of(1))),
                org.springframework.cache.support.NullValue.INSTANCE);
    }

    private static Stack<String> stack(List<String> elements) {
        Stack<String> stack = new Stack<>();
        stack.addAll(elements);
        return stack;
    }

    private static Set<String> reversed(List<String> elements) {
        Set<String> set = new TreeSet<>(Collections.reverseOrder());
        set.addAll(elements);
        return set;
    }

    private static Properties properties() {
        Properties properties = new Properties();
        properties.setProperty("mode", "test");
        return properties;
    }

    /** Its frames are fixed, so that the fixture does not change with this file or the JDK. */
    private static Exception exception() {
        Exception cause = new java.io.IOException("disk full");
        cause.setStackTrace(new StackTraceElement[] {new StackTraceElement("com.example.Disk", "write", null, -2)});
        Exception exception = new IllegalStateException("could not save", cause);
        exception.setStackTrace(new StackTraceElement[] {
            new StackTraceElement("com.example.Orders", "save", "Orders.java", 42),
            new StackTraceElement("loader", "shop", "1.0", "com.example.Main", "main", "Main.java", -1),
        });
        return exception;
    }

    private Values() {}
}
