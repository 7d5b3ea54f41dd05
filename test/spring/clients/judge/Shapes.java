import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.*;
import org.springframework.data.redis.core.convert.*;
import org.springframework.data.redis.core.mapping.RedisMappingContext;

/** For each package, saves `before.Thing` as a repository does, loads it as `after.Thing`, and prints what happened. */
public class Shapes {
    public static void main(String[] packages) throws Exception {
        for (String name : packages) System.out.println(outcome(name));
    }

    private static String outcome(String name) throws Exception {
        Object thing = Class.forName(name + ".before.Thing").getMethod("sample").invoke(null);
        RedisData data = new RedisData();
        try {
            converter().write(thing, data);
        } catch (Exception | StackOverflowError error) {
            return "write throws " + innermost(error);
        }
        Bucket stored = data.getBucket();
        for (String path : List.copyOf(stored.keySet())) {
            if (path.endsWith("_class")) stored.put(path, new String(stored.get(path)).replace(".before.", ".after.").getBytes());
        }
        try {
            Object back = converter().read(Class.forName(name + ".after.Thing"), new RedisData(stored));
            return textOf(back).containsAll(textOf(thing)) ? "fine" : "lossy";
        } catch (Exception error) {
            return "read throws " + innermost(error);
        }
    }

    private static MappingRedisConverter converter() {
        var conversions = new RedisCustomConversions();
        var context = new RedisMappingContext();
        var converter = new MappingRedisConverter(context, null, null);
        converter.setCustomConversions(conversions);
        converter.afterPropertiesSet();
        return converter;
    }

    private static String innermost(Throwable error) {
        return error.getCause() == null ? error.getClass().getSimpleName() : innermost(error.getCause());
    }

    /** The text of each plain value inside an object. */
    private static List<String> textOf(Object value) throws Exception {
        List<Object> parts = new ArrayList<>();
        if (value == null) return List.of();
        if (value instanceof Collection<?> items) parts.addAll(items);
        else if (value instanceof Map<?, ?> map) parts.addAll(List.of(map.keySet(), map.values()));
        else if (value.getClass().isArray()) for (int i = 0; i < Array.getLength(value); i++) parts.add(Array.get(value, i));
        else if (value instanceof Enum || value.getClass().getName().startsWith("java.")) return List.of(value.toString());
        else {
            for (Field field : value.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                if (!Modifier.isStatic(field.getModifiers())) parts.add(field.get(value));
            }
        }
        List<String> texts = new ArrayList<>();
        for (Object part : parts) texts.addAll(textOf(part));
        return texts;
    }
}
