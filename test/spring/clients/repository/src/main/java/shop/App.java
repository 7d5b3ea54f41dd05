package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class App {
    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(App.class, args)) {
            context.getBean(Carts.class).save(new Cart());
            context.getBean(Holds.class).save(new Hold("h1", 250));
            System.out.println("read " + context.getBean(Carts.class).findById("ada").orElseThrow().lines);
        }
        System.exit(0);
    }
}
