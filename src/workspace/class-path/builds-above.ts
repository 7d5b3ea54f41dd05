import { dirname, join } from 'node:path';
import { isBuildFile } from '../../analyze/project/build-file';
import type { Disk } from './disk';

const MARKS_THE_TOP = ['.git', 'settings.gradle', 'settings.gradle.kts'];

/** The build files in the folders above a path, up to the top of its repository or of its Gradle build. */
export function buildFilesAbove(path: string, disk: Disk): string[] {
  const parent = dirname(path);
  if (parent === path || MARKS_THE_TOP.some((name) => disk.exists(join(path, name)))) return [];
  const hasBuild = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'].some(
    (name) => disk.exists(join(parent, name)),
  );
  const files = (hasBuild ? [parent, join(parent, 'gradle')] : []).flatMap((folder) =>
    disk
      .list(folder)
      .filter(isBuildFile)
      .map((name) => join(folder, name)),
  );
  return [...files.filter((file) => disk.stamp(file)), ...buildFilesAbove(parent, disk)];
}
