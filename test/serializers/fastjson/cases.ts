// What test/spring/fastjson.test.ts gives to the real libraries. A case is a Java expression.
const IMPORTS = `package app;
import java.math.*; import java.time.*; import java.util.*; import java.util.concurrent.*;
import com.fasterxml.jackson.annotation.JsonIgnore; import com.fasterxml.jackson.annotation.JsonProperty;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
`;
const FIELD_1 = '@com.alibaba.fastjson.annotation.JSONField';
const FIELD_2 = '@com.alibaba.fastjson2.annotation.JSONField';
const TYPE_1 = '@com.alibaba.fastjson.annotation.JSONType';
const TYPE_2 = '@com.alibaba.fastjson2.annotation.JSONType';
/** Each version of fastjson has annotations of its own. */
const field = (values) => `${FIELD_1}(${values}) ${FIELD_2}(${values})`;
const type = (values) => `${TYPE_1}(${values}) ${TYPE_2}(${values})`;

/** `GET`, `SET` and `BOTH` before a field stand for a private field with those accessors. */
function expanded(source) {
  return source.replace(/\b(GET|SET|BOTH) (final |transient )?([^;=]+) (\w+)( = [^;]+)?;/g, (...parts) => {
    const [, which, modifier = '', held, name, initial = ''] = parts;
    const capital = name[0].toUpperCase() + name.slice(1);
    const getter = `public ${held} ${held === 'boolean' ? 'is' : 'get'}${capital}() { return ${name}; }`;
    const setter = `public void set${capital}(${held} ${name}) { this.${name} = ${name}; }`;
    return `private ${modifier}${held} ${name}${initial}; ${which === 'SET' ? '' : getter} ${which === 'GET' ? '' : setter}`;
  });
}

const classes = [
  'class Pet { BOTH String name; }',
  'class Dog extends Pet { BOTH int age; }',
  'interface Shape {}',
  'class Circle implements Shape { BOTH int radius; }',
  'abstract class Event { BOTH long id; }',
  'class Login extends Event {}',
  'enum Color { RED, GREEN }',
  'enum Sign { PLUS { public int of() { return 1; } }; public int of() { return 0; } }',
  'record Point(int x, Long y) {}',
  'class Box<T> { BOTH T v; }',
  'class Any { BOTH Object v; }',
  'class Empty {}',
];

export const CASES = [];

function add(source, ...values) {
  if (source) classes.push(source);
  CASES.push(...values);
}

/** A class, and an object of it with the given fields. */
function object(source, fields = '') {
  const name = /class (\w+)/.exec(source)[1];
  add(source, `of(${name}.class${fields && ', '}${fields})`);
}

function nameOf(declared) {
  const words = declared.replace(/\b[a-z]+\./g, '').replaceAll('[]', 'Array');
  return words.replace(/^[a-z]/, 'Raw$&').replace(/\W/g, '');
}

/** fastjson 2 converts the arguments of a constructor once more. */
function inRecord(declared, value) {
  const name = `With${nameOf(declared)}`;
  if (!classes.some((one) => one.startsWith(`record ${name}(`))) {
    classes.push(`record ${name}(${declared} v, int a, int b) {}`);
  }
  CASES.push(`new ${name}(${value}, 1, 2)`);
}

function held(declared, value) {
  const name = `Has${nameOf(declared)}`;
  if (!classes.some((one) => one.startsWith(`class ${name} `))) classes.push(`class ${name} { BOTH ${declared} v; }`);
  CASES.push(`of(${name}.class, "v", ${value})`);
}

const PET = 'of(Pet.class, "name", "Rex")';
const DOG = 'of(Dog.class, "name", "Rex", "age", 3)';
const CIRCLE = 'of(Circle.class, "radius", 2)';
const ROLE = 'new SimpleGrantedAuthority("ADMIN")';

/** These go everywhere: alone, in a field of their type or of Object, and in lists and maps with and without types. */
for (const [declared, value] of [
  ['Long', '7L'],
  ['Long', '1700000000000L'],
  ['Short', '(short) 7'],
  ['Byte', '(byte) 7'],
  ['Float', '1.5f'],
  ['Double', '1.5'],
  ['BigDecimal', 'new BigDecimal("19.90")'],
  ['BigDecimal', 'new BigDecimal("7")'],
  ['Date', 'new Date(1700000000123L)'],
  ['LocalDateTime', 'LocalDateTime.parse("2023-11-14T22:13:20")'],
  ['byte[]', 'new byte[] {1, -1}'],
  ['Color', 'Color.GREEN'],
  ['Pet', PET],
  ['Pet', DOG],
  ['Shape', CIRCLE],
  ['Point', 'new Point(1, 2L)'],
  ['Set<String>', 'set("a")'],
  ['Set<Long>', 'set(7L)'],
  ['List<Pet>', `list(${PET})`],
  ['Map<String, Pet>', `map("k", ${PET})`],
]) {
  add('', value, `list(${value})`, `map("k", ${value})`, `of(Any.class, "v", ${value})`);
  held(declared, value);
  held(`List<${declared}>`, `list(${value})`);
  held(`Map<String, ${declared}>`, `map("k", ${value})`);
}

/** These go alone, and in a field of their type. */
for (const [declared, value] of [
  ['String', '"a \\"<b>\\" (é)"'],
  ['Integer', '7'],
  ['Boolean', 'true'],
  ['Character', "'c'"],
  ['Double', '2.0'],
  ['BigInteger', 'BigInteger.valueOf(7)'],
  ['UUID', 'UUID.fromString("123e4567-e89b-12d3-a456-426614174000")'],
  ['Date', 'new Date(1700000000000L)'],
  ['java.sql.Timestamp', 'new java.sql.Timestamp(1700000000123L)'],
  ['Date', 'new java.sql.Timestamp(1700000000000L)'],
  ['Locale', 'Locale.UK'],
  ['Currency', 'Currency.getInstance("EUR")'],
  ['java.net.URI', 'java.net.URI.create("https://example.com/a")'],
  ...[
    'Instant 2023-11-14T22:13:20Z',
    'Instant 2023-11-14T22:13:20.123456789Z',
    'LocalDate 2023-11-14',
    'LocalTime 22:13:20',
    'LocalTime 22:13:20.123456789',
    'LocalDateTime 2023-11-14T22:13',
    'LocalDateTime 2023-11-14T22:13:20.123',
    'LocalDateTime 2023-11-14T22:13:20.123456789',
    'OffsetDateTime 2023-11-14T22:13:20Z',
    'OffsetDateTime 2023-11-14T22:13:20.123+08:00',
    'OffsetTime 22:13:20Z',
    'ZonedDateTime 2023-11-14T22:13:20Z',
    'ZonedDateTime 2023-11-14T22:13:20+08:00[Asia/Shanghai]',
    'Duration PT1M30S',
    'Period P1Y2M',
    'Year 2023',
    'YearMonth 2023-11',
    'MonthDay --11-14',
  ].map((one) => [one.split(' ')[0], one.replace(/ (.*)/, '.parse("$1")')]),
  ['Sign', 'Sign.PLUS'],
  ['Empty', 'new Empty()'],
  ['Event', 'of(Login.class, "id", 7L)'],
  ['Optional<String>', 'Optional.of("a")'],
  ['Optional<Pet>', `Optional.of(${PET})`],
  ['Optional<Long>', 'Optional.of(7L)'],
  ['String[]', 'new String[] {"a"}'],
  ['int[]', 'new int[] {7}'],
  ['long[]', 'new long[] {7}'],
  ['double[]', 'new double[] {1.5}'],
  ['char[]', "new char[] {'c'}"],
  ['Long[]', 'new Long[] {7L}'],
  ['Pet[]', `new Pet[] {${PET}}`],
  ['List<String>', 'List.of("a")'],
  ['List<String>', 'Collections.emptyList()'],
  ['LinkedList<String>', 'new LinkedList<>(list("a"))'],
  ['Deque<String>', 'new ArrayDeque<>(list("a"))'],
  ['Queue<String>', 'new ArrayDeque<>(list("a"))'],
  ['Collection<String>', 'set("a")'],
  ['Set<String>', 'Set.of("a")'],
  ['Set<String>', 'new LinkedHashSet<>(list("a"))'],
  ['Set<String>', 'new TreeSet<>(list("a"))'],
  ['Set<String>', 'new HashSet<>()'],
  ['SortedSet<String>', 'new TreeSet<>(list("a"))'],
  ['TreeSet<Long>', 'new TreeSet<>(list(7L))'],
  ['LinkedHashSet<String>', 'new LinkedHashSet<>(list("a"))'],
  ['LinkedHashSet<Pet>', `new LinkedHashSet<>(list(${PET}))`],
  ['Set<Pet>', `set(${PET})`],
  ['Set<Integer>', 'set(7)'],
  ['Set<Color>', 'set(Color.RED)'],
  ['EnumSet<Color>', 'EnumSet.of(Color.RED)'],
  ['Map<String, String>', 'map("k", "a")'],
  ['Map<String, String>', 'Map.of("k", "a")'],
  ['Map<String, String>', 'Collections.emptyMap()'],
  ['Map<String, String>', 'Collections.singletonMap("k", "a")'],
  ['Map<String, String>', 'Collections.unmodifiableMap(map("k", "a"))'],
  ['Map<String, String>', 'new LinkedHashMap<>(map("k", "a"))'],
  ['Map<String, String>', 'new TreeMap<>(map("k", "a"))'],
  ['Map<String, String>', 'new ConcurrentHashMap<>(map("k", "a"))'],
  ['HashMap<String, Integer>', 'map("k", 7)'],
  ['TreeMap<String, Integer>', 'new TreeMap<>(map("k", 7))'],
  ['Map<String, Object>', 'new HashMap<>()'],
  ['Map<String, Object>', 'map("k", 7L)'],
  ['Map<String, Object>', `map("k", ${PET})`],
  ['List<Object>', `list(${PET})`],
  ['Map<Integer, String>', 'map(7, "a")'],
  ['Map<Long, String>', 'map(7L, "a")'],
  ['Map<Long, String>', 'Map.of(7L, "a")'],
  ['Map<Boolean, String>', 'map(true, "a")'],
  ['Map<Color, String>', 'map(Color.RED, "a")'],
  ['EnumMap<Color, String>', 'new EnumMap<>(map(Color.RED, "a"))'],
  ['Map<UUID, String>', 'map(UUID.fromString("123e4567-e89b-12d3-a456-426614174000"), "a")'],
  ['Map<LocalDate, String>', 'map(LocalDate.parse("2023-11-14"), "a")'],
  ['Map<Pet, String>', `map(${PET}, "a")`],
  ['Box<Long>', 'of(Box.class, "v", 7L)'],
  ['Box<Pet>', `of(Box.class, "v", ${PET})`],
  ['Box<List<Pet>>', `of(Box.class, "v", list(${PET}))`],
  ['SimpleGrantedAuthority', ROLE],
  ['List<GrantedAuthority>', `list(${ROLE})`],
  ['List<SimpleGrantedAuthority>', `list(${ROLE})`],
  ['Collection<? extends GrantedAuthority>', `list(${ROLE})`],
]) {
  add('', value);
  held(declared, value);
}

for (const [declared, value] of [
  ['TreeSet<String>', 'new TreeSet<>(list("a"))'],
  ['TreeSet<Integer>', 'new TreeSet<>(list(7))'],
  ['Set<Long>', 'new TreeSet<>(list(7L))'],
  ['HashSet<Pet>', `new HashSet<>(list(${PET}))`],
  ['Set<Date>', 'set(new Date(1700000000000L))'],
  ['Set<Double>', 'set(1.5)'],
  ['Collection<Pet>', `list(${PET})`],
  ['Collection<Long>', 'list(7L)'],
  ['ArrayList<Pet>', `new ArrayList<>(list(${PET}))`],
  ['List<Object>', 'list(7L)'],
  ['List<Object>', 'list(new Date(1700000000000L))'],
  ['List<Event>', 'list(of(Login.class, "id", 7L))'],
  ['List<Optional<String>>', 'list(Optional.of("a"))'],
  ['List<Instant>', 'list(Instant.parse("2023-11-14T22:13:20Z"))'],
  ['List<BigInteger>', 'list(BigInteger.valueOf(7))'],
  ['List<Character>', "list('c')"],
  ['Optional<String>', 'Optional.empty()'],
  ['Optional<List<Pet>>', `Optional.of(list(${PET}))`],
  ['Color[]', 'new Color[] {Color.RED}'],
  ['Shape[]', `new Shape[] {${CIRCLE}}`],
  ['Object[]', 'new Object[] {7L}'],
  ['Number', '7L'],
  ['java.io.Serializable', '7L'],
  ['Map<String, Integer>', 'map("k", 7)'],
  ['Map<String, Boolean>', 'map("k", true)'],
  ['Map<String, Character>', `map("k", 'c')`],
  ['Map<String, BigInteger>', 'map("k", BigInteger.ONE)'],
  ['Map<String, LocalDate>', 'map("k", LocalDate.parse("2023-11-14"))'],
  ['Map<String, List<String>>', 'map("k", list("a"))'],
  ['Map<String, List<Long>>', 'map("k", list(7L))'],
  ['Map<Long, Pet>', `map(7L, ${PET})`],
  ['Map<Date, String>', 'map(new Date(1700000000000L), "a")'],
  ['Map<Double, String>', 'map(1.5, "a")'],
  ['Map<Character, String>', `map('c', "a")`],
  ['SortedMap<String, Long>', 'new TreeMap<>(map("k", 7L))'],
  ['ConcurrentMap<String, Long>', 'new ConcurrentHashMap<>(map("k", 7L))'],
  ['LinkedHashMap<String, Pet>', `new LinkedHashMap<>(map("k", ${PET}))`],
]) {
  held(declared, value);
}

for (const [declared, value] of [
  ['List<String>', 'list("a")'],
  ['List<Long>', 'list(7L)'],
  ['List<Color>', 'list(Color.RED)'],
  ['List<Pet>', `list(${DOG})`],
  ['List<Shape>', `list(${CIRCLE})`],
  ['List<Point>', 'list(new Point(1, 2L))'],
  ['List<Date>', 'list(new Date(1700000000000L))'],
  ['List<List<Pet>>', `list(list(${PET}))`],
  ['Set<String>', 'set("a")'],
  ['Set<Pet>', `set(${PET})`],
  ['LinkedHashSet<String>', 'new LinkedHashSet<>(list("a"))'],
  ['Map<String, Long>', 'map("k", 7L)'],
  ['Map<String, String>', 'map("k", "a")'],
  ['Map<Long, Pet>', `map(7L, ${PET})`],
  ['Optional<String>', 'Optional.of("a")'],
  ['Box<Pet>', `of(Box.class, "v", ${PET})`],
  ['Shape', CIRCLE],
  ['Object', '7L'],
  ['Pet[]', `new Pet[] {${PET}}`],
  ['OffsetDateTime', 'OffsetDateTime.parse("2023-11-14T22:13:20Z")'],
]) {
  inRecord(declared, value);
}
add('record Tags(Set<String> v) {}', 'new Tags(set("a"))');
held('Tags', 'new Tags(set("a"))');
held('Collection<String>', 'list("a")');
add('record Switch(boolean on) {}', 'new Switch(true)');
add('record IsSwitch(boolean isOn) {}', 'new IsSwitch(true)');
add('record IsBoxedSwitch(Boolean isOn) {}', 'new IsBoxedSwitch(true)');
add('record Pets(List<Pet> v) {}', `new Pets(list(${PET}))`);
add('record Counts(Map<String, Long> v, int a) {}', 'new Counts(map("k", 7L), 1)');

// How properties are found.
object(
  'class Primitives { BOTH boolean a; BOTH byte b; BOTH char c; BOTH double d; BOTH float f; BOTH int i; BOTH long l; BOTH short s; }',
  `"a", true, "b", (byte) 7, "c", 'c', "d", 1.5, "f", 1.5f, "i", 7, "l", 7L, "s", (short) 7`,
);
object(
  'class PublicFields { public String a; public Long b; public Set<String> c; }',
  '"a", "x", "b", 7L, "c", set("a")',
);
object('class FinalField { public final String a = new String(); }', '"a", "x"');
object('class NoAccessors { private String a; String b; protected String c; }', '"a", "x", "b", "y", "c", "z"');
object(
  'class NoSetter { GET String a; GET long b; GET Pet c; BOTH String d; }',
  `"a", "x", "b", 7L, "c", ${PET}, "d", "y"`,
);
object('class OnlyGetters { GET String a; GET int b; }', '"a", "x", "b", 7');
object('class NoGetter { SET String a; }', '"a", "x"');
object('class PrivateSetter { GET String a; private void setA(String a) { this.a = a; } }', '"a", "x"');
object(
  'class ListGetter { GET final List<String> a = new ArrayList<>(); GET final Map<String, Long> b = new HashMap<>(); }',
  '"a", list("x"), "b", map("k", 7L)',
);
object(
  'class NullListGetter { GET List<String> a; GET Map<String, Long> b; GET Set<Long> c; }',
  '"a", list("x"), "b", map("k", 7L), "c", set(7L)',
);
object('class Transient { BOTH transient String a; public transient String b; }', '"a", "x", "b", "y"');
object('class Initial { BOTH String a = "x"; }', '"a", null');
object('class Computed { BOTH String a; public int getLength() { return a.length(); } }', '"a", "x"');
object('class Chained { GET String a; public Chained setA(String a) { this.a = a; return this; } }', '"a", "x"');
object(
  'class Fluent { private String name; public String name() { return name; } public Fluent name(String name) { this.name = name; return this; } }',
  '"name", "x"',
);
object(
  'class Flag { private boolean isOn; public boolean isOn() { return isOn; } public void setOn(boolean on) { isOn = on; } }',
  '"isOn", true',
);
object('class BoxedFlag { BOTH Boolean isOn; }', '"isOn", true');
object(
  'class OddFlag { private boolean isOn; public boolean isOn() { return isOn; } public void setIsOn(boolean on) { isOn = on; } }',
  '"isOn", true',
);
object(
  'class OddGetter { private boolean on; public boolean getIsOn() { return on; } public void setOn(boolean on) { this.on = on; } }',
  '"on", true',
);
object(
  'class Capitals { BOTH String uName; BOTH String URL; BOTH String user_id; BOTH String Big; }',
  '"uName", "x", "URL", "y", "user_id", "z", "Big", "w"',
);
object(
  'class SmallGetter { private String uName; public String getuName() { return uName; } public void setuName(String v) { uName = v; } }',
  '"uName", "x"',
);
object(
  'class OtherNames { private String a; public String getTitle() { return a; } public void setName(String v) { a = v; } }',
  '"a", "x"',
);

object('class Inherited extends NoSetter { BOTH String e; }', '"a", "x", "e", "y"');
object('class PetBox extends Box<Pet> {}', `"v", ${PET}`);
object('class Authorities { GET final List<GrantedAuthority> a = new ArrayList<>(); }', `"a", list(${ROLE})`);
object('class FixedList { GET List<String> a = List.of(); }', '"a", list("x")');
object(
  'class PetsGetter { GET final List<Pet> a = new ArrayList<>(); GET final Set<Long> b = new HashSet<>(); }',
  `"a", list(${PET}), "b", set(7L)`,
);
object('class NullList { GET List<String> a; }', '"a", list("x")');
object('class FinalGetter { GET final String a = new String(); }', '"a", "x"');
object('class FinalList { public final List<String> a = new ArrayList<>(); }', '"a", list("x")');

// Constructors.
const all = (name, visibility = 'public') => `${visibility} ${name}(String a, long b) { this.a = a; this.b = b; }`;
const AB = '"a", "x", "b", 7L';
object(`class Immutable { GET final String a; GET final long b; ${all('Immutable')} }`, AB);
held('Immutable', 'new Immutable("x", 7L)');
add('', 'list(new Immutable("x", 7L))');
object(`class Built { GET final String a; GET final long b; ${all('Built', '')} }`, AB);
object(`class BuiltBean { BOTH String a; BOTH long b; ${all('BuiltBean', '')} }`, AB);
held('BuiltBean', `of(BuiltBean.class, ${AB})`);
object(`class Both { GET String a; GET long b; public Both() {} ${all('Both')} }`, AB);
object('class Hidden { BOTH String a; private Hidden() {} }', '"a", "x"');
object('class Partial { BOTH String a; BOTH long b; public Partial(String a) { this.a = a; } }', AB);
object('class Renamed { GET final String a; public Renamed(String text) { this.a = text; } }', '"a", "x"');
object('class RenamedBean { BOTH String a; public RenamedBean(String text) { this.a = text; } }', '"a", "x"');
object(`class Several { GET String a; GET long b; public Several(String a) { this.a = a; } ${all('Several')} }`, AB);
object(
  'class ImmutableFlag { private final boolean isOn; public ImmutableFlag(boolean isOn) { this.isOn = isOn; } public boolean isOn() { return isOn; } }',
  '"isOn", true',
);
add(
  'record Order(List<Pet> pets, Set<String> tags, Map<String, Long> counts, Shape shape, boolean isPaid) {}',
  `new Order(list(${PET}), set("a"), map("k", 7L), ${CIRCLE}, true)`,
);
add(
  'record Parts(Double a, Float b, Short c, Color d, Date e, byte[] f, Pet g) {}',
  `new Parts(1.5, 1.5f, (short) 7, Color.RED, new Date(1700000000000L), new byte[] {1}, ${DOG})`,
);
add(
  'class Outer { BOTH Inner v; public class Inner { BOTH String a; } public static class Nested { BOTH String a; } }',
  'of(Outer.Nested.class, "a", "x")',
  'of(Outer.Inner.class, "a", "x")',
  'of(Outer.class, "v", of(Outer.Inner.class, "a", "x"))',
);
const CREATOR = '@com.alibaba.fastjson.annotation.JSONCreator @com.alibaba.fastjson2.annotation.JSONCreator';
object(
  `class Created { GET final String a; ${CREATOR} public Created(${field('name = "a"')} String text) { this.a = text; } }`,
  '"a", "x"',
);

// Annotations.
object(`class Named { ${field('name = "user_name"')} BOTH String a; }`, '"a", "x"');
object(`class NamedGetter { SET String a; ${field('name = "b"')} public String getA() { return a; } }`, '"a", "x"');
object(`class NamedPrivate { ${field('name = "b"')} private String a; }`, '"a", "x"');
object(`class NamedBy1 { ${FIELD_1}(name = "b") BOTH String a; }`, '"a", "x"');
object(`class NamedBy2 { ${FIELD_2}(name = "b") BOTH String a; }`, '"a", "x"');
object(`class Ordered { ${field('ordinal = 2')} BOTH String a; ${field('ordinal = 1')} BOTH long b; }`, AB);
object(`class NotWritten { ${field('serialize = false')} BOTH String a; BOTH long b; }`, AB);
object(`class NotRead { ${field('deserialize = false')} BOTH String a; BOTH long b; }`, AB);
object(`${type('ignores = "a"')} class Ignoring { BOTH String a; BOTH long b; }`, AB);
object(`${type('includes = "a"')} class Including { BOTH String a; BOTH long b; }`, AB);
object(`${type('typeName = "brief"')} class ShortName { BOTH String a; }`, '"a", "x"');
object('class JacksonIgnore { @JsonIgnore BOTH String a; BOTH long b; }', AB);
object('class JacksonIgnoreGetter { SET String a; @JsonIgnore public String getA() { return a; } }', '"a", "x"');
object('class JacksonName { @JsonProperty("b") BOTH String a; }', '"a", "x"');
object('class JacksonPrivate { @JsonProperty("b") private String a; }', '"a", "x"');
object('class JacksonWriteOnly { @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) BOTH String a; }', '"a", "x"');
object(
  '@com.fasterxml.jackson.annotation.JsonIgnoreProperties("a") class JacksonIgnoring { BOTH String a; BOTH long b; }',
  AB,
);
const DATE = '"a", new Date(1700000000123L)';
object(`class Seconds { ${field('format = "yyyy-MM-dd HH:mm:ss"')} BOTH Date a; }`, DATE);
object(`class Day { ${field('format = "yyyy-MM-dd"')} BOTH Date a; }`, DATE);
object(
  `class LocalSeconds { ${field('format = "yyyy-MM-dd HH:mm:ss"')} BOTH LocalDateTime a; }`,
  '"a", LocalDateTime.parse("2023-11-14T22:13:20.123")',
);
object(
  'class JacksonSeconds { @com.fasterxml.jackson.annotation.JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss") BOTH Date a; }',
  DATE,
);

object(
  'class NonEmpty { @com.fasterxml.jackson.annotation.JsonInclude(com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY) BOTH Map<String, Object> a; }',
  '"a", new HashMap<>()',
);
object(`class ReadOnly { @JsonProperty(access = JsonProperty.Access.READ_ONLY) BOTH String a; }`, '"a", "x"');
object(
  `class JacksonCreated { GET final String a; @com.fasterxml.jackson.annotation.JsonCreator public JacksonCreated(@JsonProperty("a") String text) { this.a = text; } }`,
  '"a", "x"',
);
object(
  `class JacksonCreatedToo { GET String a; public JacksonCreatedToo() {} @com.fasterxml.jackson.annotation.JsonCreator public JacksonCreatedToo(@JsonProperty("a") String text) { this.a = text; } }`,
  '"a", "x"',
);
object(
  'class JacksonIgnoreSetter { GET String a; @JsonIgnore public void setA(String a) { this.a = a; } }',
  '"a", "x"',
);
object('class JacksonNamedGetter { SET String a; @JsonProperty("b") public String getA() { return a; } }', '"a", "x"');
object('class JacksonNoSetter { @JsonProperty GET String a; }', '"a", "x"');
object(`class NamedNoSetter { ${field('name = "b"')} GET String a; }`, '"a", "x"');
object(
  `class NamedFlag { ${field('name = "b"')} private boolean isOn; public boolean isOn() { return isOn; } public void setOn(boolean on) { isOn = on; } }`,
  '"isOn", true',
);
add('record JacksonRecord(@JsonProperty("c") String a, @JsonIgnore long b) {}', 'new JacksonRecord("x", 7L)');
add(`record NamedRecord(${field('name = "c"')} String a, long b) {}`, 'new NamedRecord("x", 7L)');

const VALUE = '@com.fasterxml.jackson.annotation.JsonValue';
for (const source of [
  `enum Coded { NEW(30), PAID(40); private final int code; Coded(int code) { this.code = code; } ${VALUE} public int getCode() { return code; } }`,
  `enum Worded { NEW("n"), PAID("p"); ${VALUE} GET final String code; Worded(String code) { this.code = code; } }`,
  'enum JacksonNamed { NEW, @JsonProperty("paid") PAID }',
  `enum NamedConstant { NEW, ${field('name = "done"')} PAID }`,
]) {
  const name = /enum (\w+)/.exec(source)[1];
  add(source, `${name}.PAID`);
  held(name, `${name}.PAID`);
  held(`List<${name}>`, `list(${name}.PAID)`);
}

// Cycles.
add('class Parent { BOTH List<Child> children; }');
add('class Child { BOTH Parent parent; }', 'family()');

// Text that another version of the code has stored.
const stored = (target, ...texts) =>
  add('', ...texts.map((text) => `new Stored(${JSON.stringify(text)}, ${target}.class)`));
stored(
  'Pet',
  '{"@type":"app.Gone","name":"Rex"}',
  '{"@type":"app.Circle","radius":2}',
  '{"@type":"app.Pet","name":"Rex","owner":{"a":[1]}}',
  '{"@type":"app.Pet","NAME":"Rex"}',
  '{"@type":"app.Pet","name":7}',
  '{"@type":"app.Pet","name":{"a":1}}',
  '{"name":"Rex","@type":"app.Pet"}',
  '{"@class":"app.Pet","name":"Rex"}',
  '["app.Pet",{"name":"Rex"}]',
  '[{"name":"Rex"}]',
  '"{\\"name\\":\\"Rex\\"}"',
  '{"name":"Re',
  '{"name":"Rex"} x',
  'Rex',
  '7',
  'null',
  '',
);
stored(
  'Dog',
  ...['"3"', '"old"', '3.7', '1700000000000', 'null', 'true', '[3,4]', '{}'].map(
    (age) => `{"@type":"app.Dog","age":${age}}`,
  ),
);
stored('HasColor', ...['"BLUE"', '"red"', '1', '9'].map((v) => `{"@type":"app.HasColor","v":${v}}`));
stored(
  'HasPet',
  ...['{"@type":"app.Gone"}', '{"@type":"app.Circle","radius":2}', '"Rex"', '7'].map(
    (v) => `{"@type":"app.HasPet","v":${v}}`,
  ),
);
stored('HasShape', '{"@type":"app.HasShape","v":{"@type":"app.Gone","radius":2}}');
stored(
  'HasListPet',
  ...['{"name":"Rex"}', '[{"name":"Rex"},{"$ref":"$.v[0]"}]'].map((v) => `{"@type":"app.HasListPet","v":${v}}`),
);
stored('HasDate', ...['"2023-11-14 22:13:20"', '"soon"'].map((v) => `{"@type":"app.HasDate","v":${v}}`));
stored(
  'Capitals',
  ...['"uName":"x","uRL":"y","big":"w"', '"UName":"x","URL":"y","Big":"w"', '"uname":"x","url":"y"'].map(
    (fields) => `{"@type":"app.Capitals",${fields}}`,
  ),
);
stored('Any', '{"@type":"app.Any","v":{"@type":"app.Gone","a":1}}');
stored('Object', '7.', 'TreeSet[1]', "x'01'", '7L x', '[1,]', "{'a':1}", '{a:1}');
stored('Long', '7', '"7"', '7.5', '"x"');
stored('String', '7', '{"a":1}', 'text');

const HELPERS = `
  static <T> List<T> list(T item) { return new ArrayList<>(Collections.singleton(item)); }
  static <T> Set<T> set(T item) { return new HashSet<>(list(item)); }
  static <K, V> Map<K, V> map(K key, V value) { return new HashMap<>(Map.of(key, value)); }
  static Parent family() {
    var parent = new Parent();
    parent.setChildren(list(of(Child.class, "parent", parent)));
    return parent;
  }
  static <T> T of(Class<T> type, Object... fields) {
    var object = new org.springframework.objenesis.ObjenesisStd().newInstance(type);
    for (int index = 0; index < fields.length; index += 2) {
      var field = org.springframework.util.ReflectionUtils.findField(type, (String) fields[index]);
      field.setAccessible(true);
      org.springframework.util.ReflectionUtils.setField(field, object, fields[index + 1]);
    }
    return object;
  }`;

export const SOURCES = Object.fromEntries(
  classes.map((source) => [
    `${/(?:class|interface|enum|record) (\w+)/.exec(source)[1]}.java`,
    IMPORTS + expanded(source).replace(/(?:abstract )?(?:class|interface|enum|record) /, 'public $&'),
  ]),
);

CASES.splice(0, Infinity, ...new Set(CASES));

export const CASES_SOURCE = `${IMPORTS}import com.example.recorder.Recorder.Stored;
public class Cases {
  public static final java.util.function.Supplier<?>[] ALL = { ${CASES.map((one) => `() -> ${one}`).join(',\n')} };
  ${HELPERS}
}`;
