package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class App {
    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(App.class, args)) {
            System.out.println("read " + context.getBean(Orders.class).save(new Order()).id);
        }
        System.exit(0);
    }
}
