package browsing;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.data.redis.RedisConnectionDetails;
import org.springframework.boot.autoconfigure.data.redis.RedisProperties;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** For each argument, `folder=profiles=platform`, prints the connection that Boot would make. It connects to none. */
public class ReadConfiguration {
  public static void main(String[] args) throws Exception {
    for (String argument : args) {
      String[] parts = argument.split("=", -1);
      System.out.println("= " + new ObjectMapper().writeValueAsString(describe(load(parts[0], parts[1], parts[2]))));
    }
  }

  static RedisProperties load(String folder, String profiles, String platform) {
    var commandLine = new LinkedHashMap<String, Object>();
    commandLine.put("spring.config.location", "file:" + folder + "/;optional:file:" + folder + "/config/");
    if (!profiles.isEmpty()) commandLine.put("spring.profiles.active", profiles);
    if (!platform.isEmpty()) commandLine.put("spring.main.cloud-platform", platform);
    var environment = new StandardEnvironment();
    environment.getPropertySources().remove(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
    environment.getPropertySources().addFirst(new MapPropertySource("commandLine", commandLine));
    ConfigurationPropertySources.attach(environment);
    ConfigDataEnvironmentPostProcessor.applyTo(environment);
    return Binder.get(environment).bindOrCreate("spring.data.redis", RedisProperties.class);
  }

  static Map<String, Object> describe(RedisProperties properties) throws Exception {
    // Boot's reading of its properties is not public.
    var constructor = Class.forName(RedisProperties.class.getPackageName() + ".PropertiesRedisConnectionDetails")
        .getDeclaredConstructor(RedisProperties.class, SslBundles.class);
    constructor.setAccessible(true);
    var details = (RedisConnectionDetails) constructor.newInstance(properties, null);

    var reading = new LinkedHashMap<String, Object>();
    var sentinel = details.getSentinel();
    if (sentinel != null) {
      reading.put("nodes", addresses(sentinel.getNodes()));
      reading.put("database", sentinel.getDatabase());
      reading.put("master", sentinel.getMaster());
      reading.put("sentinelUsername", sentinel.getUsername());
      reading.put("sentinelPassword", sentinel.getPassword());
    } else if (details.getCluster() != null) {
      reading.put("nodes", addresses(details.getCluster().getNodes()));
    } else {
      var server = details.getStandalone();
      reading.put("nodes", List.of(server.getHost() + ":" + server.getPort()));
      reading.put("database", server.getDatabase());
    }
    reading.put("username", details.getUsername());
    reading.put("password", details.getPassword());
    reading.put("tls", properties.getSsl().isEnabled() || String.valueOf(properties.getUrl()).startsWith("rediss"));
    return reading;
  }

  static List<String> addresses(List<RedisConnectionDetails.Node> nodes) {
    return nodes.stream().map(node -> node.host() + ":" + node.port()).toList();
  }
}
