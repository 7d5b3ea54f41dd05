package com.example.traces;

import com.example.traces.model.Booking;
import com.example.traces.model.Category;
import com.example.traces.model.Customer;
import com.example.traces.model.Money;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import java.nio.charset.StandardCharsets;
import java.rmi.MarshalledObject;
import java.util.Map;
import org.springframework.data.redis.connection.stream.Consumer;
import org.springframework.data.redis.connection.stream.ReadOffset;
import org.springframework.data.redis.connection.stream.StreamOffset;
import org.springframework.kafka.support.serializer.JsonDeserializer;
import org.springframework.session.web.http.SessionRepositoryFilter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.SerializationUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import redis.clients.jedis.Jedis;
import static com.example.traces.Stage.JDK;
import static com.example.traces.Stage.KEY;
import static com.example.traces.Stage.TEXT;

/** Failures that look like ours, or that pass through Redis code, but that no Redis serializer caused. */
final class UnrelatedFailures {

    @RestController
    static class Endpoints {
        @PostMapping("/customers")
        void create(@RequestBody Customer customer) {}

        @PostMapping("/prices")
        void price(@RequestBody Money money) {}

        @GetMapping("/categories")
        Category categories() {
            return Category.linkedBothWays();
        }
    }

    static void provoke(Stage stage) {
        web(stage);
        otherReaders(stage);
        redis(stage);
    }

    private static void web(Stage stage) {
        MockMvc mvc = MockMvcBuilders.standaloneSetup(new Endpoints())
                .addFilter(new SessionRepositoryFilter<>(SpringFaults.sessions(stage)))
                .build();
        stage.provoke("unrelated-request-body", () -> send(mvc, post("/customers", "hello")));
        stage.provoke("unrelated-request-field", () -> send(mvc, post("/customers", "{\"visits\":\"many\"}")));
        stage.provoke("unrelated-request-constructor", () -> send(mvc, post("/prices", "{\"cents\":5}")));
        stage.provoke("unrelated-response-cycle", () -> send(mvc, MockMvcRequestBuilders.get("/categories")));
    }

    private static RequestBuilder post(String path, String body) {
        return MockMvcRequestBuilders.post(path).contentType("application/json").content(body);
    }

    private static void send(MockMvc mvc, RequestBuilder request) throws Exception {
        throw mvc.perform(request).andReturn().getResolvedException();
    }

    private static void otherReaders(Stage stage) {
        byte[] json = "{\"@class\":\"a.B\"}".getBytes(StandardCharsets.UTF_8);
        stage.provoke("unrelated-rmi", () -> new MarshalledObject<>(EarlierRelease.customerWithoutVisits()).get());
        stage.provoke("unrelated-kafka", () -> new JsonDeserializer<>(Customer.class)
                .deserialize("customers", SerializationUtils.serialize(new Customer())));
        stage.provoke("unrelated-object-stream", () -> new ObjectInputStream(new ByteArrayInputStream(json)));
        stage.provoke("unrelated-mapper", () -> new ObjectMapper().writeValueAsString(new Booking()));
        stage.provoke("unrelated-driver", () -> Class.forName("com.example.jdbc.Driver"));
        stage.provoke("unrelated-cast", () -> {
            String text = (String) Map.<String, Object>of("id", 1L).get("id");
        });
    }

    private static void redis(Stage stage) {
        stage.provoke("unrelated-cache-loader", () -> stage.cache(JDK)
                .get(KEY, () -> new ObjectMapper().readValue("hello", Customer.class)));
        stage.provoke("unrelated-wrong-type", () -> {
            stage.write(TEXT, "hello");
            stage.template(TEXT).opsForHash().get(KEY, "name");
        });
        stage.provoke("unrelated-script-syntax", () -> CommandFaults.script(stage.template(JDK), "return return"));
        stage.provoke("unrelated-no-group", () -> stage.template(TEXT).opsForStream()
                .read(Consumer.from("workers", "a"), StreamOffset.create(KEY, ReadOffset.lastConsumed())));
        stage.provoke("unrelated-bad-expiry", () -> {
            try (Jedis jedis = new Jedis("127.0.0.1", stage.port)) {
                jedis.sendCommand(redis.clients.jedis.Protocol.Command.EXPIRE, KEY, "soon");
            }
        });
    }
}
