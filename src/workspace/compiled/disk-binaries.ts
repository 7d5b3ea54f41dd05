import { readFileSync, statSync } from 'node:fs';
import { splitEntryPath, type Binaries, type ClassPath, type Output } from '../../analyze/project/binaries';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { DiskCache } from './disk-cache';
import { findOutput, statsOf, timeOfUnreadSource } from './outputs';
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
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error(t('It is not a file.'));
      if (stats.size > MAX_CLASS_FILE_BYTES) throw new Error(t('It is larger than 16 MiB, which is the limit.'));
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

  /** With no `sourceFile`, it finds the class file of a source that the analysis does not read, such as a generated one. */
  outputOf(className: string, sourceFile: string, moduleDirectory: string): Output | undefined {
    return findOutput(className, moduleDirectory, () => {
      if (sourceFile === '') return timeOfUnreadSource(className, moduleDirectory);
      return this.isEdited(sourceFile) ? Infinity : (statsOf(sourceFile)?.mtimeMs ?? Infinity);
    });
  }

  report(path: string, problem: string): void {
    this.reports++;
    // Its stamp tells when the problem is over, as for a class file that a build was still writing.
    this.jarAt(splitEntryPath(path)?.jar ?? path);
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
