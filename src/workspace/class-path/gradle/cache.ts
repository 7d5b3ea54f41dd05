import { join, resolve } from 'node:path';
import type { Artifact } from '../../../analyze/project/binaries';
import type { Disk } from '../disk';
import type { Location } from '../repository';

export interface GradleCache extends Location {
  fileNamed(library: Artifact, name: string): string | undefined;
}

/** Gradle keeps each file in `group/artifact/version/digest/`. */
export function gradleCache(disk: Disk): GradleCache {
  const home = resolve(disk.variable('GRADLE_USER_HOME') ?? join(disk.home(), '.gradle'));
  const shared = disk.variable('GRADLE_RO_DEP_CACHE');
  const roots = [join(home, 'caches'), ...(shared ? [resolve(shared)] : [])]
    .map((folder) => join(folder, 'modules-2', 'files-2.1'))
    .filter((root) => disk.exists(root));

  const filesByVersion = new Map<string, { name: string; path: string }[]>();
  const filesIn = (folder: string): { name: string; path: string }[] => {
    if (!filesByVersion.has(folder)) {
      const digests = disk.list(folder).map((digest) => join(folder, digest));
      filesByVersion.set(
        folder,
        digests.flatMap((digest) => disk.list(digest).map((name) => ({ name, path: join(digest, name) }))),
      );
    }
    return filesByVersion.get(folder)!;
  };
  const changedAt = (path: string): number => Number(disk.stamp(path).split(' ')[1]);

  const fileNamed = ({ group, artifact, version }: Artifact, wanted: string): string | undefined => {
    const files = roots.flatMap((root) => filesIn(join(root, group, artifact, version)));
    const paths = files.filter(({ name }) => name === wanted).map(({ path }) => path);
    // Every build of a snapshot that was ever downloaded is still there.
    return paths.sort((a, b) => changedAt(b) - changedAt(a))[0];
  };
  const fileOf = (library: Artifact, extension: string): string | undefined =>
    fileNamed(
      library,
      `${[library.artifact, library.version, library.classifier].filter(Boolean).join('-')}.${extension}`,
    );
  return {
    fileNamed,
    fileOf,
    versionsOf: (group, artifact) =>
      roots
        .flatMap((root) => disk.list(join(root, group, artifact)))
        .filter((version) => fileOf({ group, artifact, version }, 'pom')),
  };
}
