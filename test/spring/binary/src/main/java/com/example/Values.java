package com.example;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.*;

/** An object as the model's JavaValue. */
class Values {
  static Object describe(Object value) throws Exception {
    return describe(value, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static Object describe(Object value, Set<Object> open) throws Exception {
    if (value == null) return node("null");
    String type = value.getClass().getName();
    if (value instanceof Enum<?> one) return node("enum", "type", one.getDeclaringClass().getName(), "constant", one.name());
    if (value instanceof byte[] bytes) return node("scalar", "type", "byte[]", "text", HexFormat.of().formatHex(bytes));
    if (value instanceof Date date) return node("scalar", "type", type, "text", "" + date.getTime());
    if (value instanceof Optional<?> optional) return node("optional", "value", describe(optional.orElse(null), open));
    List<Object> parts = new ArrayList<>();
    if (value instanceof Collection<?> items) {
      for (Object item : items) parts.add(describe(item, open));
      return node("collection", "type", type, "items", parts);
    }
    if (value instanceof Map<?, ?> map) {
      for (var entry : map.entrySet()) parts.add(List.of(describe(entry.getKey(), open), describe(entry.getValue(), open)));
      return node("map", "type", type, "entries", parts);
    }
    if (value.getClass().isArray()) {
      for (int at = 0; at < Array.getLength(value); at++) parts.add(describe(Array.get(value, at), open));
      var element = new TreeMap<>(Map.of("name", value.getClass().getComponentType().getName(), "args", List.of()));
      return node("array", "element", element, "items", parts);
    }
    if (type.startsWith("java.")) return node("scalar", "type", type, "text", value.toString());
    if (!type.startsWith("app.")) return node("unknown", "type", type);
    if (!open.add(value)) return node("cycle", "type", type);
    Map<String, Object> fields = new TreeMap<>();
    for (Class<?> owner = value.getClass(); owner.getName().startsWith("app."); owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic()) continue;
        field.setAccessible(true);
        // Kryo can put a value in a field of another type.
        if (!field.getType().isPrimitive()) field.getType().cast(field.get(value));
        fields.put(field.getName(), describe(field.get(value), open));
      }
    }
    open.remove(value);
    return node("object", "type", type, "fields", fields);
  }

  private static Map<String, Object> node(String kind, Object... properties) {
    Map<String, Object> node = new LinkedHashMap<>(Map.of("kind", kind));
    for (int at = 0; at < properties.length; at += 2) node.put((String) properties[at], properties[at + 1]);
    return node;
  }
}
