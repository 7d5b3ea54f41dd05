// A project as it stands after all scripts have run.
import { basename } from 'node:path';
import { fill, t } from '../../../language/messages';
import { managedByProperties, SPRING_BOOT, type Dependency } from '../build-file';
import { compareVersions } from '../pom/versions';
import { KOTLIN } from './dependencies-dsl';
import { keyOf, VIEWS, type Configuration, type GradleProject, type Request } from './model';
import { KOTLIN_PLUGIN, MANAGEMENT_PLUGIN } from './plugins';
import { propertyOf } from './project-dsl';
import { isKnownText, textOf } from './script/values';
import { ALL, type OpenConfiguration, type ProjectState } from './state';

const UNKNOWN_KOTLIN = t('The version of Kotlin in {folder} is not known.');
const NOT_FOR_APPLICATIONS = ['java-platform', 'kotlin-dsl', 'java-gradle-plugin', 'groovy-gradle-plugin'];

/** `substitutes` has the folders of the included builds' projects, which stand in for published libraries. */
export function modelOf(project: ProjectState, substitutes: ReadonlyMap<string, string>): GradleProject {
  const { build, plugins, directory } = project;
  const kotlin = plugins.has(KOTLIN_PLUGIN) ? addKotlin(project) : undefined;
  for (const request of [...project.configurations.values()].flatMap(({ requests }) => requests)) {
    if (substitutes.has(keyOf(request))) request.project = substitutes.get(keyOf(request));
  }
  const views = Object.fromEntries(VIEWS.map((name) => [name, viewOf(project, name)])) as GradleProject['views'];
  const { texts } = textProperties(project);
  const properties = kotlin && plugins.has(SPRING_BOOT) ? { 'kotlin.version': kotlin, ...texts } : texts;
  const local = (project.repositories.length > 0 ? project.repositories : build.repositories).indexOf('mavenLocal');
  const hasRequests = views.runtimeClasspath.requests.length + views.runtimeClasspath.files.length > 0;
  const isForTools = basename(directory) === 'buildSrc' || NOT_FOR_APPLICATIONS.some((id) => plugins.has(id));
  return {
    directory,
    rootDirectory: build.root.directory,
    views,
    replacements: project.replacements,
    management: plugins.has(MANAGEMENT_PLUGIN) ? { ...project.management, properties } : undefined,
    mavenLocal: local < 0 ? undefined : local === 0 ? 'first' : 'later',
    hasClassPath: !isForTools && (plugins.has('java') || hasRequests),
  };
}

/** The configurations with these names, and all that they extend. */
export function hierarchyOf(project: ProjectState, ...names: string[]): OpenConfiguration[] {
  const reached = new Set(names);
  for (const name of reached) for (const parent of project.configuration(name).parents) reached.add(parent);
  return [...reached, ALL].map((name) => project.configuration(name));
}

export interface TextProperties {
  /** One that is unknown has a text that says so. */
  texts: Record<string, string>;
  /** The versions that they settle. */
  managed: Dependency[];
}

/** By the parent, for the projects that have no properties of their own. Most have none. */
const inheritedProperties = new WeakMap<ProjectState, TextProperties>();

/** Those of the project and of the ones above it. */
export function textProperties({ parent, extra, build }: ProjectState): TextProperties {
  const sharer = extra.size === 0 ? parent : undefined;
  const known = sharer && inheritedProperties.get(sharer);
  if (known) return known;
  const layers = [...(parent?.lineage().map((one) => one.extra) ?? []).reverse(), build.properties, extra];
  const texts = new Map<string, string>();
  for (const layer of layers) for (const [name, value] of layer) texts.set(name, textOf(value));
  const properties = { texts: Object.fromEntries(texts), managed: managedByProperties(texts) };
  if (sharer) inheritedProperties.set(sharer, properties);
  return properties;
}

function viewOf(project: ProjectState, name: string): Configuration {
  const hierarchy = hierarchyOf(project, name);
  // A resolution strategy is not inherited.
  const own = [project.configuration(ALL), project.configuration(name)];
  return {
    requests: hierarchy.flatMap((one) => one.requests),
    files: hierarchy.flatMap((one) => one.files),
    exclusions: hierarchy.flatMap((one) => one.exclusions),
    isIntransitive: own.some((one) => one.isIntransitive),
    forced: own.flatMap((one) => one.forced),
    rules: own.flatMap((one) => one.rules),
    doubts: [...new Set(hierarchy.flatMap((one) => one.doubts))],
  };
}

/** Kotlin's plug-in adds the standard library, and gives its own version to Kotlin's libraries that have none. */
function addKotlin(project: ProjectState): string | undefined {
  const version = textOf(project.plugins.get(KOTLIN_PLUGIN));
  if (!isKnownText(version)) {
    project.doubt(ALL, fill(UNKNOWN_KOTLIN, { folder: project.directory }));
    return undefined;
  }
  const own = hierarchyOf(project, 'runtimeClasspath', 'compileClasspath')
    .flatMap(({ requests }) => requests)
    .filter(({ group }) => group === KOTLIN);
  const { requests } = project.configuration('api');
  const library = (artifact: string): Request => ({ group: KOTLIN, artifact, version, exclusions: [] });
  for (const one of own) if (!one.version) requests.push({ ...library(one.artifact), isConstraint: true });
  const isWanted =
    propertyOf(project, 'kotlin.stdlib.default.dependency') !== 'false' && compareVersions(version, '1.4') >= 0;
  if (isWanted && !own.some(({ artifact }) => /^kotlin-stdlib(?:-jdk[78])?$/.test(artifact))) {
    requests.push(library(compareVersions(version, '1.9.20') < 0 ? 'kotlin-stdlib-jdk8' : 'kotlin-stdlib'));
  }
  return version;
}
