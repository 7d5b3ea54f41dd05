package com.example.formats;

import com.google.common.collect.*;
import java.util.*;
import kotlin.collections.CollectionsKt;
import kotlin.collections.MapsKt;
import kotlin.collections.SetsKt;
import org.apache.shiro.session.mgt.SimpleSession;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.joda.time.*;

/** Libraries' classes that store themselves in ways of their own, in JDK streams. */
final class LibraryFixtures {
    static void print() throws Exception {
        for (List<Object> values : List.of(guava(), joda(), kotlin())) {
            for (Object value : values) Fixture.named("jdk", Writers::jdk, value).of(value).print();
        }
        for (Object value : List.of(ImmutableList.of("a", "b"), ImmutableMap.of("a", 1), kotlin().get(0), kotlin().get(2), kotlin().get(3), kotlin.Unit.INSTANCE)) {
            Fixture.named("kryo", BinaryFixtures.KRYO, value).of(value).print();
        }
        for (com.google.common.base.Optional<?> optional : List.of(com.google.common.base.Optional.of("held"), com.google.common.base.Optional.absent())) {
            Fixture.named("jdk", Writers::jdk, optional).of(optional.orNull()).print();
        }
        shiro();
        HibernateFixtures.print();
    }

    private static List<Object> guava() {
        ImmutableListMultimap<String, Integer> pairs = ImmutableListMultimap.of("a", 1, "a", 2, "b", 3);
        ImmutableTable<String, String, Integer> cells = ImmutableTable.<String, String, Integer>builder()
                .put("north", "tea", 1).put("north", "cups", 2).put("south", "tea", 3).build();
        TreeBasedTable<String, String, Integer> sortedTable = TreeBasedTable.create();
        sortedTable.putAll(cells);
        List<String> words = List.of("a", "b", "a");
        ImmutableMap<String, Integer> map = ImmutableMap.of("a", 1, "b", 2);
        return List.of(
                ArrayListMultimap.create(pairs), HashMultimap.create(pairs), LinkedListMultimap.create(pairs), LinkedHashMultimap.create(pairs),
                TreeMultimap.create(pairs), pairs, ImmutableSetMultimap.copyOf(pairs), ImmutableListMultimap.of(), ArrayListMultimap.create(),
                cells, ImmutableTable.of("north", "tea", 1), ImmutableTable.of(), HashBasedTable.create(cells), sortedTable,
                HashMultiset.create(words), LinkedHashMultiset.create(words), TreeMultiset.create(words), ImmutableMultiset.copyOf(words),
                ImmutableSortedMultiset.copyOf(words),
                ImmutableList.copyOf(words), ImmutableSet.copyOf(words), ImmutableSortedSet.copyOf(words), Sets.immutableEnumSet(Shop.Status.NEW, Shop.Status.PAID),
                map, map.keySet(), map.values(), ImmutableSortedMap.copyOf(map), ImmutableBiMap.copyOf(map), HashBiMap.create(map),
                Maps.immutableEnumMap(Map.of(Shop.Status.NEW, 1, Shop.Status.PAID, 2)),
                Range.closed(1, 5), Range.open("a", "c"), Range.atLeast(1L), Range.lessThan(2.5), Range.all());
    }

    private static List<Object> joda() {
        DateTime berlin = new DateTime(1_700_000_000_123L, DateTimeZone.forID("Europe/Berlin"));
        return List.of(
                berlin, berlin.plusMonths(7), berlin.withZone(DateTimeZone.UTC), berlin.withZone(DateTimeZone.forOffsetHoursMinutes(-3, 30)),
                berlin.withMillis(-86_400_000), berlin.toMutableDateTime(), berlin.toInstant(), berlin.toLocalDate(), berlin.toLocalDateTime(), berlin.toLocalTime(),
                berlin.getZone(), new Interval(berlin, berlin.plusDays(1)), new Duration(-1500), new Duration(60_000), new YearMonth(2024, 2), new MonthDay(2, 29),
                new Period(1, 2, 3, 4, 5, 6, 7, 8), new Period(90_000L, PeriodType.time()), Period.days(3), Period.ZERO, Days.days(3), Minutes.minutes(-5));
    }

    /** What buildList, buildSet and buildMap compile to. */
    private static List<Object> kotlin() {
        List<String> list = CollectionsKt.createListBuilder();
        list.addAll(List.of("alpha", "beta"));
        Set<Integer> set = SetsKt.createSetBuilder();
        set.add(7);
        Map<String, Long> map = MapsKt.createMapBuilder();
        map.put("visits", 12L);
        return List.of(CollectionsKt.build(list), SetsKt.build(set), MapsKt.build(map), new kotlin.Pair<>("a", 1), new kotlin.Triple<>(1, "b", null),
                CollectionsKt.emptyList(), MapsKt.emptyMap());
    }

    private static void shiro() throws Exception {
        for (boolean isUsed : new boolean[] {false, true}) {
            SimpleSession session = new SimpleSession(isUsed ? "192.0.2.1" : null);
            session.setId("session-1");
            session.setStartTimestamp(new Date(1_700_000_000_000L));
            session.setLastAccessTime(new Date(1_700_000_060_000L));
            if (isUsed) {
                session.setStopTimestamp(new Date(1_700_000_120_000L));
                session.setExpired(true);
                session.setAttribute("principals", new SimplePrincipalCollection("ada", "staff"));
            }
            Map<String, Object> shown = new LinkedHashMap<>();
            shown.put("@class", SimpleSession.class.getName());
            shown.put("id", session.getId());
            shown.put("startTimestamp", session.getStartTimestamp());
            shown.put("stopTimestamp", session.getStopTimestamp());
            shown.put("lastAccessTime", session.getLastAccessTime());
            shown.put("timeout", session.getTimeout());
            shown.put("expired", session.isExpired());
            shown.put("host", session.getHost());
            shown.put("attributes", session.getAttributes());
            Fixture.named("jdk", Writers::jdk, session).of(shown).print();
        }
    }

    private LibraryFixtures() {}
}
