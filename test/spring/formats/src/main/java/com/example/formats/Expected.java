package com.example.formats;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import com.google.common.collect.Table;
import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.regex.Pattern;

/** Prints the JSON that the decoder should give for an object, from the object itself and never from its bytes. */
final class Expected {
    enum Style { JAVA, NO_CLASSES, HESSIAN, FASTJSON }

    private final Style style;
    private final StringBuilder out = new StringBuilder();
    private final Map<Object, String> open = new IdentityHashMap<>();

    private Expected(Style style) {
        this.style = style;
    }

    static String json(Object value, Style style) {
        Expected printer = new Expected(style);
        printer.print(value, "$");
        return printer.out.toString();
    }

    static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c == '"' || c == '\\') quoted.append('\\').append(c);
            else if (c < 0x20 || c > 0x7e) quoted.append(String.format("\\u%04x", (int) c));
            else quoted.append(c);
        }
        return quoted.append('"').toString();
    }

    private void print(Object value, String path) {
        String literal = literal(value);
        if (literal != null) out.append(literal);
        else if (open.containsKey(value)) out.append("{\"@ref\":").append(quote(open.get(value))).append('}');
        else {
            open.put(value, path);
            printContents(value, path);
            open.remove(value);
        }
    }

    private String literal(Object value) {
        if (value instanceof Double d) return d.isNaN() || d.isInfinite() ? quote(d.toString()) : shortest(d);
        if (value instanceof Float f) return f.isNaN() || f.isInfinite() ? quote(f.toString()) : NumberOutput.toString(f, true);
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof AtomicBoolean) {
            return String.valueOf(value);
        }
        if (value instanceof AtomicReference<?> reference) return literal(reference.get());
        if (value instanceof org.bson.types.ObjectId id) return quote(id.toHexString());
        if (value instanceof byte[] bytes) return quote(Base64.getEncoder().encodeToString(bytes));
        if (value instanceof java.sql.Timestamp timestamp) return quote(timestamp.toInstant().toString());
        if (value instanceof Date date) return quote(java.time.Instant.ofEpochMilli(date.getTime()).toString());
        if (value instanceof Calendar calendar) return quote(calendar.toInstant() + "[" + calendar.getTimeZone().getID() + "]");
        if (value instanceof TimeZone zone) return quote(zone.getID());
        if (value instanceof Class<?> type) return quote(type.getTypeName());
        if (value instanceof Enum<?> constant) return style == Style.HESSIAN ? null : quote(constant.name());
        boolean byToString = value instanceof CharSequence || value instanceof Character || value instanceof UUID
                || value instanceof URI || value instanceof URL || value instanceof Locale || value instanceof Currency
                || value instanceof Pattern || value instanceof File || value instanceof InetAddress
                || value instanceof StackTraceElement || value instanceof Range
                || value.getClass().getName().matches("(java|org\\.joda)\\.time\\..*");
        return byToString ? quote(value.toString()) : null;
    }

    /** Before Java 19, Double.toString sometimes gives a digit more than it needs. */
    private static String shortest(double value) {
        return NumberOutput.toString(value, true);
    }

    private void printContents(Object value, String path) {
        if (value instanceof Map<?, ?> map) printMap(map, path);
        else if (value instanceof Multimap<?, ?> multimap) printMap(multimap.asMap(), path);
        else if (value instanceof Table<?, ?, ?> table) printMap(table.rowMap(), path);
        else if (value instanceof Multiset<?> multiset) printMap(Maps.asMap(multiset.elementSet(), multiset::count), path);
        else if (value instanceof Collection<?> collection) printList(storedOrder(collection), path);
        else if (value instanceof BitSet bits) printList(bits.stream().boxed().toList(), path);
        else if (value instanceof AtomicIntegerArray || value instanceof AtomicLongArray) printContents(read(value, "array"), path);
        else if (value.getClass().isArray()) {
            List<Object> elements = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) elements.add(Array.get(value, i));
            printList(elements, path);
        } else printMembers(members(value), path);
    }

    /** Set.of iterates in an order that changes with each run, and stores its elements in another. */
    private static Collection<?> storedOrder(Collection<?> collection) {
        String type = collection.getClass().getSimpleName();
        if (type.equals("SetN")) return Arrays.stream((Object[]) read(collection, "elements")).filter(Objects::nonNull).toList();
        if (type.equals("Set12") && collection.size() == 2) return List.of(read(collection, "e0"), read(collection, "e1"));
        return collection;
    }

    private void printMap(Map<?, ?> map, String path) {
        // Map.of iterates in an order that changes with each run.
        if (map.keySet().stream().allMatch(String.class::isInstance) && map.getClass().getSimpleName().equals("MapN")) printMembers(new TreeMap<>(map), path);
        else if (map.keySet().stream().allMatch(String.class::isInstance)) printMembers(map, path);
        else printList(map.entrySet().stream().map(entry -> Arrays.asList(entry.getKey(), entry.getValue())).toList(), path);
    }

    private void printList(Collection<?> elements, String path) {
        out.append('[');
        int index = 0;
        for (Object element : elements) {
            if (index > 0) out.append(',');
            print(element, path + "[" + index++ + "]");
        }
        out.append(']');
    }

    private void printMembers(Map<?, ?> members, String path) {
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> member : members.entrySet()) {
            String name = (String) member.getKey();
            out.append(separator).append(quote(name)).append(':');
            print(member.getValue(), name.matches("[A-Za-z_$][\\w$]*") ? path + "." + name : path + "[" + quote(name) + "]");
            separator = ",";
        }
        out.append('}');
    }

    private Map<String, Object> members(Object value) {
        Map<String, Object> members = new LinkedHashMap<>();
        if (value instanceof Enum<?> constant) {
            members.put("@class", constant.getDeclaringClass().getName());
            members.put("name", constant.name());
            return members;
        }
        if (style != Style.NO_CLASSES) members.put("@class", value.getClass().getName());
        for (Class<?> type = value.getClass(); type != Object.class; type = type.getSuperclass()) {
            for (Field field : storedFields(type)) {
                String name = field.getName();
                members.put(members.containsKey(name) ? type.getName() + "." + name : name, member(value, field));
            }
        }
        if (value instanceof Throwable throwable) {
            members.put("cause", throwable.getCause());
            members.put("stackTrace", throwable.getStackTrace());
        }
        return members;
    }

    /** fastjson leaves out a class that the field's declaration already gives. */
    private Object member(Object owner, Field field) {
        Object value = read(owner, field);
        if (style != Style.FASTJSON || field.getType() != Shop.Address.class) return value;
        Map<String, Object> members = members(value);
        members.remove("@class");
        return members;
    }

    static List<Field> storedFields(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                .toList();
    }

    private static Object read(Object owner, String name) {
        try {
            return read(owner, owner.getClass().getDeclaredField(name));
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object read(Object owner, Field field) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
