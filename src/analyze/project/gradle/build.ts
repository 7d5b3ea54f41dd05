// Follows the scripts of one Gradle build in the order in which Gradle runs them.
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fill, t } from '../../../language/messages';
import { readCatalog } from './catalog';
import { ProjectDsl } from './dependencies-dsl';
import { bootBomOf, pluginIn } from './plugins';
import { dslOf, fileDsl } from './project-dsl';
import { Interpreter, type Host } from './script/interpreter';
import { Run, TooComplex } from './script/run';
import { Closure, Dsl, isKnownText, textOf, UNKNOWN, type Call, type Value } from './script/values';
import { settingsDsl } from './settings-dsl';
import { ALL, BuildState, type ProjectState } from './state';
import type { Workspace } from './workspace';

const TOO_COMPLEX = t('The Gradle scripts in {folder} take too many steps to follow.');
const NOT_INCLUDED = t('It is not known which Gradle build includes {file}.');

const STEPS_FOR_A_BUILD = 300_000;
const STEPS_FOR_A_PROJECT = 20_000;
const MAX_STEPS = 10_000_000;
const CHANGES_DEPENDENCIES = /^(?:dependencies|dependencyManagement|resolutionStrategy|eachDependency|force)$/;

export class Build extends BuildState implements Host {
  /** Those that make its plug-ins, or some of its libraries. */
  readonly included: Build[] = [];
  private readonly interpreter = new Interpreter(this.run, this);
  private readonly declarations = new Map<string, Map<string, Value>>();
  private readonly globals = new Map<string, Value | undefined>();

  constructor(
    directory: string,
    private readonly workspace: Workspace,
  ) {
    super(directory, new Run(STEPS_FOR_A_BUILD));
  }

  /** `scripts` are the build scripts below its folder that belong to no other build. */
  follow(scripts: string[]): void {
    const { root } = this;
    this.guarded(() => this.followSettings());
    const ofSettings = [...root.configuration(ALL).doubts];
    this.guarded(() => this.adopt(scripts), STEPS_FOR_A_BUILD);
    const projects = this.projects();
    for (const project of projects) for (const doubt of ofSettings) project.doubt(ALL, doubt);
    this.guarded(
      () => {
        for (const project of projects.slice(1)) this.loadProperties(project);
        for (const project of projects) this.followProject(project);
      },
      Math.min(MAX_STEPS, STEPS_FOR_A_BUILD + projects.length * STEPS_FOR_A_PROJECT),
    );
    this.run.stepsLeft = Infinity;
  }

  /** Parents first. */
  projects(): ProjectState[] {
    const projects = [this.root];
    for (const project of projects) for (const child of project.children) projects.push(child);
    return projects;
  }

  scriptOf({ directory, buildFileName }: ProjectState): string | undefined {
    return this.workspace.firstOf(directory, buildFileName ? [buildFileName] : ['build.gradle', 'build.gradle.kts']);
  }

  override applyScript(file: string, target: Dsl, project?: ProjectState): boolean {
    const body = this.workspace.script(file);
    if (!body) return false;
    project?.scripts.add(file);
    this.run.spend(body.length);
    this.interpreter.script(file, body, target);
    return true;
  }

  override conventionScript(id: string): string | undefined {
    return this.workspace.conventionScripts(id).find((file) => this.isIncluded(file));
  }

  override includeBuild(directory: string): void {
    const build = this.workspace.buildIn(directory);
    if (!build || build === this) return;
    this.included.push(build);
    for (const project of build.projects()) {
      for (const request of [...project.configurations.values()].flatMap(({ requests }) => requests)) {
        const id = pluginIn(request);
        if (id) this.pluginVersions.set(id, request.version);
      }
    }
  }

  override addCatalog(name: string, file: string): void {
    const text = this.workspace.texts.get(file);
    const catalog = text === undefined ? undefined : readCatalog(text);
    if (catalog) this.catalogs.set(name, catalog);
  }

  global(name: string): Value | undefined {
    if (name === 'File') return new Closure((parts) => fileAt(this.root.directory, parts));
    if (/^[A-Z]\w+(?:Plugin|Extension)$/.test(name)) return this.classDsl(name);
    if (this.included.length === 0) return undefined;
    if (!this.globals.has(name)) {
      const file = this.workspace.sourcesDeclaring(name).find((one) => this.isIncluded(one));
      this.globals.set(name, file === undefined ? undefined : this.declaredIn(file).get(name));
    }
    return this.globals.get(name);
  }

  unreadable(receivers: readonly Value[]): void {
    // Inside a block that is not Gradle's own, it sets up a task or a plug-in.
    if (receivers[0] !== UNKNOWN) this.doubtBelow();
  }

  callOnUnknown({ name, args: [options] }: Call): void {
    // Code that we cannot see is given a project.
    if (options instanceof ProjectDsl && !this.run.isUncertain) options.project.doubt();
    const appliesScript = name === 'apply' && options instanceof Map && options.has('from');
    if (appliesScript || CHANGES_DEPENDENCIES.test(name)) this.doubtBelow();
  }

  private followSettings(): void {
    const { directory } = this.root;
    this.loadProperties(this.root);
    this.addCatalog('libs', join(directory, 'gradle', 'libs.versions.toml'));
    const settings = this.workspace.settingsIn(directory);
    if (settings) this.applyScript(settings, settingsDsl(this));
    else this.isOpen = true;
    this.includeBuild(join(directory, 'buildSrc'));
  }

  /** A script that the settings do not seem to include still counts, since they may look for it on the disk. */
  private adopt(scripts: string[]): void {
    const known = new Set(this.projects().map(({ directory }) => directory));
    for (const file of scripts.filter((one) => !known.has(dirname(one)))) {
      const path = relative(this.root.directory, dirname(file)).replaceAll(sep, ':');
      this.project(path, this.root, true)?.doubt(ALL, fill(NOT_INCLUDED, { file }));
    }
  }

  private followProject(project: ProjectState): void {
    const script = this.scriptOf(project);
    this.current = project;
    if (script) this.applyScript(script, dslOf(project), project);
    for (const action of project.afterEvaluate) action.configure(dslOf(project));
  }

  private loadProperties(project: ProjectState): void {
    const properties = project.parent ? project.extra : this.properties;
    for (const [name, value] of this.workspace.properties(project.directory)) properties.set(name, value);
  }

  private declaredIn(file: string): Map<string, Value> {
    if (!this.declarations.has(file)) {
      this.declarations.set(file, new Map());
      // What a file declares does not depend on the code that first asks for it.
      const { isUncertain } = this.run;
      this.run.isUncertain = false;
      this.declarations.set(file, this.interpreter.script(file, this.workspace.script(file) ?? [], UNKNOWN));
      this.run.isUncertain = isUncertain;
    }
    return this.declarations.get(file)!;
  }

  private classDsl(name: string): Dsl {
    const dsl: Dsl = new Dsl({
      get: (member) =>
        member === 'BOM_COORDINATES' ? bootBomOf(this.current) : /^(?:class|java)$/.test(member) ? dsl : undefined,
      plain: () => name,
    });
    return dsl;
  }

  private isIncluded(file: string): boolean {
    return this.included.some(({ root }) => file.startsWith(root.directory + sep));
  }

  private doubtBelow(): void {
    for (const project of this.current.withDescendants()) project.doubt();
  }

  private guarded(work: () => void, steps = this.run.stepsLeft): void {
    this.run.stepsLeft = steps;
    try {
      work();
    } catch (error) {
      if (!(error instanceof TooComplex)) throw error;
      const sentence = fill(TOO_COMPLEX, { folder: this.root.directory });
      for (const project of this.projects()) project.doubt(ALL, sentence);
    }
  }
}

function fileAt(directory: string, parts: Value[]): Value {
  const names = parts.map(textOf);
  return names.every(isKnownText) ? fileDsl(resolve(directory, join(...names))) : UNKNOWN;
}
