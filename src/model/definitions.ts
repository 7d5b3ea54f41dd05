import type { Comparison } from './changes';
import type { JsonDialect, SourceFormat } from './formats';
import type { JavaType } from './java-types';
import type { FastjsonFacts, KryoFacts, MapperFacts, Version } from './serializer-facts';
import type { SilencedFinding, SourceFinding, SourceLocation, SourceNotice } from './source';
import type { KeyPattern, Use } from './uses';

export const SLOT_NAMES = ['key', 'value', 'hashKey', 'hashValue'] as const;
export type SlotName = (typeof SLOT_NAMES)[number];

export type SlotOrigin =
  /** A call or property names this slot. */
  | 'explicit'
  /** The user's `setDefaultSerializer`, or a context's seed, filled it. */
  | 'default-serializer'
  /** The library class fills it on purpose, as StringRedisTemplate does. */
  | 'preset'
  /** Nothing set it, so the library's default applies. */
  | 'default'
  | 'unknown';

/** Which values get a class hint: one of Jackson's `DefaultTyping` modes, or the rule of a library's own. */
export type JsonTyping =
  | 'JAVA_LANG_OBJECT'
  | 'OBJECT_AND_NON_CONCRETE'
  | 'NON_CONCRETE_AND_ARRAYS'
  | 'NON_FINAL'
  | 'NON_FINAL_AND_ENUMS'
  | 'NON_FINAL_AND_RECORDS'
  | 'EVERYTHING'
  /** Spring Data Redis 2.7 and later: everything but boxes, enums and the JDK's final classes. */
  | 'spring'
  /** Redisson's JsonJacksonCodec: classes that are not final, and Long. */
  | 'redisson';

/** How a JSON serializer is set up. A missing field is not known. */
export interface JsonSettings {
  library: 'jackson2' | 'jackson3' | 'fastjson' | 'other';
  /** The type that values are read into. */
  target?: JavaType;
  typing?: JsonTyping;
  /** For Jackson. */
  mapper?: MapperFacts;
  /** For fastjson. */
  fastjson?: FastjsonFacts;
  /** The property that carries the class, in the `jackson-property` dialect. */
  hintProperty?: string;
  /** True for Redisson's codecs. */
  ownReader?: boolean;
}

/** The code makes the text or bytes itself, or reads them itself, and Redis's client only carries them. */
export interface ByHand {
  carrier: 'string' | 'bytes';
  /** Set if binary data is held in a String on its way. Only Latin-1 keeps each byte. */
  throughText?: 'lossy' | 'latin1';
}

/** An object of a library's own, inside which the library stores the application's value. */
export interface Envelope {
  /** The layer that the decoder finds around it. */
  layer?: string;
  /** Its class, if the stored form names it. */
  className?: string;
  /** The classes that other versions of the library use in its place, and that this one cannot read. */
  otherClasses?: string[];
  /** The reader also takes these, since the bytes say which one wrote them. */
  alsoReads?: Encoding[];
}

/** Spring Data's mapping of an object to the fields of a hash. */
export interface MappingFacts {
  entity: JavaType;
  /** Of Spring Data Redis. */
  version?: Version;
  /** Set-up that was seen and could not be followed, each as a sentence. */
  unread: string[];
}

/** How to speak of a fault to the users of one library. */
export interface LibraryTerms {
  /** By fault. `{fix}` stands for the usual advice. */
  fixes?: Record<string, string>;
  /** What the library does with an exception of the write, as a sentence. */
  onFailedWrite?: string;
}

/** What a serializer does, wherever it is attached. */
export interface Encoding {
  format: SourceFormat;
  dialect?: JsonDialect;
  /** The serializer's simple class name; null where there is none or it is unknown. */
  serializer: string | null;
  /** True where a project's serializer puts text before each key. */
  prefixed?: boolean;
  /** That text, where it is a constant. */
  prefix?: string;
  json?: JsonSettings;
  kryo?: KryoFacts;
  /** The simple name of the library's serializer that the project's own only extends or hands its work to. */
  wraps?: string;
  /** True for a serializer of the project's own that does more than pass the value through one library. */
  custom?: boolean;
  /** True where such a serializer is known to write a String as JSON, with quotes. */
  quotesStrings?: boolean;
  /** True where the bytes are compressed, encrypted or Base64-encoded after `format` is written. */
  wrapped?: boolean;
  /** True where anything but a String throws ClassCastException. */
  stringsOnly?: boolean;
  /** True for a JDK serializer that was not given the application's class loader. */
  libraryClassLoader?: boolean;
  /** The class that GenericToStringSerializer converts to. */
  target?: JavaType;
  /** True for JSON of which it is not known whether it has class hints. */
  hintsUnknown?: boolean;
  /** Why the format is not known, as a sentence. */
  doubt?: string;
  byHand?: ByHand;
  envelope?: Envelope;
  mapping?: MappingFacts;
  terms?: LibraryTerms;
  /** The expression that a fix would amend: the one that creates the serializer, or its mapper. */
  createdAt?: SourceLocation;
}

export interface Slot extends Encoding {
  origin: SlotOrigin;
  /** What decided the slot, or why it is unknown, as a sentence. */
  reason: string;
  /** The line that decided it; absent for a default. */
  location?: SourceLocation;
  /** The other branches of a conditional choice. */
  alternatives?: Slot[];
}

export type Slots = Partial<Record<SlotName, Slot>>;

/** One cache of a cache manager. */
export interface CacheSettings {
  /** Absent for the settings that every other cache gets. */
  name?: string;
  slots: Slots;
  /** The text before each key, with `{name}` for the cache's name, as in `{name}::`. Absent where it is not known. */
  keyPrefix?: string;
  /** The time to live in milliseconds, if it is a constant. */
  ttl?: number;
}

/** Spring Data Redis has `template`, `reactive-template`, `cache` and `listener`. Each client library adds its own. */
export type DefinitionKind = string;

/** A place in the source that fixes how keys and values become bytes. */
export interface Definition {
  /** Unique in one analysis, and unchanged by edits elsewhere in the file. */
  id: string;
  name: string;
  kind: DefinitionKind;
  /** What a client library's kind is called on screen, such as `session store`. */
  kindLabel?: string;
  /** The simple name of the class that is built, such as `StringRedisTemplate`. */
  type: string;
  /** The name of the method that builds it, or the `<bean>` tag. */
  location: SourceLocation;
  /** A template has all four; other kinds have the slots that apply to them. */
  slots: Slots;
  /** The name of the Spring bean, if it is one. */
  bean?: string;
  /** For kind `cache`: the default settings, then each cache that is configured by name. */
  caches?: CacheSettings[];
  /** The keys that it stores, if it names them by itself, as a repository does. */
  keyPattern?: KeyPattern;
  /** True if a library supplies it, and the code at its place only switches that on. */
  isSupplied?: boolean;
  /** True where the rules leave its slots alone, as for a template that only a test builds. */
  isUnchecked?: boolean;
}

/** A bean that a jar defines, or that Spring Boot or Spring Session supplies because the application defines none. */
export interface ImplicitBean {
  /** Unique in one analysis, among definitions too. */
  id: string;
  name: string;
  kind: DefinitionKind;
  type: string;
  /** The folder of the module that holds the application. */
  application: string;
  /** The file name of the jar that defines it. Absent for Spring's own beans. */
  library?: string;
  /** The class that switches it on. The bean is then published as a definition, and gets a lens there. */
  shownAt?: SourceLocation;
  slots: Slots;
  caches?: CacheSettings[];
  keyPattern?: KeyPattern;
}

/** A field or parameter that receives a template, or another client with serializers of its own. */
export interface Injection {
  /** The name of the field or parameter. */
  name?: string;
  location: SourceLocation;
  /** The bean that arrives; absent where that cannot be worked out. */
  bean?: {
    /** That of the definition or implicit bean. */
    id: string;
    name: string;
    slots: Definition['slots'];
    /** Absent for Spring Boot's own beans, and for those of a jar. */
    definition?: string;
    /** The file name of the jar that defines it. */
    library?: string;
    /** The names of the beans that may arrive in its place. */
    rivals?: string[];
  };
  /** How Spring chooses that bean, or why it is unknown, as a sentence. */
  reason: string;
  /** Set if the applications that run this code get different beans, or set one bean up differently. */
  applications?: ApplicationBean[];
}

/** What arrives at an injection in one application. */
export interface ApplicationBean extends Pick<Injection, 'bean' | 'reason'> {
  /** Its main class, or the folder of a module that has none. */
  application: string;
  /** The folder of its module. */
  module: string;
}

/** Tells of libraries or class files that were not read. It is no finding, and changes no exit status. */
export interface JarNotice {
  /** The build file of a module that lacks them. */
  file: string;
  message: string;
  /** Each as `group:artifact:version`. */
  missing?: string[];
  fetchCommand?: string;
  /** Other reasons why a class path may not be whole. */
  doubts?: string[];
  /** The paths of damaged or enormous files. */
  unreadable?: string[];
}

export interface Analysis {
  definitions: Definition[];
  implicitBeans: ImplicitBean[];
  injections: Injection[];
  uses: Use[];
  findings: SourceFinding[];
  silenced: SilencedFinding[];
  notices: SourceNotice[];
  jarNotices?: JarNotice[];
  /** Present if the code was compared with an earlier version. */
  comparison?: Comparison;
  /** Code that reaches Redis in a language or through a library that is not modelled. */
  notAnalyzed?: { file: string; reason: string }[];
  /** Files that were passed over, such as those past the size limit. */
  skipped: { file: string; reason: string }[];
}
