import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

const ALWAYS_SKIPPED = new Set(['node_modules', '.git', '.gradle', '.idea', '.mvn', '.svn', '.hg']);
const BUILD_OUTPUT = new Set(['target', 'build', 'out', 'bin']);

interface IgnoreFile {
  directory: string;
  rules: Ignore;
}

interface WalkListener {
  wants(name: string): boolean;
  onError(path: string, error: unknown): void;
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

/** The ignore files that apply inside the folders on the way to `path`. Undefined if the walk would not reach it. */
function wayTo(root: string, path: string, isFolder: boolean): IgnoreFile[] | undefined {
  const ignoreFiles: IgnoreFile[] = [];
  let current = root;
  for (const part of relative(root, path).split(sep).filter(Boolean)) {
    ignoreFiles.push(...readIgnoreFile(current));
    current = join(current, part);
    const isOnTheWay = current !== path || isFolder;
    if ((isOnTheWay && isSkippedFolder(current, root)) || isIgnored(current, isOnTheWay, ignoreFiles)) return undefined;
  }
  return ignoreFiles;
}

/** Whether a walk would find a file, if it existed. */
export function wouldFind(root: string, file: string): boolean {
  return isInside(file, root) && wayTo(root, file, false) !== undefined;
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/**
 * The wanted files at or below `path`, without build output and what `.gitignore` files leave out. Symbolic links are
 * followed, unless they lead to files that are found anyway or to a folder above the root.
 */
export function* walkFiles(root: string, path: string, listener: WalkListener): Generator<string> {
  if (!existsSync(path)) return;
  const isFolder = statSync(path).isDirectory();
  const ignoreFiles = wayTo(root, path, isFolder);
  if (!ignoreFiles) return;
  const walk = new Walk(root, listener);
  const real = realpathSync(path);
  if (real !== join(walk.realRoot, relative(root, path)) && !walk.leadsFurther(real, isFolder)) return;
  if (isFolder) yield* walk.folder(path, real, ignoreFiles);
  else if (listener.wants(basename(path))) yield path;
}

class Walk {
  readonly realRoot: string;
  /** By their real paths. Two links may lead to one place, or into a loop. */
  private readonly visited = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly listener: WalkListener,
  ) {
    this.realRoot = realpathSync(root);
  }

  leadsFurther(real: string, isFolder: boolean): boolean {
    if (isInside(this.realRoot, real)) return false;
    if (!isInside(real, this.realRoot)) return true;
    return !wayTo(this.realRoot, real, isFolder) || !(isFolder || this.listener.wants(basename(real)));
  }

  *folder(folder: string, real: string, inherited: IgnoreFile[]): Generator<string> {
    if (!this.isNew(real)) return;
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      this.listener.onError(folder, error);
      return;
    }
    const ignoreFiles = entries.some(({ name }) => name === '.gitignore')
      ? [...inherited, ...readIgnoreFile(folder)]
      : inherited;
    const [prefix, realPrefix] = [folder, real].map((one) => (dirname(one) === one ? one : one + sep));
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isSymbolicLink()) {
        yield* this.link(path, ignoreFiles);
      } else if (entry.isDirectory()) {
        if (this.enters(path, ignoreFiles)) yield* this.folder(path, realPrefix + entry.name, ignoreFiles);
      } else if (entry.isFile() && this.takes(path, ignoreFiles) && this.isNew(realPrefix + entry.name)) {
        yield path;
      }
    }
  }

  private *link(path: string, ignoreFiles: IgnoreFile[]): Generator<string> {
    let real: string, target: Stats;
    try {
      [real, target] = [realpathSync(path), statSync(path)];
    } catch (error) {
      // Nothing tells what a broken link stood for, except its name and place.
      const mayBeSource = relative(this.root, path).split(sep).includes('src') && !extname(path);
      if (this.takes(path, ignoreFiles) || (mayBeSource && this.enters(path, ignoreFiles))) {
        this.listener.onError(path, error);
      }
      return;
    }
    if (target.isDirectory()) {
      if (this.enters(path, ignoreFiles) && this.leadsFurther(real, true)) yield* this.folder(path, real, ignoreFiles);
    } else if (target.isFile() && this.takes(path, ignoreFiles) && this.leadsFurther(real, false) && this.isNew(real)) {
      yield path;
    }
  }

  private enters(folder: string, ignoreFiles: IgnoreFile[]): boolean {
    return !isSkippedFolder(folder, this.root) && !isIgnored(folder, true, ignoreFiles);
  }

  private takes(file: string, ignoreFiles: IgnoreFile[]): boolean {
    return this.listener.wants(basename(file)) && !isIgnored(file, false, ignoreFiles);
  }

  private isNew(real: string): boolean {
    return !this.visited.has(real) && !!this.visited.add(real);
  }
}
