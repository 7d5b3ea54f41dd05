import type { Finding } from '../model/findings';
import { ABORTED_WRITE } from './aborted-write';
import { BREAKS_OLD_CODE } from './breaks-old-code';
import { BREAKS_OLD_DATA } from './breaks-old-data';
import { CACHE_IGNORES_TEMPLATE } from './cache-ignores-template';
import { CACHED_NULL } from './cached-null';
import { CLASS_MISSING } from './class-missing';
import { CLASS_MOVED } from './class-moved';
import { CLASS_NEEDED } from './class-needed';
import { CLOSED_MODULE } from './closed-module';
import { COLD_CACHE } from './cold-cache';
import { DEFAULT_SLOT } from './default-slot';
import { DEVTOOLS_CLASS_LOADER } from './devtools-class-loader';
import { DOUBLE_ENCODED } from './double-encoded';
import { DOUBLE_ENCODING } from './double-encoding';
import { ENUM_DRIFT } from './enum-drift';
import { EXPIRED_IDS } from './expired-ids';
import type { Fault, FoundIn } from './fault';
import { FIELD_DRIFT } from './field-drift';
import { HINT_MISMATCH } from './hint-mismatch';
import { INEFFECTIVE_SETTING } from './ineffective-setting';
import { JAVA_TIME } from './java-time';
import { JDK_KEY } from './jdk-key';
import { JDK_KEYS } from './jdk-keys';
import { KEY_VALUE_DIFFER } from './key-value-differ';
import { LIMIT_EXCEEDED } from './limit-exceeded';
import { LONG_AS_INTEGER } from './long-as-integer';
import { LOST_VALUE } from './lost-value';
import { MALFORMED } from './malformed';
import { MANGLED_BYTES } from './mangled-bytes';
import { MAP_CACHE_HEADER } from './map-cache-header';
import { MAP_KEY } from './map-key';
import { MISSING_CONVERTER } from './missing-converter';
import { MIXED_FORMATS } from './mixed-formats';
import { NO_CREATOR } from './no-creator';
import { NON_STRING_ARGUMENT } from './non-string-argument';
import { NOT_DECODED } from './not-decoded';
import { NOT_SERIALIZABLE } from './not-serializable';
import { NUL_PADDING } from './nul-padding';
import { OBJECT_CYCLE } from './object-cycle';
import { OFFSET_AS_TTL } from './offset-as-ttl';
import { ORM_ENTITY } from './orm-entity';
import { PARTIAL_SESSION } from './partial-session';
import { SCRIPT_ARGUMENTS } from './script-arguments';
import { SERIALIZED_COUNTER } from './serialized-counter';
import { SERIALIZER_FAILED } from './serializer-failed';
import { SHADOWED_KEY } from './shadowed-key';
import { STREAM_MAPPING } from './stream-mapping';
import { TEMPLATE_CONFLICT } from './template-conflict';
import { TRUNCATED } from './truncated';
import { TYPE_NOT_ALLOWED } from './type-not-allowed';
import { UID_MISMATCH } from './uid-mismatch';
import { UNFLIPPED_BUFFER } from './unflipped-buffer';
import { UNREADABLE_BY_TEMPLATE } from './unreadable-by-template';
import { UNREADABLE_COLLECTION } from './unreadable-collection';
import { UNREADABLE_PROPERTY } from './unreadable-property';
import { UNREADABLE_ROOT } from './unreadable-root';
import { UNREGISTERED_CLASS } from './unregistered-class';
import { UNTYPED_JSON } from './untyped-json';
import { UNWRITABLE_TYPE } from './unwritable-type';
import { WRONG_BEAN } from './wrong-bean';

/** In the order of docs/rules.md. */
const RECORDS = [
  KEY_VALUE_DIFFER,
  JDK_KEYS,
  DEFAULT_SLOT,
  TEMPLATE_CONFLICT,
  WRONG_BEAN,
  CACHE_IGNORES_TEMPLATE,
  INEFFECTIVE_SETTING,
  UNTYPED_JSON,
  UNREADABLE_ROOT,
  HINT_MISMATCH,
  NO_CREATOR,
  UNREADABLE_PROPERTY,
  UNREADABLE_COLLECTION,
  MAP_KEY,
  UNWRITABLE_TYPE,
  LOST_VALUE,
  JAVA_TIME,
  LONG_AS_INTEGER,
  TYPE_NOT_ALLOWED,
  UNREGISTERED_CLASS,
  OBJECT_CYCLE,
  SERIALIZED_COUNTER,
  SCRIPT_ARGUMENTS,
  NOT_SERIALIZABLE,
  NON_STRING_ARGUMENT,
  OFFSET_AS_TTL,
  DOUBLE_ENCODING,
  DEVTOOLS_CLASS_LOADER,
  UNFLIPPED_BUFFER,
  EXPIRED_IDS,
  BREAKS_OLD_DATA,
  BREAKS_OLD_CODE,
  COLD_CACHE,
  UNREADABLE_BY_TEMPLATE,
  JDK_KEY,
  SHADOWED_KEY,
  MIXED_FORMATS,
  CLASS_MOVED,
  CLASS_MISSING,
  UID_MISMATCH,
  FIELD_DRIFT,
  ENUM_DRIFT,
  DOUBLE_ENCODED,
  NUL_PADDING,
  MANGLED_BYTES,
  TRUNCATED,
  MALFORMED,
  ABORTED_WRITE,
  LIMIT_EXCEEDED,
  CLASS_NEEDED,
  NOT_DECODED,
  ORM_ENTITY,
  CACHED_NULL,
  MAP_CACHE_HEADER,
  STREAM_MAPPING,
  MISSING_CONVERTER,
  PARTIAL_SESSION,
  CLOSED_MODULE,
  SERIALIZER_FAILED,
] as const;

export type FaultId = (typeof RECORDS)[number]['id'];

export const FAULTS: readonly Fault[] = RECORDS;
export const FAULT_IDS: readonly string[] = FAULTS.map(({ id }) => id);

const BY_ID = new Map(FAULTS.map((fault) => [fault.id, fault]));

export function faultById(id: FaultId): Fault;
export function faultById(id: string): Fault | undefined;
export function faultById(id: string): Fault | undefined {
  return BY_ID.get(id);
}

export function faultsFoundIn(place: FoundIn): Fault[] {
  return FAULTS.filter(({ foundIn }) => foundIn.includes(place));
}

/** A finding that has no fix of its own gets that of its fault. */
export function withFix<T extends Finding & { fix?: string }>(finding: T): T & { fix: string } {
  return { ...finding, fix: finding.fix ?? faultById(finding.rule)?.fix ?? '' };
}
