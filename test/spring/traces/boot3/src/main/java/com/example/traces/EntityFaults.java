package com.example.traces;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import static com.example.traces.Stage.JDK;

public final class EntityFaults {

    @Entity(name = "Author")
    public static class Author implements Serializable {
        @Id public Long id = 1L;
        @ElementCollection public List<String> titles = new ArrayList<>(List.of("Notes"));
    }

    static void provoke(Stage stage) {
        SessionFactory database = new Configuration()
                .addAnnotatedClass(Author.class)
                .setProperty("hibernate.connection.url", "jdbc:h2:mem:books;DB_CLOSE_DELAY=-1")
                .setProperty("hibernate.hbm2ddl.auto", "create")
                .buildSessionFactory();
        database.inTransaction(session -> session.persist(new Author()));
        Author detached = database.fromSession(session -> session.find(Author.class, 1L));

        stage.roundTrip("entity-lazy-write", detached, Json.generic());
        database.inSession(session -> {
            stage.roundTrip("entity-lazy-read", session.find(Author.class, 1L), Json.generic());
            session.clear();
            stage.roundTrip("entity-proxy", session.getReference(Author.class, 1L), Json.of(Author.class));
        });
        stage.provoke("unrelated-lazy-collection", () -> detached.titles.size());
    }
}
