// Questions about classes that every library asks.
import { has, type ClassDescription, type ClassLookup, type FieldDescription } from '../model/class-description';
import type { JavaType } from '../model/java-types';
import { NULL, scalar, type JavaValue } from '../model/java-value';
import { jdkSupertypes, OBJECT } from './jdk-types';
import { LIBRARY_CLASSES } from './library-classes';

export const OBJECT_TYPE: JavaType = { name: OBJECT, args: [] };

/** Nearly every stored class has these, so they say nothing of a value. */
const VAGUE = new Set([OBJECT, 'java.io.Serializable', 'java.lang.Comparable', 'java.lang.Cloneable']);

export function isVague(type: JavaType | undefined): boolean {
  return !type || !!type.variable || VAGUE.has(type.name);
}

/** One of the code's classes or of its jars'. Without jars, one of the few library classes that are described here. */
export function describe(name: string, classes: ClassLookup): ClassDescription | undefined {
  return classes.find(name) ?? LIBRARY_CLASSES.get(name);
}

/** Whether the user can change the class. */
export function isEditable(name: string, classes: ClassLookup): boolean {
  const described = classes.find(name);
  return !!described && described.library === undefined;
}

/** A class of a hierarchy, with what its type variables stand for there. */
export interface Level {
  described: ClassDescription;
  bindings: ReadonlyMap<string, JavaType | undefined>;
}

export interface Hierarchy {
  /** The class, and then its superclasses. */
  levels: Level[];
  /** The superclass at which the descriptions end, unless that is Object. */
  unknownParent?: JavaType;
}

export function hierarchyOf(type: JavaType, classes: ClassLookup): Hierarchy {
  const levels: Level[] = [];
  for (let next: JavaType | undefined = type; next && next.name !== OBJECT;) {
    const { name, args }: JavaType = next;
    const described = describe(name, classes);
    // Source that is being edited may extend itself.
    if (!described || levels.some((level) => level.described === described)) return { levels, unknownParent: next };
    const bindings: Level['bindings'] = new Map(
      described.typeParameters.map((variable, index) => [variable, args[index]]),
    );
    levels.push({ described, bindings });
    next = described.superclass && bound(described.superclass, bindings);
  }
  return { levels };
}

/** The type with its variables replaced, and each wildcard by its bound. A variable with no value stays. */
export function bound(type: JavaType, bindings: Level['bindings']): JavaType {
  if (type.variable && type.name === '?') return type.args[0] ? bound(type.args[0], bindings) : OBJECT_TYPE;
  if (type.variable) return bindings.get(type.name) ?? type;
  return type.args.length === 0 ? type : { ...type, args: type.args.map((one) => bound(one, bindings)) };
}

export interface BoundField {
  field: FieldDescription;
  owner: ClassDescription;
  type?: JavaType;
}

/** The fields that are not static, those of superclasses first. */
export function instanceFields({ levels }: Hierarchy): BoundField[] {
  return levels
    .toReversed()
    .flatMap(({ described, bindings }) =>
      described.fields
        .filter((field) => !has(field, 'static'))
        .map((field) => ({ field, owner: described, type: field.type && bound(field.type, bindings) })),
    );
}

/** What a field of this type holds before anything sets it. */
export function zeroOf(type: JavaType | undefined): JavaValue {
  if (!type?.primitive) return NULL;
  if (type.name === 'java.lang.Boolean') return scalar(type.name, 'false');
  if (type.name === 'java.lang.Character') return scalar(type.name, '\0');
  return scalar(type.name, /Float|Double/.test(type.name) ? '0.0' : '0');
}

/** Whether a class is, extends or implements another. Undefined if a class above it is not described. */
export function isSubtype(name: string, wanted: string, classes: ClassLookup): boolean | undefined {
  if (name === wanted || wanted === OBJECT) return true;
  // A name that a wildcard import has left without its package may be the JDK's.
  const isUnresolved = !wanted.includes('.') && !describe(wanted, classes);
  if (isUnresolved && name.endsWith(`.${wanted}`)) return undefined;
  const mayBeJdks = isUnresolved || wanted.startsWith('java.');
  let isSure = true;
  const names = new Set([name]);
  for (const one of names) {
    const described = describe(one, classes);
    const above = described ? supertypesOf(described) : jdkSupertypes(one);
    for (const parent of above ?? []) names.add(parent);
    if (names.has(wanted)) return true;
    // A library's class cannot extend one of the code's.
    if (described || VAGUE.has(one) || (one.startsWith('java.') && !mayBeJdks)) continue;
    if (!above || VAGUE.has(wanted)) isSure = false;
  }
  return isSure ? false : undefined;
}

function supertypesOf({ kind, superclass, interfaces }: ClassDescription): string[] {
  const implied = kind === 'enum' ? ['java.io.Serializable', 'java.lang.Comparable'] : [];
  return [...(superclass ? [superclass.name] : []), ...interfaces.map(({ name }) => name), ...implied];
}
