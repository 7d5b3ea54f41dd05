// A class as the JVM sees it, with the members that the compiler, Lombok or Kotlin generate.
import type { JavaType } from './java-types';
import type { JavaValue } from './java-value';
import type { SourceLocation } from './source';

/** A member with none of the first three is visible in its package. */
export type Modifier = 'public' | 'protected' | 'private' | 'static' | 'final' | 'transient' | 'abstract';

export type AnnotationValue =
  /** A string, number or boolean, or the name of an enum constant. */
  | { kind: 'constant'; text: string }
  | { kind: 'class'; type: JavaType }
  | { kind: 'annotation'; annotation: AnnotationDescription }
  | { kind: 'unknown' };

export interface AnnotationDescription {
  /** The simple name. */
  name: string;
  /** Absent if a wildcard import hides it. */
  package?: string;
  /** The attributes that are written out. One value is a list of one. */
  values: Record<string, AnnotationValue[]>;
}

export interface Annotated {
  annotations: AnnotationDescription[];
}

export interface Member extends Annotated {
  name: string;
  modifiers: Modifier[];
  /** A generated member has the place of what it is generated for. */
  location?: SourceLocation;
}

export interface FieldDescription extends Member {
  /** Absent if Kotlin infers it. */
  type?: JavaType;
  /** What its initializer gives it, if it has one. */
  initial?: JavaValue;
}

export interface ParameterDescription extends Annotated {
  /** The name in the source. A library sees it only if the class `hasParameterNames`. */
  name: string;
  type?: JavaType;
  /** The field that gets the argument as it is. */
  assignsTo?: string;
  /** Kotlin only. */
  isNonNull?: boolean;
  /** Kotlin only. */
  default?: JavaValue;
}

export interface MethodDescription extends Member {
  parameters: ParameterDescription[];
  /** `java.lang.Void` for none. Absent for a constructor, and if Kotlin infers it. */
  returns?: JavaType;
  /** The field that it returns as it is. */
  returnsField?: string;
  /** The literal that it always returns, or `unknown` if it always returns something that is not null. */
  returnsValue?: JavaValue;
  /** The fields that it may change other than by `assignsTo`. */
  mayChange: string[] | 'any';
  /** A record's canonical constructor, or Kotlin's primary one. */
  isPrimary?: boolean;
}

export interface ConstantDescription extends Annotated {
  name: string;
  /** With a body it is an instance of an anonymous subclass. */
  hasBody: boolean;
  /** What its constructor puts in its fields. */
  fields: Record<string, JavaValue>;
}

export interface ClassDescription extends Member {
  /** The binary name, as stored data spells it. */
  name: string;
  /** `object` is Kotlin's singleton. */
  kind: 'class' | 'interface' | 'enum' | 'record' | 'object';
  language: 'java' | 'kotlin';
  typeParameters: string[];
  /** Absent for `Object`. */
  superclass?: JavaType;
  interfaces: JavaType[];
  /** Its own, in the order of declaration, static ones too. */
  fields: FieldDescription[];
  methods: MethodDescription[];
  constructors: MethodDescription[];
  constants: ConstantDescription[];
  /** The value in decimal, if it is a constant, and the place of the initializer. */
  serialVersionUID?: { value?: string; location?: SourceLocation };
  /** If it declares none: the one that the JDK computes from its class file. */
  computedUid?: string;
  /** True if that is not known because the class file is not one of today's source. */
  isBuildStale?: boolean;
  /** The class file in the module's output folder, by its path from the module. */
  classFile?: string;
  /** Why the deployed class may well have another `computedUid` than this class file. */
  buildMayDiffer?: 'compiler' | 'enhancer';
  /** If it declares none: the edit that declares one. Its text has the placeholder `{uid}`. */
  uidDeclaration?: { location: SourceLocation; text: string };
  /** The path of its jar, if it is a library's. It then has no `location`. */
  library?: string;
  /** True for a nested class that is not static. Its constructors take the outer object too, which is not listed. */
  isInner?: boolean;
  /** True for Kotlin's value class. */
  isValueClass?: boolean;
  /** Whether it is compiled with `-parameters`. Absent if the build does not show that. */
  hasParameterNames?: boolean;
  /** True if a compiler plug-in may add a constructor without parameters, and may open the class. */
  mayBeRewritten?: boolean;
}

/** Why a name is known to have no class. */
export interface Absence {
  /** The class that it seems to have become. */
  movedTo?: ClassDescription;
  /** Present if it is none of the workspace's, and no jar has it. `foreign`: no jar has its package either. */
  inJars?: 'gone' | 'foreign';
}

/** The classes that one reader or writer can load. A name for which both give nothing may be a library's. */
export interface ClassLookup {
  find(name: string): ClassDescription | undefined;
  /** `fieldNames` are those that were stored with the name. They help to tell where the class went. */
  absence(name: string, fieldNames?: readonly string[]): Absence | undefined;
  /** The concrete classes below an interface or abstract class, if the source is at hand. */
  implementationsOf?(name: string): ClassDescription[];
}

export function has({ modifiers }: Member, modifier: Modifier): boolean {
  return modifiers.includes(modifier);
}

export function isConcrete(described: ClassDescription): boolean {
  return described.kind !== 'interface' && !has(described, 'abstract');
}

export function findAnnotation({ annotations }: Annotated, name: string): AnnotationDescription | undefined {
  return annotations.find((annotation) => annotation.name === name);
}

/** An attribute's one constant. It is null if the attribute is written, and its value is not known. */
export function constantOf(
  annotation: AnnotationDescription | undefined,
  attribute = 'value',
): string | null | undefined {
  const value = annotation?.values[attribute]?.[0];
  return value && (value.kind === 'constant' ? value.text : null);
}
