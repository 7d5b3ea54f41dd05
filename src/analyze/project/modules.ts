import { basename, dirname, sep } from 'node:path';
import { GRADLE_PROJECT, type BuildFile, type Dependency } from './build-file';
import { nearest } from './classes';
import { readGradleBuilds } from './gradle';
import { withConstants } from './gradle-scripts';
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
  /** The libraries of all those modules. */
  libraries: Dependency[];
  versions: Versions;
}

export const NO_MODULE: Module = { directory: '', group: '', reaches: [''], libraries: [], versions: {} };

export function hasLibrary({ libraries }: Pick<Module, 'libraries'>, artifact: RegExp): boolean {
  return libraries.some((library) => artifact.test(library.artifact));
}

export class Modules {
  constructor(
    private readonly sources: Sources,
    private readonly memo: Memo,
  ) {}

  all(): ReadonlyMap<string, Module> {
    return this.memo.compared('modules', () => {
      const textsOf = (name: RegExp): Map<string, string> => {
        const files = this.sources.supportFiles().filter((file) => name.test(basename(file)));
        return new Map(files.map((file) => [file, this.sources.text(file) ?? '']));
      };
      const gradleFiles = textsOf(/\.gradle(?:\.kts)?$|^gradle\.properties$|\.versions\.toml$/);
      for (const [file, text] of gradleFiles) gradleFiles.set(file, withConstants(text, file, this.sources));
      return linked([...readGradleBuilds(gradleFiles), ...readPoms(textsOf(/^pom\.xml$/))]);
    });
  }

  of(file: string): Module {
    const modules = this.all();
    for (let [inner, folder] = [file, dirname(file)]; folder !== inner; [inner, folder] = [folder, dirname(folder)]) {
      const module = modules.get(folder);
      if (module) return module;
    }
    return NO_MODULE;
  }
}

function linked(builds: BuildFile[]): Map<string, Module> {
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
      // A BOM of the project's own is imported, not inherited.
      const boms = build.managed.flatMap((dependency) => buildOf(dependency, build, builds) ?? []);
      const managed = [...reached, ...boms].flatMap((one) => one.managed);
      const directory = dirname(build.file);
      const reaches = [...reached].map(({ file }) => dirname(file));
      return [
        directory,
        { directory, group: build.group, build, reaches, libraries, versions: versionsIn([...libraries, ...managed]) },
      ];
    }),
  );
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
