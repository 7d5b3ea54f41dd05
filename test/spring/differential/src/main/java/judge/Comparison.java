package judge;

import java.lang.annotation.Annotation;
import java.lang.reflect.*;
import java.util.*;

/** Whether a value came back whole. Classes are compared by name, since a reader may have another version of them. */
class Comparison {
  /** The packages of the annotations with which the writer's library lets a class leave a field out. */
  private final List<String> honoured;
  private final Map<Object, Object> open = new IdentityHashMap<>();

  Comparison(List<String> honoured) {
    this.honoured = honoured;
  }

  /** The first difference, or null. */
  String between(Object was, Object is, String path) throws Exception {
    String differs = path + ": " + label(was) + " came back as " + label(is);
    if (was == null || is == null) return was == is ? null : differs;
    if (open.containsKey(was)) return open.get(was) == is ? null : differs;
    if (was instanceof Optional<?> one) return is instanceof Optional<?> other ? between(one.orElse(null), other.orElse(null), path) : differs;
    if (was instanceof Map<?, ?> one) {
      return is instanceof Map<?, ?> other && one.size() == other.size() ? inAnyOrder(pairs(one), pairs(other), path) : differs;
    }
    if (was instanceof Collection<?> one) {
      if (!(is instanceof Collection<?> other) || one.size() != other.size() || was instanceof Set != is instanceof Set) return differs;
      return was instanceof Set ? inAnyOrder(one, other, path) : inOrder(one.toArray(), other.toArray(), path);
    }
    if (was.getClass().isArray() && !(was instanceof byte[])) {
      boolean fits = is.getClass().isArray() && !(is instanceof byte[]) && Array.getLength(was) == Array.getLength(is);
      return fits ? inOrder(was, is, path) : differs;
    }
    if (!label(was).equals(label(is))) return differs;
    return isBean(was) ? fields(was, is, path) : null;
  }

  private String inOrder(Object was, Object is, String path) throws Exception {
    for (int index = 0; index < Array.getLength(was); index++) {
      String found = between(Array.get(was, index), Array.get(is, index), path + "[" + index + "]");
      if (found != null) return found;
    }
    return null;
  }

  private String inAnyOrder(Collection<?> was, Collection<?> is, String path) throws Exception {
    for (Object item : was) {
      String found = null;
      for (Object other : is) if ((found = between(item, other, path + "[*]")) == null) break;
      if (found != null) return found;
    }
    return null;
  }

  private String fields(Object was, Object is, String path) throws Exception {
    Map<String, Object> back = new HashMap<>();
    for (Field field : fieldsOf(is.getClass())) back.put(field.getName(), field.get(is));
    open.put(was, is);
    try {
      for (Field field : fieldsOf(was.getClass())) {
        if (Modifier.isTransient(field.getModifiers()) || isIgnored(field, was.getClass())) continue;
        String found = between(field.get(was), back.get(nameIn(back, field.getName())), path + "." + field.getName());
        if (found != null) return found;
      }
      return null;
    } finally {
      open.remove(was);
    }
  }

  /** A deploy renames a field by adding "Value" to its name. */
  private static String nameIn(Map<String, Object> fields, String name) {
    if (fields.containsKey(name)) return name;
    return name.endsWith("Value") ? name.substring(0, name.length() - "Value".length()) : name + "Value";
  }

  private boolean isIgnored(Field field, Class<?> owner) throws Exception {
    List<Annotation> annotations = new ArrayList<>(List.of(field.getAnnotations()));
    for (Method method : owner.getMethods()) {
      if (method.getName().matches("(?i)(get|is)?" + field.getName())) annotations.addAll(List.of(method.getAnnotations()));
    }
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) annotations.addAll(List.of(type.getAnnotations()));
    for (Annotation annotation : annotations) {
      if (honoured.contains(annotation.annotationType().getPackageName()) && leavesOut(annotation, field.getName())) return true;
    }
    return false;
  }

  private static boolean leavesOut(Annotation annotation, String field) throws Exception {
    return switch (annotation.annotationType().getSimpleName()) {
      case "JsonIgnore" -> true;
      case "JsonProperty" -> attribute(annotation, "access").toString().equals("WRITE_ONLY");
      case "JsonIgnoreProperties" -> List.of((String[]) attribute(annotation, "value")).contains(field);
      case "JSONType" -> List.of((String[]) attribute(annotation, "ignores")).contains(field);
      case "JSONField" -> attribute(annotation, "serialize").equals(false);
      default -> false;
    };
  }

  private static Object attribute(Annotation annotation, String name) throws Exception {
    return annotation.annotationType().getMethod(name).invoke(annotation);
  }

  private static List<Object[]> pairs(Map<?, ?> map) {
    return map.entrySet().stream().map(entry -> new Object[] {entry.getKey(), entry.getValue()}).toList();
  }

  /** The class, and all that there is to compare of a scalar or an enum. */
  private static String label(Object value) {
    if (value == null) return "null";
    if (value instanceof Enum<?> constant) return constant.getDeclaringClass().getName() + "." + constant.name();
    String type = value.getClass().getTypeName();
    if (value instanceof byte[] bytes) return type + " " + HexFormat.of().formatHex(bytes);
    if (value instanceof Date date) return type + " " + date.getTime();
    if (value instanceof Collection<?> items) return type + " of " + items.size();
    if (value instanceof Map<?, ?> map) return type + " of " + map.size();
    return isBean(value) || value instanceof Optional || value.getClass().isArray() ? type : type + " " + value;
  }

  static boolean isBean(Object value) {
    return value.getClass().getName().startsWith("com.shop.") && !(value instanceof Enum);
  }

  static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = type.getName().startsWith("java.") ? null : fieldsOf(type.getSuperclass());
    if (fields == null) return new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic()) continue;
      field.setAccessible(true);
      fields.add(field);
    }
    return fields;
  }
}
