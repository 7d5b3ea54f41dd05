// What the user hears of jars that could not be used. It is a few lines, however many there are.
import { basename, dirname, sep } from 'node:path';
import { splitEntryPath, type ClassPath } from '../../analyze/project/binaries';
import { isPom } from '../../analyze/project/build-file';
import type { Module } from '../../analyze/project/modules';
import { coordinatesText } from '../../analyze/project/pom/versions';
import { fill, t } from '../../language/messages';
import type { JarNotice } from '../../model/definitions';
import { groupBy } from '../../util/lists';
import { isInside } from '../file-walk';

const MAX_NAMED = 3;

const MESSAGES = {
  oneMissing: t(
    'The library {names} is not on this machine, so it was not read. To get it, run this in the folder {folder}: {command}',
  ),
  missing: t(
    'These libraries are not on this machine, so they were not read: {names}. To get them, run this in the folder {folder}: {command}',
  ),
  manyMissing: t(
    'At least {count} libraries are not on this machine, so they were not read. The first is {first}. To get them, run this in the folder {folder}: {command}',
  ),
  missingInBuilds: t(
    '{builds} builds need libraries that are not on this machine, so those were not read. The first is {first}. For the first build, run this in the folder {folder}: {command}',
  ),
  doubt: t('Some libraries may not have been read. {doubt}'),
  unreadable: t('The file {path} was not read. {problem}'),
  manyUnreadable: t('{count} jars or class files were not read. The first is {path}. {problem}'),
} as const;

interface Built extends ClassPath {
  file: string;
}

/** `problems` says what is wrong with each jar or class file that could not be read. */
export function jarNotices(modules: readonly Module[], problems: ReadonlyMap<string, string>): JarNotice[] {
  const built = modules.flatMap(({ build, classPath }) =>
    build && classPath ? { ...classPath, file: build.file } : [],
  );
  const byTool = groupBy(built, ({ file }) => isPom(file));
  return [
    ...[...byTool.values()].flatMap((group) => missingNotice(group) ?? doubtNotice(group) ?? []),
    ...unreadableNotices(built, problems),
  ];
}

function missingNotice(built: Built[]): JarNotice | undefined {
  const lacking = built.filter(({ missing }) => missing.length > 0);
  const builds = [...groupBy(lacking, (one) => one.fetchFile ?? one.file)].sort(([a], [b]) => depthOf(a) - depthOf(b));
  if (builds.length === 0) return undefined;
  const [file, modules] = builds[0]!;
  const missing = [...new Set(builds.flatMap(([, group]) => missingIn(group)))];
  const count = missing.length;
  const ofOneBuild = count === 1 ? 'oneMissing' : count <= MAX_NAMED ? 'missing' : 'manyMissing';
  const command = modules[0]!.fetchCommand;
  const message = fill(MESSAGES[builds.length > 1 ? 'missingInBuilds' : ofOneBuild], {
    count,
    builds: builds.length,
    names: missing.join(', '),
    first: missing[0]!,
    folder: basename(dirname(file)),
    command,
  });
  return { file, message, missing, fetchCommand: command };
}

/** A library has no version if its parent or BOM is missing. Those tell more, so they come first. */
function missingIn(modules: Built[]): string[] {
  const artifacts = modules.flatMap(({ missing }) => missing);
  return artifacts.sort((a, b) => Number(!a.version) - Number(!b.version)).map(coordinatesText);
}

function depthOf(file: string): number {
  return file.split(sep).length;
}

function doubtNotice(built: Built[]): JarNotice | undefined {
  const doubts = [...new Set(built.flatMap((one) => one.doubts))];
  const first = built.find((one) => one.doubts.length > 0);
  return first && { file: first.file, message: fill(MESSAGES.doubt, { doubt: doubts[0]! }), doubts };
}

function unreadableNotices(built: Built[], problems: ReadonlyMap<string, string>): JarNotice[] {
  const found = [...problems].sort().flatMap(([path, problem]) => {
    const jar = splitEntryPath(path)?.jar ?? path;
    const owner = jar.endsWith('.class')
      ? built.findLast(({ file }) => isInside(path, dirname(file)))
      : built.find(({ jars }) => jars.some((one) => one.path === jar));
    return owner ? { file: owner.file, path, problem } : [];
  });
  if (found.length <= MAX_NAMED) {
    return found.map((one) => ({ file: one.file, message: fill(MESSAGES.unreadable, one), unreadable: [one.path] }));
  }
  const message = fill(MESSAGES.manyUnreadable, { ...found[0]!, count: found.length });
  return [{ file: found[0]!.file, message, unreadable: found.map(({ path }) => path) }];
}
