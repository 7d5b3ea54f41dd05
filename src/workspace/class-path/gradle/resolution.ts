// One class path of one project.
import { basename, join } from 'node:path';
import type { Artifact, ClassPath, Jar } from '../../../analyze/project/binaries';
import { keyOf, withBomProperties } from '../../../analyze/project/gradle/model';
import type { Configuration, GradleProject, Request } from '../../../analyze/project/gradle/model';
import type { Exclusion } from '../../../analyze/project/pom/read-pom';
import { isSettled } from '../../../analyze/project/pom/versions';
import { fill, t } from '../../../language/messages';
import type { ResolveContext } from '../resolver';
import { graphOf, type Catalog, type Graph } from './graph';
import type { Boms, Managed } from './management';
import { EMPTY_VARIANT, type Metadata, type Variant } from './metadata';
import type { Usage } from './module-file';
import { isDynamic } from './versions';

const DYNAMIC = t(
  'The version of {library} is {version}, so Gradle may use a newer version than the one on this machine.',
);
const UNSETTLED = t('The versions of the libraries in {folder} could not be determined.');
const OUTSIDE = t('The Gradle script {file} is outside the workspace, so it was not read.');
const BROKEN_BOM = t('The BOM {file} is not well-formed XML.');
const MAX_FOLDER_DEPTH = 3;

export interface Surroundings extends Pick<ResolveContext, 'disk' | 'texts' | 'pause'> {
  metadata: Metadata;
  boms: Boms;
  /** By their folders. */
  projects: ReadonlyMap<string, GradleProject>;
}

export class Resolution implements Catalog {
  readonly pause: () => Promise<void>;
  private readonly name: 'runtimeClasspath' | 'compileClasspath';
  private readonly view: Configuration;
  private readonly managed?: Managed;
  /** The versions that are given to every request for a library, by `keyOf`. */
  private readonly pinned: Map<string, string>;
  private readonly locked: Map<string, string>;
  private readonly rewritten = new Map<Request, Request>();
  private readonly projectVariants = new Map<string, Variant>();
  /** By `keyOf` of the library that each is about. */
  private readonly ruleDoubts = new Map<string, string>();

  constructor(
    private readonly project: GradleProject,
    private readonly usage: Usage,
    private readonly around: Surroundings,
  ) {
    this.pause = around.pause;
    this.name = usage === 'api' ? 'compileClasspath' : 'runtimeClasspath';
    this.view = project.views[this.name];
    this.managed = project.management && around.boms.managedBy(project.management);
    this.locked = this.lockedVersions();
    // The plug-in's versions win over forced ones, and those that the project itself gives win over both.
    const own = project.management?.isOverriddenByDependencies ? this.variantOfView(this.view, project).requests : [];
    const direct = own
      .filter((one) => !one.isConstraint)
      .map((one) => [keyOf(one), one.strictly || one.version] as const);
    this.pinned = new Map([
      ...this.view.forced.map((one) => [keyOf(one), one.version] as const),
      ...(this.managed?.versions ?? []),
      ...direct.filter(([, version]) => version),
      ...this.locked,
    ]);
  }

  async classPath(): Promise<Omit<ClassPath, 'fetchCommand'>> {
    const root = this.variantOfView(this.view, this.project);
    const without = (exclusions: Exclusion[]): Promise<Graph> => graphOf({ ...root, exclusions }, this);
    const exclusions = [...root.exclusions];
    let graph: Graph | undefined;
    if (this.managed && this.project.management?.appliesMavenExclusions && !this.view.isIntransitive) {
      graph = await without([]);
      exclusions.push(...this.around.boms.excludedByMaven(graph.nodes, this.managed));
    }
    if (!graph || exclusions.length > 0) graph = await without(exclusions);
    const present = new Set(graph.nodes.map(({ library }) => keyOf(library)));
    const replaced = this.project.replacements.filter((pair) => pair.every((one) => present.has(keyOf(one))));
    if (replaced.length > 0) graph = await without([...exclusions, ...replaced.map(([old]) => old)]);
    return this.filesOf(graph);
  }

  variantOf(request: Request, version: string): Variant | undefined {
    const { group, artifact, project: folder, platform } = request;
    const variant =
      folder === undefined
        ? this.around.metadata.variantOf({ group, artifact, version }, this.usage, !!platform)
        : this.variantOfProject(folder);
    return variant && this.view.isIntransitive && !platform ? { ...variant, requests: [] } : variant;
  }

  versionsOf(group: string, artifact: string): string[] {
    return this.around.metadata.repository.versionsOf(group, artifact);
  }

  rewrite(request: Request): Request {
    if (request.project !== undefined || (this.view.rules.length === 0 && !this.pinned.has(keyOf(request)))) {
      return request;
    }
    if (!this.rewritten.has(request)) {
      const asked = request.strictly || request.version;
      let { group, artifact, version } = { ...request, version: this.pinned.get(keyOf(request)) ?? asked };
      for (const rule of this.view.rules) {
        const result = rule({ group, artifact, version: asked });
        if (result && 'doubt' in result) this.ruleDoubts.set(keyOf(request), result.doubt);
        else if (result) ({ group, artifact, version } = result);
      }
      const isKept = version === asked && keyOf({ group, artifact }) === keyOf(request);
      this.rewritten.set(
        request,
        isKept ? request : { ...request, group, artifact, version, strictly: '', prefer: '' },
      );
    }
    return this.rewritten.get(request)!;
  }

  private variantOfProject(folder: string): Variant {
    const project = this.around.projects.get(folder);
    if (!this.projectVariants.has(folder)) {
      const view = project?.views[this.usage === 'api' ? 'apiElements' : 'runtimeElements'];
      const variant = view ? this.variantOfView(view, project) : EMPTY_VARIANT;
      const scripts = folder ? ['build.gradle', 'build.gradle.kts'].map((name) => join(folder, name)) : [];
      const unread = scripts.filter((file) => !this.around.texts.has(file) && this.around.disk.exists(file));
      this.projectVariants.set(folder, {
        ...variant,
        requests: view?.isIntransitive ? [] : variant.requests,
        doubts: [...variant.doubts, ...unread.map((file) => fill(OUTSIDE, { file }))],
      });
    }
    return this.projectVariants.get(folder)!;
  }

  private variantOfView(
    { requests, exclusions, files, doubts }: Configuration,
    { management }: GradleProject,
  ): Variant {
    const property = (name: string): string | undefined =>
      management && this.around.boms.managedBy(management).property(name);
    const dynamic = requests.flatMap((one) => {
      const version = one.strictly || one.version;
      const isOpen = isDynamic(version) && !one.prefer && !one.isConstraint && !this.locked.has(keyOf(one));
      return isOpen ? fill(DYNAMIC, { library: keyOf(one), version }) : [];
    });
    return {
      ...EMPTY_VARIANT,
      requests: requests.map((one) => ({ ...one, version: withBomProperties(one.version, property) })),
      exclusions,
      files,
      doubts: [...doubts, ...dynamic],
    };
  }

  /** Each line of a lock file is such as `org.redisson:redisson:3.52.0=compileClasspath,runtimeClasspath`. */
  private lockedVersions(): Map<string, string> {
    const text = this.around.disk.text(join(this.project.directory, 'gradle.lockfile')) ?? '';
    const lines = [...text.matchAll(/^([^#:=\s]+:[^:=\s]+):([^=\s]+)=(\S*)/gm)];
    return new Map(lines.filter((line) => line[3]!.split(',').includes(this.name)).map((line) => [line[1]!, line[2]!]));
  }

  private filesOf({ nodes, isSettled: hasSettled }: Graph): Omit<ClassPath, 'fetchCommand'> {
    const jars: Jar[] = [];
    const missing: Artifact[] = [...(this.managed?.missing ?? [])];
    const doubts = this.managed?.broken.map((file) => fill(BROKEN_BOM, { file })) ?? [];
    if (!hasSettled) doubts.push(fill(UNSETTLED, { folder: this.project.directory }));
    for (const { library, variant, classifiers, request } of nodes) {
      missing.push(...(variant?.missing ?? (request.project === undefined ? [withSettledVersion(library)] : [])));
      doubts.push(...(variant?.doubts ?? []), ...[this.ruleDoubts.get(keyOf(library)) ?? []].flat());
      jars.push(...(variant?.files.flatMap((path) => this.localJars(path, 0)) ?? []));
      if (request.project !== undefined || request.platform) continue;
      for (const classifier of new Set([...classifiers].flatMap((one) => one || (variant?.classifiers ?? '')))) {
        const artifact = { ...withSettledVersion(library), ...(classifier && { classifier }) };
        const path = this.around.metadata.jarOf(artifact);
        if (path) jars.push({ ...artifact, path });
        else missing.push(artifact);
      }
    }
    return { jars, missing, doubts };
  }

  private localJars(path: string, depth: number): Jar[] {
    const { disk } = this.around;
    if (!path.endsWith('.jar')) {
      return depth > MAX_FOLDER_DEPTH
        ? []
        : disk.list(path).flatMap((name) => this.localJars(join(path, name), depth + 1));
    }
    const [, artifact = '', version = ''] = /^(.*?)(?:-(\d.*))?\.jar$/.exec(basename(path)) ?? [];
    return disk.exists(path) ? [{ group: '', artifact, version, path }] : [];
  }
}

function withSettledVersion(library: Artifact): Artifact {
  return isSettled(library.version) ? library : { ...library, version: '' };
}
