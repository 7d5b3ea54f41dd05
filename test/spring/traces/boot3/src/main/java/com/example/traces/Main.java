package com.example.traces;

import com.example.traces.model.Customer;
import com.example.traces.store.Customers;
import com.example.traces.store.StoreConfig;
import com.example.traces.store.Vendors;
import com.example.traces.store.Visits;
import org.redisson.api.RedissonClient;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;

public final class Main {

    public static void main(String[] args) {
        Stage stage = new Stage();
        RedissonClient redisson = stage.redisson();
        JdkFaults.provoke(stage);
        JdkFaults.provokeHeaders(stage);
        JsonFaults.provoke(stage);
        CommandFaults.provoke(stage);
        CommandFaults.provokeVariants(stage);
        RedissonFaults.provoke(stage, redisson);
        LibraryFaults.provoke(stage, redisson);
        SpringFaults.provoke(stage);
        EntityFaults.provoke(stage);
        UnrelatedFailures.provoke(stage);
        store(stage);
        ClassFaults.provoke(stage);
        System.exit(0);
    }

    /** An application with beans, whose source the traces can be matched to. */
    private static void store(Stage stage) {
        var context = new AnnotationConfigApplicationContext();
        context.registerBean(RedisConnectionFactory.class, () -> stage.lettuce);
        context.register(StoreConfig.class, Customers.class, Visits.class, Vendors.class);
        context.refresh();
        Customers customers = context.getBean(Customers.class);
        Visits visits = context.getBean(Visits.class);

        customers.save(1, new Customer());
        stage.provoke("store-other-template", () -> visits.visitor(1));
        visits.reset(1);
        stage.provoke("store-counter", () -> visits.count(1));
        customers.setPoints(1, 5);
        stage.provoke("store-long", () -> customers.points(1));
        stage.template(Json.generic()).opsForValue().set("customer:2", EarlierRelease.customerInOldPackage());
        stage.provoke("store-moved", () -> customers.load(2));
        stage.template(Json.of(Customer.class)).opsForValue().set("customer:3", new Customer());
        stage.provoke("store-foreign-json", () -> customers.load(3));
        customers.find(1);
        stage.provoke("store-cache-hit", () -> customers.find(1));

        Vendors vendors = context.getBean(Vendors.class);
        vendors.save(1, new Vendors.Vendor());
        stage.provoke("store-flag", () -> vendors.load(1));
        stage.provoke("store-two-faults", () -> vendors.sign(1, new Vendors.Contract()));
        vendors.setToken(1, new java.util.UUID(1, 2));
        stage.provoke("needs-source-token", () -> vendors.token(1));
    }
}
