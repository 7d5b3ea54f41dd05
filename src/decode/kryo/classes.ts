import { has, type ClassLookup } from '../../model/class-description';
import { NULL_VALUE } from '../../model/java-types';
import { byFieldName, FINAL_IN_JDK, JAVA_SERIALIZED } from '../../model/kryo-format';
import { ANY, constantsOf, storedFieldsOf, type DeclaredField } from '../java/declared';
import { isCollectionClass, isMapClass, JETCACHE_HOLDER } from '../java/names';
import { SCALARS } from './scalars';

export interface Members {
  by: 'collection' | 'map';
  /** A comparator follows the size. */
  sorted: boolean;
  /** Kryo knows that it holds no null, and leaves out the marks for them. */
  nullFree: boolean;
}

/** Which of Kryo's serializers writes a class. */
export type Writing =
  | { by: 'scalar' | 'array' | 'java' | 'class' | 'enum-set' | 'bit-set' | 'holder' | 'unknown' }
  | Members
  | { by: 'fixed'; kind: 'list' | 'map'; count: number }
  | { by: 'enum'; constants: readonly string[]; isInferred: boolean }
  | { by: 'fields'; fields: readonly DeclaredField[]; names: readonly string[] };

const enumOf = (constants: string): Writing => ({ by: 'enum', constants: constants.split(' '), isInferred: false });
const LONG = { name: 'long', arguments: [] };
const holding = (names: string, type = ANY): DeclaredField[] => names.split(' ').map((name) => ({ name, type }));
const NO_FIELDS: Writing = { by: 'fields', fields: [], names: [] };

const LIBRARY_CLASSES = new Map<string, Writing>([
  ['java.lang.Object', NO_FIELDS],
  ['java.util.Collections$ReverseComparator', NO_FIELDS],
  ['java.lang.String$CaseInsensitiveComparator', NO_FIELDS],
  ['org.redisson.spring.cache.NullValue', NO_FIELDS],
  [NULL_VALUE, NO_FIELDS],
  ['kotlin.Unit', NO_FIELDS],
  ['kotlin.Pair', withFields(holding('first second'))],
  ['kotlin.Triple', withFields(holding('first second third'))],
  [JETCACHE_HOLDER, withFields([...holding('accessTime expireTime', LONG), ...holding('value')])],
  ['java.time.DayOfWeek', enumOf('MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY')],
  ['java.time.Month', enumOf('JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER')],
  ['java.util.concurrent.TimeUnit', enumOf('NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS')],
]);

const BY_NAME = new Map<string, Writing>([
  ['java.lang.Class', { by: 'class' }],
  ['java.util.RegularEnumSet', { by: 'enum-set' }],
  ['java.util.JumboEnumSet', { by: 'enum-set' }],
  ['java.util.BitSet', { by: 'bit-set' }],
  ['java.util.Optional', { by: 'holder' }],
  ['java.util.concurrent.atomic.AtomicReference', { by: 'holder' }],
  ['java.util.Collections$EmptyList', { by: 'fixed', kind: 'list', count: 0 }],
  ['java.util.Collections$EmptySet', { by: 'fixed', kind: 'list', count: 0 }],
  ['java.util.Collections$EmptyMap', { by: 'fixed', kind: 'map', count: 0 }],
  ['java.util.Collections$SingletonList', { by: 'fixed', kind: 'list', count: 1 }],
  ['java.util.Collections$SingletonSet', { by: 'fixed', kind: 'list', count: 1 }],
  ['java.util.Collections$SingletonMap', { by: 'fixed', kind: 'map', count: 2 }],
]);

const LIBRARY_COLLECTION =
  /^(?:com\.alibaba\.fastjson2?\.JSONArray|com\.github\.pagehelper\.Page|kotlin\.collections\.(?:Empty(?:List|Set)|builders\.(?:List|Set)Builder)|com\.google\.common\.collect\.\w*Immutable(?:List|Set)|org\.hibernate\.collection\.\w+\.Persistent(?:Bag|List|Set))$/;
const LIBRARY_MAP =
  /^(?:kotlin\.collections\.(?:EmptyMap|builders\.MapBuilder)|com\.google\.common\.collect\.\w*Immutable(?:Bi)?Map|org\.hibernate\.collection\.\w+\.PersistentMap)$/;
const WITH_COMPARATOR = /^java\.util\.(?:TreeSet|TreeMap|PriorityQueue|concurrent\.ConcurrentSkipListMap)$/;

/** What is known about each class, from Kryo's defaults and from the application's source. */
export class KryoClasses {
  private readonly writings = new Map<string, Writing>();

  constructor(
    private readonly classes: ClassLookup | undefined,
    /** Kryo 4 takes a type variable for its bound. */
    private readonly resolvesVariables: boolean,
  ) {}

  writingOf(name: string): Writing {
    const known = this.writings.get(name) ?? this.workOut(name);
    this.writings.set(name, known);
    return known;
  }

  /** Undefined where the class is not known. */
  isFinal(name: string): boolean | undefined {
    const element = name.replaceAll('[]', '');
    if (FINAL_IN_JDK.test(element)) return true;
    const library = LIBRARY_CLASSES.get(element);
    if (library) return library.by === 'enum' || element.startsWith('kotlin.');
    const described = this.classes?.find(element);
    if (described) return has(described, 'final');
    return element.startsWith('java.') ? false : undefined;
  }

  private workOut(name: string): Writing {
    const known = LIBRARY_CLASSES.get(name) ?? builtInWriting(name);
    if (known) return known;
    const constants = constantsOf(name, this.classes);
    if (constants) return { by: 'enum', constants, isInferred: true };
    const { resolvesVariables } = this;
    const stopsAt = (ancestor: string): boolean => builtInWriting(ancestor) !== undefined;
    const { fields, endsAt } = storedFieldsOf(name, this.classes, { resolvesVariables, stopsAt });
    if (!endsAt) return withFields(fields);
    const inherited = builtInWriting(endsAt);
    return inherited && inherited.by !== 'scalar' ? inherited : { by: 'unknown' };
  }
}

function withFields(fields: DeclaredField[]): Writing {
  // A shadowed field comes after the one that hides it.
  fields.sort(byFieldName);
  const names = fields.map(({ name }, index) => (fields[index - 1]?.name === name ? `super.${name}` : name));
  return { by: 'fields', names, fields };
}

function builtInWriting(name: string): Writing | undefined {
  if (SCALARS.has(name)) return { by: 'scalar' };
  if (name.endsWith('[]')) return { by: 'array' };
  const named = BY_NAME.get(name);
  if (named) return named;
  if (JAVA_SERIALIZED.some(([classes]) => classes.test(name))) return { by: 'java' };
  const traits = { sorted: WITH_COMPARATOR.test(name), nullFree: name.startsWith('java.util.ImmutableCollections$') };
  if (isMapClass(name) || LIBRARY_MAP.test(name)) return { by: 'map', ...traits };
  return isCollectionClass(name) || LIBRARY_COLLECTION.test(name) ? { by: 'collection', ...traits } : undefined;
}
