// Which version of each library Maven takes: the nearest to the module, and of two equally near the first.
import type { Artifact } from '../../../analyze/project/binaries';
import type { EffectivePom } from '../../../analyze/project/pom/effective-pom';
import type { Exclusion, PomDependency } from '../../../analyze/project/pom/read-pom';
import { isInRange, isRange } from '../../../analyze/project/pom/versions';

const MAX_RELOCATIONS = 10;
const MAX_ROUNDS = 10;
const JAR_TYPES = ['jar', 'test-jar', 'bundle', 'ejb', 'ejb-client', 'maven-plugin'];
const TYPE_CLASSIFIERS: Partial<Record<string, string>> = { 'test-jar': 'tests', 'ejb-client': 'client' };
/** These archives hold their dependencies. */
const SELF_CONTAINED = ['war', 'ear', 'rar', 'par'];

export interface Catalog {
  find(artifact: Artifact): { pom: EffectivePom; isModule: boolean } | undefined;
  /** The lowest first. */
  versionsOf(group: string, artifact: string): string[];
}

/** A dependency that was chosen, with its version, its scope and all the exclusions on the way to it. */
export interface Node {
  dependency: PomDependency;
  pom?: EffectivePom;
  isModule: boolean;
  children: Node[];
  /** What its POM asks for, whichever version was chosen, unless the module's management keeps that for tests. */
  needs: string[];
}

export function isJar({ type }: PomDependency): boolean {
  return JAR_TYPES.includes(type);
}

/** The dependencies that are not only for tests, in the order of the class path. */
export async function dependenciesOf(
  root: EffectivePom,
  catalog: Catalog,
  pause: () => Promise<void>,
): Promise<Node[]> {
  const ranges = new Map<string, Set<string>>();
  for (let round = 1; ; round++) {
    const graph = new Graph(root, catalog, ranges);
    await graph.grow(pause);
    if (!graph.hasBrokenRange || round === MAX_ROUNDS) return graph.outsideTests();
  }
}

class Graph {
  /** True if a range came to light after a version outside it was chosen. */
  hasBrokenRange = false;
  private readonly chosen = new Map<string, Node>();
  private readonly direct: Node[] = [];
  private readonly managed = new Map<string, PomDependency>();
  /** Those to which the module's management gives a scope outside the tests, whoever asks for them. */
  private readonly promoted: string[] = [];

  /** `ranges` are those that were met so far, by `keyOf`. A range binds wherever it stands. */
  constructor(
    private readonly root: EffectivePom,
    private readonly catalog: Catalog,
    private readonly ranges: Map<string, Set<string>>,
  ) {
    for (const one of [...root.managed.values()].reverse()) this.managed.set(keyOf(one), one);
  }

  /** The dependencies of tests take part, since a version that they bring can be the nearest. */
  async grow(pause: () => Promise<void>): Promise<void> {
    for (const dependency of this.root.dependencies) {
      await pause();
      this.add(dependency);
    }
    for (const parent of this.chosen.values()) {
      if (SELF_CONTAINED.includes(parent.dependency.type)) continue;
      for (const dependency of parent.pom?.dependencies.filter(isPassedOn) ?? []) {
        await pause();
        this.add(dependency, parent);
      }
    }
  }

  outsideTests(): Node[] {
    const isForTests = (node: Node): boolean => node.dependency.scope === 'test';
    const kept = new Set(this.direct.filter((node) => !isForTests(node)));
    const keep = (key: string): void => {
      const node = this.chosen.get(key);
      // The scope that the module itself declares is final.
      if (node && !this.direct.includes(node)) kept.add(node);
    };
    this.promoted.forEach(keep);
    for (const node of kept) node.needs.forEach(keep);
    const ordered: Node[] = [];
    for (const waiting = this.direct.toReversed(); waiting.length > 0;) {
      const node = waiting.pop()!;
      if (kept.has(node)) ordered.push(node);
      waiting.push(...node.children.toReversed());
    }
    return ordered;
  }

  private add(declared: PomDependency, parent?: Node, relocatedFrom: PomDependency[] = []): void {
    const inherited = parent?.dependency.exclusions ?? [];
    const key = keyOf(declared);
    if (inherited.some((exclusion) => excludes(exclusion, declared)) || this.isRoot(declared)) return;
    const managed = this.managed.get(key);
    const overriding = parent && managed;
    const keepsVersion = relocatedFrom.some((earlier) => keyOf(earlier) === key);
    const asked = (!keepsVersion && overriding?.version) || declared.version;
    const dependency: PomDependency = {
      ...declared,
      version: this.versionFor(declared, asked),
      classifier: classifierOf(declared),
      scope: overriding?.scope || declared.scope,
      systemPath: overriding?.systemPath || declared.systemPath,
      exclusions: [...inherited, ...declared.exclusions, ...(managed?.exclusions ?? [])],
    };
    const found = dependency.scope === 'system' ? undefined : this.catalog.find(dependency);
    const moved = found?.pom.relocation;
    if (moved && relocatedFrom.length < MAX_RELOCATIONS) {
      return this.add({ ...declared, ...moved }, parent, [...relocatedFrom, declared]);
    }
    if (dependency.scope !== 'test') {
      parent?.needs.push(key);
      if (overriding?.scope) this.promoted.push(key);
    }
    if (this.chosen.has(key)) return;
    const node: Node = { dependency, pom: found?.pom, isModule: !!found?.isModule, children: [], needs: [] };
    this.chosen.set(key, node);
    (parent?.children ?? this.direct).push(node);
  }

  /** The version that was asked for if every range allows it, or else the highest on this machine that they allow. */
  private versionFor(dependency: PomDependency, asked: string): string {
    const key = keyOf(dependency);
    const ranges = this.ranges.get(key) ?? new Set();
    if (isRange(asked) && !ranges.has(asked)) {
      this.ranges.set(key, ranges.add(asked));
      const earlier = this.chosen.get(key)?.dependency.version;
      this.hasBrokenRange ||= earlier !== undefined && !isInRange(earlier, asked);
    }
    const isAllowed = (version: string): boolean => [...ranges].every((range) => isInRange(version, range));
    const isOpen = isRange(asked) || asked === 'LATEST' || asked === 'RELEASE';
    if (!isOpen && isAllowed(asked)) return asked;
    const versions = this.catalog.versionsOf(dependency.group, dependency.artifact).filter(isAllowed);
    return versions.findLast((version) => asked !== 'RELEASE' || !version.endsWith('-SNAPSHOT')) ?? asked;
  }

  private isRoot(dependency: PomDependency): boolean {
    return dependency.group === this.root.group && dependency.artifact === this.root.artifact && !dependency.classifier;
  }
}

function isPassedOn({ scope, optional }: PomDependency): boolean {
  return scope !== 'test' && scope !== 'provided' && optional.toLowerCase() !== 'true';
}

function excludes({ group, artifact }: Exclusion, dependency: PomDependency): boolean {
  return (group === '*' || group === dependency.group) && (artifact === '*' || artifact === dependency.artifact);
}

function classifierOf({ classifier, type }: PomDependency): string | undefined {
  return classifier ?? TYPE_CLASSIFIERS[type];
}

/** A class path has one version for each key. */
function keyOf(dependency: PomDependency): string {
  const { group, artifact, type } = dependency;
  return `${group}:${artifact}:${isJar(dependency) ? 'jar' : type}:${classifierOf(dependency) ?? ''}`;
}
