// Spring Boot's conditions on a class or a @Bean method in a jar.
import { simpleName, type JavaType } from '../../../model/java-types';
import { isBefore } from '../../../model/serializer-facts';
import { splitEntryPath } from '../../project/binaries';
import type { ProjectClass } from '../../project/classes';
import { hasLibrary, hasWholeClassPath, type Module } from '../../project/modules';
import type { Project } from '../../project/project';
import type { Declaration } from '../../syntax/ir';
import { isOnByDefault } from '../conditions';
import type { BeanDeclaration } from '../declarations';
import { fitsExactly } from '../resolution';
import { annotationsOn, textsIn, typesIn, type Written } from './references';

/** Undefined if the files do not tell. */
export type Truth = boolean | undefined;

/** An application while Spring registers its beans. */
export interface Registry {
  module: Module;
  project: Project;
  /** Those that are registered so far. */
  beans: BeanDeclaration[];
  /** True once Boot's or a starter's configuration has added the connection factory. */
  isConnected: boolean;
}

/** If these are not among the beans that are known, they do not exist. */
const TRACKED_TYPE = /Redis(?:Template|Operations|ConnectionFactory)$/;
const KEEPS_SETTINGS_ELSEWHERE = /nacos-config|apollo-client|spring-cloud-(?:config-client|\w+-config)$/;
const SETTINGS_IN_JAR = /^(?!META-INF\/|i18n\/|.*[mM]essages).*\.(?:ya?ml|properties)$/;
const WEB_CLASSES = {
  SERVLET: 'org.springframework.web.servlet.DispatcherServlet',
  REACTIVE: 'org.springframework.web.reactive.DispatcherHandler',
};

export function allOf(truths: Truth[]): Truth {
  return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
}

function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** `bean` is what a `@Bean` method declares. */
export function conditionsHold(
  declaration: Declaration,
  owner: ProjectClass,
  registry: Registry,
  bean?: BeanDeclaration,
): Truth {
  return allOf(annotationsOn(declaration, owner, registry.project).map((one) => holds(one, registry, bean)));
}

function holds(written: Written, registry: Registry, bean: BeanDeclaration | undefined): Truth {
  const { annotation, scope } = written;
  const { project } = registry;
  const classesExist = (): Truth[] =>
    typesIn(written, ['value', 'name'], project).map((type) => classExists(type.name, registry));
  switch (annotation.name) {
    case 'ConditionalOnClass':
      return allOf(classesExist());
    case 'ConditionalOnMissingClass':
      return allOf(classesExist().map(not));
    case 'ConditionalOnProperty':
    case 'ConditionalOnBooleanProperty':
      return allOf(textsIn(written, ['name', 'value'], project).map((name) => settingMatches(name, written, registry)));
    case 'ConditionalOnMissingBean':
      return allOf(beansExist(written, registry, bean, () => false).map(not));
    case 'ConditionalOnBean':
    case 'ConditionalOnSingleCandidate':
      return allOf(beansExist(written, registry, bean, (name) => (TRACKED_TYPE.test(name) ? false : undefined)));
    case 'ConditionalOnWebApplication':
      return isWebApplication(written, registry);
    case 'Profile':
      return isOnByDefault({ ...scope.declaration, annotations: [annotation] }, scope, project) || undefined;
    default:
      // An annotation of the starter's own is judged by those that it carries.
      return /^Conditional/.test(annotation.name) && annotation.qualifier?.startsWith('org.springframework.')
        ? undefined
        : true;
  }
}

function classExists(name: string, { module, project }: Registry): Truth {
  if (name.startsWith('java.') || project.compiled.pathOf(name, module.directory)) return true;
  const own = project.classes.of(project.classes.qualified(name, module.build?.file));
  if (own && !own.compiled) return module.reaches.includes(project.modules.of(own.unit.file).directory);
  return hasWholeClassPath(module) && !name.startsWith('javax.') ? false : undefined;
}

function isWebApplication({ annotation: { args } }: Written, registry: Registry): Truth {
  const [servlet, reactive] = Object.values(WEB_CLASSES).map((name) => classExists(name, registry));
  const type = args.type?.kind === 'member' ? args.type.name : 'ANY';
  if (type === 'ANY') return not(allOf([not(servlet), not(reactive)]));
  return type === 'SERVLET' ? servlet : allOf([reactive, not(servlet)]);
}

function settingMatches(name: string, written: Written, { module, project }: Registry): Truth {
  const attribute = (which: string): string | undefined => textsIn(written, [which], project)[0];
  const prefix = attribute('prefix')?.replace(/\.$/, '');
  const wanted = attribute('havingValue') ?? (written.annotation.name.includes('Boolean') ? 'true' : '');
  const truths = project.setting(module.reaches, prefix ? `${prefix}.${name}` : name).map((text): Truth => {
    const value = text.replace(/^\$\{[^:]*:(.*)\}$/, '$1').toLowerCase();
    return value.includes('${') ? undefined : wanted ? value === wanted.toLowerCase() : value !== 'false';
  });
  if (truths.length > 0) return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
  if (attribute('matchIfMissing') === 'true') return true;
  const { jar } = splitEntryPath(written.scope.unit.file) ?? {};
  const isSetElsewhere =
    (jar !== undefined && [...project.binaries.entriesOf(jar)].some((entry) => SETTINGS_IN_JAR.test(entry))) ||
    hasLibrary(module, KEEPS_SETTINGS_ELSEWHERE) ||
    project.setting(module.reaches, 'spring.config.import').length > 0;
  return isSetElsewhere ? undefined : false;
}

/** One answer for each name and type that the condition asks about. `ifUnseen` answers for a type with no known bean. */
function beansExist(
  written: Written,
  { beans, module, project, isConnected }: Registry,
  bean: BeanDeclaration | undefined,
  ifUnseen: (typeName: string) => Truth,
): Truth[] {
  if (['annotation', 'ignored', 'ignoredType'].some((one) => one in written.annotation.args)) return [undefined];
  const names = textsIn(written, ['name'], project);
  const given = typesIn(written, ['value', 'type'], project);
  const implied = names.length + given.length === 0 ? (bean?.types.slice(0, 1) ?? []) : [];
  // Since Boot 3.5 the type arguments of a @Bean method's result count too.
  const types = [
    ...given,
    ...implied.map((type) => (isBefore(module.versions.boot, 3, 5) ? { ...type, args: [] } : type)),
  ];
  const among = (found: BeanDeclaration[], otherwise: Truth): Truth =>
    found.length === 0 ? otherwise : found.some(isSure) || undefined;
  const ofType = (type: JavaType): Truth => {
    if (isConnected && /(?:Redis|Lettuce)ConnectionFactory$/.test(type.name)) return true;
    const found = beans.filter((one) => fitsExactly(one, type));
    return among(found, ifUnseen(simpleName(type)));
  };
  const named = (name: string): Truth =>
    among(
      beans.filter((one) => one.names.includes(name)),
      ifUnseen(name.replace(/^r/, 'R')),
    );
  return [...names.map(named), ...types.map(ofType)];
}

function isSure({ condition, needsSetting, isUnloaded, isUnsure }: BeanDeclaration): boolean {
  return condition !== 'doubtful' && !needsSetting && !isUnloaded && !isUnsure;
}
