import { join } from 'node:path';
import type { Artifact } from '../../analyze/project/binaries';
import { EffectivePoms, type EffectivePom, type PomStore } from '../../analyze/project/pom/effective-pom';
import { PLAIN_INVOCATION } from '../../analyze/project/pom/profiles';
import { readPom, type Pom } from '../../analyze/project/pom/read-pom';
import { compareVersions, isInRange, isRange } from '../../analyze/project/pom/versions';
import type { Disk } from './disk';

/** A folder of downloaded artifacts. */
export interface Location {
  /** `extension` is such as `jar` or `pom`. */
  fileOf(artifact: Artifact, extension: string): string | undefined;
  versionsOf(group: string, artifact: string): string[];
}

/** The artifacts on this machine. The first location that has a file gives it. */
export class Repository implements Location, PomStore {
  private readonly poms = new Map<string, Pom | undefined>();
  private readonly effective = new EffectivePoms([], PLAIN_INVOCATION, this);

  constructor(
    private readonly disk: Disk,
    private readonly locations: readonly Location[],
  ) {}

  fileOf(wanted: Artifact, extension: string): string | undefined {
    if (![wanted.group, wanted.artifact, wanted.version, wanted.classifier ?? 'none'].every(isName)) return undefined;
    for (const location of this.locations) {
      const file = location.fileOf(wanted, extension);
      if (file) return file;
    }
    return undefined;
  }

  /** In Maven's order, the lowest first. */
  versionsOf(group: string, artifact: string): string[] {
    if (!isName(group) || !isName(artifact)) return [];
    return [...new Set(this.locations.flatMap((one) => one.versionsOf(group, artifact)))].sort(compareVersions);
  }

  /** With the profiles that need no JDK, operating system or option. */
  pomOf(artifact: Artifact): EffectivePom | undefined {
    const pom = this.published(artifact);
    return pom && this.effective.of(pom);
  }

  published({ group, artifact, version: asked }: Artifact): Pom | undefined {
    const version = isRange(asked) ? this.versionsOf(group, artifact).findLast((one) => isInRange(one, asked)) : asked;
    const file = this.fileOf({ group, artifact, version: version ?? asked }, 'pom');
    return file === undefined ? undefined : this.at(file);
  }

  at(file: string): Pom | undefined {
    if (!this.poms.has(file)) {
      const text = this.disk.text(file);
      this.poms.set(file, text === undefined ? undefined : readPom(file, text));
    }
    return this.poms.get(file);
  }
}

/** Coordinates become folder names, and must not lead out of the repository. */
function isName(text: string): boolean {
  return /^[^.\\/$][^\\/$]*$/.test(text);
}

const BUILD_STAMP = /-\d{8}\.\d{6}-\d+$/;

/** A folder that is laid out as `~/.m2/repository` is. */
export function mavenLayout(root: string, disk: Disk): Location {
  const folderOf = (group: string, artifact: string): string => join(root, ...group.split('.'), artifact);
  const fileOf = ({ group, artifact, version, classifier }: Artifact, extension: string): string | undefined => {
    const folder = join(folderOf(group, artifact), version.replace(BUILD_STAMP, '-SNAPSHOT'));
    const ending = `${classifier ? `-${classifier}` : ''}.${extension}`;
    const file = join(folder, `${artifact}-${version}${ending}`);
    if (disk.exists(file)) return file;
    if (!version.endsWith('-SNAPSHOT')) return undefined;
    // A snapshot that was downloaded has the time of its build in its name.
    const newest = disk
      .list(folder)
      .findLast((name) => name.endsWith(ending) && BUILD_STAMP.test(name.slice(0, -ending.length)));
    return newest && join(folder, newest);
  };
  return {
    fileOf,
    // A download that failed leaves a folder with no POM.
    versionsOf: (group, artifact) =>
      disk.list(folderOf(group, artifact)).filter((version) => fileOf({ group, artifact, version }, 'pom')),
  };
}
