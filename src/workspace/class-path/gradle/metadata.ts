// What Gradle makes of a library's POM or module file.
import type { Artifact } from '../../../analyze/project/binaries';
import { keyOf, type Request } from '../../../analyze/project/gradle/model';
import type { EffectivePom } from '../../../analyze/project/pom/effective-pom';
import type { Exclusion, PomDependency } from '../../../analyze/project/pom/read-pom';
import { coordinatesText } from '../../../analyze/project/pom/versions';
import { fill, t } from '../../../language/messages';
import type { Disk } from '../disk';
import type { GradleCache } from './cache';
import type { Repository } from '../repository';
import { variantIn, type Usage } from './module-file';

const BROKEN_POM = t('The POM {file} is not well-formed XML.');

/** What a library or a project brings to those that depend on it. */
export interface Variant {
  requests: Request[];
  exclusions: Exclusion[];
  /** The classifiers of a library's jars. The usual jar has an empty one. */
  classifiers: string[];
  /** A project's own jars, and folders of jars. */
  files: string[];
  /** Parents and BOMs that were not found. */
  missing: Artifact[];
  doubts: string[];
}

export const EMPTY_VARIANT: Variant = {
  requests: [],
  exclusions: [],
  classifiers: [],
  files: [],
  missing: [],
  doubts: [],
};

export class Metadata {
  private readonly variants = new Map<string, Variant | undefined>();
  /** The cache has a jar under the name that a module file gives it, which may not be the published one. */
  private readonly jarNames = new Map<string, string>();

  constructor(
    readonly repository: Repository,
    private readonly cache: GradleCache,
    private readonly disk: Disk,
  ) {}

  jarOf(library: Artifact): string | undefined {
    const name = this.jarNames.get(coordinatesText(library));
    return (name && this.cache.fileNamed(library, name)) || this.repository.fileOf(library, 'jar');
  }

  /** Undefined if the library's metadata is not on this machine. */
  variantOf(library: Artifact, usage: Usage, isPlatform: boolean): Variant | undefined {
    const key = `${coordinatesText(library)} ${usage} ${isPlatform}`;
    if (!this.variants.has(key)) {
      const fromPom = (pom = this.repository.pomOf(library)): Variant | undefined =>
        pom && variantOfPom(pom, usage, isPlatform);
      this.variants.set(key, this.fromModuleFile(library, usage, isPlatform) ?? fromPom());
    }
    return this.variants.get(key);
  }

  private fromModuleFile(library: Artifact, usage: Usage, isPlatform: boolean): Variant | undefined {
    const file = this.repository.fileOf(library, 'module');
    const found = file && variantIn(this.disk.text(file) ?? '', library, usage, isPlatform);
    if (!found) return undefined;
    const start = `${library.artifact}-${library.version}-`;
    const jars = found.files.filter(({ name }) => name.endsWith('.jar'));
    const classifiers = jars.map(({ name, published }) => {
      const classifier = published.startsWith(start) ? published.slice(start.length, -'.jar'.length) : '';
      this.jarNames.set(coordinatesText({ ...library, classifier }), name);
      return classifier;
    });
    return { ...EMPTY_VARIANT, requests: found.requests, classifiers };
  }
}

function variantOfPom(pom: EffectivePom, usage: Usage, isPlatform: boolean): Variant {
  const scopes = usage === 'api' ? ['', 'compile'] : ['', 'compile', 'runtime'];
  const isPassedOn = ({ scope, optional }: PomDependency): boolean => scopes.includes(scope) && optional !== 'true';
  const common = {
    ...EMPTY_VARIANT,
    missing: pom.missing,
    doubts: pom.broken.map((file) => fill(BROKEN_POM, { file })),
  };
  if (isPlatform) {
    const managed = [...pom.managed.values()].filter(({ scope }) => scopes.includes(scope));
    return { ...common, requests: managed.map((one) => ({ ...requestOf(one), isConstraint: true })) };
  }
  const { relocation } = pom;
  if (relocation && keyOf(relocation) !== keyOf(pom)) {
    return { ...common, requests: [{ ...relocation, exclusions: [] }] };
  }
  return {
    ...common,
    requests: pom.dependencies.filter(isPassedOn).map(requestOf),
    classifiers: pom.packaging === 'pom' ? [] : [''],
  };
}

function requestOf({ group, artifact, version, classifier, type, exclusions }: PomDependency): Request {
  return {
    group,
    artifact,
    version,
    classifier: classifier ?? (type === 'test-jar' ? 'tests' : undefined),
    exclusions,
  };
}
