// Which of its serializers Kryo chooses for a class.
import { findAnnotation, has, type ClassDescription, type ClassLookup } from '../../model/class-description';
import { JAVA_SERIALIZED, REGISTERED } from '../../model/kryo-format';
import { isBefore } from '../../model/serializer-facts';
import { describe, hierarchyOf } from '../classes';
import { containerOf, SCALAR_SAMPLES } from '../jdk-types';
import { isNullMark } from '../stored-values';
import type { Setup } from './setup';

export type Handling =
  /** A serializer that knows the class. */
  | { by: 'built-in' }
  /** JDK serialization. */
  | { by: 'java' }
  /** The serializer for any collection or map, which makes an empty one and adds to it. */
  | { by: 'adding' }
  /** By its fields, which Java 16 and later close to Kryo. */
  | { by: 'closed' }
  | { by: 'enum' | 'fields' | 'record'; described: ClassDescription }
  | { by: 'unknown' };

const BUILT_IN =
  /^java\.(?:lang\.(?:Class|StringBu\w+)|sql\.(?:Date|Time)|time\.Zone\w+|net\.URL|util\.(?:Optional\w*|GregorianCalendar|Tree(?:Set|Map)|\w*EnumSet|Collections\$(?:Empty|Singleton)(?:List|Set|Map)))$/;
const BUILT_IN_FROM_5 = /^java\.util\.(?:Arrays\$ArrayList|ImmutableCollections\$\w+)$/;
/** Kryo has no default serializer for these. Each is listed with the first Kryo5Codec that adds one. */
const ADDED_BY_CODEC: readonly [RegExp, number[]][] = [
  [/^java\.(?:util\.UUID|net\.URI|util\.regex\.Pattern)$/, [3, 19, 1]],
  [/^java\.util\.concurrent\.atomic\.Atomic(?:Boolean|Integer|Long|Reference)$/, [3, 46]],
];
const FIELD_SETTINGS = /^(?:Bind\w*|Optional)$/;

export function handlingOf(name: string, setup: Setup, classes: ClassLookup): Handling {
  if (name.endsWith('[]') || REGISTERED.includes(name)) return { by: 'built-in' };
  const described = name.startsWith('java.') ? undefined : classes.find(name);
  if (described) {
    // Kryo has a serializer for records from 5.1 on.
    const isTooOld = described.kind === 'record' && setup.version?.[0] === 5 && setup.version[1] === 0;
    return isTooOld ? { by: 'unknown' } : ownHandling(described, classes);
  }
  const library = describe(name, classes);
  if (library?.kind === 'enum') return { by: 'enum', described: library };
  return { by: libraryHandling(name, setup) };
}

function libraryHandling(name: string, setup: Setup): Exclude<Handling, { described: unknown }>['by'] {
  const { codec, major } = setup;
  const added = ADDED_BY_CODEC.find(([pattern]) => pattern.test(name));
  const since = (added ?? JAVA_SERIALIZED.find(([pattern]) => pattern.test(name)))?.[1];
  if (since && codec && !codec.version) return 'unknown';
  if (since && codec && !isBefore(codec.version, ...since)) return added ? 'built-in' : 'java';
  if (added) return 'closed';
  if (SCALAR_SAMPLES.has(name) || BUILT_IN.test(name) || (major === 5 && BUILT_IN_FROM_5.test(name))) return 'built-in';
  if (isNullMark(name) && setup.creation !== 'constructor') return 'built-in';
  const container = containerOf(name);
  return (container && !container.usually) || /^java\.util\.Collections\$(?:Unmodifiable|Synchronized)/.test(name)
    ? 'adding'
    : 'unknown';
}

function ownHandling(described: ClassDescription, classes: ClassLookup): Handling {
  if (described.kind === 'enum') return { by: 'enum', described };
  const { levels, unknownParent } = hierarchyOf({ name: described.name, args: [] }, classes);
  const isOwnWay = levels.some(
    ({ described: one }) =>
      !classes.find(one.name) ||
      findAnnotation(one, 'DefaultSerializer') ||
      one.interfaces.some(({ name }) => name.endsWith('KryoSerializable') || containerOf(name)) ||
      one.fields.some(
        (field) => !has(field, 'static') && field.annotations.some(({ name }) => FIELD_SETTINGS.test(name)),
      ),
  );
  if (unknownParent || isOwnWay) return { by: 'unknown' };
  return { by: described.kind === 'record' ? 'record' : 'fields', described };
}
