package shop;

import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import jakarta.inject.Inject;

@QuarkusMain
public class App implements QuarkusApplication {
    @Inject Orders orders;
    @Inject Prices prices;

    @Override
    public int run(String... args) {
        prices.label("o1");
        System.out.println("read " + orders.save(prices.offer("o1")));
        return 0;
    }
}
