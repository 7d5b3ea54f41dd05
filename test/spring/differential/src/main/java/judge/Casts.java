package judge;

import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.*;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Makes every cast that code would make if it used all of a value by its declared generic types. */
class Casts {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  static void check(Object value, Type declared) throws Exception {
    new Casts().visit(value, ResolvableType.forType(declared));
  }

  private void visit(Object value, ResolvableType type) throws Exception {
    if (value == null) return;
    ClassUtils.resolvePrimitiveIfNecessary(type.toClass()).cast(value);
    if (!seen.add(value)) return;
    if (value instanceof Optional<?> optional) {
      visit(optional.orElse(null), type.getGeneric(0));
    } else if (value instanceof Collection<?> items) {
      for (Object item : items) visit(item, type.as(Iterable.class).getGeneric(0));
    } else if (value instanceof Object[] items) {
      for (Object item : items) visit(item, type.getComponentType());
    } else if (value instanceof Map<?, ?> map) {
      for (var entry : map.entrySet()) {
        visit(entry.getKey(), type.asMap().getGeneric(0));
        visit(entry.getValue(), type.asMap().getGeneric(1));
      }
    } else if (Comparison.isBean(value)) {
      ResolvableType owner = type.toClass() == value.getClass() ? type : ResolvableType.forClass(value.getClass());
      for (Field field : Comparison.fieldsOf(value.getClass())) visit(field.get(value), ResolvableType.forField(field, owner));
    }
  }
}
