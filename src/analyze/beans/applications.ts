import { join } from 'node:path';
import { hasLibrary } from '../project/modules';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { bootDeclarations } from './boot-declarations';
import { declarationsIn, type BeanDeclaration, type Marker } from './declarations';
import { loadingOf } from './loading';
import { startsReaching, type Start } from './starts';

export type { Start };

/** One Spring context, with all that it loads. */
export interface Application extends Start {
  /** All that its files declare, those of tests too. */
  beans: BeanDeclaration[];
  /** Those that exist outside tests, with Spring Boot's. */
  activeBeans: BeanDeclaration[];
  markers: Marker[];
  isBoot: boolean;
  /** Why Boot's own beans cannot be counted on; absent where they can. */
  doubt?: string;
}

const PUBLIC_GROUP =
  /^(?:org\.(?:springframework|redisson|apache|ehcache|crazycake|testcontainers)|redis\.clients|io\.lettuce|javax\.|com\.(?:github\.(?:ben-manes|kstyrc|codemonstur)|alicp)|net\.(?:sf|javacrumbs)|it\.ozimov|cn\.dev33|org\.mybatis|io\.(?:github\.resilience4j|micrometer))/;

const DEFINES_NO_TEMPLATE =
  /ehcache|jcache|memcached|^cache-api|cache2k|testcontainers|embedded|mock|^(?:lock|bucket)4j/;

export function applications(project: Project): Application[] {
  return project.memo.compared('applications', () => {
    const { starts, unscanned } = loadingOf(project);
    const declared = project.sources.relevantFiles().map((file) => {
      const { beans, markers } = declarationsIn(file, project);
      const runners = runnersOf(file, starts, project);
      return { file, runners, markers, beans: unscanned.has(file) ? beans.map(doubted) : beans };
    });
    return starts.map((start) => {
      const own = declared.filter(({ runners }) => runners.includes(start));
      const beans = withInheritance(own.flatMap((one) => one.beans));
      const markers = own.flatMap((one) => (isTestFile(one.file) ? [] : one.markers));

      const isBoot = usesBoot(start, beans, project);
      const doubt = isBoot ? doubtAboutBoot(start) : 'this is not a Spring Boot application';
      const activeBeans = activeAmong(
        beans.filter(({ owner }) => !isTestFile(owner!.file!)),
        start,
      );
      return { ...start, beans, activeBeans, markers, isBoot, doubt };
    });
  });
}

/** The beans that exist in an application for code in that file. A test sees its own too. */
export function beansFor(application: Application, file: string): BeanDeclaration[] {
  const { beans, activeBeans } = application;
  if (!isTestFile(file) || !beans.some(({ owner }) => owner!.file === file)) return activeBeans;
  return activeAmong(
    beans.filter(({ owner }) => !isTestFile(owner!.file!) || owner!.file === file),
    application,
  );
}

function activeAmong(visible: BeanDeclaration[], start: Start): BeanDeclaration[] {
  const replaces = (other: BeanDeclaration, bean: BeanDeclaration): boolean =>
    !other.condition && other.names.includes(bean.names[0]!);
  const loaded = withoutLeftovers(visible);
  const active = loaded.filter(
    (bean) => bean.condition !== 'missing' || !loaded.some((other) => replaces(other, bean)),
  );
  // Of beans that settings choose between, the one that needs no setting comes first.
  active.sort((a, b) => Number(!!a.needsSetting) - Number(!!b.needsSetting));
  return [...active, ...bootDeclarations(start, active)];
}

/** An XML file that nothing loads counts, unless a file that is loaded has a bean of the same name as one of its own. */
function withoutLeftovers(beans: BeanDeclaration[]): BeanDeclaration[] {
  const isTaken = (name: string): boolean => beans.some((bean) => !bean.isUnloaded && bean.names.includes(name));
  const leftovers = new Set(
    beans.filter(({ isUnloaded, names }) => isUnloaded && names.some(isTaken)).map(({ owner }) => owner!.file),
  );
  return beans.filter(({ owner }) => !leftovers.has(owner!.file));
}

function doubted(bean: BeanDeclaration): BeanDeclaration {
  return bean.isComponent ? bean : { ...bean, condition: 'doubtful' };
}

/** A component registers the `@Bean` methods of the classes that it extends or imports, unless it overrides them. */
function withInheritance(beans: BeanDeclaration[]): BeanDeclaration[] {
  const components = beans.filter(({ isComponent }) => isComponent);
  const parentsOf = new Map(
    components.map(({ owner, types }) => [owner!.name, types.slice(1).map(({ name }) => name)]),
  );
  const registered = new Set([...[...parentsOf.values()].flat(), ...components.flatMap(({ imports = [] }) => imports)]);
  const overridden = new Set(
    beans.flatMap(({ owner, names }) => (parentsOf.get(owner!.name) ?? []).map((parent) => `${parent} ${names[0]}`)),
  );
  return beans
    .filter(({ owner, names }) => !overridden.has(`${owner!.name} ${names[0]}`))
    .map((bean) =>
      bean.condition === 'doubtful' && registered.has(bean.owner!.name) ? { ...bean, condition: undefined } : bean,
    );
}

function runnersOf<T extends Start>(file: string, starts: T[], project: Project): T[] {
  const loaders = loadingOf(project).loaders.get(file);
  return loaders ? starts.filter(({ id }) => loaders.includes(id)) : startsReaching(file, starts, project);
}

function usesBoot({ module, package: scanned }: Start, beans: BeanDeclaration[], { sources }: Project): boolean {
  if (scanned !== undefined) return true;
  const hasXmlBeans = beans.some(({ owner }) => owner?.file?.endsWith('.xml'));
  // An application that web.xml starts may have some of Boot's libraries, and runs none of its auto-configuration.
  if (hasXmlBeans && sources.summary(join(module.directory, 'src/main/webapp/WEB-INF/web.xml'))) return false;
  return !!module.versions.boot || hasLibrary(module, /^spring-boot/) || (!module.directory && !hasXmlBeans);
}

function doubtAboutBoot({ module }: Start): string | undefined {
  const { group, libraries } = module;
  const company = (/^\w+\.git(?:hub|ee|lab)\.[^.]+/.exec(group) ?? /^[^.]+\.[^.]+/.exec(group))?.[0];
  const suspects = libraries.filter(
    (library) =>
      !PUBLIC_GROUP.test(library.group) &&
      !DEFINES_NO_TEMPLATE.test(library.artifact) &&
      (/redis|cache/.test(library.artifact) || (company && `${library.group}.`.startsWith(`${company}.`))),
  );
  const hidden = suspects.find(({ artifact }) => artifact.includes('redis')) ?? suspects[0];
  if (hidden) return `the library ${hidden.artifact} may define one`;
  // Redis arrives through a library or parent that is not in the workspace.
  return libraries.length > 0 && !hasLibrary(module, /redis/)
    ? 'a library outside the workspace may define one'
    : undefined;
}

/** The applications that a file's code runs in. */
export function applicationsOf(file: string, project: Project): Application[] {
  return project.memo.derived(`applications of ${file}`, () => runnersOf(file, applications(project), project));
}

export function shareAnApplication(first: string, second: string, project: Project): boolean {
  const own = applicationsOf(first, project);
  return applicationsOf(second, project).some((application) => own.includes(application));
}
