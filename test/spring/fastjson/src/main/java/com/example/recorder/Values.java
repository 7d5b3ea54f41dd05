package com.example.recorder;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Describes an object as a JavaValue of src/model/java-value.ts. */
final class Values {
    private final List<Object> open = new ArrayList<>();

    Object of(Object value) {
        if (value == null) return Map.of("kind", "null");
        var type = value.getClass().getName();
        if (open.stream().anyMatch(one -> one == value)) return Map.of("kind", "cycle", "type", type);
        open.add(value);
        var described = contents(value, type);
        open.remove(open.size() - 1);
        return described;
    }

    private Object contents(Object value, String type) {
        if (value instanceof byte[] bytes) return scalar("byte[]", HexFormat.of().formatHex(bytes));
        if (value instanceof Date date) return scalar(type, date.getTime());
        if (value instanceof Calendar calendar) return scalar(type, calendar.getTimeInMillis());
        if (value instanceof Enum<?> one) return Map.of("kind", "enum", "type", one.getDeclaringClass().getName(), "constant", one.name());
        if (value instanceof Optional<?> optional) return Map.of("kind", "optional", "value", of(optional.orElse(null)));
        if (value instanceof Collection<?> items) return Map.of("kind", "collection", "type", type, "items", items.stream().map(this::of).toList());
        if (value instanceof Map<?, ?> map) {
            var entries = map.entrySet().stream().map(entry -> List.of(of(entry.getKey()), of(entry.getValue())));
            return Map.of("kind", "map", "type", type, "entries", entries.toList());
        }
        if (value.getClass().isArray()) return array(value);
        if (type.contains("$Proxy")) return Map.of("kind", "object", "type", type, "fields", Map.of());
        return type.startsWith("java.") ? scalar(type, value) : object(value, type);
    }

    private Object array(Object array) {
        var items = new ArrayList<>();
        for (int index = 0; index < Array.getLength(array); index++) items.add(of(Array.get(array, index)));
        var element = array.getClass().getComponentType();
        var boxed = element.isPrimitive() ? Array.get(Array.newInstance(element, 1), 0).getClass() : element;
        var type = Map.of("name", boxed.getName(), "args", List.of(), "primitive", element.isPrimitive());
        return Map.of("kind", "array", "element", type, "items", items);
    }

    private Object object(Object value, String type) {
        var fields = new LinkedHashMap<String, Object>();
        for (Class<?> level = value.getClass(); !level.getName().startsWith("java."); level = level.getSuperclass()) {
            for (var field : level.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic()) continue;
                field.setAccessible(true);
                try {
                    fields.putIfAbsent(field.getName(), of(field.get(value)));
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return Map.of("kind", "object", "type", type, "fields", fields);
    }

    private static Object scalar(String type, Object text) {
        return Map.of("kind", "scalar", "type", type, "text", text.toString());
    }
}
