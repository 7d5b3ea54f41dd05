import { join } from 'node:path';
import { t } from '../../language/messages';
import { isInJar } from '../project/binaries';
import { hasLibrary } from '../project/modules';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { stillSupplied, suppliedTo, type SuppliedBean } from './boot-declarations';
import { declarationsIn, type BeanDeclaration, type Marker } from './declarations';
import { isFromJar, withLibraries } from './jars';
import { loadingOf } from './loading';
import { overriddenAmong } from './overriding';
import { startsReaching, type Start } from './starts';

export type { Start };

/** One Spring context, with all that it loads. */
export interface Application extends Start {
  /** All that its files declare, those of tests too, and those that its jars add. */
  beans: BeanDeclaration[];
  /** Those that Spring Boot and the starters add if nothing displaces them. */
  supplied: SuppliedBean[];
  /** Those that exist outside tests, with Spring Boot's. */
  activeBeans: BeanDeclaration[];
  /** The bean that replaces each overridden one, by the id of that one. */
  overridden: ReadonlyMap<string, BeanDeclaration>;
  markers: Marker[];
  isBoot: boolean;
  /** Why Boot's own beans cannot be counted on; absent where they can. */
  doubt?: string;
  /** A library that was not read, and that is unlikely to replace them. */
  caveat?: string;
}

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
      const active = activeAmong(beans.filter(({ owner }) => !isTestFile(owner!.file!)));
      const overridden = overriddenAmong(active, start, project);
      const context = withLibraries(
        { ...start, isBoot },
        active.filter(({ id }) => !overridden.has(id)),
        (file) => runnersOf(file, starts, project).includes(start),
        project,
      );
      return {
        ...start,
        beans: [...beans, ...context.beans.filter(isFromJar)],
        supplied: suppliedTo(start, project),
        activeBeans: context.beans,
        markers: [...markers, ...context.markers],
        overridden,
        isBoot,
        caveat: context.caveat,
        doubt: isBoot ? context.doubt : t('This is not a Spring Boot application.'),
      };
    });
  });
}

/** The beans that exist in an application for code in that file. A test sees its own too. */
export function beansFor(application: Application, file: string): BeanDeclaration[] {
  const { beans, activeBeans } = application;
  if (!isTestFile(file) || !beans.some(({ owner }) => owner!.file === file)) return activeBeans;
  const active = activeAmong(beans.filter(({ owner }) => !isTestFile(owner!.file!) || owner!.file === file));
  return [...active, ...stillSupplied(application.supplied, active)];
}

function activeAmong(visible: BeanDeclaration[]): BeanDeclaration[] {
  const replaces = (other: BeanDeclaration, bean: BeanDeclaration): boolean =>
    !other.condition && other.names.includes(bean.names[0]!);
  const loaded = withoutLeftovers(visible);
  const active = loaded.filter(
    (bean) => bean.condition !== 'missing' || !loaded.some((other) => replaces(other, bean)),
  );
  // Of beans that settings choose between, the one that needs no setting comes first.
  return active.sort((a, b) => Number(!!a.needsSetting) - Number(!!b.needsSetting));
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

function registers({ beans }: Application, file: string): boolean {
  return beans.some(({ owner }) => owner?.file === file);
}

/** The applications that a file's code runs in. */
export function applicationsOf(file: string, project: Project): Application[] {
  return project.memo.derived(`applications of ${file}`, () => {
    const all = applications(project);
    return isInJar(file) ? all.filter((one) => registers(one, file)) : runnersOf(file, all, project);
  });
}

export function shareAnApplication(first: string, second: string, project: Project): boolean {
  const own = applicationsOf(first, project);
  return applicationsOf(second, project).some((application) => own.includes(application));
}

export function runsIn(file: string, { id }: Start, project: Project): boolean {
  return applicationsOf(file, project).some((one) => one.id === id);
}
