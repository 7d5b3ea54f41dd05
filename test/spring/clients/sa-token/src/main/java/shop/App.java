package shop;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class App {
    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(App.class, args)) {
            System.out.println("read " + Logins.logIn(7).id);
        }
        System.exit(0);
    }
}
