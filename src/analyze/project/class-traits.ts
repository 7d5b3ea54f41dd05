// What serializers make of the workspace's classes.
import { simpleName, type JavaType } from '../../model/java-types';
import { annotationOf, type Declaration, type Variable } from '../syntax/ir';
import type { Classes, ProjectClass } from './classes';
import { isCollection, isMap, isType, substitute } from './known-types';

const MAX_REACHED_TYPES = 60;

/** The fields of a class that a serializer visits, each with the class that declares it. */
export type FieldsOf = (type: ProjectClass) => { owner: ProjectClass; field: Variable }[];

/** A type inside a stored value, with the field that leads to it unless it is the value itself. */
export interface Reached {
  type: JavaType;
  through?: { owner: ProjectClass; field: Variable };
}

/** The fields that JDK serialization, and the field-based formats, store. */
export function storedFields({ declaration, unit }: ProjectClass): Variable[] {
  const isLeftOut = (field: Variable): boolean =>
    field.modifiers.some((one) => ['static', 'transient', 'const', 'computed', 'abstract'].includes(one)) ||
    (unit.language === 'kotlin' && !!annotationOf(field, 'Transient'));
  return declaration.fields.filter((field) => !isLeftOut(field));
}

/** Kotlin stores a value class as the one field that it wraps, unless it may be null. */
function storedTypeOf(field: Variable, owner: ProjectClass, classes: Classes): JavaType | undefined {
  const type = field.type && classes.resolve(field.type, owner);
  const wrapper = type?.file?.endsWith('.kt') && !field.modifiers.includes('nullable') ? classes.of(type) : undefined;
  const inner = wrapper?.declaration.modifiers.includes('value') ? wrapper.declaration.fields[0] : undefined;
  return inner ? inner.type && classes.resolve(inner.type, wrapper!) : type;
}

/** A type, its elements, and the types of the fields that `fieldsOf` chooses, nearest first. */
export function reachedTypes(root: JavaType, classes: Classes, fieldsOf: FieldsOf): Reached[] {
  const reached: Reached[] = [{ type: root }];
  const seen = new Set<string>();
  for (const { type, through } of reached) {
    if (isCollection(type) || isMap(type) || type.name === '[]' || (type.variable && type.name === '?')) {
      reached.push(...type.args.slice(-1).map((element) => ({ type: element, through })));
    }
    const owner = seen.has(type.name) || reached.length > MAX_REACHED_TYPES ? undefined : classes.of(type);
    if (!owner) continue;
    seen.add(type.name);
    const bindings = new Map(owner.declaration.typeParameters.map((name, index) => [name, type.args[index]]));
    for (const one of fieldsOf(owner)) {
      const declared = storedTypeOf(one.field, one.owner, classes);
      if (declared) {
        reached.push({ type: one.owner === owner ? substitute(declared, bindings) : declared, through: one });
      }
    }
  }
  return reached;
}

export function isConcrete({ declaration: { kind, modifiers } }: ProjectClass): boolean {
  return (kind === 'class' || kind === 'record') && !modifiers.includes('abstract') && !modifiers.includes('sealed');
}

/** Undefined where a library's class or interface above it may be Serializable. */
export function isSerializable(owner: ProjectClass, classes: Classes): boolean | undefined {
  const foreign = classes.supertypesOf(owner).filter((type) => !classes.of(type));
  if (owner.declaration.kind === 'enum' || foreign.some((type) => isType(type, 'Serializable', 'Externalizable'))) {
    return true;
  }
  return foreign.every((type) => isType(type, 'Object', 'Comparable', 'Cloneable')) ? false : undefined;
}

export function hasCustomSerialization(owner: ProjectClass, classes: Classes): boolean {
  const { methods, fields } = owner.declaration;
  return (
    [...methods, ...fields].some(({ name }) =>
      /^(?:writeObject|readObject|writeReplace|readResolve|serialPersistentFields)$/.test(name),
    ) || classes.supertypesOf(owner).some((type) => simpleName(type) === 'Externalizable')
  );
}

export function hasAnnotationLike({ annotations }: Declaration, pattern: RegExp): boolean {
  return annotations.some(({ name }) => pattern.test(name));
}

export function describeField({ owner, field }: NonNullable<Reached['through']>): string {
  return `${owner.declaration.name}.${field.name}`;
}
