package com.example.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.persistence.*;
import java.io.Serializable;
import java.util.*;
import org.hibernate.Hibernate;
import org.hibernate.Version;

/** Entities as a cache stores them: straight from a session, with their lazy parts loaded or not. */
public final class HibernateFixtures {
    @Entity(name = "Author")
    public static class Author implements Serializable {
        private static final long serialVersionUID = 1;
        @Id Long id = 7L;
        String name = "Ada";
        @OneToMany(mappedBy = "author") List<Book> books = new ArrayList<>();
        @ElementCollection Set<String> genres = new HashSet<>(Set.of("poetry"));
        @ElementCollection @OrderColumn List<String> prizes = new ArrayList<>(List.of("gold", "silver"));
        @ElementCollection Map<String, Integer> sales = new HashMap<>(Map.of("web", 12));
        @ElementCollection @org.hibernate.annotations.SortNatural SortedSet<String> tags = new TreeSet<>(Set.of("new"));
    }

    @Entity(name = "Book")
    public static class Book implements Serializable {
        private static final long serialVersionUID = 1;
        @Id Long id = 3L;
        @ManyToOne(fetch = FetchType.LAZY) Author author;
    }

    static void print() {
        EntityManagerFactory factory = Persistence.createEntityManagerFactory("books");
        EntityManager manager = factory.createEntityManager();
        manager.getTransaction().begin();
        Book saved = new Book();
        saved.author = new Author();
        manager.persist(saved.author);
        manager.persist(saved);
        manager.getTransaction().commit();

        manager.clear();
        Book book = manager.find(Book.class, 3L);
        String type = Author.class.getName();
        fixture("a proxy", book).withAll("shows", "\"author\":\"not loaded: " + type + " with id 7\"").print();
        Hibernate.initialize(book.author);
        fixture("a loaded proxy", book).withAll("shows", "\"name\":\"Ada\"").print();

        manager.clear();
        Author author = manager.find(Author.class, 7L);
        fixture("lazy collections", author).withAll("shows", List.of("books", "genres", "prizes", "sales", "tags").stream()
                .map(field -> "\"" + field + "\":\"not loaded: " + type + "." + field + "\"").toArray(String[]::new)).print();
        List.of(author.books, author.genres, author.prizes, author.sales, author.tags).forEach(Hibernate::initialize);
        fixture("loaded collections", author).of(author).print();
        factory.close();
    }

    /** A proxy holds the random id of its session factory, and a fixture must be the same in each run. */
    private static Fixture fixture(String name, Object entity) {
        String stream = new String(Writers.jdk(entity), ISO_8859_1).replaceAll("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}", new UUID(0, 0).toString());
        return new Fixture("Hibernate " + Version.getVersionString().charAt(0) + ": " + name, "jdk", stream.getBytes(ISO_8859_1));
    }

    private HibernateFixtures() {}
}
