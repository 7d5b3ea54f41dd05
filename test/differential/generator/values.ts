// A "typed value" is a declared type as source text, with one value of it: `{ type, value }`.
export const NULL = { kind: 'null' };

/** By declared type: the class at run time, and texts. None is the default of a field. */
const SCALARS = {
  String: ['java.lang.String', 'Alice', 'blue widget', 'A-1042', '张三', '42'],
  Integer: ['java.lang.Integer', '3', '42', '1200'],
  Long: ['java.lang.Long', '5', '1001', '1790000000123456789'],
  Short: ['java.lang.Short', '12'],
  Byte: ['java.lang.Byte', '3'],
  Boolean: ['java.lang.Boolean', 'true'],
  Double: ['java.lang.Double', '2.5', '99.95', '4.0'],
  Float: ['java.lang.Float', '2.5', '0.75'],
  Character: ['java.lang.Character', 'Y'],
  'byte[]': ['byte[]', '0a1bff'],
  BigDecimal: ['java.math.BigDecimal', '19.99', '250.50', '100'],
  BigInteger: ['java.math.BigInteger', '77', '123456789012345678901234'],
  UUID: ['java.util.UUID', '3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b'],
  Date: ['java.util.Date', '1718000000000', '1718000000123'],
  Timestamp: ['java.sql.Timestamp', '1718000000000'],
  Locale: ['java.util.Locale', 'zh_CN', 'de'],
  Currency: ['java.util.Currency', 'USD'],
  URI: ['java.net.URI', 'https://example.com/p/1'],
  Instant: ['java.time.Instant', '2024-06-10T06:13:20Z', '2024-06-10T06:13:20.123Z'],
  LocalDate: ['java.time.LocalDate', '2024-06-10'],
  LocalTime: ['java.time.LocalTime', '09:30:15'],
  LocalDateTime: ['java.time.LocalDateTime', '2024-06-10T09:30:15', '2024-06-10T09:30:15.123'],
  OffsetDateTime: ['java.time.OffsetDateTime', '2024-06-10T09:30:15Z', '2024-06-10T09:30:15+08:00'],
  ZonedDateTime: ['java.time.ZonedDateTime', '2024-06-10T09:30:15Z', '2024-06-10T09:30:15+02:00[Europe/Berlin]'],
  Duration: ['java.time.Duration', 'PT15M'],
  Period: ['java.time.Period', 'P3M'],
  YearMonth: ['java.time.YearMonth', '2024-06'],
};
const BOXES = {
  int: 'Integer',
  long: 'Long',
  short: 'Short',
  byte: 'Byte',
  boolean: 'Boolean',
  double: 'Double',
  float: 'Float',
  char: 'Character',
};

export const isPrimitive = (type) => type in BOXES;

export function scalarOf(type, random, text) {
  const [name, ...texts] = SCALARS[BOXES[type] ?? type];
  return { type, value: { kind: 'scalar', type: name, text: text ?? random.pick(texts) } };
}

/** The classes that stand behind an interface, each with its weight and an expression that makes one from `value`. */
export const RUNTIME_CLASSES = {
  List: {
    ImmutableCollections$List12: [4, 'List.of(value.get(0))'],
    ImmutableCollections$ListN: [4, 'value.stream().toList()'],
    Arrays$ArrayList: [4, 'Arrays.asList(value.get(0))'],
    Collections$SingletonList: [2, 'Collections.singletonList(value.get(0))'],
    Collections$EmptyList: [2, 'Collections.emptyList()'],
    Collections$UnmodifiableRandomAccessList: [2, 'Collections.unmodifiableList(value)'],
    ArrayList$SubList: [2, 'new ArrayList<>(value).subList(0, 1)'],
    LinkedList: [1, 'new LinkedList<>(value)'],
  },
  Set: {
    ImmutableCollections$Set12: [3, 'Set.of(value.iterator().next())'],
    LinkedHashSet: [2, 'new LinkedHashSet<>(value)'],
    Collections$SingletonSet: [1, 'Collections.singleton(value.iterator().next())'],
    Collections$UnmodifiableSet: [1, 'Collections.unmodifiableSet(value)'],
    Collections$EmptySet: [1, 'Collections.emptySet()'],
    HashMap$KeySet: [1],
  },
  Map: {
    ImmutableCollections$Map1: [3, 'Map.copyOf(value)'],
    LinkedHashMap: [3, 'new LinkedHashMap<>(value)'],
    'concurrent.ConcurrentHashMap': [1, 'new ConcurrentHashMap<>(value)'],
    Collections$UnmodifiableMap: [1, 'Collections.unmodifiableMap(value)'],
    Collections$EmptyMap: [1, 'Collections.emptyMap()'],
    Collections$SingletonMap: [1],
  },
};
const USUAL = { List: 'ArrayList', Collection: 'ArrayList', Set: 'HashSet', Map: 'HashMap', Deque: 'ArrayDeque' };

export function collectionOf(declared, item, runtime = USUAL[declared] ?? declared) {
  const items = runtime.includes('Empty') ? [] : [item.value];
  return { type: `${declared}<${item.type}>`, value: { kind: 'collection', type: `java.util.${runtime}`, items } };
}

export function mapOf(declared, key, held, runtime = USUAL[declared] ?? declared) {
  const entries = runtime.includes('Empty') ? [] : [[key.value, held.value]];
  return {
    type: `${declared}<${key.type}, ${held.type}>`,
    value: { kind: 'map', type: `java.util.${runtime}`, entries },
  };
}

export function arrayOf(item) {
  const element = { name: item.value.type, args: [], ...(isPrimitive(item.type) && { primitive: true }) };
  return { type: `${item.type}[]`, value: { kind: 'array', element, items: [item.value] } };
}

export const optionalOf = (item) => ({
  type: `Optional<${item.type}>`,
  value: { kind: 'optional', value: item.value },
});

export const declaredAs = (type, { value }) => ({ type, value });
