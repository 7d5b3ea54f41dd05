import { has, type ClassDescription, type ClassLookup } from '../../model/class-description';
import { erasedName, NULL_VALUE, type JavaType } from '../../model/java-types';
import { byFieldName, FINAL_IN_JDK, JAVA_SERIALIZED } from '../../model/kryo-format';
import { isMapClass } from '../java/names';
import { SCALARS } from './scalars';

/** A type as a field declares it. Kryo leaves out what a declaration already says. */
export interface Declared {
  name: string;
  arguments: readonly Declared[];
  /** For a type variable of the object's own class: its position. `name` is then Object. */
  variable?: number;
}

export interface KryoField {
  name: string;
  type: Declared;
}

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
  | { by: 'fields'; fields: readonly KryoField[]; names: readonly string[] };

const enumOf = (constants: string): Writing => ({ by: 'enum', constants: constants.split(' '), isInferred: false });
const ANY: Declared = { name: 'java.lang.Object', arguments: [] };
const NO_FIELDS: Writing = { by: 'fields', fields: [], names: [] };

const LIBRARY_CLASSES = new Map<string, Writing>([
  ['java.lang.Object', NO_FIELDS],
  ['java.util.Collections$ReverseComparator', NO_FIELDS],
  ['java.lang.String$CaseInsensitiveComparator', NO_FIELDS],
  ['org.redisson.spring.cache.NullValue', NO_FIELDS],
  [NULL_VALUE, NO_FIELDS],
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

const COLLECTION =
  /^(?:java\.util\..*(?:List|Set|Queue|Deque|Vector|Stack|List\d+|ListN|Set\d+|SetN|KeySetView|Values)|com\.alibaba\.fastjson2?\.JSONArray|com\.github\.pagehelper\.Page|kotlin\.collections\.Empty(?:List|Set))$/;
const WITH_COMPARATOR = /^java\.util\.(?:TreeSet|TreeMap|PriorityQueue|concurrent\.ConcurrentSkipListMap)$/;
const MAX_SUPERCLASSES = 64;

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

  /** An enum constant with a body is written under the name of its own, anonymous class. */
  declaringClass(name: string): string {
    const outer = name.replace(/\$\d+$/, '');
    return outer !== name && this.classes?.find(outer)?.kind === 'enum' ? outer : name;
  }

  /** Undefined where the class is not known. */
  isFinal(name: string): boolean | undefined {
    const element = name.replaceAll('[]', '');
    if (FINAL_IN_JDK.test(element)) return true;
    const library = LIBRARY_CLASSES.get(element);
    if (library) return library.by === 'enum';
    const described = this.classes?.find(element);
    if (described) return has(described, 'final');
    return element.startsWith('java.') ? false : undefined;
  }

  private workOut(name: string): Writing {
    const library = LIBRARY_CLASSES.get(name);
    if (library) return library;
    const fields: KryoField[] = [];
    let current: string | undefined = name;
    let typeArguments: readonly Declared[] | undefined;
    for (let depth = 0; current && current !== 'java.lang.Object'; depth++) {
      const builtIn = builtInWriting(current);
      if (builtIn) return builtIn.by === 'scalar' && current !== name ? { by: 'unknown' } : builtIn;
      const described: ClassDescription | undefined = this.classes?.find(current);
      if (!described || described.kind === 'interface' || depth === MAX_SUPERCLASSES) return { by: 'unknown' };
      if (described.kind === 'enum') {
        return { by: 'enum', constants: described.constants.map((constant) => constant.name), isInferred: true };
      }
      const given = typeArguments ?? described.typeParameters.map((_, variable) => ({ ...ANY, variable }));
      const bindings = new Map(
        this.resolvesVariables ? described.typeParameters.map((one, at) => [one, given[at]]) : [],
      );
      for (const field of described.fields) {
        if (has(field, 'static') || has(field, 'transient')) continue;
        // Kotlin infers the type, so it is not known.
        if (!field.type) return { by: 'unknown' };
        fields.push({ name: field.name, type: declaredAs(field.type, bindings) });
      }
      current = described.superclass?.name;
      typeArguments = described.superclass?.args.map((one) => declaredAs(one, bindings)) ?? [];
    }
    // A shadowed field comes after the one that hides it.
    fields.sort(byFieldName);
    const names = fields.map((field, index) =>
      fields[index - 1]?.name === field.name ? `super.${field.name}` : field.name,
    );
    return { by: 'fields', names, fields };
  }
}

function builtInWriting(name: string): Writing | undefined {
  if (SCALARS.has(name)) return { by: 'scalar' };
  if (name.endsWith('[]')) return { by: 'array' };
  const named = BY_NAME.get(name);
  if (named) return named;
  if (JAVA_SERIALIZED.some(([classes]) => classes.test(name))) return { by: 'java' };
  const traits = { sorted: WITH_COMPARATOR.test(name), nullFree: name.startsWith('java.util.ImmutableCollections$') };
  if (isMapClass(name)) return { by: 'map', ...traits };
  return COLLECTION.test(name) ? { by: 'collection', ...traits } : undefined;
}

/** A wildcard, or a type variable that has no value, is its bound. */
function declaredAs(type: JavaType, bindings: ReadonlyMap<string, Declared | undefined>): Declared {
  const [bound] = type.args;
  if (type.variable) return bindings.get(type.name) ?? (bound ? declaredAs(bound, bindings) : ANY);
  return {
    name: erasedName(type),
    arguments: type.name === '[]' ? [] : type.args.map((one) => declaredAs(one, bindings)),
  };
}

/** A field's type in an object that was itself declared with these type arguments. */
export function withArguments(declared: Declared, given: readonly Declared[]): Declared {
  if (given.length === 0) return declared;
  if (declared.variable !== undefined) return given[declared.variable] ?? declared;
  return { name: declared.name, arguments: declared.arguments.map((one) => withArguments(one, given)) };
}
