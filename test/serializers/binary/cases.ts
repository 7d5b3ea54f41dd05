// Values and changes of classes. Real Java writes and reads each: see test/spring/binary.test.ts.

const UID = 'private static final long serialVersionUID = 1L;';
const kept = (name, body, above = '') => `class ${name} ${above} implements Serializable { ${UID} ${body} }`;
const plain = (expression) => ({ value: expression, before: '' });
const holding = (type, expression) => ({ value: 'new A()', before: kept('A', `${type} held = ${expression};`) });
/** Values are set from outside, since a reader that runs an initializer would hide a loss. */
const filled = (before, statements, after?) => ({ before, after, value: `with(new A(), a -> { ${statements} })` });
const changed = (was, is, statements) => filled(kept('A', was), statements, kept('A', is));
const LIST = 'new ArrayList<>(List.of("a", "b"))';
const MAP = 'new HashMap<>(Map.of("k", "v"))';

const VALUES = {
  'a String': plain('"text"'),
  'a Long': plain('7L'),
  'a Long whose bytes look like text': plain('5L'),
  'a UUID': plain('new UUID(1, 2)'),
  'a URI': plain('java.net.URI.create("https://example.com/a")'),
  'a null UUID field': holding('UUID', 'null'),
  'a null LocalDate field': holding('LocalDate', 'null'),
  'common JDK types':
    plain(`new ArrayList<>(List.of(new BigDecimal("19.90"), BigInteger.TEN, new Date(5), new java.sql.Timestamp(5),
    Locale.UK, Currency.getInstance("EUR"), Instant.EPOCH, LocalDate.EPOCH, Duration.ZERO, YearMonth.of(2023, 11), new byte[] {1}, 'c', 1.5))`),
  'an array': plain('new String[] {"a"}'),
  'an Optional': holding('Optional<String>', 'Optional.of("a")'),
  ...Object.fromEntries(
    [
      'ArrayList',
      'LinkedList',
      'Vector',
      'CopyOnWriteArrayList',
      'ArrayDeque',
      'HashSet',
      'LinkedHashSet',
      'TreeSet',
    ].map((name) => [name, plain(`new ${name}<>(List.of("a"))`)]),
  ),
  ...Object.fromEntries(
    ['HashMap', 'LinkedHashMap', 'TreeMap', 'Hashtable', 'ConcurrentHashMap'].map((name) => [
      name,
      plain(`new ${name}<>(${MAP})`),
    ]),
  ),
  'Arrays.asList': plain('Arrays.asList("a")'),
  'List.of': plain('List.of("a")'),
  'an empty List.of': plain('List.of()'),
  'Set.of': plain('Set.of("a")'),
  'Map.of': plain('Map.of("k", "v")'),
  'Stream.toList': plain('List.of("a").stream().toList()'),
  emptyList: plain('Collections.emptyList()'),
  singletonMap: plain('Collections.singletonMap("k", "v")'),
  unmodifiableList: holding('List<String>', `Collections.unmodifiableList(${LIST})`),
  'an empty unmodifiableList': plain('Collections.unmodifiableList(new ArrayList<>())'),
  unmodifiableMap: plain(`Collections.unmodifiableMap(${MAP})`),
  'unmodifiableList of a class that is not Serializable': {
    before: 'class A { int id; }',
    value: 'Collections.unmodifiableList(new ArrayList<>(List.of(new A())))',
  },
  synchronizedList: plain(`Collections.synchronizedList(${LIST})`),
  subList: holding('List<String>', `${LIST}.subList(0, 1)`),
  keySet: plain(`${MAP}.keySet()`),
  values: plain(`${MAP}.values()`),
  "a ConcurrentHashMap's keySet": plain(`new ConcurrentHashMap<>(${MAP}).keySet()`),
  EnumSet: { before: 'enum E { X }', value: 'EnumSet.of(E.X)' },
  EnumMap: { before: 'enum E { X }', value: 'new EnumMap<>(Map.of(E.X, 1))' },
};

const SHAPES = {
  'a plain class': filled(
    kept('A', 'long id; String name; transient String secret;'),
    'a.id = 7; a.name = "n"; a.secret = "s";',
  ),
  'not Serializable': filled('class A { int id; }', 'a.id = 7;'),
  'not Serializable, in a list in a field': filled(
    `${kept('A', 'List<B> all;')} class B { }`,
    'a.all = new ArrayList<>(List.of(new B()));',
  ),
  'not Serializable, in a transient field': filled(
    `${kept('A', 'transient B secret;')} class B { }`,
    'a.secret = new B();',
  ),
  'not Serializable, with an interface of the JDK': filled('class A implements Runnable { public void run() { } }', ''),
  'Serializable through an interface': filled(
    'interface I extends Serializable { } class A implements I { int id; }',
    'a.id = 7;',
  ),
  'no constructor without parameters': {
    before: kept('A', 'final int id; A(int id) { this.id = id; }'),
    value: 'new A(7)',
  },
  'a final class with no such constructor': {
    before: `${kept('A', 'B b = new B(7);')} final ${kept('B', 'int id; B(int id) { this.id = id; }')}`,
    value: 'new A()',
  },
  'a private constructor': {
    before: kept('A', 'int id; private A() { } A(int id) { this.id = id; }'),
    value: 'new A(7)',
  },
  'a record': { before: 'record A(int id, String name) implements Serializable { }', value: 'new A(7, "n")' },
  'an enum constant with a body': { before: 'enum E { X { }, Y }', value: 'E.X' },
  'a cycle': filled(`${kept('A', 'B b;')} ${kept('B', 'A a;')}`, 'a.b = new B(); a.b.a = a;'),
  'an inner class': { before: `class O { ${kept('A', 'int id;')} }`, value: 'with(new O().new A(), a -> a.id = 7)' },
  'a superclass that is not Serializable': filled(`class P { long id; } ${kept('A', '', 'extends P')}`, 'a.id = 7;'),
  'such a superclass with an initializer': filled(
    `class P { int level = 1; } ${kept('A', '', 'extends P')}`,
    'a.level = 7;',
  ),
  'such a superclass with a constant': filled(`class P { final String kind = "p"; } ${kept('A', '', 'extends P')}`, ''),
  'such a superclass with no plain constructor': filled(
    `class P { P(int id) { } } ${kept('A', 'A() { super(1); }', 'extends P')}`,
    '',
  ),
  'such a superclass with a private constructor': filled(
    `class P { private P() { } P(int id) { } } ${kept('A', 'A() { super(1); }', 'extends P')}`,
    '',
  ),
  'an abstract Serializable superclass': filled(`abstract ${kept('P', 'long id;')} class A extends P { }`, 'a.id = 7;'),
  "Shiro's salt": holding('Object', 'new SimpleByteSource(new byte[] {1})'),
  "a subclass of Shiro's salt": filled(kept('A', 'A() { super(new byte[] {1}); }', 'extends SimpleByteSource'), ''),
  Externalizable: filled(
    'class A implements Externalizable { public A() { } public void writeExternal(ObjectOutput out) { } public void readExternal(ObjectInput in) { } }',
    '',
  ),
  'Externalizable with no public constructor': filled(
    'class A implements Externalizable { public void writeExternal(ObjectOutput out) { } public void readExternal(ObjectInput in) { } }',
    '',
  ),
  'its own writeObject': filled(
    `${kept('A', 'B b; private void writeObject(ObjectOutputStream out) { } private void readObject(ObjectInputStream in) { }')} class B { }`,
    'a.b = new B();',
  ),
  'a writeObject that is not private': filled(
    `${kept('A', 'B b; void writeObject(ObjectOutputStream out) { }')} class B { }`,
    'a.b = new B();',
  ),
};

const noUid = (body) => `class A implements Serializable { ${body} }`;
const withEnum = (constants) => `enum E { ${constants} } ${kept('A', 'E e;')}`;
const record = (components) => `record A(${components}) implements Serializable { }`;
const B = kept('B', 'int id;');
const P = kept('P', 'int id;');

const CHANGES = {
  'a last field added': changed('int a;', 'int a; String z;', 'a.a = 7;'),
  'a first field added': changed('String z;', 'int a; String z;', 'a.z = "text";'),
  'a last field removed': changed('int a; String z;', 'int a;', 'a.a = 7; a.z = "text";'),
  'a field made transient': changed('int a; int z;', 'int a; transient int z;', 'a.a = 7; a.z = 8;'),
  'fields reordered': changed('int a; String z;', 'String z; int a;', 'a.a = 7; a.z = "text";'),
  'a field renamed past another': changed(
    'String a; String m;',
    'String z; String m;',
    'a.a = "first"; a.m = "second";',
  ),
  'an int made a long': changed('int a;', 'long a;', 'a.a = 7;'),
  'an Integer made a Long': changed('Integer a;', 'Long a;', 'a.a = 7;'),
  'an int boxed': changed('int a;', 'Integer a;', 'a.a = 7;'),
  'a Date made an Instant': changed('Date a;', 'Instant a;', 'a.a = new Date(5);'),
  'a null Date made an Instant': changed('Date a;', 'Instant a;', ''),
  'a List made a Set': changed('List<String> a;', 'Set<String> a;', `a.a = ${LIST};`),
  'a List made a Collection': changed('List<String> a;', 'Collection<String> a;', `a.a = ${LIST};`),
  'a class removed': filled(`${kept('A', 'Object z;')} ${B}`, 'a.z = new B();', kept('A', 'Object z;')),
  'a class removed with its field': filled(`${kept('A', 'B z;')} ${B}`, 'a.z = new B();', kept('A', '')),
  'a superclass removed': filled(`${P} ${kept('A', '', 'extends P')}`, 'a.id = 7;', kept('A', '')),
  'a superclass added': filled(kept('A', 'int a;'), 'a.a = 7;', `${P} ${kept('A', 'int a;', 'extends P')}`),
  'a field moved to the superclass': filled(
    `${kept('P', '')} ${kept('A', 'int id;', 'extends P')}`,
    'a.id = 7;',
    `${P} ${kept('A', '', 'extends P')}`,
  ),
  'no longer Serializable': filled(kept('A', ''), '', 'class A { }'),
  'made abstract': filled(kept('A', ''), '', `abstract ${kept('A', '')}`),
  'a class made an enum': filled(kept('A', ''), '', 'enum A { X }'),
  'a class made a record': filled(kept('A', 'int id;'), 'a.id = 7;', record('int id')),
  'a record made a class': { before: record('int id'), after: noUid('int id;'), value: 'new A(7)' },
  'a component added': { before: record('int id'), after: record('int id, String z'), value: 'new A(7)' },
  'a component retyped': { before: record('String id'), after: record('Date id'), value: 'new A("text")' },
  'a constant inserted': filled(withEnum('VIEW, EDIT'), 'a.e = E.VIEW;', withEnum('ADMIN, VIEW, EDIT')),
  'a constant appended': filled(withEnum('VIEW'), 'a.e = E.VIEW;', withEnum('VIEW, ADMIN')),
  'the last constant removed': filled(withEnum('VIEW, EDIT'), 'a.e = E.EDIT;', withEnum('VIEW')),
  'another UID': filled(kept('A', ''), '', kept('A', '').replace('1L', '2L')),
  'a UID removed': filled(kept('A', ''), '', noUid('')),
  'a UID added': filled(noUid(''), '', kept('A', '')),
  'a UID that is not static': filled(
    noUid('final long serialVersionUID = 1L;'),
    '',
    noUid('final long serialVersionUID = 1L; int z;'),
  ),
  'no UID, and a field added': filled(noUid(''), '', noUid('int z;')),
  'no UID, and a List made a Collection': filled(noUid('List<String> a;'), '', noUid('Collection<String> a;')),
  'no UID, and a method added': filled(noUid(''), '', noUid('void run() { }')),
  'no UID, and a private method added': filled(noUid(''), '', noUid('private void run() { }')),
  'no UID, and a private constant added': filled(noUid(''), '', noUid('private static final int LIMIT = 3;')),
  'no UID, and an interface added': filled(noUid(''), '', 'class A implements Serializable, Cloneable { }'),
};

const TEXTS = Object.fromEntries(
  [
    '',
    '7',
    '+7',
    ' 1 2 ',
    '-0x10',
    '#ff',
    '1.5',
    '1e3',
    '7d',
    '3000000000',
    '"7"',
    'yes',
    'SECONDS',
    `${'0'.repeat(8)}-0000-0000-0000-00000000000a`,
  ].map((text, index) => [`text ${index}: ${text}`, plain(JSON.stringify(text))]),
);

export const OBJECT_CASES = { ...VALUES, ...SHAPES, ...CHANGES };
export const TEXT_CASES = {
  ...TEXTS,
  'an Integer as text': plain('7'),
  'a Long as text': plain('7L'),
  'a Double as text': plain('1.5'),
  'a Boolean as text': plain('true'),
  'an enum as text': plain('TimeUnit.SECONDS'),
};
/** GenericToStringSerializer has no conversion for most of these. */
export const CONVERSION_CASES = {
  'a converted list of numbers': plain('new ArrayList<>(List.of(1, 2))'),
  'a converted list of Strings': plain(LIST),
  'a converted String with a comma': plain('new ArrayList<>(List.of("a,b"))'),
  'a converted map': plain(MAP),
  'a converted LocalDate': plain('LocalDate.EPOCH'),
  'a converted Duration': plain('Duration.ZERO'),
  'a converted object': { before: 'class A { public String toString() { return "a"; } }', value: 'new A()' },
  'a converted list of objects': { before: 'class A { }', value: 'new ArrayList<>(List.of(new A()))' },
};

export const ALL_CASES = { ...OBJECT_CASES, ...TEXT_CASES, ...CONVERSION_CASES };

export const packageOf = (name) => `app.of_${name.toLowerCase().replace(/\W+/g, '_')}`;

const IMPORTS = [
  'java.io.*',
  'java.math.*',
  'java.time.*',
  'java.util.*',
  'java.util.concurrent.*',
  'java.io.Externalizable',
  'org.apache.shiro.util.SimpleByteSource',
];

/** The file of a case, in one of its two versions. Only the old one makes the value. */
export function sourceOf(name, { before, after = before, value }, version) {
  const head = `package ${packageOf(name)};\n${IMPORTS.map((one) => `import ${one};`).join('\n')}\n`;
  if (version === 'after') return head + after;
  return `${head}${before}
    public class Case {
      static <T> T with(T made, java.util.function.Consumer<T> fill) { fill.accept(made); return made; }
      public static Object value() { return ${value}; }
    }`;
}
