import {
  has,
  isConcrete,
  type Annotated,
  type AnnotationValue,
  type ClassDescription,
  type MethodDescription,
} from '../model/class-description';
import type { ClassReport } from '../model/diagnosis';
import { afterLastDot, beforeLastDot, type JavaType } from '../model/java-types';
import { compiledVersions, mayBeUndescribed, modulesLacking } from './compiled-report';
import type { SourceIndex } from './source-index';

const MAX_RELATED_CLASSES = 500;

/** What the workspace knows of these classes, and of those that a serializer may go on to from them. */
export async function reportClasses(index: SourceIndex, names: readonly string[]): Promise<ClassReport> {
  const report: ClassReport = { classes: [], implementations: [], absent: [], modules: index.moduleReaches() };
  const compiled: NonNullable<ClassReport['compiled']> = [];
  const packages = index.packages();
  // An enum constant with a body is stored as an anonymous class of its enum.
  const wanted = new Set(names.flatMap((name) => [name, name.replace(/\$\d+$/, '')]));
  /** A value can have these as its declared type. A class that is only inherited from needs no implementations. */
  const held = new Set(wanted);
  const hasRoom = (): boolean => wanted.size < names.length + MAX_RELATED_CLASSES;
  for (const name of wanted) {
    const declarations = await index.declarationsOf(name);
    for (const declared of declarations) {
      report.classes.push(declared);
      for (const above of supertypesOf(declared)) wanted.add(above);
      for (const inside of hasRoom() ? ownClassesIn(heldTypes(declared)) : []) {
        wanted.add(inside);
        held.add(inside);
      }
      if (isConcrete(declared) || !held.has(name) || !hasRoom()) continue;
      const below = (await index.classesSeenFrom(declared.location?.file)).implementationsOf?.(name) ?? [];
      report.implementations.push([name, below.map((one) => one.name)]);
      for (const one of below) wanted.add(one.name);
    }
    // What a library's class holds is described only if the model goes on to ask for it.
    const versions = compiledVersions(name, index.project);
    compiled.push(...versions);
    for (const above of versions.flatMap(({ described }) => supertypesOf(described))) wanted.add(above);
    if (declarations.length > 0 || index.mayBeUnread(name) || mayBeUndescribed(name, index.project)) continue;
    const inOwnPackage = packages.has(beforeLastDot(name));
    const packageModules = inOwnPackage ? index.modulesWithPackage(beforeLastDot(name)) : [];
    const namesakes = await index.findClassesNamed(afterLastDot(name));
    report.absent.push({ name, inOwnPackage, packageModules, namesakes, lacking: modulesLacking(name, index.project) });
    // Their inherited fields help to tell whether the class has moved.
    for (const above of ownClassesIn(namesakes.map(({ superclass }) => superclass))) wanted.add(above);
  }
  return { ...report, compiled };
}

function supertypesOf({ superclass, interfaces }: ClassDescription): string[] {
  const types = superclass ? [superclass, ...interfaces] : interfaces;
  const bound = ownClassesIn(types.flatMap(({ args }) => args));
  return [...types.flatMap(({ name, file }) => (file || /^(?!java\.).*\./.test(name) ? name : [])), ...bound];
}

function ownClassesIn(types: readonly (JavaType | undefined)[]): string[] {
  return types.flatMap((type) => (type ? [...(type.file ? [type.name] : []), ...ownClassesIn(type.args)] : []));
}

/** The types of its fields, accessors and creators, and those that annotations such as `@JsonSubTypes` name. */
function heldTypes(declared: ClassDescription): (JavaType | undefined)[] {
  const fields = declared.fields.filter((field) => !has(field, 'static'));
  const methods = [...declared.constructors, ...declared.methods.filter(mayBeAccessor)];
  const parameters = methods.flatMap((method) => method.parameters);
  return [
    ...[...fields, ...parameters].map(({ type }) => type),
    ...methods.map(({ returns }) => returns),
    ...[declared, ...fields, ...methods, ...parameters].flatMap(annotatedTypes),
  ];
}

function mayBeAccessor({ name, annotations }: MethodDescription): boolean {
  return /^(?:get|set|is)/.test(name) || annotations.some((one) => /^J(?:son|SON)/.test(one.name));
}

function annotatedTypes({ annotations }: Annotated): JavaType[] {
  const typesIn = (value: AnnotationValue): JavaType[] => {
    if (value.kind === 'class') return [value.type];
    return value.kind === 'annotation' ? annotatedTypes({ annotations: [value.annotation] }) : [];
  };
  return annotations.flatMap(({ values }) => Object.values(values).flat().flatMap(typesIn));
}
