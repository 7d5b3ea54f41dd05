// Fields of a @RedisHash entity. test/spring/clients.test.ts saves and loads each with Spring's own converter.

/** The field's type, a value for it, and the classes that it needs. `«old¦new»` marks a change between two versions. */
export const SHAPES = [
  ['String', '"text"'],
  ['long', '7'],
  ['boolean', 'true'],
  ['Character', "'c'"],
  ['byte[]', 'new byte[] {1, -1}'],
  ['BigDecimal', 'new BigDecimal("19.90")'],
  ['BigInteger', 'BigInteger.TEN'],
  ['UUID', 'UUID.randomUUID()'],
  ['Date', 'new Date(1700000000000L)'],
  ['java.sql.Timestamp', 'new java.sql.Timestamp(1700000000000L)'],
  ['Locale', 'Locale.UK'],
  ['Currency', 'Currency.getInstance("EUR")'],
  ['java.net.URI', 'java.net.URI.create("https://example.com/a")'],
  ...'Instant LocalDate LocalTime LocalDateTime ZonedDateTime OffsetDateTime OffsetTime Year YearMonth MonthDay'
    .split(' ')
    .map((type) => [type, `${type}.now()`]),
  ['Duration', 'Duration.ofSeconds(90)'],
  ['Period', 'Period.ofDays(2)'],
  ['Optional<String>', 'Optional.of("text")'],
  ['State', 'State.OPEN', 'enum State { OPEN, PAID }'],
  ['List<String>', 'new ArrayList<>(List.of("a"))'],
  ['Set<Long>', 'new HashSet<>(Set.of(7L))'],
  ['String[]', 'new String[] {"a"}'],
  ['int[]', 'new int[] {7}'],
  ['List<Line>', 'new ArrayList<>(List.of(new Line(7)))', 'record Line(int count) {}'],
  ['List<State>', 'new ArrayList<>(List.of(State.OPEN))', 'enum State { OPEN }'],
  ['List<List<String>>', 'new ArrayList<>(List.of(new ArrayList<>(List.of("a"))))'],
  ['List<Map<String, String>>', 'new ArrayList<>(List.of(new HashMap<>(Map.of("k", "a"))))'],
  ['List<String[]>', 'new ArrayList<>(Collections.singleton(new String[] {"a"}))'],
  ['Map<String, String>', 'new HashMap<>(Map.of("k", "a"))'],
  ['Map<Long, Line>', 'new HashMap<>(Map.of(7L, new Line(7)))', 'record Line(int count) {}'],
  ['Map<State, Integer>', 'new HashMap<>(Map.of(State.OPEN, 7))', 'enum State { OPEN }'],
  ['Map<UUID, Integer>', 'new HashMap<>(Map.of(UUID.randomUUID(), 7))'],
  ['Map<LocalDate, Integer>', 'new HashMap<>(Map.of(LocalDate.now(), 7))'],
  ['Map<Line, Integer>', 'new HashMap<>(Map.of(new Line(7), 7))', 'record Line(int count) {}'],
  ['Map<String, Set<String>>', 'new HashMap<>(Map.of("k", new HashSet<>(Set.of("a"))))'],
  ['Map<String, List<String>>', 'new HashMap<>(Map.of("k", new ArrayList<>(List.of("a"))))'],
  ['Map<String, Map<String, String>>', 'new HashMap<>(Map.of("k", new HashMap<>(Map.of("k", "a"))))'],
  ['Map<String, byte[]>', 'new HashMap<>(Map.of("k", new byte[] {1}))'],
  ['Map<String, Roles>', 'new HashMap<>(Map.of("k", new Roles(Set.of("a"))))', 'record Roles(Set<String> all) {}'],
  ['Line', 'new Line(7)', 'class Line { private final int count; Line(int count) { this.count = count; } }'],
  ['Line', 'new Line(7)', 'class Line { int count; Line(int amount) { count = amount; } }'],
  ['Line', 'new Line(7)', 'class Line { int count; Line(int count) { this.count = count; } Line(long count) {} }'],
  ['Line', 'new Line(7)', 'class Line { int count; private Line() {} Line(int amount) { count = amount; } }'],
  ['Line', 'new Line(7)', 'class Line { final int count; Line() { count = 0; } Line(int n) { count = n; } }'],
  ['Line', 'new Line(7)', 'class Line { @Transient int count; int more; Line() {} Line(int n) { more = n; } }'],
  ['Shape', 'new Dot(7)', 'interface Shape {} record Dot(int size) implements Shape {}'],
  [
    'Parent',
    'new Parent().filled()',
    `class Parent { @OneToMany(mappedBy = "parent") List<Child> children;
       Parent filled() { children = new ArrayList<>(List.of(new Child())); children.get(0).parent = this; return this; } }
     class Child { Parent parent; }
     @interface OneToMany { String mappedBy(); }`,
  ],
  ['«int¦long»', '7'],
  ['«long¦String»', '«7¦""»'],
  ['«String¦Long»', '«"text"¦7L»'],
  ['«String¦List<String>»', '«"text"¦null»'],
  ['«List<String>¦String»', '«new ArrayList<>(List.of("a"))¦null»'],
  ['«List<String>¦Set<String>»', '«new ArrayList<>(List.of("a"))¦null»'],
  ['«LocalDateTime¦Instant»', '«LocalDateTime.now()¦null»'],
  ['«String¦Line»', '«"text"¦null»', 'record Line(int count) {}'],
  ['State', '«State.OPEN¦null»', 'enum State { «OPEN, PAID¦PAID, OPEN» }'],
  ['State', '«State.OPEN¦null»', 'enum State { «OPEN¦NEW» }'],
  ['Line', '«new Line("a")¦null»', 'record Line(String «sku¦code») {}'],
  ['Line', '«new Line("a")¦null»', 'record Line(String sku«¦, String note») {}'],
  ['Line', '«new Line("a")¦null»', 'record Line(String sku«¦, int count») {}'],
];

export const nameOf = ([type, , classes]) => [type, classes?.replace(/\s+/g, ' ')].filter(Boolean).join(': ');
export const isChange = (shape) => shape.join().includes('«');

/** The entity of a shape. `version` is `before` or `after`. */
export function sourceOf([type, value, classes = ''], packageName, version = 'before') {
  const source = `package ${packageName};
import java.math.*;
import java.time.*;
import java.util.*;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Transient;
import org.springframework.data.redis.core.RedisHash;

@RedisHash("things")
public class Thing {
  @Id String id = "1";
  ${type} part;

  public static Thing sample() { Thing thing = new Thing(); thing.part = ${value}; return thing; }
}
${classes}`;
  return source.replace(/«([^¦]*)¦([^»]*)»/g, version === 'after' ? '$2' : '$1');
}
