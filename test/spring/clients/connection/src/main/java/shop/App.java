package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class App {
    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(App.class, args)) {
            context.getBean(Notes.class).save(new Order("o1", 250));
            context.getBean(Orders.class).save(new Order("o1", 250));
            System.out.println("read " + context.getBean(Orders.class).load("o1"));
        }
        System.exit(0);
    }
}
