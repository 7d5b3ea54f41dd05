// How one stored class differs from the class that the reader has under its name.
import { isConcrete, type ClassDescription, type ClassLookup } from '../../model/class-description';
import type { StoredClass } from '../../model/decoded';
import { simpleName, type JavaType } from '../../model/java-types';
import type { SourceLocation } from '../../model/source';
import { describe, isEditable } from '../classes';
import type { Cause, ModelFault, Place } from '../outcome';
import * as causes from './causes';
import type { SerialClass, SerialField } from './serial-class';
import { uidMismatch, type UidMismatch } from './uid-drift';
import { ENUM, type WrittenClass } from './write';

export const INVALID_CLASS = 'InvalidClassException';

export interface Drift extends UidMismatch, Place {
  className: string;
  /** `info` if nothing that was stored is lost. */
  severity: 'warning' | 'info';
  /** What the reader throws. Absent if the read succeeds. */
  exception?: string;
  /** The class, or its serialVersionUID's initializer if `declaredUid` is present. */
  location?: SourceLocation;
  /** Nothing ties the class to the workspace, so the value may be another application's. */
  isForeign?: boolean;
  uidDeclaration?: ClassDescription['uidDeclaration'];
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

const CHANGES: readonly ModelFault[] = ['field-drift', 'enum-drift', 'not-serializable'];
const NO_CHANGES: FieldChanges = { dropped: [], gained: [], retyped: [] };

export function driftOf({ described }: SerialClass, why: Cause, exception?: string, member?: string): Drift {
  const { name: className, location, library } = described;
  const fix = library !== undefined && CHANGES.includes(why.fault) ? causes.LIBRARY_CHANGED : why.fix;
  return { ...why, fix, severity: 'warning', exception, className, member, location };
}

/** For a class that the reader surely lacks. Any format that names classes can have this fault. */
export function absenceOf({ name, fields }: StoredClass, classes: ClassLookup): Drift | undefined {
  if (name.startsWith('java.') || classes.find(name)) return undefined;
  const absence = classes.absence(
    name,
    fields?.map((field) => field.name),
  );
  if (!absence) return undefined;
  const { movedTo, inJars } = absence;
  const missing = inJars ? causes.libraryClassMissing : causes.classMissing;
  const why = movedTo ? causes.classMoved({ name, now: movedTo.name }) : missing({ name });
  return {
    ...why,
    severity: 'warning',
    exception: 'ClassNotFoundException',
    className: name,
    location: movedTo?.location,
    ...(inJars === 'foreign' && { isForeign: true }),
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
  const mismatch = uidMismatch(stored, local, changes);
  if (!mismatch) return undefined;
  const drift = driftOf(local, mismatch, INVALID_CLASS, mismatch.member);
  const { uid, described } = local;
  return { ...drift, location: uid?.location ?? drift.location, uidDeclaration: described.uidDeclaration };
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
    : isEditable(lacksConstructor, classes)
      ? causes.parentLacksConstructor
      : causes.libraryParentLacksConstructor;
  return driftOf(local, why(names), INVALID_CLASS);
}

/** What a read that succeeds does to the fields of one class. */
export function fieldLoss(local: SerialClass, { dropped, gained }: FieldChanges): Drift | undefined {
  if (dropped.length + gained.length === 0 || local.ownRead || local.isSerializable === false) return undefined;
  // A library that keeps its UID has allowed for the change.
  if (local.described.library !== undefined) return undefined;
  const names = { class: simpleName(local.described) };
  if (dropped.length > 0) {
    return driftOf(local, causes.fieldsDropped({ ...names, fields: dropped.join(', ') }), undefined, dropped[0]);
  }
  const why = causes.fieldsGained({ ...names, fields: gained.join(', ') });
  return { ...driftOf(local, why, undefined, gained[0]), severity: 'info' };
}
