import { existsSync, readdirSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { messageOf } from '../model/errors';

const ALWAYS_SKIPPED = new Set(['node_modules', '.git', '.gradle', '.idea', '.mvn', '.svn', '.hg']);
const BUILD_OUTPUT = new Set(['target', 'build', 'out', 'bin']);

interface IgnoreFile {
  directory: string;
  rules: Ignore;
}

interface WalkListener {
  wants(name: string): boolean;
  onError(path: string, reason: string): void;
}

function readIgnoreFile(directory: string): IgnoreFile[] {
  try {
    return [{ directory, rules: ignore().add(readFileSync(join(directory, '.gitignore'), 'utf8')) }];
  } catch {
    return [];
  }
}

/** Below `src`, a folder named `build` or `out` is a package. */
function isSkippedFolder(path: string, root: string): boolean {
  const name = basename(path);
  return ALWAYS_SKIPPED.has(name) || (BUILD_OUTPUT.has(name) && !relative(root, path).split(sep).includes('src'));
}

function isIgnored(path: string, isFolder: boolean, ignoreFiles: IgnoreFile[]): boolean {
  for (const { directory, rules } of ignoreFiles.toReversed()) {
    const inside = path.slice(directory.length + (directory.endsWith(sep) ? 0 : 1)).replaceAll(sep, '/');
    const { ignored, unignored } = rules.test(isFolder ? `${inside}/` : inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The wanted files at or below `path`, without build output and what `.gitignore` files leave out. */
export function* walkFiles(root: string, path: string, listener: WalkListener): Generator<string> {
  if (!existsSync(path)) return;
  const isFolder = statSync(path).isDirectory();
  const ignoreFiles: IgnoreFile[] = [];
  let current = root;
  for (const part of relative(root, path).split(sep).filter(Boolean)) {
    ignoreFiles.push(...readIgnoreFile(current));
    current = join(current, part);
    const isOnTheWay = current !== path || isFolder;
    if ((isOnTheWay && isSkippedFolder(current, root)) || isIgnored(current, isOnTheWay, ignoreFiles)) return;
  }
  if (isFolder) yield* walkFolder(root, path, ignoreFiles, listener);
  else if (listener.wants(basename(path))) yield path;
}

function* walkFolder(root: string, folder: string, inherited: IgnoreFile[], listener: WalkListener): Generator<string> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    listener.onError(folder, messageOf(error));
    return;
  }
  const ignoreFiles = entries.some(({ name }) => name === '.gitignore')
    ? [...inherited, ...readIgnoreFile(folder)]
    : inherited;
  const prefix = dirname(folder) === folder ? folder : folder + sep;
  // Links are not followed: they lead out of the workspace, into a cycle, or to files that are found anyway.
  for (const entry of entries) {
    const path = prefix + entry.name;
    if (entry.isDirectory()) {
      if (!isSkippedFolder(path, root) && !isIgnored(path, true, ignoreFiles)) {
        yield* walkFolder(root, path, ignoreFiles, listener);
      }
    } else if (entry.isFile() && listener.wants(entry.name) && !isIgnored(path, false, ignoreFiles)) {
      yield path;
    }
  }
}
