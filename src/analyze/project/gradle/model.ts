// What a Gradle project asks for, before any library's metadata is read.
import type { Artifact } from '../binaries';
import type { BuildFile } from '../build-file';
import type { Exclusion } from '../pom/read-pom';

export interface Library {
  group: string;
  artifact: string;
}

/** A dependency or a constraint. Each version may be a range, and is empty or absent if it is not given. */
export interface Request extends Artifact {
  strictly?: string;
  prefer?: string;
  rejects?: string[];
  /** The folder of the project that it stands for. */
  project?: string;
  platform?: 'plain' | 'enforced';
  /** A constraint settles a version, and brings no library. */
  isConstraint?: boolean;
  exclusions: Exclusion[];
}

/** An `eachDependency` block. It gives what is to be used in place of a library, if anything, or a doubt. */
export type Rule = (wanted: Artifact) => Artifact | { doubt: string } | undefined;

export interface Configuration {
  requests: Request[];
  /** Jars, and folders of jars. */
  files: string[];
  exclusions: Exclusion[];
  isIntransitive?: boolean;
  forced: Artifact[];
  rules: Rule[];
  /** What a script does to it that could not be followed, each as a sentence. */
  doubts: string[];
}

/** What the plug-in `io.spring.dependency-management` is told. */
export interface Management {
  /** A later one wins. */
  boms: (Artifact & { properties: Record<string, string> })[];
  entries: (Artifact & { exclusions: Exclusion[] })[];
  /** The project's properties, which override those of the BOMs. */
  properties: Record<string, string>;
  appliesMavenExclusions: boolean;
  isOverriddenByDependencies: boolean;
}

export const VIEWS = ['runtimeClasspath', 'compileClasspath', 'runtimeElements', 'apiElements'] as const;

export interface GradleProject {
  directory: string;
  rootDirectory: string;
  /** Each with all that it extends. The `Elements` are what the project passes on to those that depend on it. */
  views: Record<(typeof VIEWS)[number], Configuration>;
  /** `modules { module(a) { replacedBy(b) } }` */
  replacements: [Library, Library][];
  management?: Management;
  mavenLocal?: 'first' | 'later';
  /** False for a project that only holds others, settles versions or makes plug-ins. */
  hasClassPath: boolean;
}

export interface GradleBuildFile extends BuildFile {
  gradle: GradleProject;
}

export function isGradleBuild(build: BuildFile): build is GradleBuildFile {
  return 'gradle' in build;
}

export function keyOf({ group, artifact }: Library): string {
  return `${group}:${artifact}`;
}

export const EVERYTHING: Exclusion = { group: '*', artifact: '*' };

/** A script may take a version from a BOM's property, which is not read until the class path is worked out. */
export function bomPlaceholder(name: string): string {
  return `\${bom ${name}}`;
}

export function withBomProperties(version: string, valueOf: (name: string) => string | undefined): string {
  return version.replace(/\$\{bom ([^}]+)\}/g, (whole, name: string) => valueOf(name) ?? whole);
}
