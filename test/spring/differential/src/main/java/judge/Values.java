package judge;

import java.lang.reflect.*;
import java.util.*;
import org.springframework.objenesis.ObjenesisStd;
import org.springframework.util.ReflectionUtils;

/** Builds the object that a JavaValue describes. */
@SuppressWarnings({"unchecked", "rawtypes"})
class Values {
  private final Deque<Object> open = new ArrayDeque<>();

  Object build(Object described) throws Exception {
    Map<String, Object> value = (Map<String, Object>) described;
    String type = (String) value.get("type");
    Object built = switch ((String) value.get("kind")) {
      case "null" -> null;
      case "scalar" -> scalar(type, (String) value.get("text"));
      case "enum" -> Enum.valueOf((Class) Class.forName(type), (String) value.get("constant"));
      case "optional" -> Optional.ofNullable(build(value.get("value")));
      case "cycle" -> open.stream().filter(one -> one.getClass().getName().equals(type)).findFirst().orElseThrow();
      case "collection" -> collection(type, all(value.get("items")));
      case "array" -> array((Map<String, Object>) value.get("element"), all(value.get("items")));
      case "map" -> map(type, (List<Object>) value.get("entries"));
      case "object" -> object(Class.forName(type), (Map<String, Object>) value.get("fields"));
      default -> throw new IllegalArgumentException(value.toString());
    };
    if (type != null && !(built instanceof Enum) && !built.getClass().getTypeName().equals(type)) {
      throw new IllegalArgumentException("A " + built.getClass() + " was built for " + type);
    }
    return built;
  }

  private List<Object> all(Object values) throws Exception {
    List<Object> built = new ArrayList<>();
    for (Object value : (List<Object>) values) built.add(build(value));
    return built;
  }

  private static Object scalar(String type, String text) throws Exception {
    if (type.startsWith("java.time.")) return Class.forName(type).getMethod("parse", CharSequence.class).invoke(null, text);
    return switch (type) {
      case "byte[]" -> HexFormat.of().parseHex(text);
      case "java.lang.Character" -> text.charAt(0);
      case "java.util.UUID" -> UUID.fromString(text);
      case "java.util.Locale" -> Locale.forLanguageTag(text.replace('_', '-'));
      case "java.util.Currency" -> Currency.getInstance(text);
      case "java.util.Date", "java.sql.Timestamp" -> Class.forName(type).getConstructor(long.class).newInstance(Long.valueOf(text));
      default -> Class.forName(type).getConstructor(String.class).newInstance(text);
    };
  }

  private static Object collection(String type, List<Object> items) throws Exception {
    return switch (type.substring(type.lastIndexOf('.') + 1)) {
      case "Arrays$ArrayList" -> Arrays.asList(items.toArray());
      case "ArrayList$SubList" -> items.subList(0, items.size());
      case "ImmutableCollections$List12" -> List.copyOf(items);
      case "ImmutableCollections$ListN" -> items.stream().toList();
      case "ImmutableCollections$Set12" -> Set.copyOf(items);
      case "Collections$EmptyList" -> Collections.emptyList();
      case "Collections$EmptySet" -> Collections.emptySet();
      case "Collections$SingletonList" -> Collections.singletonList(items.get(0));
      case "Collections$SingletonSet" -> Collections.singleton(items.get(0));
      case "Collections$UnmodifiableRandomAccessList" -> Collections.unmodifiableList(items);
      case "Collections$UnmodifiableSet" -> Collections.unmodifiableSet(new HashSet<>(items));
      case "HashMap$KeySet" -> keyedBy(items).keySet();
      case "HashMap$Values" -> keyedBy(items).values();
      case "RegularEnumSet" -> EnumSet.copyOf((List) items);
      default -> {
        Collection<Object> made = (Collection<Object>) Class.forName(type).getConstructor().newInstance();
        made.addAll(items);
        yield made;
      }
    };
  }

  private static Map<Object, Object> keyedBy(List<Object> items) {
    Map<Object, Object> map = new HashMap<>();
    for (Object item : items) map.put(item, item);
    return map;
  }

  private static Object array(Map<String, Object> element, List<Object> items) throws Exception {
    Class<?> type = Class.forName((String) element.get("name"));
    if (element.containsKey("primitive")) type = (Class<?>) type.getField("TYPE").get(null);
    Object array = Array.newInstance(type, items.size());
    for (int index = 0; index < items.size(); index++) Array.set(array, index, items.get(index));
    return array;
  }

  private Object map(String type, List<Object> entries) throws Exception {
    Map<Object, Object> all = new LinkedHashMap<>();
    for (Object entry : entries) {
      List<Object> pair = all(entry);
      all.put(pair.get(0), pair.get(1));
    }
    return switch (type.substring(type.lastIndexOf('.') + 1)) {
      case "ImmutableCollections$Map1", "ImmutableCollections$MapN" -> Map.copyOf(all);
      case "Collections$EmptyMap" -> Collections.emptyMap();
      case "Collections$SingletonMap" -> Collections.singletonMap(all.keySet().iterator().next(), all.values().iterator().next());
      case "Collections$UnmodifiableMap" -> Collections.unmodifiableMap(new HashMap<>(all));
      case "EnumMap" -> new EnumMap(all);
      default -> {
        Map<Object, Object> made = (Map<Object, Object>) Class.forName(type).getConstructor().newInstance();
        made.putAll(all);
        yield made;
      }
    };
  }

  private Object object(Class<?> type, Map<String, Object> fields) throws Exception {
    if (type.isRecord()) {
      List<Object> args = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) args.add(build(fields.get(component.getName())));
      Class<?>[] types = Arrays.stream(type.getRecordComponents()).map(RecordComponent::getType).toArray(Class[]::new);
      return ReflectionUtils.accessibleConstructor(type, types).newInstance(args.toArray());
    }
    Object made = new ObjenesisStd(false).newInstance(type);
    for (Field outer : type.getDeclaredFields()) {
      if (!outer.getName().equals("this$0")) continue;
      outer.setAccessible(true);
      outer.set(made, open.peek());
    }
    open.push(made);
    for (Field field : Comparison.fieldsOf(type)) field.set(made, build(fields.get(field.getName())));
    return open.pop();
  }
}
