import type { Statement } from '../../faults/fault';
import type { Definition, Slot, SlotName, Slots } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Use } from '../../model/uses';
import type { PlannedFix } from '../fixes/planned-fix';
import type { Site } from '../syntax/locations';
import type { Model } from './model';
import type { Immutable } from './values';

/** A value that an operation hands to a serializer. */
export interface Operand {
  slot: SlotName;
  type?: JavaType;
  /** The argument, in the caller that knows its type. */
  site: Site;
  /** True for text that a JSON library has written. */
  isJson?: boolean;
  /** True for text that is the same in JSON: a number, a boolean or `null`. */
  isJsonScalar?: boolean;
  /** True for a number that never fits 32 bits. */
  isLarge?: boolean;
  /** True where the argument is an array, collection or map that holds it. */
  isElement?: boolean;
  immutable?: Immutable;
}

/** A use, with what the rules need beyond the public fields. */
export interface UseRecord extends Pick<Use, 'operation' | 'structure' | 'access' | 'key'> {
  site: Site;
  via?: Site;
  /** The template or cache manager. */
  target?: Model;
  injectedAt?: Site;
  slots: Slots;
  operands: Operand[];
  /** The type that the code takes the stored value to be, and where it does so. */
  expected?: { type: JavaType; site: Site };
  /** Set where the code hands what it has read to a JSON parser. `plainly` expects a bare object, and `quotes` only takes them off. */
  parsesJson?: boolean | 'plainly' | 'quotes';
  /** True for a command that adds to a number in Redis, past the value serializer. */
  counts?: boolean;
  /** For a stream: the class that Spring's own hash mapper turns into fields, or makes of them. */
  mappedType?: JavaType;
  /** The hash field, where it is a constant. */
  hashField?: string;
  cacheHash?: string;
  /** For a cache that may not be in Redis, or whose manager is not known. No rule judges it. */
  isUnsure?: true;
  /** True where a caller supplies text of the key, which makes the method a wrapper. */
  forwardsKey?: boolean;
  /** True where only a caller knows the type of the value, which makes it one too. */
  forwardsValue?: boolean;
  /** The time to live that it sets, in milliseconds, if that is a constant. */
  ttl?: number;
  /** For a cache: how the key is made of the method's parameters, which are named by their positions. */
  keyForm?: string;
  memberPrefix?: string;
  /** True for a key that only serves another, as an index does. A deploy is not judged by it. */
  isBookkeeping?: boolean;
  /** For what a session store keeps. */
  session?: SessionPart;
  /** A script's Lua text, and the operands that are its ARGV. */
  script?: { text?: string; argv: Operand[] };
}

/** One attribute of an application's sessions, or with no name the session's own data. */
export interface SessionPart {
  /** The folder of the application's module. */
  module: string;
  attribute: string;
  /** True for what Spring Security keeps there. */
  isSecurityContext?: boolean;
}

/** Code that decides a format by the commands that it sends, and builds no object that could stand for it. */
export interface Place extends Pick<Definition, 'id' | 'name' | 'kind' | 'type' | 'keyPattern'> {
  site: Site;
  /** Those of one command. They are read late, since the code may go on to decode what it has read. */
  command: Pick<UseRecord, 'slots' | 'access'>;
}

/** A call that sets an attribute of a session, and then has a `written` value, or that gets one. */
export interface SessionAttribute extends Pick<UseRecord, 'site' | 'key' | 'expected' | 'parsesJson'> {
  written?: Operand;
  /** The kind of session, such as `servlet`. */
  holder: string;
}

/** Something that evaluation saw happen, for a rule to judge. */
export type Observation =
  | { kind: 'late-default'; site: Site; target: Model; isPreset: boolean; filledAt?: Site; statement?: Site }
  | { kind: 'discarded'; site: Site; method: string; receiver?: string; losesSerializer: boolean; target: Model }
  | { kind: 'unknown-property'; site: Site; property: string; meant: string; target: Model }
  | { kind: 'text-for-reference'; site: Site; property: string; target: Model }
  | ({ kind: 'session-attribute' } & SessionAttribute)
  | { kind: 'fault'; site: Site; statement: Statement; fix?: PlannedFix }
  | { kind: 'offset'; site: Site; argument: Site; value?: string }
  | { kind: 'reconfigured'; target: Model; slot: SlotName; value: () => Slot };
