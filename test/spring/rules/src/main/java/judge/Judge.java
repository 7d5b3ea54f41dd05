package judge;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.redis.connection.DataType;
import org.springframework.data.redis.connection.RedisConnection;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;

/** Starts each named application against an empty Redis, calls it, and prints a line of JSON about what happened. */
public class Judge {
    public static void main(String[] args) throws Exception {
        // Properties, because devtools calls main again without its arguments.
        var factory = new LettuceConnectionFactory("127.0.0.1", Integer.getInteger("port")) {
            /** All the applications share it, since starting a client takes longer than starting a context. */
            @Override
            public void stop() {}
        };
        factory.afterPropertiesSet();
        for (String application : System.getProperty("applications").split(",")) {
            try (RedisConnection connection = factory.getConnection()) {
                connection.serverCommands().flushAll();
                Map<String, Object> report = new TreeMap<>(Map.of("application", application));
                report.put("outcome", run(application, factory, report) + " | " + contents(connection));
                System.out.println("REPORT " + new ObjectMapper().writeValueAsString(report));
            }
        }
        System.exit(0);
    }

    private static String run(String application, LettuceConnectionFactory factory, Map<String, Object> report) {
        try (ConfigurableApplicationContext context = start(Class.forName(application), factory)) {
            report.put("beans", RunningSlots.of(context));
            if (context.getBeanNamesForType(Callable.class).length == 0) return "started";
            Callable<?> client = context.getBean(Callable.class);
            report.put("injected", injectedBeans(client, context));
            return "returns " + client.call();
        } catch (Exception error) {
            // Devtools ends the first main thread this way, once it has started its own.
            if (error.getClass().getSimpleName().equals("SilentExitException")) throw (RuntimeException) error;
            List<String> causes = new ArrayList<>();
            for (Throwable cause = error; cause != null; cause = cause.getCause()) {
                causes.add(cause.getClass().getSimpleName() + ": " + cause.getMessage());
            }
            return "throws " + String.join(" <- ", causes);
        }
    }

    private static ConfigurableApplicationContext start(Class<?> application, LettuceConnectionFactory factory) {
        return new SpringApplicationBuilder(application)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties(
                        "logging.level.root=off",
                        "spring.data.redis.port=" + factory.getPort(),
                        "spring.data.redis.repositories.enabled=false",
                        "spring.devtools.livereload.enabled=false")
                .initializers(context -> context.getBeanFactory().registerSingleton("redisConnectionFactory", factory))
                .run();
    }

    private static Map<String, String> injectedBeans(Object client, ConfigurableApplicationContext context)
            throws IllegalAccessException {
        Map<String, String> injected = new TreeMap<>();
        for (Field field : client.getClass().getDeclaredFields()) {
            field.setAccessible(true);
            for (var bean : context.getBeansOfType(RedisTemplate.class).entrySet()) {
                if (bean.getValue() == field.get(client)) injected.put(field.getName(), bean.getKey());
            }
        }
        return injected;
    }

    private static Map<String, Object> contents(RedisConnection connection) {
        Map<String, Object> contents = new TreeMap<>();
        for (byte[] key : connection.keyCommands().keys("*".getBytes(StandardCharsets.UTF_8))) {
            String name = escaped(key) + (connection.keyCommands().ttl(key) > 0 ? " (expires)" : "");
            DataType type = connection.keyCommands().type(key);
            if (type == DataType.HASH) {
                Map<String, String> fields = new TreeMap<>();
                connection.hashCommands().hGetAll(key).forEach((field, value) -> fields.put(escaped(field), escaped(value)));
                contents.put(name, fields);
            } else {
                contents.put(name, type == DataType.STRING ? escaped(connection.stringCommands().get(key)) : type.code());
            }
        }
        return contents;
    }

    static String escaped(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (byte one : bytes) text.append(one >= 32 && one < 127 ? String.valueOf((char) one) : "\\x%02x".formatted(one));
        return text.toString();
    }
}
