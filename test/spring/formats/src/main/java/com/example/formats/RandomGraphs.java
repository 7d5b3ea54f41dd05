package com.example.formats;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.*;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Seeded random object graphs. */
final class RandomGraphs {
    /** Each level has all that the one before it has. */
    enum Level { JSON_TYPES, BEANS, JDK_TYPES, SHARED }

    private static final int MAX_DEPTH = 4;
    private static final String[] ZONES = {"Europe/Zurich", "America/Sao_Paulo", "Asia/Kolkata", "UTC"};

    private final Random random;
    private final Level level;
    private final List<Object> shareable = new ArrayList<>();
    private int sharesLeft = 3;

    private RandomGraphs(long seed, Level level) {
        // Neighbouring seeds give java.util.Random nearly the same first numbers.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.level = level;
    }

    /** The root is a map, so that formats with no magic number have something to be recognized by. */
    static Object graph(long seed, Level level) {
        RandomGraphs graphs = new RandomGraphs(seed, level);
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("seed", "graph " + seed);
        root.put("first", graphs.container(1));
        root.put("second", graphs.value(1));
        return root;
    }

    private boolean has(Level wanted) {
        return level.compareTo(wanted) >= 0;
    }

    private Object value(int depth) {
        if (has(Level.SHARED) && !shareable.isEmpty() && random.nextInt(8) == 0 && sharesLeft-- > 0) {
            return shareable.get(random.nextInt(shareable.size()));
        }
        return depth < MAX_DEPTH && random.nextInt(3) == 0 ? container(depth) : leaf();
    }

    private Object container(int depth) {
        int kinds = has(Level.JDK_TYPES) ? 10 : has(Level.BEANS) ? 3 : 2;
        return switch (random.nextInt(kinds)) {
            case 0 -> fill(new ArrayList<>(), depth);
            case 1 -> fill(new LinkedHashMap<>(), depth, false);
            case 2 -> has(Level.JDK_TYPES) ? node(depth) : new Shop.Customer();
            case 3 -> fill(new LinkedList<>(), depth);
            case 4 -> fill(new HashMap<>(), depth, true);
            case 5 -> fill(new TreeMap<>(), depth, false);
            case 6 -> fill(new Vector<>(), depth);
            case 7 -> array(depth);
            case 8 -> new CopyOnWriteArrayList<>(Arrays.asList(leaf(), leaf()));
            default -> new ConcurrentHashMap<>(Map.of(random.nextInt(), new HashSet<>(List.of(text(), text()))));
        };
    }

    private Object fill(Collection<Object> collection, int depth) {
        shareable.add(collection);
        for (int i = random.nextInt(6); i > 0; i--) collection.add(value(depth + 1));
        return collection;
    }

    private Object fill(Map<Object, Object> map, int depth, boolean numberKeys) {
        shareable.add(map);
        for (int i = random.nextInt(5); i > 0; i--) map.put(numberKeys ? (Object) wholeNumber() : "key" + i, value(depth + 1));
        return map;
    }

    private Object array(int depth) {
        Object[] array = new Object[random.nextInt(4)];
        shareable.add(array);
        for (int i = 0; i < array.length; i++) array[i] = value(depth + 1);
        return array;
    }

    private Object node(int depth) {
        Shop.Node node = new Shop.Node();
        shareable.add(node);
        node.id = random.nextBoolean() ? wholeNumber() : null;
        node.created = random.nextBoolean() ? new Date(wholeNumber() >> 12) : null;
        node.tiny = (byte) random.nextInt();
        node.letter = (char) random.nextInt();
        node.small = (short) random.nextInt();
        node.medium = (int) wholeNumber();
        node.large = wholeNumber();
        node.single = Float.intBitsToFloat(random.nextInt());
        node.precise = Double.longBitsToDouble(random.nextLong());
        node.flag = random.nextBoolean();
        node.labels = random.nextBoolean() ? new ArrayList<>(Arrays.asList(text(), random.nextBoolean() ? text() : null)) : null;
        node.status = random.nextBoolean() ? Shop.Status.values()[random.nextInt(3)] : null;
        node.left = value(depth + 1);
        node.right = value(depth + 1);
        return node;
    }

    private Object leaf() {
        return switch (random.nextInt(has(Level.JDK_TYPES) ? 22 : 7)) {
            case 0 -> null;
            case 1, 2 -> text();
            case 3 -> (Object) (int) wholeNumber();
            case 4 -> (Object) wholeNumber();
            case 5 -> (Object) random.nextBoolean();
            case 6 -> (Object) (random.nextBoolean() ? random.nextInt(2000) / 8.0 : random.nextGaussian() * 1000);
            case 7 -> new BigDecimal(bigInteger(), random.nextInt(60) - 20);
            case 8 -> bigInteger();
            case 9 -> new UUID(random.nextLong(), random.nextLong());
            case 10 -> Instant.ofEpochSecond(wholeNumber() >> 9, nanos());
            case 11 -> dateTime();
            case 12 -> dateTime().atZone(ZoneId.of(ZONES[random.nextInt(ZONES.length)]));
            case 13 -> dateTime().atOffset(ZoneOffset.ofTotalSeconds((random.nextInt(129_600) - 64_800) / 900 * 900));
            case 14 -> Duration.ofSeconds(wholeNumber(), nanos());
            case 15 -> LocalDate.ofEpochDay(wholeNumber() >> 26);
            case 16 -> new Date(wholeNumber());
            case 17 -> Shop.Status.values()[random.nextInt(3)];
            case 18 -> random.longs(random.nextInt(4)).toArray();
            case 19 -> bytes();
            case 20 -> (Object) Float.intBitsToFloat(random.nextInt());
            default -> Period.of(random.nextInt(5) - 2, random.nextInt(5) - 2, random.nextInt(5) - 2);
        };
    }

    /** Of any width, so that each short form of each format is used. */
    private long wholeNumber() {
        return random.nextLong() >> random.nextInt(64);
    }

    private BigInteger bigInteger() {
        BigInteger magnitude = new BigInteger(random.nextInt(130), random);
        return random.nextBoolean() ? magnitude : magnitude.negate();
    }

    private int nanos() {
        int unit = new int[] {1, 1000, 1_000_000, 1_000_000_000}[random.nextInt(4)];
        return random.nextInt(1_000_000_000) / unit * unit;
    }

    private LocalDateTime dateTime() {
        int unit = new int[] {1, 60, 3600}[random.nextInt(3)];
        return LocalDateTime.ofEpochSecond(random.nextInt(1_700_000_000) / unit * unit, nanos(), ZoneOffset.UTC);
    }

    private byte[] bytes() {
        byte[] bytes = new byte[random.nextInt(20)];
        random.nextBytes(bytes);
        return bytes;
    }

    private String text() {
        int[] starts = {0x20, 0x20, 0x00, 0xa0, 0x4e00, 0x1f600};
        int start = starts[random.nextInt(starts.length)];
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(random.nextInt(10) == 0 ? 300 : 12); i > 0; i--) text.appendCodePoint(start + random.nextInt(80));
        return text.toString();
    }
}
