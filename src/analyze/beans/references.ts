import { simpleName } from '../../model/java-types';
import { isInjected } from '../evaluate/fields';
import { oncePer } from '../once-per';
import { codeOf } from '../project/code-text';
import type { Project } from '../project/project';
import { FILE_CLASS, type ClassDeclaration, type TypeRef, type Unit } from '../syntax/ir';
import { applications } from './applications';
import { takesBeans } from './declarations';
import { jarClassesOf } from './jars';

/** Annotations that give a framework no reason to call anything. */
const PASSIVE =
  /^(?:Component|Service|Repository|Autowired|Resource|Qualifier|Slf4j|\w+Constructor|SuppressWarnings|Transactional)$/;

/** Whether no other file names the file's classes, and nothing in them is there for a framework to call. */
export function isUnreferenced({ classes, file }: Unit, project: Project): boolean {
  const declared = classes.filter(({ name, methods }) => name !== FILE_CLASS || methods.length > 0);
  if (!declared.every((one) => isPassive(one))) return false;
  return project.filesUsing(declared.map(({ name }) => name)).every((other) => other === file);
}

/** Whether code that touches Redis calls or names a `@Bean` method, or may be given a bean of one of these types. */
export function isAskedFor(names: string[], types: string[], project: Project): boolean {
  const { classes, sources } = project;
  const isWanted = (type: TypeRef | undefined): boolean =>
    !!type && (types.includes(simpleName(type)) || type.args.some(isWanted));
  const takesOne = ({ fields, constructors, methods }: ClassDeclaration): boolean =>
    [
      ...fields.filter(isInjected),
      ...[...constructors, ...methods.filter(takesBeans)].flatMap(({ parameters }) => parameters),
    ].some(({ type }) => isWanted(type));
  const files = sources.relevantFiles();
  const units = files.flatMap((file) => classes.parsed(file).unit ?? []);
  const count = (pattern: string): number =>
    units.flatMap((unit) => codeOf(unit).match(new RegExp(pattern, 'g')) ?? []).length;
  const owners = files.flatMap((file) => classes.parsed(file).classes);
  const namesakes = owners
    .flatMap(({ declaration, unit }) => (unit.language === 'xml' ? [] : declaration.methods))
    .filter(({ name }) => names.includes(name));
  const anyOf = (words: string[]): string => `\\b(?:${words.join('|').replace(/[^\w|]/g, '.')})\\b`;
  return (
    // Each declaration is one mention. A local variable may have the same name, and is neither called nor quoted.
    count(`${anyOf(names)}\\s*\\(|::${anyOf(names)}|(?<!@Bean\\([^)]*)"${anyOf(names)}"`) > namesakes.length ||
    types.some((type) => count(`${anyOf([type])}(?:\\.|::)class`) > 0) ||
    [...owners, ...applications(project).flatMap((one) => jarClassesOf(one, project))].some(({ declaration }) =>
      takesOne(declaration),
    )
  );
}

const isPassive = oncePer((declaration: ClassDeclaration): boolean => {
  const { name, superclass, interfaces, methods, classes } = declaration;
  return (
    name !== FILE_CLASS &&
    !superclass &&
    interfaces.length + classes.length === 0 &&
    [declaration, ...methods].every(
      (one) => one.name !== 'main' && one.annotations.every((annotation) => PASSIVE.test(annotation.name)),
    )
  );
});
