// A build script is a program, and we run none. We follow its statements, and note a doubt if we lose the thread.
import { basename, join, relative, sep } from 'node:path';
import { groupBy } from '../../../util/lists';
import { GRADLE_PROJECT, javaIn, SPRING_BOOT, type Dependency } from '../build-file';
import { compareVersions } from '../pom/versions';
import type { Build } from './build';
import { keyOf, type GradleBuildFile, type GradleProject, type Request } from './model';
import { propertyOf } from './project-dsl';
import { isKnownText, textOf } from './script/values';
import type { ProjectState } from './state';
import { hierarchyOf, modelOf, textProperties } from './views';
import { Workspace, type BuildSources } from './workspace';

const COMMENT_LINE = /^[ \t]{0,80}\/\/.*/gm;
const MAX_OF_A_GROUP = 100;

/** One for each project that has a script, or that another script gives dependencies. */
export function readGradleBuilds(texts: ReadonlyMap<string, string>, sources: BuildSources): GradleBuildFile[] {
  const java = new Map([...texts].map(([file, text]) => [file, javaIn(text.replace(COMMENT_LINE, ''))]));
  const builds = new Workspace(texts, sources).allBuilds();
  return builds.flatMap((build) => {
    const substitutes = new Map(
      build.included.flatMap((one) => one.projects().map((project) => [keyOf(libraryOf(project)), project.directory])),
    );
    return build.projects().flatMap((project) => {
      const script = build.scriptOf(project);
      const gradle = modelOf(project, substitutes);
      if (!script && (project.children.length > 0 || gradle.views.runtimeClasspath.requests.length === 0)) return [];
      const scripts = project.lineage().flatMap((one) => [...one.scripts]);
      const { dependencies, managed } = declaredBy(project, gradle, build);
      return {
        file: script ?? join(project.directory, 'build.gradle'),
        ...libraryOf(project),
        dependencies,
        managed: [...managed, ...scripts.flatMap((file) => java.get(file) ?? [])],
        gradle,
      };
    });
  });
}

function libraryOf(project: ProjectState): { group: string; artifact: string } {
  const groups = project.lineage().map((one) => textOf(propertyOf(one, 'group')));
  return { group: groups.find(isKnownText) ?? '', artifact: project.name };
}

/** What can be told with no library's metadata. It counts until the jars are found, or if they are not. */
function declaredBy(
  project: ProjectState,
  { views, management }: GradleProject,
  build: Build,
): Pick<GradleBuildFile, 'dependencies' | 'managed'> {
  const { runtimeClasspath, compileClasspath } = views;
  const possible = hierarchyOf(project, 'runtimeClasspath', 'compileClasspath').flatMap((one) => one.possible);
  const requests = [...new Set([...runtimeClasspath.requests, ...compileClasspath.requests])];
  const byGroup = groupBy(requests, ({ group }) => group);
  // The plug-in's versions win over forced ones.
  const forced = new Map(runtimeClasspath.forced.map((one) => [keyOf(one), one.version]));
  const dependencyOf = (request: Request): Dependency => {
    const { group, artifact, project: folder } = request;
    if (folder !== undefined && group === GRADLE_PROJECT) {
      const path = relative(build.root.directory, folder).replaceAll(sep, ':') || basename(folder);
      return { group, artifact: folder ? path.replace(/^(?:\.\.:)+/, '') : artifact };
    }
    const written = [request.strictly, request.version, request.prefer].find(isExact);
    const own =
      management || request.strictly || !written ? written : highestFor(request, written, byGroup.get(group) ?? []);
    const version = management ? (own ?? forced.get(keyOf(request))) : (forced.get(keyOf(request)) ?? own);
    return { group, artifact, version };
  };
  const onlySettles = (request: Request): boolean => !!request.isConstraint || (!!request.platform && !request.project);
  const boot = project.pluginVersion(SPRING_BOOT);
  const bare = ({ group, artifact, version }: Dependency): Dependency => ({ group, artifact, version });
  return {
    dependencies: [
      ...requests.filter((one) => !onlySettles(one)).map(dependencyOf),
      ...possible.filter((one) => !onlySettles(one)).map((one) => ({ ...dependencyOf(one), version: undefined })),
    ],
    managed: [
      ...(management?.entries.toReversed() ?? []).map(bare),
      ...runtimeClasspath.forced.map(bare),
      ...(management?.boms.toReversed() ?? []).map(bare),
      ...requests.filter(onlySettles).map(dependencyOf),
      ...(boot ? [{ group: SPRING_BOOT, artifact: 'spring-boot', version: boot }] : []),
      ...textProperties(project).managed,
    ],
  };
}

/** The highest version wins, and a library such as `redisson-spring-boot-starter` brings `redisson` of its own version. */
function highestFor({ artifact }: Request, written: string, ofGroup: Request[]): string {
  const bringing = ofGroup.slice(0, MAX_OF_A_GROUP).filter((one) => `${one.artifact}-`.startsWith(`${artifact}-`));
  const strict = bringing.find((one) => one.artifact === artifact && isExact(one.strictly))?.strictly;
  const versions = bringing.map(({ version }) => version).filter(isExact);
  return strict ?? [written, ...versions].sort(compareVersions).at(-1)!;
}

function isExact(version: string | undefined): boolean {
  return !!version && /^\d/.test(version) && isKnownText(version) && !version.endsWith('+');
}
