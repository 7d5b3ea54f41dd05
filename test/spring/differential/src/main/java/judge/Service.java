package judge;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.core.ValueOperations;

/** Runs a case's Store, since a quick fix may edit what it passes to Redis or does with the answer. */
@SuppressWarnings("rawtypes")
class Service {
  private final Object store;
  private final Method load;
  /** What the Store has passed on, or is to be given. */
  private Object held;

  Service(Class<?> type) throws Exception {
    store = type.getConstructor().newInstance();
    load = type.getMethod("load", String.class);
    for (Field field : Comparison.fieldsOf(type)) {
      field.set(store, field.getType().isInterface() ? holder(field.getType()) : new RedisTemplate() {
        @Override
        public ValueOperations opsForValue() {
          return holder(ValueOperations.class);
        }
      });
    }
  }

  Type expectedType() {
    return load.getGenericReturnType();
  }

  /** What the serializer is given. A cache gets the result of the cached method. */
  Object stored(Object value) throws Exception {
    var save = Arrays.stream(store.getClass().getMethods()).filter(one -> one.getName().equals("save")).findAny();
    if (save.isEmpty()) return loaded(value);
    save.get().invoke(store, "1", value);
    return held;
  }

  Object loaded(Object value) throws Exception {
    held = value;
    return load.invoke(store, "1");
  }

  /** It stands for a template's operations, a Redisson client, a bucket or a repository. */
  private <T> T holder(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
      if (method.getName().equals("getBucket")) return holder(method.getReturnType());
      if (!method.getName().equals("set")) return held;
      held = args[type == ValueOperations.class ? 1 : 0];
      return null;
    }));
  }
}
