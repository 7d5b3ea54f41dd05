import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { classEntry, splitEntryPath, type Binaries, type ClassPath, type Output } from '../../analyze/project/binaries';
import { messageOf } from '../../util/errors';
import { DiskCache } from './disk-cache';
import { ZipFile } from './zip';

const MAX_CLASS_FILE_BYTES = 16 * 2 ** 20;
const NO_ENTRIES: ReadonlySet<string> = new Set();

interface KnownJar {
  stamp: string;
  zip?: ZipFile | 'damaged';
  facts?: Record<string, unknown>;
}

/** The jars and class files on this machine. */
export class DiskBinaries implements Binaries {
  /** By the folder of each module. */
  classPaths: ReadonlyMap<string, ClassPath> = new Map();
  /** What could not be used, by path, each with a sentence. */
  readonly problems = new Map<string, string>();
  private readonly jars = new Map<string, KnownJar>();
  private reports = 0;

  /** `isEdited` tells whether the editor holds another text for a source file than the disk does. */
  constructor(
    private readonly isEdited: (file: string) => boolean,
    private readonly cache = new DiskCache(),
  ) {}

  classPathOf(moduleDirectory: string): ClassPath | undefined {
    return this.classPaths.get(moduleDirectory);
  }

  stampOf(path: string): string {
    const stats = statsOf(path);
    const stamp = stats ? `${stats.size} ${stats.mtimeMs}` : '';
    if (this.jars.has(path) && this.jars.get(path)!.stamp !== stamp) {
      this.jars.delete(path);
      for (const known of this.problems.keys()) if (known.startsWith(path)) this.problems.delete(known);
    }
    return stamp;
  }

  entriesOf(jar: string): ReadonlySet<string> {
    return this.zipOf(jar)?.names ?? NO_ENTRIES;
  }

  read(path: string): Uint8Array | undefined {
    const inside = splitEntryPath(path);
    try {
      if (inside) return this.zipOf(inside.jar)?.read(inside.entry);
      if (statSync(path).size > MAX_CLASS_FILE_BYTES) throw new Error('It is larger than 16 MiB, which is the limit.');
      return readFileSync(path);
    } catch (error) {
      this.report(inside?.jar ?? path, messageOf(error));
      return undefined;
    }
  }

  learned<Fact>(jar: string, topic: string, learn: () => Fact): Fact {
    const known = this.jarAt(jar);
    const facts = (known.facts ??= (this.cache.get(jar, known.stamp) ?? {}) as Record<string, unknown>);
    if (Object.hasOwn(facts, topic)) return facts[topic] as Fact;
    const { reports } = this;
    const fact = learn();
    // The next run must meet the same problem, or it would not tell of it.
    if (this.reports === reports && known.zip !== 'damaged') {
      facts[topic] = fact;
      this.cache.set(jar, known.stamp, facts);
    }
    return fact;
  }

  outputOf(className: string, sourceFile: string, moduleDirectory: string): Output | undefined {
    const outputs = outputFolders(moduleDirectory).flatMap((folder) => {
      const path = join(folder, classEntry(className));
      const stats = statsOf(path);
      return stats ? { path, time: stats.mtimeMs } : [];
    });
    const [newest] = outputs.sort((a, b) => b.time - a.time);
    return (
      newest && {
        path: newest.path,
        isStale: this.isEdited(sourceFile) || newest.time < (statsOf(sourceFile)?.mtimeMs ?? Infinity),
      }
    );
  }

  report(path: string, problem: string): void {
    this.reports++;
    this.problems.set(path, problem);
  }

  private jarAt(path: string): KnownJar {
    if (!this.jars.has(path)) this.jars.set(path, { stamp: this.stampOf(path) });
    return this.jars.get(path)!;
  }

  private zipOf(path: string): ZipFile | undefined {
    const known = this.jarAt(path);
    try {
      known.zip ??= new ZipFile(path);
    } catch (error) {
      known.zip = 'damaged';
      this.report(path, messageOf(error));
    }
    return known.zip === 'damaged' ? undefined : known.zip;
  }
}

/** Those of Maven, Gradle, IntelliJ IDEA, and Eclipse or VS Code. */
function outputFolders(module: string): string[] {
  if (module === '') return [];
  const own = [
    'target/classes',
    'build/classes/java/main',
    'build/classes/kotlin/main',
    'out/production/classes',
    'bin/main',
    'bin',
  ];
  const byName = [module, dirname(module)].map((project) => join(project, 'out/production', basename(module)));
  return [...own.map((folder) => join(module, folder)), ...byName];
}

function statsOf(path: string): { size: number; mtimeMs: number } | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
