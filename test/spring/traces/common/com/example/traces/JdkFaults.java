package com.example.traces;

import com.example.traces.model.Basket;
import com.example.traces.model.Customer;
import com.example.traces.model.Receipt;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.springframework.data.redis.serializer.JdkSerializationRedisSerializer;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;
import static com.example.traces.Stage.TEXT;

final class JdkFaults {

    static void provoke(Stage stage) {
        stage.roundTrip("jdk-value-not-serializable", new Receipt(), JDK);
        stage.roundTrip("jdk-field-not-serializable", new Basket(), JDK);
        stage.roundTrip("jdk-class-gone", EarlierRelease.customerInOldPackage(), JDK);
        stage.roundTrip("jdk-uid-changed", EarlierRelease.customerWithoutVisits(), JDK);
        stage.roundTrip("jdk-field-type-changed", EarlierRelease.ticketWithLetteredSeat(), JDK);
        stage.roundTrip("jdk-enum-constant-gone", EarlierRelease.ticketWithRemovedLevel(), JDK);
        stage.mismatch("jdk-reads-typed-json", new Customer(), Json.generic(), JDK);
        stage.mismatch("jdk-reads-short-text", "ok", TEXT, JDK);
        stage.mismatch("jdk-cut-short", Arrays.copyOf(stream(), 30), null, JDK);
        stage.provoke("jdk-reads-null-marker", () -> {
            stage.cache(JDK).putIfAbsent(KEY, null);
            Customer customer = (Customer) stage.read(JDK);
        });
    }

    /** The JDK words these alike under every release of Spring, so one release is enough. */
    static void provokeHeaders(Stage stage) {
        stage.mismatch("header-json", new Customer(), Json.of(Customer.class), JDK);
        stage.mismatch("header-wrapper-array", new ArrayList<>(List.of(1)), Json.generic(), JDK);
        stage.mismatch("header-json-list", List.of(new Customer()), Json.of(Object.class), JDK);
        stage.mismatch("header-json-string", "hello", Json.generic(), JDK);
        stage.mismatch("header-double-encoded", "{\"id\":1}", Json.generic(), JDK);
        stage.mismatch("header-text", "hello", TEXT, JDK);
        stage.mismatch("header-chinese-text", "\u4f60\u597d", TEXT, JDK);
        stage.mismatch("header-utf8", new String(stream(), StandardCharsets.UTF_8), TEXT, JDK);
        stage.mismatch("header-latin1", new String(stream(), StandardCharsets.ISO_8859_1), TEXT, JDK);
        byte[] ascii = new String(stream(), StandardCharsets.US_ASCII).getBytes(StandardCharsets.US_ASCII);
        stage.mismatch("header-ascii", ascii, null, JDK);
        stage.mismatch("header-base64", Base64.getEncoder().encode(stream()), null, JDK);
        stage.mismatch("header-array-name", stream().toString(), TEXT, JDK);
        stage.provoke("header-gzip", () -> {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
                gzip.write(stream());
            }
            stage.write(null, packed.toByteArray());
            stage.read(JDK);
        });
        stage.provoke("header-counter", () -> {
            stage.template(JDK).opsForValue().increment(KEY, 1000);
            stage.read(JDK);
        });
        stage.provoke("header-zeros", () -> {
            stage.template(JDK).opsForValue().set(KEY, new Customer(), 3600);
            stage.read(JDK);
        });
    }

    private static byte[] stream() {
        return new JdkSerializationRedisSerializer().serialize(new Customer());
    }
}
