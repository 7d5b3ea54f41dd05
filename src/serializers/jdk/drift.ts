// How one stored class differs from the class that the reader has under its name.
import { isConcrete, type ClassLookup } from '../../model/class-description';
import type { StoredClass } from '../../model/decoded';
import { simpleName, type JavaType } from '../../model/java-types';
import type { SourceLocation } from '../../model/source';
import { describe } from '../classes';
import type { Cause, Place } from '../outcome';
import * as causes from './causes';
import type { SerialClass, SerialField } from './serial-class';
import { changedMembers, isHandWritten } from './uid';
import { ENUM, type WrittenClass } from './write';

export const INVALID_CLASS = 'InvalidClassException';

export interface Drift extends Cause, Place {
  className: string;
  /** `info` if nothing that was stored is lost. */
  severity: 'warning' | 'info';
  /** What the reader throws. Absent if the read succeeds. */
  exception?: string;
  /** The class, or its serialVersionUID's initializer if `storedUid` is present. */
  location?: SourceLocation;
  /** Present if declaring this UID makes the value readable. */
  storedUid?: string;
  /** What the class declares in place of `storedUid`. */
  declaredUid?: string;
}

export interface Retyped {
  name: string;
  was: string;
  is: string;
  /** Between two object types it depends on the value whether the read fails. */
  isPrimitive: boolean;
}

export interface FieldChanges {
  dropped: string[];
  gained: string[];
  retyped: Retyped[];
}

const NO_CHANGES: FieldChanges = { dropped: [], gained: [], retyped: [] };

export function driftOf({ described }: SerialClass, why: Cause, exception?: string, member?: string): Drift {
  return { ...why, severity: 'warning', exception, className: described.name, member, location: described.location };
}

/** For a class that the reader surely lacks. Any format that names classes can have this fault. */
export function absenceOf({ name, fields }: StoredClass, classes: ClassLookup): Drift | undefined {
  if (name.startsWith('java.') || classes.find(name)) return undefined;
  const absence = classes.absence(
    name,
    fields?.map((field) => field.name),
  );
  if (!absence) return undefined;
  const { movedTo } = absence;
  const why = movedTo ? causes.classMoved({ name, now: movedTo.name }) : causes.classMissing({ name });
  return {
    ...why,
    severity: 'warning',
    exception: 'ClassNotFoundException',
    className: name,
    location: movedTo?.location,
  };
}

export function fieldChanges({ fields }: StoredClass, local: SerialClass, classes: ClassLookup): FieldChanges {
  if (!fields || !local.listsFields || local.described.kind === 'enum') return NO_CHANGES;
  // Nearly every value passes here, and an audit meets millions.
  const isSame =
    fields.length === local.fields.size && fields.every(({ name, type }) => local.fields.get(name)?.type === type);
  if (isSame) return NO_CHANGES;
  // Compilers and ORMs add fields with a $ in the name.
  const stored = new Map(fields.filter(({ name }) => !name.includes('$')).map(({ name, type }) => [name, type]));
  return {
    dropped: [...stored.keys()].filter((name) => !local.fields.has(name)),
    gained: [...local.fields.keys()].filter((name) => !stored.has(name) && !name.includes('$')),
    retyped: [...stored].flatMap(([name, was]) => {
      const now = local.fields.get(name);
      if (!now?.type || !was || !isOtherType(was, now, classes)) return [];
      return { name, was, is: now.type, isPrimitive: isPrimitive(was) || isPrimitive(now.type) };
    }),
  };
}

function isPrimitive(type: string): boolean {
  return /^[a-z]+$/.test(type);
}

/** The source does not always show the type that the compiler gives a field. */
function isOtherType(was: string, { field, type: is = '' }: SerialField, classes: ClassLookup): boolean {
  let element: JavaType | undefined = field.type;
  while (element?.name === '[]') element = element.args[0];
  if (!element || element.variable) return isPrimitive(was);
  // A name without a package may be an alias, and Kotlin stores a value class as what it wraps.
  if (!element.name.includes('.') || element.name.startsWith('kotlin.')) return false;
  if (describe(element.name, classes)?.isValueClass) return false;
  if (!was.includes('.')) return simpleName({ name: was }) !== simpleName({ name: is });
  return was.replaceAll('$', '.') !== is.replaceAll('$', '.');
}

/** What fails as soon as the class's descriptor is read, whatever the values are. */
export function descriptorFailure(stored: WrittenClass, local: SerialClass, changes: FieldChanges): Drift | undefined {
  const { described } = local;
  // A proxy's interfaces are listed by name alone.
  if (described.kind === 'interface' && !stored.fields) return undefined;
  if ((stored.superclass === ENUM) !== (described.kind === 'enum')) {
    const why = causes.kindChanged({ class: simpleName(stored), exception: INVALID_CLASS });
    return stored.fields || stored.described ? driftOf(local, why, INVALID_CLASS) : undefined;
  }
  if (described.kind === 'enum') return constantFailure(stored, local);
  if (local.isSerializable === false) return undefined;
  const retyped = changes.retyped.find((one) => one.isPrimitive);
  return (
    (described.kind === 'record' ? undefined : uidFailure(stored, local, changes)) ??
    (retyped && retypedDrift(local, retyped, INVALID_CLASS))
  );
}

export function retypedDrift(local: SerialClass, { name, was, is }: Retyped, exception: string): Drift {
  const why = causes.fieldRetyped({ class: simpleName(local.described), field: name, was, is, exception });
  return driftOf(local, why, exception, name);
}

function constantFailure(stored: StoredClass, local: SerialClass): Drift | undefined {
  const gone = stored.constants?.filter((constant) => !local.described.constants.some(({ name }) => name === constant));
  if (!gone?.length) return undefined;
  const why = causes.constantGone({ class: simpleName(stored), constants: gone.join(', ') });
  return driftOf(local, why, 'IllegalArgumentException', gone[0]);
}

function uidFailure(stored: WrittenClass, local: SerialClass, changes: FieldChanges): Drift | undefined {
  const { serialVersionUid: was, described: before } = stored;
  const is = local.uid?.value;
  if (local.uid && (is === undefined || is === was)) return undefined;
  const failure = (why: Cause, member?: string): Drift => driftOf(local, why, INVALID_CLASS, member);
  if (is === undefined) return computedUidFailure(stored, local, changes);
  const names = { class: simpleName(stored), is };
  if (was === undefined) {
    return before && !before.serialVersionUID && isHandWritten(is) ? failure(causes.uidAdded(names)) : undefined;
  }
  const location = local.uid?.location;
  const [retyped] = changes.retyped;
  return retyped
    ? { ...failure(causes.uidAndTypeChanged({ ...names, was, field: retyped.name })), location }
    : { ...failure(causes.uidChanged({ ...names, was })), location, storedUid: was, declaredUid: is };
}

function computedUidFailure(stored: WrittenClass, local: SerialClass, changes: FieldChanges): Drift | undefined {
  const { serialVersionUid: was, described: before } = stored;
  const failure = (why: Cause, member?: string): Drift => driftOf(local, why, INVALID_CLASS, member);
  if (changes !== NO_CHANGES) {
    const fields = [...changes.dropped, ...changes.gained, ...changes.retyped.map(({ name }) => name)];
    const names = { class: simpleName(stored), members: fields.join(', ') };
    const isMendable = was !== undefined && changes.retyped.length === 0;
    const why = isMendable ? causes.fieldsChangedKnownUid({ ...names, was }) : causes.fieldsChangedUid(names);
    if (fields.length > 0) return failure(why, fields[0]);
  }
  if (was !== undefined) {
    return isHandWritten(was) ? failure(causes.uidRemoved({ class: simpleName(stored), was })) : undefined;
  }
  const members = before && !before.serialVersionUID ? changedMembers(before, local.described) : [];
  return members.length > 0
    ? failure(causes.membersChangedUid({ class: simpleName(stored), members: members.join(', ') }))
    : undefined;
}

/** Whether the two UIDs may differ although no failure is sure. */
export function isUidInDoubt(stored: WrittenClass, local: SerialClass): boolean {
  const { serialVersionUid: was, described: before } = stored;
  const { uid, described } = local;
  if ((!stored.fields && !before) || before === described || described.kind !== 'class') return false;
  if (uid) return uid.value === undefined || was === undefined;
  return !!before?.serialVersionUID;
}

/** What fails when an object of this very class is made. */
export function instanceFailure(local: SerialClass, classes: ClassLookup): Drift | undefined {
  const { described, lacksConstructor, isSerializable } = local;
  if (described.kind === 'enum' || (isSerializable !== false && !lacksConstructor && isConcrete(described))) {
    return undefined;
  }
  const names = { class: simpleName(described), parent: simpleName({ name: lacksConstructor ?? '' }) };
  if (isSerializable === false) return driftOf(local, causes.noLongerSerializable(names), INVALID_CLASS);
  if (!lacksConstructor) {
    const exception = 'InstantiationError';
    return driftOf(local, causes.kindChanged({ ...names, exception }), exception);
  }
  const why = local.isExternalizable
    ? causes.lacksPublicConstructor
    : classes.find(lacksConstructor)
      ? causes.parentLacksConstructor
      : causes.libraryParentLacksConstructor;
  return driftOf(local, why(names), INVALID_CLASS);
}

/** What a read that succeeds does to the fields of one class. */
export function fieldLoss(local: SerialClass, { dropped, gained }: FieldChanges): Drift | undefined {
  if (dropped.length + gained.length === 0 || local.ownRead || local.isSerializable === false) return undefined;
  const names = { class: simpleName(local.described) };
  if (dropped.length > 0) {
    return driftOf(local, causes.fieldsDropped({ ...names, fields: dropped.join(', ') }), undefined, dropped[0]);
  }
  const why = causes.fieldsGained({ ...names, fields: gained.join(', ') });
  return { ...driftOf(local, why, undefined, gained[0]), severity: 'info' };
}
