import type { JsonDialect, SourceFormat } from './formats';
import type { SourceFinding, SourceLocation } from './source';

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

export interface Slot {
  format: SourceFormat;
  dialect?: JsonDialect;
  /** The serializer's simple class name; null where there is none or it is unknown. */
  serializer: string | null;
  origin: SlotOrigin;
  /** What decided the slot, or why it is unknown, as a sentence. */
  reason: string;
  /** The line that decided it; absent for a default. */
  location?: SourceLocation;
  /** True where a project's serializer puts text before each key. */
  prefixed?: boolean;
  /** The other branches of a conditional choice. */
  alternatives?: Slot[];
}

export type DefinitionKind =
  'template' | 'reactive-template' | 'cache' | 'session' | 'listener' | 'redisson' | 'lettuce';

/** A place in the source that fixes how keys and values become bytes. */
export interface Definition {
  /** Unique in one analysis, and unchanged by edits elsewhere in the file. */
  id: string;
  name: string;
  kind: DefinitionKind;
  /** The simple name of the class that is built, such as `StringRedisTemplate`. */
  type: string;
  /** The name of the method that builds it, or the `<bean>` tag. */
  location: SourceLocation;
  /** A template has all four; other kinds have the slots that apply to them. */
  slots: Partial<Record<SlotName, Slot>>;
}

/** A field or parameter that receives a template. */
export interface Injection {
  location: SourceLocation;
  /** The bean that arrives; absent where that cannot be worked out. */
  bean?: { name: string; slots: Definition['slots']; /** Absent for Spring Boot's own beans. */ definition?: string };
  /** How Spring chooses that bean, or why it is unknown, as a sentence. */
  reason: string;
}

export interface Analysis {
  definitions: Definition[];
  injections: Injection[];
  findings: SourceFinding[];
  /** Files that were passed over, such as those past the size limit. */
  skipped: { file: string; reason: string }[];
}
