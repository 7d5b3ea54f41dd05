import { simpleName, type JavaType } from '../../model/java-types';
import type { Declaration, TypeRef, Unit } from '../syntax/ir';
import { isInJar } from './binaries';

function inPackage(name: string, classes: string): [string, string][] {
  return classes.split(' ').map((simple) => [simple, `${name}.${simple}`]);
}

const PRIMITIVES = new Map([
  ['int', 'java.lang.Integer'],
  ['char', 'java.lang.Character'],
  ...['Long', 'Double', 'Float', 'Short', 'Byte', 'Boolean', 'Void'].map(
    (box) => [box.toLowerCase(), `java.lang.${box}`] as const,
  ),
]);

export const KOTLIN_PRIMITIVES = ['Int', 'Long', 'Short', 'Byte', 'Double', 'Float', 'Boolean', 'Char'];

/** The qualified names of types that need no import, or that usually come through `import java.util.*`. */
const WELL_KNOWN_TYPES: ReadonlyMap<string, string> = new Map([
  ...PRIMITIVES,
  ...inPackage('java.lang', 'Object String CharSequence Number Integer Long Double Float Short Byte Boolean Character'),
  ...inPackage('java.lang', 'Void Class ClassLoader StringBuilder StringBuffer Iterable Comparable Cloneable Thread'),
  ...inPackage('java.util', 'List Set Map Collection ArrayList LinkedList HashSet LinkedHashSet TreeSet HashMap'),
  ...inPackage('java.util', 'LinkedHashMap TreeMap Optional Date UUID Arrays Collections Objects'),
  ...inPackage('java.util', 'EnumSet EnumMap Deque ArrayDeque SortedSet SortedMap NavigableSet NavigableMap Hashtable'),
  ...inPackage('java.time', 'LocalDate LocalDateTime LocalTime Instant ZonedDateTime OffsetDateTime OffsetTime'),
  ...inPackage('java.time', 'Duration Period YearMonth Year MonthDay'),
  ...inPackage('java.util', 'Locale Currency'),
  ...inPackage('java.math', 'BigDecimal BigInteger'),
  ...inPackage('java.io', 'Serializable Externalizable'),
  ['Any', 'java.lang.Object'],
  ['Int', 'java.lang.Integer'],
  ['Char', 'java.lang.Character'],
  ['Unit', 'java.lang.Void'],
  ['MutableList', 'java.util.List'],
  ['MutableSet', 'java.util.Set'],
  ['MutableMap', 'java.util.Map'],
]);

const MODELLED_VENDORS =
  /^(?:java|kotlin|reactor|org\.(?:springframework|apache|nustaq|msgpack|xerial)|io\.protostuff|tools\.jackson|cn\.hutool|com\.(?:fasterxml|alibaba|google|esotericsoftware|caucho|dyuproject))\./;

/** Standard interfaces and logging, which hold nothing that is worth following. */
const PLAIN_APIS = /^(?:javax|jakarta|kotlinx|lombok|org\.slf4j|ch\.qos|io\.netty)\./;

/** Whether the evaluator goes by its own knowledge of a class, and never by the class file. */
export function isModelled(className: string): boolean {
  return MODELLED_VENDORS.test(className) || PLAIN_APIS.test(className);
}

/** Whether the workspace's own source declares it, so that the user can change it. */
export function isOurs(type: JavaType | undefined): boolean {
  return !!type?.file && !isInJar(type.file);
}

export function isPrimitive(name: string): boolean {
  return PRIMITIVES.has(name);
}

/** Whether the JVM holds a field or a result of this type unboxed. */
export function isDeclaredPrimitive(
  type: TypeRef | undefined,
  { modifiers }: Declaration,
  { language }: Unit,
): boolean {
  if (!type) return false;
  return language === 'kotlin'
    ? KOTLIN_PRIMITIVES.includes(type.name) && !modifiers.includes('nullable')
    : isPrimitive(type.name);
}

export function knownType(name: string, ...args: JavaType[]): JavaType {
  return { name: WELL_KNOWN_TYPES.get(name) ?? name, args };
}

export function isBytes(type: JavaType | undefined): boolean {
  return type?.name === '[]' && isType(type.args[0], 'Byte');
}

export function bytesType(): JavaType {
  return knownType('[]', knownType('Byte'));
}

/** The simple name of a type from a library that may be modelled; '' for a project's class that only shares it. */
export function libraryName(type: JavaType | undefined): string {
  if (!type || type.file || type.variable) return '';
  return /^[a-z]/.test(type.name) && !MODELLED_VENDORS.test(type.name) ? '' : simpleName(type);
}

export function isType(type: JavaType | undefined, ...names: string[]): boolean {
  return names.includes(libraryName(type));
}

/** Whether a variable of this type tells nothing about what it holds. */
export function isVague(type: JavaType | undefined): boolean {
  return !type || !!type.variable || isType(type, 'Object', 'Serializable', 'Comparable');
}

export function isCollection(type: JavaType | undefined): boolean {
  return isType(
    type,
    'List',
    'Set',
    'Collection',
    'Iterable',
    'ArrayList',
    'LinkedList',
    'HashSet',
    'LinkedHashSet',
    'TreeSet',
  );
}

export function isMap(type: JavaType | undefined): boolean {
  return isType(type, 'Map', 'HashMap', 'LinkedHashMap', 'TreeMap', 'ConcurrentHashMap');
}

export function isNumber(type: JavaType | undefined): boolean {
  return isType(type, 'Integer', 'Long', 'Double', 'Float', 'Short', 'Byte', 'BigDecimal', 'BigInteger');
}

/** The type of a collection's or array's elements, or of a map's values. */
export function elementType(type: JavaType | undefined): JavaType | undefined {
  return isCollection(type) || isMap(type) || type?.name === '[]' ? type?.args.at(-1) : undefined;
}

/** Whether it is vague, or is a container whose elements are. */
export function holdsAnything(type: JavaType | undefined): boolean {
  return isVague(type) || ((isCollection(type) || isMap(type) || type!.name === '[]') && isVague(elementType(type)));
}

export function substitute(type: JavaType, bindings: ReadonlyMap<string, JavaType | undefined>): JavaType {
  const bound = type.variable ? bindings.get(type.name) : undefined;
  return bound ?? { ...type, args: type.args.map((argument) => substitute(argument, bindings)) };
}
