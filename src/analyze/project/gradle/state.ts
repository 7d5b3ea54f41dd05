// What the scripts of one build have set up so far.
import { basename, join } from 'node:path';
import { fill, t } from '../../../language/messages';
import type { Configuration, GradleProject, Management, Request } from './model';
import type { Run } from './script/run';
import type { Closure, Dsl, Value } from './script/values';

const NOT_FOLLOWED = t('Line {line} of {file} may change the dependencies, in a way that could not be followed.');

/** It stands for `configurations.all`. */
export const ALL = '*';

const EXTENDS: Record<string, string[]> = {
  api: ['compile'],
  implementation: ['api'],
  runtimeOnly: ['runtime'],
  compileOnly: ['compileOnlyApi', 'providedCompile'],
  runtimeElements: ['implementation', 'runtimeOnly', 'providedCompile', 'providedRuntime'],
  apiElements: ['api', 'compileOnlyApi'],
  runtimeClasspath: ['implementation', 'runtimeOnly', 'providedCompile', 'providedRuntime', 'developmentOnly'],
  compileClasspath: ['implementation', 'compileOnly'],
};
const STANDARD_CONFIGURATIONS = new Set([...Object.entries(EXTENDS).flat(2), 'classpath', 'annotationProcessor']);

export interface OpenConfiguration extends Configuration {
  parents: string[];
  /** Those that the project's own script adds only under a condition that is not known. */
  possible: Request[];
}

export class ProjectState {
  readonly children: ProjectState[] = [];
  readonly extra = new Map<string, Value>();
  readonly configurations = new Map<string, OpenConfiguration>();
  /** Those that are applied, with their versions. */
  readonly plugins = new Map<string, string | undefined>();
  /** Those that this project and the ones below it can apply with no version. */
  readonly pluginVersions = new Map<string, string>();
  readonly waitingForPlugin: { id: string; action: Closure }[] = [];
  readonly afterEvaluate: Closure[] = [];
  readonly replacements: GradleProject['replacements'] = [];
  readonly management: Management = {
    boms: [],
    entries: [],
    properties: {},
    appliesMavenExclusions: true,
    isOverriddenByDependencies: true,
  };
  /** The files that were run for it. */
  readonly scripts = new Set<string>();
  /** `group` and `version`, if a script sets them. */
  readonly fields = new Map<string, Value>();
  repositories: string[] = [];
  buildFileName?: string;
  dsl?: Dsl;

  constructor(
    readonly build: BuildState,
    public name: string,
    public directory: string,
    readonly parent?: ProjectState,
  ) {
    parent?.children.push(this);
  }

  get path(): string {
    return this.parent ? `${this.parent.parent ? this.parent.path : ''}:${this.name}` : ':';
  }

  /** Itself, and then the projects above it. */
  lineage(): ProjectState[] {
    return [this, ...(this.parent?.lineage() ?? [])];
  }

  withDescendants(): ProjectState[] {
    this.build.run.spend(1);
    return [this, ...this.children.flatMap((child) => child.withDescendants())];
  }

  /** An extra property, or one of `gradle.properties`. Those of the projects above it do not count. */
  ownProperty(name: string): Value | undefined {
    return this.extra.has(name) ? this.extra.get(name) : this.build.properties.get(name);
  }

  hasConfiguration(name: string): boolean {
    return STANDARD_CONFIGURATIONS.has(name) || this.configurations.has(name);
  }

  configuration(name: string): OpenConfiguration {
    if (!this.configurations.has(name)) {
      const parents = Object.hasOwn(EXTENDS, name) ? [...EXTENDS[name]!] : [];
      const empty = { requests: [], possible: [], files: [], exclusions: [], forced: [], rules: [], doubts: [] };
      this.configurations.set(name, { ...empty, parents });
    }
    return this.configurations.get(name)!;
  }

  pluginVersion(id: string): string | undefined {
    const declaring = this.lineage().find((one) => one.pluginVersions.has(id));
    return declaring?.pluginVersions.get(id) ?? this.build.pluginVersions.get(id);
  }

  /** Notes that the statement that is running could not be followed. */
  doubt(configuration = ALL, sentence = this.build.doubtHere()): void {
    const { doubts } = this.configuration(configuration);
    if (doubts.length < 10 && !doubts.includes(sentence)) doubts.push(sentence);
  }

  /** Makes a change if it surely happens and its values are known. Otherwise it notes a doubt. */
  change(configuration: string, isKnown: boolean, make: () => void): void {
    if (isKnown && !this.build.run.isUncertain) make();
    else this.doubt(configuration);
  }
}

const MAX_PROJECT_DEPTH = 30;

export abstract class BuildState {
  readonly root: ProjectState;
  /** The project whose script is running. */
  current: ProjectState;
  /** From the settings and from the builds that make plug-ins. */
  readonly pluginVersions = new Map<string, string>();
  /** Those of the root's `gradle.properties`, which every project has as its own. */
  readonly properties = new Map<string, Value>();
  readonly catalogs = new Map<string, Dsl>();
  readonly repositories: string[] = [];
  /** `eachPlugin` blocks. */
  readonly pluginRules: Closure[] = [];
  /** True if the projects are not known from a settings script, so that a script may name new ones. */
  isOpen = false;

  constructor(
    directory: string,
    readonly run: Run,
  ) {
    this.current = this.root = new ProjectState(this, basename(directory), directory);
  }

  /** False if there is no such file. */
  abstract applyScript(file: string, target: Dsl, project?: ProjectState): boolean;
  /** The script in `buildSrc`, or in an included build, that a plug-in is made of. */
  abstract conventionScript(id: string): string | undefined;
  abstract includeBuild(directory: string): void;
  abstract addCatalog(name: string, file: string): void;

  /** By a path such as `:a:b`. One with no colon in front starts at `from`. */
  project(path: string, from: ProjectState, mayCreate = this.isOpen): ProjectState | undefined {
    const names = path.split(':').filter(Boolean);
    let project: ProjectState | undefined = path.startsWith(':') ? this.root : from;
    if (project.lineage().length + names.length > MAX_PROJECT_DEPTH) return undefined;
    for (const name of names) {
      const parent: ProjectState = project;
      this.run.spend(parent.children.length >> 4);
      project = parent.children.find((child) => child.name === name);
      if (!project && !mayCreate) return undefined;
      project ??= new ProjectState(this, name, join(this.defaultFolderOf(parent), name), parent);
    }
    return project;
  }

  doubtHere(): string {
    return fill(NOT_FOLLOWED, { ...this.run.place });
  }

  /** Moving a project does not move those that are included below it. */
  private defaultFolderOf(project: ProjectState): string {
    return join(this.root.directory, ...project.path.split(':'));
  }
}
