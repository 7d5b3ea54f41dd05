package browsing;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;

/** Starts Boot with the settings in its arguments, and prints the database that it would open. It does not connect. */
@ImportAutoConfiguration(DataRedisAutoConfiguration.class)
public class ReadDatabase {
  public static void main(String[] settings) {
    try (var context = new SpringApplicationBuilder(ReadDatabase.class).properties(settings).run()) {
      System.out.println("= " + context.getBean(LettuceConnectionFactory.class).getDatabase());
    }
  }
}
