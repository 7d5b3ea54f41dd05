// A class as JDK serialization sees it.
import { has, type ClassDescription, type ClassLookup, type FieldDescription } from '../../model/class-description';
import { beforeLastDot, erasedName } from '../../model/java-types';
import { describe, hierarchyOf } from '../classes';
import { holdsData } from '../library-classes';
import { hasPlainConstructor, isKnownSerializable, isKnownSerializableInterface } from './known-classes';

const EXTERNALIZABLE = 'java.io.Externalizable';

export interface SerialField {
  field: FieldDescription;
  /** As a stream spells it. */
  type?: string;
}

/** What one class of a hierarchy puts in a stream. */
export interface SerialLevel {
  described: ClassDescription;
  /** Undefined if a type above it is not known. */
  isSerializable: boolean | undefined;
  fields: ReadonlyMap<string, SerialField>;
  /** The UID that counts. Its `value` is absent if it is no plain constant. */
  uid: ClassDescription['serialVersionUID'];
}

export interface SerialClass extends SerialLevel {
  /** The class, and then its superclasses. */
  levels: readonly SerialLevel[];
  unknownParent?: string;
  /** The types above it that are not the JDK's, and of which the lookup had no description. */
  undescribed: readonly string[];
  isExternalizable: boolean;
  /** False if the stream does not list the fields that the source declares. */
  listsFields: boolean;
  /** The method or field by which it decides for itself what is written. */
  ownWrite?: string;
  ownRead?: string;
  /** The class whose constructor a read needs and cannot call. */
  lacksConstructor?: string;
  /** The fields of superclasses that are not Serializable, which nothing but the application sets. */
  unstored: readonly { owner: ClassDescription; field: FieldDescription }[];
}

const known = new WeakMap<ClassLookup, WeakMap<ClassDescription, SerialClass>>();

export function serialClassOf(described: ClassDescription, classes: ClassLookup): SerialClass {
  let seen = known.get(classes);
  if (!seen) known.set(classes, (seen = new WeakMap()));
  let found = seen.get(described);
  // A lookup may have learnt of more classes since.
  if (!found || found.undescribed.some((name) => classes.find(name))) {
    seen.set(described, (found = examine(described, classes)));
  }
  return found;
}

function examine(described: ClassDescription, classes: ClassLookup): SerialClass {
  const hierarchy = hierarchyOf({ name: described.name, args: [] }, classes);
  const above = hierarchy.levels.slice(1).map((level) => level.described);
  const levels = [described, ...above].map((one) => levelOf(one, classes));
  const unknownParent = hierarchy.unknownParent?.name;
  const isRecord = described.kind === 'record';
  const supertypes = [...supertypesOf(described, classes).keys()];
  const isExternalizable = !isRecord && supertypes.includes(EXTERNALIZABLE);
  const stored = levels.filter(({ isSerializable }) => isSerializable !== false).map((level) => level.described);
  const hook = (name: string): string | undefined =>
    !isRecord && stored.some((one) => hasHook(one, name)) ? name : undefined;
  const swap = (name: string): string | undefined =>
    [described, ...above].some((one) => hasSwap(one, name, described)) ? name : undefined;
  const listed = stored.some(({ fields }) => fields.some(({ name }) => name === 'serialPersistentFields'));
  const ownWrite = isExternalizable
    ? 'writeExternal'
    : (swap('writeReplace') ?? hook('writeObject') ?? (listed ? 'serialPersistentFields' : undefined));
  const ownRead = swap('readResolve') ?? (isExternalizable ? 'readExternal' : hook('readObject'));
  return {
    ...levels[0]!,
    levels,
    unknownParent,
    undescribed: supertypes.filter(
      (name) => !name.startsWith('java.') && name !== described.name && !classes.find(name),
    ),
    isExternalizable,
    listsFields: !isExternalizable && !listed,
    ownWrite,
    ownRead,
    lacksConstructor: isExternalizable ? lackOfPublicConstructor(described) : lackOfConstructor(levels, unknownParent),
    unstored: (ownWrite ?? ownRead) ? [] : unstoredFields(levels),
  };
}

function levelOf(described: ClassDescription, classes: ClassLookup): SerialLevel {
  const kept = described.fields.filter((field) => !has(field, 'static') && !has(field, 'transient'));
  const uidField = described.fields.find(({ name }) => name === 'serialVersionUID');
  const isIgnored = described.language === 'java' && uidField && !(has(uidField, 'static') && has(uidField, 'final'));
  return {
    described,
    isSerializable: isSerializable(described, classes),
    fields: new Map(kept.map((field) => [field.name, { field, type: field.type && erasedName(field.type) }])),
    uid: isIgnored || described.computedUid !== undefined ? undefined : described.serialVersionUID,
  };
}

/** The types above a class, each with whether it is an interface. */
function supertypesOf(described: ClassDescription, classes: ClassLookup): Map<string, boolean> {
  const found = new Map([[described.name, false]]);
  for (const name of found.keys()) {
    const one = name === described.name ? described : describe(name, classes);
    if (one?.superclass) found.set(one.superclass.name, false);
    for (const implemented of one?.interfaces ?? []) found.set(implemented.name, true);
  }
  return found;
}

function isSerializable(described: ClassDescription, classes: ClassLookup): boolean | undefined {
  if (described.kind === 'enum') return true;
  const answers = [...supertypesOf(described, classes)]
    .filter(([name]) => name !== described.name && !describe(name, classes))
    .map(([name, isInterface]) => (isInterface ? isKnownSerializableInterface(name) : isKnownSerializable(name)));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** `writeObject` and `readObject` are called only if they are private. */
function hasHook({ methods }: ClassDescription, name: string): boolean {
  return methods.some(
    (one) => one.name === name && one.parameters.length === 1 && has(one, 'private') && !has(one, 'static'),
  );
}

/** `writeReplace` and `readResolve` are inherited like other methods. */
function hasSwap(owner: ClassDescription, name: string, heir: ClassDescription): boolean {
  return owner.methods.some(
    (one) => one.name === name && one.parameters.length === 0 && (owner === heir || !has(one, 'private')),
  );
}

function lackOfPublicConstructor({
  name,
  constructors,
  isInner,
  mayBeRewritten,
}: ClassDescription): string | undefined {
  const hasOne = !isInner && constructors.some((one) => one.parameters.length === 0 && has(one, 'public'));
  return hasOne || mayBeRewritten ? undefined : name;
}

/** A read runs no constructor of a Serializable class. It runs that of the first superclass that is not. */
function lackOfConstructor(levels: readonly SerialLevel[], unknownParent: string | undefined): string | undefined {
  const parent = levels.find(({ isSerializable }) => isSerializable === false)?.described;
  if (!parent) return unknownParent && hasPlainConstructor(unknownParent) === false ? unknownParent : undefined;
  const isSamePackage = beforeLastDot(parent.name) === beforeLastDot(levels[0]!.described.name);
  const plain = parent.isInner ? undefined : parent.constructors.find(({ parameters }) => parameters.length === 0);
  const isCallable =
    plain && (has(plain, 'public') || has(plain, 'protected') || (isSamePackage && !has(plain, 'private')));
  return isCallable || parent.mayBeRewritten ? undefined : parent.name;
}

function unstoredFields(levels: readonly SerialLevel[]): SerialClass['unstored'] {
  return levels
    .filter(({ isSerializable }) => isSerializable === false)
    .flatMap(({ described: owner, fields }) => [...fields.values()].map(({ field }) => ({ owner, field })))
    .filter(({ owner, field }) => holdsData(field, owner) && !field.initial && !mayBeSetByConstructor(owner, field));
}

export function mayBeSetByConstructor({ constructors }: ClassDescription, { name }: FieldDescription): boolean {
  const changes = constructors.find(({ parameters }) => parameters.length === 0)?.mayChange;
  return changes === 'any' || !!changes?.includes(name);
}
