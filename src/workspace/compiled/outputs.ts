// The class files that builds and IDEs leave in a module's folder.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { classEntry, type Output } from '../../analyze/project/binaries';

/** Those of Maven and Gradle come first, since they build what is deployed. Then IntelliJ IDEA, and Eclipse or VS Code. */
const OUTPUT_FOLDERS = [
  'target/classes',
  'build/classes/java/main',
  'build/classes/kotlin/main',
  'build/classes/groovy/main',
  'out/production/classes',
  'bin/main',
  'bin',
];
/** The folders below which there are sources that the analysis does not read. */
const UNREAD_SOURCES = ['target/generated-sources', 'build/generated', 'build/generated-src', 'src/main'];
/** As in `build/generated/source/proto/main/java`. */
const MAX_ROOT_DEPTH = 4;
const EXTENSIONS = ['java', 'kt', 'groovy', 'scala'];

function outputFolders(module: string): string[] {
  if (module === '') return [];
  const byName = [module, dirname(module)].map((project) => join(project, 'out/production', basename(module)));
  return [...OUTPUT_FOLDERS.map((folder) => join(module, folder)), ...byName];
}

/** The first class file that is no older than its source, or else the first that is. */
export function findOutput(
  className: string,
  module: string,
  sourceTime: () => number | undefined,
): Output | undefined {
  const outputs = outputFolders(module).flatMap((folder) => {
    const path = join(folder, classEntry(className));
    const stats = statsOf(path);
    return stats ? { path, time: stats.mtimeMs } : [];
  });
  const changedAt = outputs.length > 0 ? sourceTime() : undefined;
  if (changedAt === undefined) return undefined;
  const fresh = outputs.find(({ time }) => time >= changedAt);
  return { path: (fresh ?? outputs[0]!).path, isStale: !fresh };
}

/** Undefined if there is no such source. A build leaves the class files of deleted sources behind. */
export function timeOfUnreadSource(className: string, module: string): number | undefined {
  const path = className.split('$')[0]!.replaceAll('.', '/');
  let roots = UNREAD_SOURCES.map((folder) => join(module, folder));
  for (let depth = 0; depth <= MAX_ROOT_DEPTH; depth++, roots = roots.flatMap(foldersIn)) {
    for (const root of roots) {
      const [stats] = EXTENSIONS.flatMap((extension) => statsOf(join(root, `${path}.${extension}`)) ?? []);
      if (stats) return stats.mtimeMs;
    }
  }
  return undefined;
}

function foldersIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isDirectory() ? join(folder, entry.name) : []));
  } catch {
    return [];
  }
}

export function statsOf(path: string): { size: number; mtimeMs: number } | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
