// The Jackson artifacts that new code needs, and whether a build has them.
import { sentences, t } from '../../language/messages';
import { isBefore } from '../../model/serializer-facts';
import { basename } from 'node:path';
import type { Fix } from '../../model/source';
import { allOf } from '../../wording/lists';
import { SPRING_BOOT, type Dependency } from '../project/build-file';
import { NO_MODULE, type Module } from '../project/modules';
import type { Project } from '../project/project';
import { dependencyEdit } from './build-edits';

export type JacksonLibrary = 'databind' | 'java-time' | 'kotlin' | 'optional' | 'parameter-names';

const JACKSON_2: Record<JacksonLibrary, Dependency> = {
  databind: { group: 'com.fasterxml.jackson.core', artifact: 'jackson-databind' },
  'java-time': { group: 'com.fasterxml.jackson.datatype', artifact: 'jackson-datatype-jsr310' },
  kotlin: { group: 'com.fasterxml.jackson.module', artifact: 'jackson-module-kotlin' },
  optional: { group: 'com.fasterxml.jackson.datatype', artifact: 'jackson-datatype-jdk8' },
  'parameter-names': { group: 'com.fasterxml.jackson.module', artifact: 'jackson-module-parameter-names' },
};
const JACKSON_3: Dependency = { group: 'tools.jackson.core', artifact: 'jackson-databind' };
/** It brings whichever Jackson its Spring Boot version uses. */
const JSON_STARTER: Dependency = { group: SPRING_BOOT, artifact: 'spring-boot-starter-json' };

const BRINGS_JACKSON = /^spring-boot-starter-(?:json|jackson|web|webmvc|webflux|websocket|data-rest)$/;
const MAY_EXCLUDE_JACKSON =
  /exclu(?:de|sion>)(?:[^\n<]{0,200}|[^]{0,200}?<artifactId>[\w-]{0,40})(?:jackson|starter-json)/;
const COMMENT = /<!--[^>]{0,500}-->|^[ \t]*\/\/.*/gm;
const BOOT_BOM = /^spring-boot-(?:starter-parent|dependencies)$/;

/** The fix, with an edit of the build for what it lacks. Undefined if something is lacking that cannot be added. */
export function withLibraries<T extends Fix>(
  fix: T,
  needed: JacksonLibrary[],
  file: string,
  project: Project,
): T | undefined {
  const { directory } = project.modules.of(file);
  const change = project.memo.derived(`libraries ${needed.join()} ${directory}`, () =>
    buildChange(needed, project.modules.all().get(directory) ?? NO_MODULE, project),
  );
  if (!change?.note) return change && fix;
  return {
    ...fix,
    edits: [...fix.edits, ...change.edits],
    note: sentences(fix.note, change.note),
  };
}

function buildChange(needed: JacksonLibrary[], module: Module, project: Project): Omit<Fix, 'title'> | undefined {
  const wanted = needed.map((library) => artifactFor(library, module));
  const { build } = module;
  if (!build) {
    return { edits: [], note: t('This fix needs {libraries} on the class path.', { libraries: namesOf(wanted) }) };
  }

  const text = project.sources.text(build.file) ?? '';
  const isManaged =
    build.managed.some(({ artifact }) => BOOT_BOM.test(artifact)) ||
    build.dependencies.some(({ group, version }) => group === SPRING_BOOT && !version);
  // Gradle keeps a module's `implementation` libraries from the compiler of those that depend on it.
  const declared = isManaged && !build.file.endsWith('.xml') ? build.dependencies : module.declared;
  const hasStarter =
    declared.some(({ artifact }) => BRINGS_JACKSON.test(artifact)) &&
    !MAY_EXCLUDE_JACKSON.test(text.replace(COMMENT, ''));
  const missing = wanted.filter(
    (one) => !(hasStarter && comesWithStarter(one, module)) && !declared.some((other) => provides(other, one)),
  );
  if (missing.length === 0) return { edits: [] };

  const version = isManaged ? undefined : releaseOf(declared.find((one) => isSame(one, JACKSON_2.databind)));
  if (!isManaged && (!version || !missing.every((one) => Object.values(JACKSON_2).includes(one)))) return undefined;
  const added = missing.map((one) => ({ ...one, version }));
  const edit = dependencyEdit(added, build.file, text);
  return (
    edit && {
      edits: [edit],
      note: t('This fix adds {libraries} to {file}.', { libraries: namesOf(missing), file: basename(build.file) }),
    }
  );
}

function artifactFor(library: JacksonLibrary, { build, versions: { dataRedis } }: Module): Dependency {
  if (library !== 'databind' || isBefore(dataRedis, 4) || !build) return JACKSON_2[library];
  return dataRedis ? JACKSON_3 : JSON_STARTER;
}

function comesWithStarter(wanted: Dependency, { versions: { boot } }: Module): boolean {
  if (wanted === JACKSON_2.kotlin) return false;
  if (wanted !== JACKSON_2.databind && isBefore(boot, 2)) return false;
  return wanted === JSON_STARTER || (wanted === JACKSON_3) === (!!boot && !isBefore(boot, 4));
}

/** Each module depends on the databind of its own generation. */
function provides(declared: Dependency, wanted: Dependency): boolean {
  if (wanted === JSON_STARTER) return declared.artifact === JACKSON_3.artifact;
  if (wanted === JACKSON_2.databind) return Object.values(JACKSON_2).some((one) => isSame(one, declared));
  return isSame(declared, wanted);
}

function isSame(a: Dependency, b: Dependency): boolean {
  return a.group === b.group && a.artifact === b.artifact;
}

/** Only databind has patches with a fourth number. */
function releaseOf(dependency: Dependency | undefined): string | undefined {
  return /^\d+\.\d+\.\d+/.exec(dependency?.version ?? '')?.[0];
}

function namesOf(dependencies: Dependency[]): string {
  return allOf(dependencies.map(({ artifact }) => artifact));
}
