package browsing;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lettuce.core.RedisURI;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints what Lettuce makes of each URI in a JSON file, or null where it refuses one. It connects to none. */
public class ReadUris {
  public static void main(String[] args) throws Exception {
    var json = new ObjectMapper();
    var readings = new LinkedHashMap<String, Object>();
    for (String uri : json.readValue(new File(args[0]), String[].class)) {
      try {
        readings.put(uri, describe(RedisURI.create(uri)));
      } catch (IllegalArgumentException | IllegalStateException refused) {
        readings.put(uri, null);
      }
    }
    System.out.println(json.writeValueAsString(readings));
  }

  static Map<String, Object> describe(RedisURI uri) {
    var credentials = uri.getCredentialsProvider().resolveCredentials().block();
    var servers = uri.getHost() == null ? uri.getSentinels() : List.of(uri);
    var reading = new LinkedHashMap<String, Object>();
    reading.put("nodes", servers.stream().map(server -> server.getHost() + ":" + server.getPort()).toList());
    reading.put("socket", uri.getSocket());
    reading.put("master", uri.getSentinels().isEmpty() ? null : uri.getSentinelMasterId());
    reading.put("database", uri.getDatabase());
    reading.put("username", credentials.getUsername());
    reading.put("password", credentials.hasPassword() ? new String(credentials.getPassword()) : null);
    reading.put("tls", uri.isSsl() ? uri.getVerifyMode().name() : null);
    reading.put("timeoutMs", (uri.getTimeout().toNanos() + 999_999) / 1_000_000);
    reading.put("clientName", uri.getClientName());
    return reading;
  }
}
