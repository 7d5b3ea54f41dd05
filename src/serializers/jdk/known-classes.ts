// What JDK serialization makes of classes whose source is not at hand.
import { containerOf, SCALAR_SAMPLES } from '../jdk-types';
import { isNullMark } from '../stored-values';

/** What `subList`, `keySet`, `values` and `entrySet` return. */
const VIEW =
  /^java\.util\.\w+\$(?:(?:RandomAccess)?SubList|(?:Linked)?(?:KeySet|Values|EntrySet))$|^java\.util\.concurrent\.ConcurrentHashMap\$(?:Values|EntrySet)View$/;

/** Library classes that are not Serializable, and whether a subclass can call a constructor without parameters. */
const NOT_SERIALIZABLE: ReadonlyMap<string, { hasPlainConstructor: boolean }> = new Map([
  ...named(true, 'java.lang', 'Object Thread ThreadLocal'),
  ...named(true, 'java.util', 'AbstractList AbstractMap AbstractSet AbstractCollection WeakHashMap'),
  ...named(true, 'java.util.concurrent', 'CompletableFuture'),
  ...named(false, 'java.util', 'Optional OptionalInt OptionalLong OptionalDouble'),
  ...named(false, 'java.io', 'ByteArrayInputStream FileInputStream'),
  ...named(false, 'java.time.format', 'DateTimeFormatter'),
  ...named(true, 'org.springframework.http', 'HttpEntity'),
  ...named(false, 'org.springframework.http', 'ResponseEntity'),
  ...named(false, 'org.apache.shiro.util', 'SimpleByteSource'),
  ...named(false, 'org.apache.shiro.lang.util', 'SimpleByteSource'),
]);

const SERIALIZABLE =
  /^java\.(?:io\.(?:Serializable|Externalizable|File)|lang\.(?:Number|Enum|Class|StringBu\w+|Throwable|\w*Exception)|sql\.(?:Date|Time)|time\.[A-Z]\w+|util\.(?:BitSet|\w*Calendar|EventObject|TimeZone|concurrent\.atomic\.Atomic(?:Integer|Long|Boolean)))$|^org\.springframework\.security\.core\.(?:userdetails\.User(?:Details)?|Authentication)$/;

/** In these packages, no interface but the two above extends Serializable. */
const PLAIN_INTERFACE = /^java\.(?:lang|io|util|util\.function|util\.concurrent)\.\w+$|^java\.security\.Principal$/;
/** The analyzer does not know the package of every class that needs no import. */
const UNQUALIFIED_INTERFACE = /^(?:Runnable|AutoCloseable)$/;

function named(
  hasPlainConstructor: boolean,
  where: string,
  names: string,
): [string, { hasPlainConstructor: boolean }][] {
  return names.split(' ').map((name) => [`${where}.${name}`, { hasPlainConstructor }]);
}

export function isView(name: string): boolean {
  return VIEW.test(name);
}

export function isKnownSerializable(name: string): boolean | undefined {
  if (NOT_SERIALIZABLE.has(name) || isView(name)) return false;
  if (SCALAR_SAMPLES.has(name) || SERIALIZABLE.test(name) || isNullMark(name)) return true;
  const container = containerOf(name);
  return container && !container.usually ? true : undefined;
}

export function isKnownSerializableInterface(name: string): boolean | undefined {
  return (
    SERIALIZABLE.test(name) || (PLAIN_INTERFACE.test(name) || UNQUALIFIED_INTERFACE.test(name) ? false : undefined)
  );
}

export function hasPlainConstructor(name: string): boolean | undefined {
  return NOT_SERIALIZABLE.get(name)?.hasPlainConstructor;
}

/** Whether every version of the class reads what another wrote. */
export function isStable(name: string): boolean {
  return name.startsWith('java.') || name.startsWith('sun.') || name.startsWith('kotlin.') || isNullMark(name);
}
