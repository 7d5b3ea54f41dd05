import { basename, dirname, sep } from 'node:path';
import type { Clients } from '../clients/clients';
import { splitEntryPath, type Binaries, type ClassPath } from './binaries';
import { GRADLE_PROJECT, isBuildFile, isPom, JAVA, SPRING_BOOT, type BuildFile, type Dependency } from './build-file';
import { nearest } from './classes';
import { readGradleBuilds } from './gradle';
import { versionsIn, type Versions } from './library-versions';
import { readPoms } from './maven';
import type { Memo } from './memo';
import type { Sources } from './sources';

export interface Module {
  /** The folder of its build file; '' for files that no build file lies above. */
  directory: string;
  group: string;
  build?: BuildFile;
  /** The folders of this module and of all that it depends on. */
  reaches: string[];
  /** The libraries that the build files of all those modules name. */
  declared: Dependency[];
  /** Those on its class path. If that is not known as a whole, the declared ones are added. */
  libraries: Dependency[];
  classPath?: ClassPath;
  versions: Versions;
}

export const NO_MODULE: Module = { directory: '', group: '', reaches: [''], declared: [], libraries: [], versions: {} };

export function hasLibrary({ libraries }: Pick<Module, 'libraries'>, artifact: RegExp): boolean {
  return libraries.some((library) => artifact.test(library.artifact));
}

/** If so, a library that is not in `libraries` is not there at run time. */
export function hasWholeClassPath({ classPath }: Pick<Module, 'classPath'>): boolean {
  return !!classPath && classPath.missing.length === 0 && classPath.doubts.length === 0;
}

function nearestAbove(file: string, modules: ReadonlyMap<string, Module>): Module {
  for (let [inner, folder] = [file, dirname(file)]; folder !== inner; [inner, folder] = [folder, dirname(folder)]) {
    const module = modules.get(folder);
    if (module) return module;
  }
  return NO_MODULE;
}

export class Modules {
  /** The module of each file that was asked for, by the result of `all` that it is from. */
  private readonly holders = new WeakMap<object, Map<string, Module>>();

  constructor(
    private readonly sources: Sources,
    private readonly binaries: Binaries,
    private readonly memo: Memo,
    private readonly clients: Clients,
  ) {}

  all(): ReadonlyMap<string, Module> {
    return this.memo.compared('modules', () => {
      const modules = [...this.memo.derived('linked builds', () => linked(this.builds(), this.clients))];
      return new Map(
        modules.map(([folder, module]) => [
          folder,
          withClassPath(module, this.binaries.classPathOf(folder), this.clients),
        ]),
      );
    });
  }

  /** Of two in one folder, the later counts. */
  builds(): BuildFile[] {
    return this.memo.compared('builds', () => {
      const texts = [...this.buildTexts()];
      const poms = texts.filter(([file]) => isPom(file));
      const scripts = texts.filter(([file]) => !isPom(file));
      return [...readGradleBuilds(new Map(scripts), this.sources), ...readPoms(new Map(poms))];
    });
  }

  buildTexts(): ReadonlyMap<string, string> {
    return this.memo.compared('build texts', () => {
      const files = this.sources.supportFiles().filter((file) => isBuildFile(basename(file)));
      return new Map(files.map((file) => [file, this.sources.text(file) ?? '']));
    });
  }

  /** For an entry of a jar: of the modules that have the jar, the one with the most libraries. */
  of(file: string): Module {
    const { jar } = splitEntryPath(file) ?? {};
    if (jar !== undefined) return this.byJar().get(jar) ?? NO_MODULE;
    const modules = this.all();
    let known = this.holders.get(modules);
    if (!known) this.holders.set(modules, (known = new Map<string, Module>()));
    if (!known.has(file)) known.set(file, nearestAbove(file, modules));
    return known.get(file)!;
  }

  private byJar(): ReadonlyMap<string, Module> {
    return this.memo.derived('modules by jar', () => {
      const modules = [...this.all().values()].sort((a, b) => a.libraries.length - b.libraries.length);
      return new Map(modules.flatMap((module) => (module.classPath?.jars ?? []).map(({ path }) => [path, module])));
    });
  }
}

/** A module as its build files alone show it. `versioned` are the dependencies from which its versions were taken. */
interface Linked extends Module {
  versioned: Dependency[];
}

function withClassPath({ versioned, ...module }: Linked, classPath: ClassPath | undefined, clients: Clients): Module {
  if (!classPath) return module;
  const found = [...classPath.jars, ...classPath.missing].map(({ group, artifact, version }): Dependency => ({
    group,
    artifact,
    version: version || undefined,
  }));
  // Boot's own jar tells its version better than a starter does.
  const ranked = [...found.filter(({ artifact }) => artifact === 'spring-boot'), ...found];
  if (hasWholeClassPath({ classPath })) {
    const { java } = module.versions;
    const versions = versionsIn([...ranked, ...versioned.filter(({ group }) => group === JAVA)], clients);
    return { ...module, classPath, libraries: found, versions: { ...versions, ...(java && { java }) } };
  }
  const names = new Set(found.map(({ group, artifact }) => `${group}:${artifact}`));
  const others = module.declared.filter(({ group, artifact }) => !names.has(`${group}:${artifact}`));
  return {
    ...module,
    classPath,
    libraries: [...found, ...others],
    versions: versionsIn([...ranked, ...versioned], clients),
  };
}

function linked(builds: BuildFile[], clients: Clients): Map<string, Linked> {
  const links = new Map(
    builds.map((build) => {
      const targets = build.dependencies.map((dependency) => buildOf(dependency, build, builds));
      const libraries = build.dependencies.filter((_, index) => !targets[index]);
      return [build, { modules: targets.flatMap((target) => target ?? []), libraries }];
    }),
  );
  return new Map(
    builds.map((build) => {
      const reached = new Set([build]);
      for (const one of reached) links.get(one)!.modules.forEach((module) => reached.add(module));
      const libraries = [...new Set([...reached].flatMap((one) => links.get(one)!.libraries))];
      const versioned = isPom(build.file)
        ? [...links.get(build)!.libraries, ...build.managed, ...libraries, ...inheritedByPom([...reached])]
        : [...libraries, ...managedForGradle([...reached], builds)];
      const directory = dirname(build.file);
      const reaches = [...reached].map(({ file }) => dirname(file));
      return [
        directory,
        {
          directory,
          group: build.group,
          build,
          reaches,
          declared: libraries,
          libraries,
          versioned,
          versions: versionsIn(versioned, clients),
        },
      ];
    }),
  );
}

/** In Maven, what another module manages does not reach this one. But it tells which Boot and Java the project uses. */
function inheritedByPom(reached: BuildFile[]): Dependency[] {
  return reached.flatMap(({ managed }) => managed.filter(({ group }) => group === SPRING_BOOT || group === JAVA));
}

/** `reached` begins with the module itself. A BOM of the project's own is imported, not inherited. */
function managedForGradle(reached: BuildFile[], builds: BuildFile[]): Dependency[] {
  const build = reached[0]!;
  const boms = build.managed.flatMap((dependency) => buildOf(dependency, build, builds) ?? []);
  return [...reached, ...boms].flatMap((one) => one.managed);
}

function buildOf({ group, artifact }: Dependency, from: BuildFile, builds: BuildFile[]): BuildFile | undefined {
  if (group !== GRADLE_PROJECT) {
    const isSameGroup = (build: BuildFile): boolean => build.group === group || !build.group || group.includes('$');
    return nearest(
      builds.filter((build) => build.artifact === artifact && isSameGroup(build)),
      from.file,
    );
  }
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  const path = plain(artifact).split(':').filter(Boolean);
  const endingIn = (parts: string[]): BuildFile[] =>
    builds.filter(({ file }) => plain(dirname(file)).endsWith(sep + parts.join(sep)));
  return nearest(endingIn(path), from.file) ?? nearest(endingIn(path.slice(-1)), from.file);
}
