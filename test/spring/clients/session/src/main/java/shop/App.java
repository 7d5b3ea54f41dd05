package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.session.data.redis.config.annotation.web.http.EnableRedisHttpSession;

@SpringBootApplication
@EnableRedisHttpSession(redisNamespace = "shop")
public class App {
    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(App.class, args)) {
            System.out.println("read " + Logins.remember(context.getBean(Logins.class).sessions, new Order("o1", 250)));
        }
        System.exit(0);
    }
}
