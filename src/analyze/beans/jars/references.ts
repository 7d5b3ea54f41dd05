// What a configuration class makes Spring load besides itself.
import { beforeLastDot, type JavaType } from '../../../model/java-types';
import type { ProjectClass } from '../../project/classes';
import type { Project } from '../../project/project';
import { attributeOf, type Annotation, type Declaration, type Node } from '../../syntax/ir';
import { someNode } from '../../syntax/walk';
import { constantText } from '../constants';
import { isComponent } from '../declarations';

const IMPORTS = ['Import', 'ImportAutoConfiguration'];
const SCANS = ['ComponentScan', 'SpringBootApplication', 'SpringCloudApplication'];
const CLASS_NAME = /^(?:[a-z]\w*\.)+[A-Z][\w$]*$/;

/** An annotation, with the class in whose scope its names are meant. */
export interface Written {
  annotation: Annotation;
  scope: ProjectClass;
}

/** The configuration of Spring and of the client libraries is modelled, and never read. */
export function isFramework(className: string, { clients }: Project): boolean {
  return /^(?:java|javax|jakarta|kotlin|org\.springframework)\./.test(className) || !!clients.owning(className);
}

export function annotationName({ name, qualifier }: Annotation): string {
  return qualifier ? `${qualifier}.${name}` : name;
}

/** With those that its annotations carry, as `@EnableAcme` carries an `@Import`. */
export function annotationsOn(declaration: Declaration, owner: ProjectClass, { classes }: Project): Written[] {
  const found = declaration.annotations.map((annotation) => ({ annotation, scope: owner }));
  const seen = new Set<ProjectClass>();
  for (const { annotation, scope } of found) {
    const type = classes.of(classes.resolve({ name: annotationName(annotation), args: [] }, scope));
    if (!type || seen.has(type)) continue;
    seen.add(type);
    found.push(...type.declaration.annotations.map((one) => ({ annotation: one, scope: type })));
  }
  return found;
}

export function isStereotyped(owner: ProjectClass, project: Project): boolean {
  const annotations = annotationsOn(owner.declaration, owner, project).map(({ annotation }) => annotation);
  return !owner.declaration.modifiers.includes('abstract') && isComponent({ ...owner.declaration, annotations });
}

/** The classes in these attributes, whether they are written as class literals or as text. */
export function typesIn({ annotation, scope }: Written, attributes: string[], project: Project): JavaType[] {
  return attributes
    .flatMap((attribute) => attributeOf(annotation, attribute))
    .flatMap((node) => {
      if (node.kind === 'class-literal') return project.classes.resolve(node.type, scope);
      const text = constantText(node, scope, project);
      return text ? project.classes.qualified(text, scope.unit.file) : [];
    });
}

export function textsIn({ annotation, scope }: Written, attributes: string[], project: Project): string[] {
  return attributeOf(annotation, ...attributes).flatMap((node) => constantText(node, scope, project) ?? []);
}

export function importedClasses(annotations: Written[], project: Project): string[] {
  return annotations
    .filter(({ annotation }) => IMPORTS.includes(annotation.name))
    .flatMap((one) => typesIn(one, ['value', 'classes'], project))
    .map(({ name }) => name);
}

export interface Scan {
  package: string;
  /** True if a filter may leave classes out. */
  isFiltered: boolean;
}

/** A `@ComponentScan` on the class itself takes the place of the one that `@SpringBootApplication` carries. */
export function scansOf(owner: ProjectClass, annotations: Written[], project: Project): Scan[] {
  const all = annotations.flatMap(withRepeated).filter(({ annotation }) => SCANS.includes(annotation.name));
  const own = all.filter(({ annotation }) => annotation.name === 'ComponentScan');
  return (own.length > 0 ? own : all).flatMap((one) => {
    const { args } = one.annotation;
    const named = [
      ...textsIn(one, ['value', 'basePackages', 'scanBasePackages'], project).flatMap((text) => text.split(/[,;\s]+/)),
      ...typesIn(one, ['basePackageClasses', 'scanBasePackageClasses'], project).map(({ name }) => beforeLastDot(name)),
    ];
    const isFiltered = !!(args.excludeFilters ?? args.useDefaultFilters);
    return (named.length > 0 ? named : [owner.unit.package]).map((name) => ({ package: name, isFiltered }));
  });
}

/** The annotations inside `@ComponentScans`, or the annotation itself. */
function withRepeated(written: Written): Written[] {
  const { annotation, scope } = written;
  if (annotation.name !== 'ComponentScans') return [written];
  return attributeOf(annotation, 'value').flatMap((node) => {
    if (node.kind !== 'call') return [];
    const args = node.args.map((value, index): [string, Node] => [node.argNames?.[index] ?? 'value', value]);
    return { annotation: { ...annotation, name: node.name, args: Object.fromEntries(args) }, scope };
  });
}

/** The classes that a compiled ImportSelector names. `isCertain` if it has no branch that could leave one out. */
export function selectionOf({ declaration }: ProjectClass): { names: string[]; isCertain: boolean } | undefined {
  const methods = declaration.methods.filter(({ name }) => name === 'selectImports');
  if (methods.length === 0) return undefined;
  const names: string[] = [];
  for (const { body } of declaration.methods) {
    someNode(body, (node) => {
      if (node.kind === 'class-literal') names.push(node.type.name);
      if (node.kind === 'literal' && CLASS_NAME.test(node.value)) names.push(node.value);
      return false;
    });
  }
  const branches = ({ kind }: Node): boolean => kind === 'if' || kind === 'switch' || kind === 'loop';
  return { names, isCertain: !declaration.methods.some(({ body }) => someNode(body, branches)) };
}
