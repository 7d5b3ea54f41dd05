// How the code sets a serializer up. These are facts: what follows from them is for src/serializers/ to say.
import type { JavaType } from './java-types';

/** As `[2, 19]`. It may have fewer parts than the real one. */
export type Version = readonly number[];

/** Whether a version is known to come before the given one. */
export function isBefore(version: Version | undefined, ...limit: number[]): boolean {
  const index = limit.findIndex((part, position) => part !== (version?.[position] ?? 0));
  return !!version && index >= 0 && (version[index] ?? 0) < limit[index]!;
}

/** One line of a PolymorphicTypeValidator. `name` is a class, the start of a name, or a regular expression. */
export interface TypeRule {
  effect: 'allow' | 'deny';
  applies: 'base' | 'subtype';
  by: 'class' | 'prefix' | 'pattern' | 'array';
  name: string;
}

/** A serializer or deserializer that the code chooses for one class. */
export interface TypeHandler {
  /** As reflection spells it, so `long` and `java.lang.Long` are two. */
  type: string;
  direction: 'write' | 'read' | 'write-key' | 'read-key';
  /** The simple name of its class, such as `ToStringSerializer`. */
  by?: string;
  /** True if it is not known to be Jackson's or Spring's own. */
  own?: boolean;
  /** The pattern that it is given, or a formatter's name such as `ISO_DATE_TIME`. Null if that is not a constant. */
  pattern?: string | null;
}

/** A Jackson mapper. What is not listed has the default of a new ObjectMapper of that version. */
export interface MapperFacts {
  /** Of jackson-databind. */
  version?: Version;
  /** Of the Spring Data Redis whose serializer holds the mapper. Absent for a mapper that is used by itself. */
  springVersion?: Version;
  /** The library modules that are registered, by simple name, such as `JavaTimeModule`. */
  modules: string[];
  /** Those that are registered if they are on the class path, which the build files do not settle. */
  possibleModules?: string[];
  /** By the constant's name, such as `FAIL_ON_UNKNOWN_PROPERTIES`. Null if it is decided at run time. */
  features: Record<string, boolean | null>;
  /** The calls of `setVisibility` in their order, such as `{ accessor: 'ALL', level: 'ANY' }`. */
  visibility: { accessor: string; level: string }[];
  /** The constant's name, such as `SNAKE_CASE`. */
  naming?: string;
  /** The constant's name, such as `NON_NULL`. */
  inclusion?: string;
  /** For the values in a map, if it differs from `inclusion`. */
  contentInclusion?: string;
  /** The pattern for java.util.Date. Null if it is not a constant. */
  dateFormat?: string | null;
  /** The id of the zone. Null if it is not a constant. */
  timeZone?: string | null;
  /** What `registerSubtypes` is given. */
  subtypes?: { type: string; name?: string }[];
  /** The class to which each mix-in applies, and the mix-in. */
  mixIns: { target: string; source: string }[];
  /** The classes that have a serializer or deserializer of the project's choice. */
  handlers: TypeHandler[];
  /** Absent if every class is allowed. `spring-security` is the allow list of its Jackson 2 modules. */
  validator?: TypeRule[] | 'spring-security' | 'unknown';
  /** Set-up that was seen and could not be followed, each as a sentence. It may have changed anything above. */
  unread: string[];
}

export interface FastjsonFacts {
  /** `compatible` is fastjson 2 behind the classes of fastjson 1. */
  api: 1 | 2 | 'compatible';
  version?: Version;
  /** By the constant's name, such as `WriteClassName`. */
  writeFeatures: string[];
  readFeatures: string[];
  /** The starts of the class names that a filter or `addAccept` lets through. */
  accepted: string[];
  /** `provider` is a ParserConfig or an ObjectReaderProvider. */
  acceptedBy?: 'filter' | 'provider';
  dateFormat?: string;
  unread: string[];
}

export interface KryoFacts {
  version?: Version;
  /** Of the Redisson whose codec holds the Kryo. */
  redissonVersion?: Version;
  /** The oldest Java that can run the module. Absent if the build opens the JDK's packages. */
  javaVersion?: number;
  /** Absent if the code leaves the default of that version. */
  registrationRequired?: boolean;
  references?: boolean;
  /** The classes that are registered, in their order. */
  registered: JavaType[];
  /** The simple name of the strategy that makes objects, if the code sets one. */
  instantiator?: string;
  /** The simple name of the default serializer, if the code sets one. */
  defaultSerializer?: string;
  unread: string[];
}
