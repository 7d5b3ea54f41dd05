// What every library must know of the JDK's own classes.

export const OBJECT = 'java.lang.Object';
export const STRING = 'java.lang.String';
export const BYTES = 'byte[]';

/** The classes that a `scalar` value can have, each with a text that is not its default. Numbers are small. */
export const SCALAR_SAMPLES: ReadonlyMap<string, string> = new Map([
  [STRING, 'text'],
  [BYTES, '01ff'],
  ['java.lang.Boolean', 'true'],
  ['java.lang.Character', 'c'],
  ['java.lang.Byte', '7'],
  ['java.lang.Short', '7'],
  ['java.lang.Integer', '7'],
  ['java.lang.Long', '7'],
  ['java.lang.Float', '1.5'],
  ['java.lang.Double', '1.5'],
  ['java.math.BigInteger', '7'],
  ['java.math.BigDecimal', '19.90'],
  ['java.util.UUID', '123e4567-e89b-12d3-a456-426614174000'],
  ['java.util.Date', '1700000000000'],
  ['java.sql.Timestamp', '1700000000000'],
  ['java.util.Locale', 'en_GB'],
  ['java.util.Currency', 'EUR'],
  ['java.net.URI', 'https://example.com/a'],
  ['java.time.Instant', '2023-11-14T22:13:20Z'],
  ['java.time.LocalDate', '2023-11-14'],
  ['java.time.LocalTime', '22:13:20'],
  ['java.time.LocalDateTime', '2023-11-14T22:13:20'],
  ['java.time.OffsetDateTime', '2023-11-14T22:13:20Z'],
  ['java.time.OffsetTime', '22:13:20Z'],
  ['java.time.ZonedDateTime', '2023-11-14T22:13:20Z'],
  ['java.time.Duration', 'PT1M30S'],
  ['java.time.Period', 'P1Y2M'],
  ['java.time.Year', '2023'],
  ['java.time.YearMonth', '2023-11'],
  ['java.time.MonthDay', '--11-14'],
]);

/** In place of the samples in UTC, which hide that a serializer forgets the zone. */
export const ZONED_SAMPLES: ReadonlyMap<string, string> = new Map([
  ['java.time.OffsetDateTime', '2023-11-14T22:13:20+01:00'],
  ['java.time.ZonedDateTime', '2023-11-14T22:13:20+01:00[Europe/Paris]'],
]);

const NUMBERS = /^java\.(?:lang\.(?:Byte|Short|Integer|Long|Float|Double)|math\.Big(?:Integer|Decimal))$/;

export function isNumberClass(name: string): boolean {
  return NUMBERS.test(name);
}

/** The box that a JSON library chooses for a whole number. */
export function integerClass(digits: string): string {
  if (digits.length < 10) return 'java.lang.Integer';
  const value = BigInt(digits);
  if (value === BigInt.asIntN(32, value)) return 'java.lang.Integer';
  return value === BigInt.asIntN(64, value) ? 'java.lang.Long' : 'java.math.BigInteger';
}

export type Family = 'list' | 'set' | 'queue' | 'map' | 'collection';

export interface Container {
  family: Family;
  /** For an interface: the class that code most often puts behind it. */
  usually?: string;
  /** The classes and interfaces above it, apart from those of its family. */
  above?: readonly string[];
}

const UTIL = 'java.util.';
const SORTED_SET = [`${UTIL}SortedSet`, `${UTIL}NavigableSet`];
const SORTED_MAP = [`${UTIL}SortedMap`, `${UTIL}NavigableMap`];
const DEQUE = [`${UTIL}Queue`, `${UTIL}Deque`];

function containers(family: Family, names: string, rest?: Omit<Container, 'family'>): [string, Container][] {
  return names
    .split(' ')
    .map((name) => [name.includes('.') && !name.startsWith('concurrent') ? name : UTIL + name, { family, ...rest }]);
}

const CONTAINERS: ReadonlyMap<string, Container> = new Map([
  ...containers('collection', 'Collection java.lang.Iterable', { usually: `${UTIL}ArrayList` }),
  ...containers('collection', 'Collections$UnmodifiableCollection HashMap$Values LinkedHashMap$LinkedValues'),
  ...containers('list', 'List', { usually: `${UTIL}ArrayList` }),
  ...containers('list', 'ArrayList Vector concurrent.CopyOnWriteArrayList Arrays$ArrayList ArrayList$SubList'),
  ...containers('list', 'ImmutableCollections$List12 ImmutableCollections$ListN kotlin.collections.EmptyList'),
  ...containers('list', 'Collections$EmptyList Collections$SingletonList Collections$UnmodifiableList'),
  ...containers('list', 'Collections$UnmodifiableRandomAccessList Collections$SynchronizedRandomAccessList'),
  ...containers('list', 'com.alibaba.fastjson.JSONArray'),
  ...containers('list', 'com.alibaba.fastjson2.JSONArray', { above: [`${UTIL}ArrayList`] }),
  ...containers('list', 'LinkedList', { above: DEQUE }),
  ...containers('queue', 'Queue Deque', { usually: `${UTIL}ArrayDeque` }),
  ...containers('queue', 'ArrayDeque', { above: DEQUE }),
  ...containers('set', 'Set', { usually: `${UTIL}HashSet` }),
  ...containers('set', 'SortedSet NavigableSet', { usually: `${UTIL}TreeSet` }),
  ...containers('set', 'EnumSet', { usually: `${UTIL}RegularEnumSet` }),
  ...containers('set', 'HashSet HashMap$KeySet LinkedHashMap$LinkedKeySet concurrent.ConcurrentHashMap$KeySetView'),
  ...containers('set', 'ImmutableCollections$Set12 ImmutableCollections$SetN kotlin.collections.EmptySet'),
  ...containers('set', 'Collections$EmptySet Collections$SingletonSet Collections$UnmodifiableSet'),
  ...containers('set', 'LinkedHashSet', { above: [`${UTIL}HashSet`] }),
  ...containers('set', 'TreeSet', { above: SORTED_SET }),
  ...containers('set', 'RegularEnumSet', { above: [`${UTIL}EnumSet`] }),
  ...containers('map', 'Map', { usually: `${UTIL}HashMap` }),
  ...containers('map', 'SortedMap NavigableMap', { usually: `${UTIL}TreeMap` }),
  ...containers('map', 'concurrent.ConcurrentMap', { usually: `${UTIL}concurrent.ConcurrentHashMap` }),
  ...containers('map', 'HashMap EnumMap Hashtable com.alibaba.fastjson.JSONObject kotlin.collections.EmptyMap'),
  ...containers('map', 'ImmutableCollections$Map1 ImmutableCollections$MapN'),
  ...containers('map', 'Collections$EmptyMap Collections$SingletonMap Collections$UnmodifiableMap'),
  ...containers('map', 'LinkedHashMap', { above: [`${UTIL}HashMap`] }),
  ...containers('map', 'com.alibaba.fastjson2.JSONObject', { above: [`${UTIL}HashMap`, `${UTIL}LinkedHashMap`] }),
  ...containers('map', 'TreeMap', { above: SORTED_MAP }),
  ...containers('map', 'concurrent.ConcurrentHashMap', { above: [`${UTIL}concurrent.ConcurrentMap`] }),
]);

const FAMILY_TYPES: Readonly<Record<Family, readonly string[]>> = {
  collection: [`${UTIL}Collection`, 'java.lang.Iterable'],
  list: [`${UTIL}List`, `${UTIL}Collection`, 'java.lang.Iterable'],
  set: [`${UTIL}Set`, `${UTIL}Collection`, 'java.lang.Iterable'],
  queue: [`${UTIL}Queue`, `${UTIL}Collection`, 'java.lang.Iterable'],
  map: [`${UTIL}Map`],
};

export function containerOf(name: string): Container | undefined {
  return CONTAINERS.get(name);
}

/** The types above a scalar or a container, without Object, Serializable and Comparable. Undefined for other classes. */
export function jdkSupertypes(name: string): readonly string[] | undefined {
  const container = CONTAINERS.get(name);
  if (container) return [...(container.above ?? []), ...FAMILY_TYPES[container.family]];
  if (isNumberClass(name)) return ['java.lang.Number'];
  if (name === STRING) return ['java.lang.CharSequence'];
  if (name === 'java.sql.Timestamp' || name === 'java.sql.Date') return [`${UTIL}Date`];
  if (name === 'java.lang.Number' || name === 'java.lang.CharSequence') return [];
  if (name.startsWith('java.time.')) return undefined;
  return SCALAR_SAMPLES.has(name) || name === `${UTIL}Optional` ? [] : undefined;
}
