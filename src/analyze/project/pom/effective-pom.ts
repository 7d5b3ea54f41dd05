import { groupBy } from '../../../util/lists';
import type { Artifact } from '../binaries';
import { nearest } from '../classes';
import { inherit, managementKey, supplemented, withoutRepeats, type Inherited } from './inheritance';
import type { Expand } from './placeholders';
import type { Invocation } from './profiles';
import { pomAt, type Pom, type PomDependency } from './read-pom';
import { isInRange, isRange, isSettled } from './versions';

const MAX_PARENTS = 50;
const MAX_NESTED_IMPORTS = 50;

/** A POM with all that it inherits and imports, and with its properties filled in. */
export interface EffectivePom extends Artifact {
  /** Its own file, and then those of its parents. */
  files: string[];
  packaging: string;
  /** Each has what `dependencyManagement` adds to it. An empty scope means `compile`. */
  dependencies: PomDependency[];
  /** By `managementKey`. */
  managed: ReadonlyMap<string, PomDependency>;
  /** As written. `expand` fills in a value. */
  properties: ReadonlyMap<string, string>;
  expand: Expand;
  relocation?: Artifact;
  /** The parent and BOMs that were not found. */
  missing: Artifact[];
  /** The files that are not well-formed: its own, a parent's or a BOM's. */
  broken: string[];
  /** The profiles that bear on dependencies, and of which it is not known whether they are active. */
  unknownProfiles: string[];
}

/** The POMs outside the workspace. */
export interface PomStore {
  published(artifact: Artifact): Pom | undefined;
  at(file: string): Pom | undefined;
}

export class EffectivePoms {
  private readonly byFile: Map<string, Pom>;
  private readonly byArtifact: Map<string, Pom[]>;
  /** The POMs that are not published ones: those of the workspace, and their parents beside it. */
  private readonly built: Set<Pom>;
  private readonly inherited = new Map<Pom, Inherited & { lineage: Pom[] }>();
  private readonly effective = new Map<Pom, EffectivePom>();
  private readonly importing = new Set<Pom>();

  /** With no store, a POM of the workspace stands for every version of its artifact. */
  constructor(
    workspace: readonly Pom[],
    private readonly invocation: Invocation,
    private readonly store?: PomStore,
  ) {
    this.byFile = new Map(workspace.map((pom) => [pom.file, pom]));
    this.byArtifact = groupBy(workspace, ({ artifact }) => artifact);
    this.built = new Set(workspace);
  }

  of(pom: Pom): EffectivePom {
    if (!this.effective.has(pom)) {
      this.importing.add(pom);
      this.effective.set(pom, this.build(pom));
      this.importing.delete(pom);
    }
    return this.effective.get(pom)!;
  }

  /** The module of the workspace that makes an artifact. Of several, that nearest to the file `from`. */
  moduleOf(wanted: Artifact, from: string): Pom | undefined {
    const candidates = (this.byArtifact.get(wanted.artifact) ?? []).filter((pom) => {
      const { expand } = this.inheritedBy(pom);
      return this.mayBe({ ...pom, group: expand(pom.group), version: expand(pom.version) }, wanted);
    });
    return nearest(candidates, from);
  }

  private mayBe(found: Artifact, wanted: Artifact): boolean {
    const agree = (a: string, b: string): boolean => a === b || !isSettled(a) || !isSettled(b);
    return (
      found.artifact === wanted.artifact &&
      agree(found.group, wanted.group) &&
      (!this.store ||
        agree(found.version, wanted.version) ||
        (isRange(wanted.version) && isInRange(found.version, wanted.version)))
    );
  }

  private build(pom: Pom): EffectivePom {
    const { lineage, properties, expand, unknownProfiles, ...written } = this.inheritedBy(pom);
    const own = { group: expand(pom.group), artifact: expand(pom.artifact), version: expand(pom.version) };
    const declared = written.managed.map((one) => expanded(one, expand));
    const imports = declared.filter(isImport).map((wanted) => ({ wanted, found: this.bomOf(wanted, pom) }));
    const boms = imports.flatMap(({ found }) => (found && this.mayImport(found) ? this.of(found) : []));
    const listed = declared.filter((one) => !isImport(one));
    const all = supplemented(
      listed,
      boms.flatMap((bom) => [...bom.managed.values()]),
    );
    const managed = new Map<string, PomDependency>();
    for (const one of all) if (!managed.has(managementKey(one))) managed.set(managementKey(one), one);

    const { parent: lostParent } = lineage.at(-1)!;
    const lost = [
      ...(lostParent ? [lostParent] : []),
      ...imports.flatMap(({ wanted, found }) => (found ? [] : wanted)),
    ];
    return {
      ...own,
      files: lineage.map(({ file }) => file),
      packaging: expand(pom.packaging),
      dependencies: withoutRepeats(written.dependencies.map((one) => expanded(one, expand))).map((one) =>
        withDefaults(one, managed.get(managementKey(one))),
      ),
      managed,
      properties,
      expand,
      relocation: pom.relocation && {
        group: expand(pom.relocation.group) || own.group,
        artifact: expand(pom.relocation.artifact) || own.artifact,
        version: expand(pom.relocation.version) || own.version,
      },
      missing: [
        ...lost.map(({ group, artifact, version }) => ({ group, artifact, version: expand(version) })),
        ...new Set(boms.flatMap((bom) => bom.missing)),
      ],
      broken: [
        ...lineage.filter(({ isBroken }) => isBroken).map(({ file }) => file),
        ...new Set(boms.flatMap((bom) => bom.broken)),
      ],
      unknownProfiles: unknownProfiles
        .filter(({ dependencies, managed }) => dependencies.length + managed.length > 0)
        .map(({ id }) => id),
    };
  }

  private mayImport(bom: Pom): boolean {
    return !this.importing.has(bom) && this.importing.size < MAX_NESTED_IMPORTS;
  }

  private bomOf(wanted: Artifact, from: Pom): Pom | undefined {
    return this.moduleOf(wanted, from.file) ?? this.store?.published(wanted);
  }

  private inheritedBy(pom: Pom): Inherited & { lineage: Pom[] } {
    if (!this.inherited.has(pom)) {
      const lineage = [pom];
      for (let parent = this.parentOf(pom); parent && lineage.length < MAX_PARENTS; parent = this.parentOf(parent)) {
        if (lineage.includes(parent)) break;
        lineage.push(parent);
      }
      this.inherited.set(pom, { ...inherit(lineage, this.invocation, this.built.has(pom)), lineage });
    }
    return this.inherited.get(pom)!;
  }

  /** By its relative path, else in the workspace, else in the repository. */
  private parentOf(child: Pom): Pom | undefined {
    const { parent } = child;
    if (!parent) return undefined;
    const isParent = (pom: Pom): boolean => pom !== child && this.mayBe(pom, parent);
    if (this.built.has(child) && parent.relativePath) {
      const file = pomAt(parent.relativePath, child.file);
      const beside = this.byFile.get(file) ?? this.store?.at(file);
      if (beside && isParent(beside)) {
        this.built.add(beside);
        return beside;
      }
    }
    const modules = this.byArtifact.get(parent.artifact)?.filter(isParent) ?? [];
    return nearest(modules, child.file) ?? this.store?.published(parent);
  }
}

function isImport({ scope, type }: PomDependency): boolean {
  return scope === 'import' && type === 'pom';
}

function expanded(written: PomDependency, expand: Expand): PomDependency {
  return {
    group: expand(written.group),
    artifact: expand(written.artifact),
    version: expand(written.version),
    classifier: expand(written.classifier ?? '') || undefined,
    type: expand(written.type),
    scope: expand(written.scope),
    optional: expand(written.optional),
    systemPath: expand(written.systemPath),
    exclusions: written.exclusions.map(({ group, artifact }) => ({ group: expand(group), artifact: expand(artifact) })),
  };
}

/** Maven does not take `optional` from `dependencyManagement`. */
function withDefaults(dependency: PomDependency, managed: PomDependency | undefined): PomDependency {
  if (!managed) return dependency;
  return {
    ...dependency,
    version: dependency.version || managed.version,
    scope: dependency.scope || managed.scope,
    systemPath: dependency.systemPath || managed.systemPath,
    exclusions: dependency.exclusions.length > 0 ? dependency.exclusions : managed.exclusions,
  };
}
