import { join } from 'node:path';
import type { Artifact, ClassPath } from '../../../analyze/project/binaries';
import {
  isGradleBuild,
  keyOf,
  type GradleBuildFile,
  type GradleProject,
  type Library,
} from '../../../analyze/project/gradle/model';
import { coordinatesText } from '../../../analyze/project/pom/versions';
import { mavenSettings } from '../maven/settings';
import { mavenLayout, Repository } from '../repository';
import type { ResolveContext, Resolver } from '../resolver';
import { gradleCache } from './cache';
import { Boms } from './management';
import { Metadata } from './metadata';
import { Resolution, type Surroundings } from './resolution';

const ROOT_SCRIPTS = ['build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

/** The class path is `runtimeClasspath`. As Maven's has what is `provided`, it also has what is `compileOnly`. */
export function gradleResolver({ disk, builds, texts, pause }: ResolveContext): Resolver {
  const projects = new Map(builds.filter(isGradleBuild).map(({ gradle }) => [gradle.directory, gradle]));
  const byRepositories = new Map<GradleProject['mavenLocal'], Surroundings>();

  const surroundingsOf = ({ mavenLocal, rootDirectory }: GradleProject): Surroundings => {
    if (!byRepositories.has(mavenLocal)) {
      const local = mavenLocal ? [mavenLayout(mavenSettings(rootDirectory, disk).repository, disk)] : [];
      const cache = gradleCache(disk);
      const locations = mavenLocal === 'first' ? [...local, cache] : [cache, ...local];
      const repository = new Repository(disk, locations);
      const metadata = new Metadata(repository, cache, disk);
      byRepositories.set(mavenLocal, { disk, texts, pause, projects, metadata, boms: new Boms(repository) });
    }
    return byRepositories.get(mavenLocal)!;
  };

  return async (build): Promise<ClassPath | undefined> => {
    if (!isGradleBuild(build) || !build.gradle.hasClassPath) return undefined;
    const project = build.gradle;
    const { jars, missing, doubts } = await new Resolution(project, 'runtime', surroundingsOf(project)).classPath();
    if (compilesWithMore(project)) {
      const running = new Set([...jars, ...missing].map(keyOf));
      const isNew = (library: Artifact): boolean => !running.has(keyOf(library));
      const compiling = await new Resolution(project, 'api', surroundingsOf(project)).classPath();
      jars.push(...compiling.jars.filter(isNew));
      missing.push(...compiling.missing.filter(isNew));
      doubts.push(...compiling.doubts);
    }
    const wanted = missing.map((one) => asDeclared(one, build));
    const hasWrapper = disk.exists(join(project.rootDirectory, 'gradlew'));
    return {
      jars: [...new Map(jars.map((jar) => [jar.path, jar])).values()],
      missing: [...new Map(wanted.map((one) => [coordinatesText(one), one])).values()],
      doubts: [...new Set(doubts)],
      fetchFile: ROOT_SCRIPTS.map((name) => join(project.rootDirectory, name)).find((file) => texts.has(file)),
      fetchCommand: `${!hasWrapper ? 'gradle' : process.platform === 'win32' ? 'gradlew' : './gradlew'} assemble`,
    };
  };
}

/** If a starter is missing too, the graph cannot show that it raises a version. The build file can. */
function asDeclared(library: Artifact, { dependencies, gradle }: GradleBuildFile): Artifact {
  const isSame = (other: Library): boolean => keyOf(other) === keyOf(library);
  const isAsWritten = gradle.views.runtimeClasspath.requests.some(
    (one) => isSame(one) && one.version === library.version,
  );
  return { ...library, version: (isAsWritten && dependencies.find(isSame)?.version) || library.version };
}

/** Nearly every project has Lombok there, and nothing in its jar is needed. */
function compilesWithMore({
  views: { compileClasspath: compiling, runtimeClasspath: running },
}: GradleProject): boolean {
  return (
    compiling.requests.some((one) => one.artifact !== 'lombok' && !running.requests.includes(one)) ||
    compiling.files.some((one) => !running.files.includes(one)) ||
    compiling.doubts.some((one) => !running.doubts.includes(one))
  );
}
