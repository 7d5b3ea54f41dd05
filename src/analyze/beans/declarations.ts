import { basename } from 'node:path';
import { simpleName, type JavaType } from '../../model/java-types';
import { memberId } from '../evaluate/scope';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { knownType, libraryName } from '../project/known-types';
import type { Project } from '../project/project';
import {
  annotationOf,
  attributeOf,
  FILE_CLASS,
  type Declaration,
  type Method,
  type Node,
  type TypeRef,
} from '../syntax/ir';
import { constantText } from './constants';

/** A bean as Spring knows it before it creates any. It holds no positions, so most edits leave it equal. */
export interface BeanDeclaration {
  id: string;
  names: string[];
  qualifiers: string[];
  /** Its declared type and all above it. Empty where the type is not known. */
  types: JavaType[];
  isPrimary?: boolean;
  /** `missing` steps back for another bean; `doubtful` is in a class that nothing seems to register. */
  condition?: 'setting' | 'missing' | 'doubtful';
  /** True for a conditional bean that does not exist until a property or profile is set. */
  needsSetting?: boolean;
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
};

const STEREOTYPE =
  /^(?:Component|Service|Repository|(?:Rest)?Controller(?:Advice)?|\w*Configuration|Spring(?:Boot|Cloud)Application|Named)$/;

export function isComponent({ annotations }: Declaration): boolean {
  return annotations.some(({ name }) => STEREOTYPE.test(name));
}

export function declarationsIn(file: string, project: Project): { beans: BeanDeclaration[]; markers: Marker[] } {
  return project.memo.compared(`declarations ${file}`, () => {
    const { classes } = project.classes.parsed(file);
    const kinds = Object.keys(MARKERS) as Marker['kind'][];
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
      markers: classes.flatMap((owner) =>
        kinds
          .filter((kind) => annotationOf(owner.declaration, ...MARKERS[kind]))
          .map((kind) => ({ kind, owner: typeOfClass(owner) })),
      ),
    };
  });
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
  const annotations = [declaration, owner.declaration, owner.outer?.declaration]
    .flatMap((one) => one?.annotations ?? [])
    .map(({ name }) => name);
  const isSwitched = annotations.some((name) =>
    /^(?:Profile|Conditional|ConditionalOn(?:\w*Property|Expression))$/.test(name),
  );
  return {
    qualifiers: textsOf(declaration, ['Qualifier', 'Named'], owner, project).flatMap((text) => text ?? []),
    isPrimary: !!annotationOf(declaration, 'Primary'),
    needsSetting:
      isSwitched &&
      ![declaration, owner.declaration].some((one) => annotationOf(one, 'ConditionalOnProperty')?.args.matchIfMissing),
    condition: !isRegistered(owner, project)
      ? 'doubtful'
      : isSwitched
        ? 'setting'
        : annotations.includes('ConditionalOnMissingBean')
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
    declaration.annotations.some((one) => /^(?:Conditional|AutoConfigure|Import)/.test(one.name));
  if (
    isMarked ||
    declaration.name === FILE_CLASS ||
    declaration.modifiers.some((one) => one === 'abstract' || one === 'companion')
  )
    return true;
  return isListed(owner, project);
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

function componentOf(owner: ProjectClass, project: Project): BeanDeclaration {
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

function beanOf(method: Method, owner: ProjectClass, project: Project): BeanDeclaration {
  const given = textsOf(method, ['Bean'], owner, project).map((name) => name ?? '?');
  const returns = method.returns ?? constructedType(method.body);
  return {
    id: memberId(owner, method),
    names: given.length > 0 ? given : [method.name],
    types: returns ? withSupertypes(project.classes.resolve(returns, owner, method), project) : [],
    ...traitsOf(method, owner, project),
  };
}

/** The type that Kotlin infers for `= Type<A, B>().apply { ... }`, and for the usual builder chains. */
function constructedType(node: Node | undefined): TypeRef | undefined {
  if (node?.kind === 'return') return constructedType(node.value);
  if (node?.kind !== 'call') return undefined;
  if (!node.target)
    return /^[A-Z]/.test(node.name)
      ? { name: node.name, args: node.typeArgs }
      : node.name === 'jacksonObjectMapper'
        ? { name: 'ObjectMapper', args: [] }
        : undefined;
  const start = 'name' in node.target && node.target.kind !== 'call' ? node.target.name : '';
  const built = /^(?:RedisCacheConfiguration|RedisCacheManager|JsonMapper)/.exec(start)?.[0];
  if (built) return { name: built, args: [] };
  return node.name === 'let' || node.name === 'run' ? undefined : constructedType(node.target);
}

function librarySupertype(type: JavaType): JavaType | undefined {
  const name = libraryName(type);
  const string = knownType('String');
  if (/^(?:Reactive)?StringRedisTemplate$/.test(name)) return knownType(name.replace('String', ''), string, string);
  if (/^(?:Reactive)?RedisTemplate$/.test(name)) return knownType(name.replace('Template', 'Operations'), ...type.args);
  if (name === 'StringRedisSerializer') return knownType('RedisSerializer', string);
  if (/^(?:Generic\w+Json|JdkSerialization)RedisSerializer$/.test(name))
    return knownType('RedisSerializer', knownType('Object'));
  if (/.(?:RedisSerializer|ToStringSerializer)$/.test(name)) return knownType('RedisSerializer', ...type.args);
  if (name === 'JsonMapper') return knownType('ObjectMapper');
  if (name === 'Redisson') return knownType('RedissonClient');
  return !type.file && /.CacheManager$/.test(simpleName(type)) ? knownType('CacheManager') : undefined;
}

function withSupertypes(type: JavaType, project: Project): JavaType[] {
  const owner = project.classes.of(type);
  const types = [type, ...(owner ? project.classes.supertypesOf(owner, type.args) : [])];
  for (const one of types) {
    const parent = librarySupertype(one);
    if (parent) types.push(parent);
  }
  return types;
}
