package shop;

import com.alicp.jetcache.anno.config.EnableMethodCache;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
@EnableMethodCache(basePackages = "shop")
public class App {
    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(App.class, args)) {
            Orders orders = context.getBean(Orders.class);
            orders.local("o1");
            orders.recent("ada");
            orders.find("o1");
            Thread.sleep(300);
            System.out.println("read " + orders.find("o1"));
        }
        System.exit(0);
    }
}
