import { basename } from 'node:path';
import { afterLastDot, type JavaType } from '../../model/java-types';
import { memberId } from '../evaluate/scope';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { isType } from '../project/known-types';
import { mayBeLoaded } from '../project/named-resources';
import type { Project } from '../project/project';
import { annotationOf, attributeOf, dottedName, FILE_CLASS, type Declaration, type Method } from '../syntax/ir';
import { returnTypeOf, withSupertypes } from './bean-types';
import { isOnByDefault, isSwitched } from './conditions';
import { constantText } from './constants';

/** A bean as Spring knows it before it creates any. It holds no positions, so most edits leave it equal. */
export interface BeanDeclaration {
  id: string;
  names: string[];
  qualifiers: string[];
  /** Its declared type and all above it. Empty where the type is not known. */
  types: JavaType[];
  isPrimary?: boolean;
  /** True where each injection gets an object of its own. */
  isPrototype?: boolean;
  /** `missing` steps back for another bean; `doubtful` is in a class that nothing seems to register. */
  condition?: 'setting' | 'missing' | 'doubtful';
  /** True for a conditional bean that does not exist until a property or profile is set. */
  needsSetting?: boolean;
  /** True for a jar's bean with a condition that the project's files do not decide. */
  isUnsure?: boolean;
  /** True in an XML file that nothing in the workspace loads. */
  isUnloaded?: boolean;
  /** Absent for Spring Boot's own beans. */
  owner?: JavaType;
  isComponent?: boolean;
  /** The classes that a component's `@Import` registers. */
  imports?: string[];
}

/** A class that starts an application, or switches a feature on. */
export interface Marker {
  kind: keyof typeof MARKERS;
  owner: JavaType;
}

export const MARKERS = {
  main: ['SpringBootApplication', 'SpringCloudApplication'],
  caching: ['EnableCaching'],
  session: [
    'EnableRedisHttpSession',
    'EnableRedisIndexedHttpSession',
    'EnableRedisWebSession',
    'EnableRedisIndexedWebSession',
  ],
  repositories: ['EnableRedisRepositories'],
  jsonComponent: ['JsonComponent', 'JacksonComponent'],
  jsonMixIn: ['JsonMixin', 'JacksonMixin'],
};

const STEREOTYPE =
  /^(?:Component|Service|Repository|(?:Rest)?Controller(?:Advice)?|\w*Configuration|Spring(?:Boot|Cloud)Application|Named)$/;

export function isComponent({ annotations }: Declaration): boolean {
  return annotations.some(({ name }) => STEREOTYPE.test(name));
}

/** Whether an annotation has Spring call the method with beans for its parameters. */
export function takesBeans(method: Method): boolean {
  return !!annotationOf(method, 'Bean', 'Autowired', 'Resource', 'Inject');
}

/** A library's type goes by its simple name, or by its whole name if the common parts do not model its maker. */
export function isBeanOf({ types }: BeanDeclaration, ...libraryTypes: string[]): boolean {
  const isNamed = (type: JavaType, name: string): boolean => type.name === name || type.name === afterLastDot(name);
  return types.some(
    (type) => isType(type, ...libraryTypes) || (!type.file && libraryTypes.some((name) => isNamed(type, name))),
  );
}

/** Whether a qualifier with this name finds the bean. */
export function answersTo({ names, qualifiers }: BeanDeclaration, name: string): boolean {
  return names.includes(name) || qualifiers.includes(name);
}

export function declarationsIn(file: string, project: Project): { beans: BeanDeclaration[]; markers: Marker[] } {
  return project.memo.compared(`declarations ${file}`, () => {
    const { classes } = project.classes.parsed(file);
    return {
      beans: classes.flatMap((owner) => [
        ...(isComponent(owner.declaration) &&
        owner.declaration.kind !== 'interface' &&
        !owner.declaration.modifiers.includes('abstract')
          ? [componentOf(owner, project)]
          : []),
        ...owner.declaration.methods
          .filter((method) => annotationOf(method, 'Bean'))
          .map((method) => beanOf(method, owner, project)),
      ]),
      markers: classes.flatMap(markersOf),
    };
  });
}

export function markersOf(owner: ProjectClass): Marker[] {
  return (Object.keys(MARKERS) as Marker['kind'][])
    .filter((kind) => annotationOf(owner.declaration, ...MARKERS[kind]))
    .map((kind) => ({ kind, owner: typeOfClass(owner) }));
}

export function textsOf(
  declaration: Declaration,
  annotations: string[],
  owner: ProjectClass,
  project: Project,
): (string | undefined)[] {
  return attributeOf(annotationOf(declaration, ...annotations), 'name', 'value').map((node) =>
    constantText(node, owner, project),
  );
}

function traitsOf(
  declaration: Declaration,
  owner: ProjectClass,
  project: Project,
): Omit<BeanDeclaration, 'id' | 'names' | 'types'> {
  const holders = [declaration, owner.declaration, owner.outer?.declaration ?? []].flat();
  return {
    qualifiers: textsOf(declaration, ['Qualifier', 'Named'], owner, project).flatMap((text) => text ?? []),
    isPrimary: !!annotationOf(declaration, 'Primary'),
    isPrototype: attributeOf(annotationOf(declaration, 'Scope'), 'value', 'scopeName').some((node) =>
      /prototype/i.test(constantText(node, owner, project) ?? dottedName(node) ?? ''),
    ),
    needsSetting: !holders.every((holder) => isOnByDefault(holder, owner, project)),
    isUnloaded: owner.unit.language === 'xml' && !mayBeLoaded(owner.unit.file, project),
    condition: !isRegistered(owner, project)
      ? 'doubtful'
      : holders.some(isSwitched)
        ? 'setting'
        : holders.some((holder) => annotationOf(holder, 'ConditionalOnMissingBean'))
          ? 'missing'
          : undefined,
    owner: typeOfClass(owner),
  };
}

/** A class with `@Bean` methods and no annotation is either imported from elsewhere or switched off. */
function isRegistered(owner: ProjectClass, project: Project): boolean {
  const { declaration } = owner;
  const isMarked =
    isComponent(declaration) ||
    declaration.annotations.some((one) => /^(?:Conditional|AutoConfigure|Import|EnableRedis\w*Session)/.test(one.name));
  if (
    isMarked ||
    declaration.name === FILE_CLASS ||
    declaration.modifiers.some((one) => one === 'abstract' || one === 'companion')
  ) {
    return true;
  }
  // Spring looks for `@Bean` methods in the member classes of a component too.
  return isListed(owner, project) || (!!owner.outer && isComponent(owner.outer.declaration));
}

/** Whether a starter's `spring.factories` or `.imports` file names the class. */
export function isListed({ name }: ProjectClass, { sources, memo }: Project): boolean {
  const listed = memo.compared('listed classes', () => {
    const lists = sources.supportFiles().filter((file) => /^spring\.factories$|\.imports$/.test(basename(file)));
    return new Set(
      lists.flatMap(
        (file) =>
          sources
            .text(file)
            ?.replace(/#.*/g, '')
            .match(/[\w.$]+/g) ?? [],
      ),
    );
  });
  return listed.has(name);
}

export function componentOf(owner: ProjectClass, project: Project): BeanDeclaration {
  const { declaration } = owner;
  const [given] = textsOf(declaration, ['Component', 'Service', 'Repository', 'Named'], owner, project);
  const derived = /^[A-Z]{2}/.test(declaration.name)
    ? declaration.name
    : declaration.name.charAt(0).toLowerCase() + declaration.name.slice(1);
  return {
    id: memberId(owner, declaration),
    names: [given || derived],
    types: withSupertypes(typeOfClass(owner), project),
    isComponent: true,
    imports: attributeOf(annotationOf(declaration, 'Import', 'ImportAutoConfiguration'), 'value').flatMap((node) =>
      node.kind === 'class-literal' ? project.classes.resolve(node.type, owner).name : [],
    ),
    ...traitsOf(declaration, owner, project),
  };
}

export function beanOf(method: Method, owner: ProjectClass, project: Project): BeanDeclaration {
  const given = textsOf(method, ['Bean'], owner, project).map((name) => name ?? '?');
  const returns = returnTypeOf(method, owner.declaration);
  return {
    id: memberId(owner, method),
    names: given.length > 0 ? given : [method.name],
    types: returns ? withSupertypes(project.classes.resolve(returns, owner, method), project) : [],
    ...traitsOf(method, owner, project),
  };
}
