package com.example.traces;

import com.example.traces.model.Category;
import com.example.traces.model.Customer;
import com.example.traces.model.Discount;
import com.example.traces.model.Money;
import com.example.traces.model.Receipt;
import com.example.traces.model.Ticket;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;
import static com.example.traces.Stage.TEXT;

final class JsonFaults {

    static void provoke(Stage stage) {
        otherFormats(stage);
        classHints(stage);
        classes(stage);
        casts(stage);
    }

    private static void otherFormats(Stage stage) {
        stage.mismatch("json-reads-word", "hello", TEXT, Json.generic());
        stage.mismatch("json-reads-id", "12ab-34", TEXT, Json.generic());
        stage.mismatch("json-reads-leading-zero", "012345", TEXT, Json.generic());
        stage.mismatch("json-reads-chinese-text", "\u4f60\u597d", TEXT, Json.generic());
        stage.mismatch("json-reads-jdk", new Customer(), JDK, Json.generic());
        stage.mismatch("json-cut-short", "{\"name\":\"Ad", TEXT, Json.of(Customer.class));
        stage.mismatch("json-double-encoded", "{\"name\":\"Ada\"}", Json.generic(), Json.of(Customer.class));
        stage.provoke("json-reads-null-marker", () -> {
            // Spring Data Redis 4 returns from put before the value is stored.
            stage.cache(Json.generic()).putIfAbsent(KEY, null);
            stage.read(Json.of(Customer.class));
        });
        stage.provoke("json-reads-zeros", () -> {
            stage.template(Json.generic()).opsForValue().set(KEY, new Customer(), 3600);
            stage.read(Json.generic());
        });
    }

    private static void classHints(Stage stage) {
        stage.roundTrip("hint-final-class", new Receipt(), Json.nonFinal(JsonTypeInfo.As.PROPERTY));
        stage.roundTrip("hint-final-class-wrapper-array", new Receipt(), Json.nonFinal(JsonTypeInfo.As.WRAPPER_ARRAY));
        stage.roundTrip("hint-list-of-strings", List.of("2953", "2954"), Json.generic());
        stage.roundTrip("hint-list-of-objects", List.of(new Customer()), Json.generic());
        stage.roundTrip("hint-empty-list", List.of(), Json.generic());
        stage.mismatch("hint-unexpected-property", new Customer(), Json.generic(), Json.strict(Customer.class));
        stage.mismatch("hint-unexpected-array", new Customer(), Json.nonFinal(JsonTypeInfo.As.WRAPPER_ARRAY),
                Json.of(Customer.class));
        stage.mismatch("hint-not-allowed", new Customer(), Json.generic(), Json.security());
    }

    private static void classes(Stage stage) {
        stage.roundTrip("json-class-gone", EarlierRelease.customerInOldPackage(), Json.generic());
        stage.roundTrip("json-no-constructor", new Money(5, "EUR"), Json.generic());
        stage.roundTrip("json-computed-getter", new Discount(), Json.strict(Discount.class));
        stage.roundTrip("json-field-type-changed", EarlierRelease.ticketWithLetteredSeat(), Json.of(Ticket.class));
        stage.roundTrip("json-enum-constant-gone", EarlierRelease.ticketWithRemovedLevel(), Json.of(Ticket.class));
        stage.roundTrip("json-cycle", Category.linkedBothWays(), Json.of(Category.class));
    }

    private static void casts(Stage stage) {
        stage.provoke("cast-map", () -> {
            stage.write(Json.of(Object.class), new Customer());
            Customer customer = (Customer) stage.read(Json.of(Object.class));
        });
        stage.provoke("cast-integer", () -> {
            stage.write(Json.generic(), 5L);
            Long number = (Long) stage.read(Json.generic());
        });
    }
}
