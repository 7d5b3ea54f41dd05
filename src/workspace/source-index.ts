import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { analyze } from '../analyze/analyze';
import { classesSeenFrom, descriptionOf } from '../analyze/describe/class-lookup';
import { factsOf } from '../analyze/facts/file-facts';
import type { ClassPath } from '../analyze/project/binaries';
import type { ProjectClass } from '../analyze/project/classes';
import { Project } from '../analyze/project/project';
import { isTestFile } from '../analyze/project/sources';
import { RULES } from '../analyze/rules';
import { Parsers } from '../analyze/syntax/parsers';
import type { ClassDescription, ClassLookup } from '../model/class-description';
import type { Analysis, JarNotice } from '../model/definitions';
import { afterLastDot } from '../model/java-types';
import type { Position, SourceLocation } from '../model/source';
import { buildFilesAbove } from './class-path/builds-above';
import { resolveClassPaths, type BuildInputs } from './class-path/class-paths';
import { Disk } from './class-path/disk';
import { jarNotices } from './class-path/notices';
import { pauser } from '../util/pause';
import { WatchedBinaries } from './class-path/watched-binaries';
import { isInside, walkFiles } from './file-walk';
import { isIndexed, SourceFiles } from './source-files';
import { decodeFileText } from './text-encoding';

/** How many files are scanned between two turns of the event loop. */
const SCAN_BATCH = 1_000;

export const RULE_IDS: readonly string[] = [...new Set(RULES.map(({ id }) => id))];

/** The source code of a workspace, kept up to date file by file. */
export class SourceIndex {
  private readonly files = new SourceFiles();
  /** The editor's text of open files, also of those that do not count at present. */
  private readonly buffers = new Map<string, string>();
  /** The folders in which a scan has found something, since a deleted path cannot be asked what it was. */
  private readonly folders = new Set<string>();
  /** The build files in the folders above the roots, and what was read to find them. */
  private above = { files: new Set<string>(), disk: new Disk() };
  readonly project: Project;
  private readonly binaries = new WatchedBinaries((file) => this.isEdited(file));

  private constructor(
    private readonly roots: string[],
    private readonly parsers: Parsers,
  ) {
    this.project = new Project(this.files, parsers, this.binaries);
  }

  /** Scans the folders. `grammarDirectory` holds the `.wasm` files. */
  static async open(roots: string[], options: { grammarDirectory: string }): Promise<SourceIndex> {
    const index = new SourceIndex(
      [...new Set(roots.map((root) => resolve(root)))],
      await Parsers.create(options.grammarDirectory),
    );
    for (const root of index.roots) await index.scan(root, root);
    index.rereadOutside();
    return index;
  }

  /** Gives a file a text, whatever the disk has. It may lie outside the roots. */
  setText(file: string, text: string): void {
    if (!isIndexed(basename(file))) return;
    this.buffers.set(file, text);
    this.files.add(file, text);
    this.project.memo.advance();
  }

  /**
   * Gives a file an editor's text, which wins over the disk until `reload`. The file counts only while a scan would find
   * it. If there are no roots, the open files count. The result is that of `rescan`.
   */
  edit(file: string, text: string): Promise<boolean> {
    this.buffers.set(file, text);
    return this.rescan(file);
  }

  /** Drops a file's buffer, and then does as `rescan`. */
  reload(file: string): Promise<boolean> {
    this.buffers.delete(file);
    return this.rescan(file);
  }

  /** Reads the disk again, for a file or folder that was changed, created or deleted. False if nothing there counts or counted. */
  async rescan(changed: string): Promise<boolean> {
    const path = this.reachOf(changed);
    const holdsFiles = this.folders.has(path) || this.roots.some((root) => isInside(root, path));
    const stale = [...(this.files.has(path) ? [path] : []), ...(holdsFiles ? this.files.filesBelow(path) : [])];
    for (const file of stale) this.files.remove(file);
    let found = this.roots.length === 0 ? this.addBuffers(path) : 0;
    for (const file of stale) if (this.above.files.has(file)) this.files.add(file, this.buffers.get(file));
    for (const root of this.roots) {
      if (isInside(root, path)) found += await this.scan(root, root);
      else if (isInside(path, root) && mayHoldSources(path)) found += await this.scan(root, path);
    }
    if (stale.length + found === 0) return false;
    this.project.memo.advance();
    return true;
  }

  /** Whether a jar, a class file or a build file above the roots has changed. No watcher tells of those. */
  takeOutsideChanges(): boolean {
    return this.binaries.takeChanges() || !this.above.disk.confirms(this.above.disk.observations());
  }

  rereadOutside(): true {
    for (const file of this.above.files) this.files.remove(file);
    const disk = new Disk();
    const files = this.roots.flatMap((root) => buildFilesAbove(root, disk));
    this.above = { disk, files: new Set(files.filter((file) => !this.files.has(file))) };
    for (const file of this.above.files) this.files.add(file, this.buffers.get(file));
    this.project.memo.advance();
    return true;
  }

  /** Finds the modules' jars on this machine. Until then the analysis sees source alone. */
  async loadJars(): Promise<void> {
    const { classPaths } = await resolveClassPaths(this.buildInputs());
    await this.openJars(classPaths);
    this.useClassPaths(classPaths);
  }

  /** The same object for as long as it holds. */
  buildInputs({ memo, modules } = this.project): BuildInputs {
    return memo.compared('build inputs', () => {
      // Of the modules above a root, only the nearest holds any of its files.
      const holders = this.roots.map((root) => modules.of(join(root, 'file')).directory);
      const isWanted = (folder: string): boolean =>
        holders.includes(folder) || !this.above.files.has(modules.all().get(folder)!.build!.file);
      const wanted = [...modules.all()].filter(([folder]) => isWanted(folder)).map(([, { build }]) => build!.file);
      return { builds: modules.builds(), texts: modules.buildTexts(), wanted };
    });
  }

  /** Learns in short steps what an analysis would ask of every jar. That also finds the damaged ones. */
  async openJars(classPaths: ReadonlyMap<string, ClassPath>): Promise<void> {
    const pause = pauser();
    for (const path of new Set([...classPaths.values()].flatMap(({ jars }) => jars.map((jar) => jar.path)))) {
      this.project.compiled.packagesOf(path);
      await pause();
    }
  }

  /** Gives the modules their jars, by the folder of each. False if they had the same already. */
  useClassPaths(classPaths: ReadonlyMap<string, ClassPath>): boolean {
    if (isDeepStrictEqual(classPaths, this.binaries.classPaths)) return false;
    this.binaries.classPaths = classPaths;
    this.project.memo.advance();
    return true;
  }

  /** Whether the file is part of the analysis, or is reported as skipped. */
  has(file: string): boolean {
    return this.files.has(file);
  }

  /** Evaluates only what has changed since the last call, and what depends on that. */
  async analyze(): Promise<Analysis> {
    await this.loadGrammars();
    const analysis = analyze(this.project);
    this.files.dropSkimmedTexts();
    return {
      ...analysis,
      injections: analysis.injections.map((injection) => ({ ...injection, name: this.textAt(injection.location) })),
      jarNotices: this.jarNotices(),
      skipped: [...[...this.files.skipped].map(([file, reason]) => ({ file, reason })), ...analysis.skipped],
    };
  }

  /** What one file shows by itself, long before `analyze` could answer. No rule has judged it. */
  async serializersIn(file: string): Promise<Pick<Analysis, 'definitions' | 'injections'>> {
    await this.loadGrammars();
    if (!this.project.isRelevant(file)) return { definitions: [], injections: [] };
    const { definitions, injections } = factsOf(file, this.project);
    return {
      definitions: definitions.map(({ definition }) => definition),
      injections: injections.map(({ injection }) => injection),
    };
  }

  /** A damaged class file shows only when it is read, so there may be more after a class has been looked up. */
  jarNotices(): JarNotice[] {
    return jarNotices([...this.project.modules.all().values()], this.binaries.problems);
  }

  /** A class by its binary or qualified name. Only its own file is parsed: of several, that nearest to `from`. */
  async findClass(name: string, from?: string): Promise<ClassDescription | undefined> {
    await this.loadGrammars();
    const { classes } = this.project;
    const found = classes.of(classes.qualified(name, from));
    return found && descriptionOf(found, this.project);
  }

  /** Each declaration of a class, as several modules may have one. Those of tests count only if there is no other. */
  async declarationsOf(name: string): Promise<ClassDescription[]> {
    const outer = afterLastDot(this.project.classes.qualified(name).name).split('$')[0]!;
    const byFile = new Map<string, ClassDescription>();
    for (const { file } of this.files.declaring(outer)) {
      const declared = await this.findClass(name, file);
      if (declared) byFile.set(declared.location?.file ?? file, declared);
    }
    const outsideTests = [...byFile].filter(([file]) => !isTestFile(file)).map(([, declared]) => declared);
    return outsideTests.length > 0 ? outsideTests : [...byFile.values()];
  }

  /** Whether a file or folder that could not be read may declare a class. */
  mayBeUnread(name: string): boolean {
    const outer = afterLastDot(name).split('$')[0]!;
    const mayDeclare = (path: string): boolean =>
      ['', '.kt'].includes(extname(path)) || basename(path) === `${outer}.java`;
    const isBroken = ({ file }: { file: string }): boolean => this.project.classes.parsed(file).error !== undefined;
    return [...this.files.skipped.keys()].some(mayDeclare) || this.files.declaring(outer).some(isBroken);
  }

  /** The classes with a simple name, in any package. A nested class is named with its outer ones: `Order$Line`. */
  async findClassesNamed(name: string): Promise<ClassDescription[]> {
    await this.loadGrammars();
    const isNamed = (candidate: ProjectClass): boolean =>
      candidate.name === name || candidate.name.endsWith(`.${name}`);
    return this.files
      .declaring(name.split('$')[0]!)
      .flatMap(({ file }) => this.project.classes.parsed(file).classes.filter(isNamed))
      .map((found) => descriptionOf(found, this.project));
  }

  /** The classes as the code in a file sees them. It holds until the next change of a file. */
  async classesSeenFrom(file = ''): Promise<ClassLookup> {
    await this.loadGrammars();
    return classesSeenFrom(file, this.project);
  }

  /** The packages that the workspace's own files declare. */
  packages(): Set<string> {
    return this.files.packages();
  }

  /** The folders of the modules whose files declare a package. Files outside every module give ''. */
  modulesWithPackage(name: string): string[] {
    const files = this.roots.flatMap((root) => this.files.filesBelow(root));
    const declaring = files.filter((file) => this.files.summary(file)?.package === name);
    return [...new Set(declaring.map((file) => this.project.modules.of(file).directory))];
  }

  /** Each module's folder, with the folders of all the modules that it depends on. */
  moduleReaches(): [folder: string, reaches: string[]][] {
    return [...this.project.modules.all()].map(([folder, { reaches }]) => [folder, reaches]);
  }

  private textAt({ file, range }: SourceLocation): string | undefined {
    const { unit } = this.project.classes.parsed(file);
    const offsetOf = ({ line, character }: Position): number => (unit?.lineStarts[line] ?? 0) + character;
    return unit?.text.slice(offsetOf(range.start), offsetOf(range.end));
  }

  private isEdited(file: string): boolean {
    const buffer = this.buffers.get(file);
    return (
      buffer !== undefined &&
      (!existsSync(file) || buffer.replace(/^\uFEFF/, '') !== decodeFileText(readFileSync(file)))
    );
  }

  async loadGrammars(needsKotlin = false): Promise<void> {
    await this.parsers.load('java');
    if (needsKotlin || this.files.hasKotlin) await this.parsers.load('kotlin');
  }

  /** What a change can affect. Of several links to one file only a scan of the whole root can tell which counts. */
  private reachOf(changed: string): string {
    const path = basename(changed) === '.gitignore' ? dirname(changed) : changed;
    if (this.files.has(path) || !mayHoldSources(path)) return path;
    return this.roots.find((root) => isInside(path, root) && leadsToLinkedFiles(root, path)) ?? path;
  }

  /** Returns how many files it has found. */
  private async scan(root: string, path: string): Promise<number> {
    let count = 0;
    const onError = (folder: string, error: unknown): void => {
      this.files.skipUnreadable(folder, error);
      this.noteFoldersOf(folder);
      count++;
    };
    for (const file of walkFiles(root, path, { wants: isIndexed, onError })) {
      this.files.add(file, this.buffers.get(file));
      this.noteFoldersOf(file);
      if (++count % SCAN_BATCH === 0) await setImmediate();
    }
    return count;
  }

  private addBuffers(path: string): number {
    const open = [...this.buffers].filter(
      ([file]) => isInside(file, path) && isIndexed(basename(file)) && existsSync(file),
    );
    for (const [file, text] of open) {
      this.files.add(file, text);
      this.noteFoldersOf(file);
    }
    return open.length;
  }

  private noteFoldersOf(file: string): void {
    for (let folder = dirname(file); !this.folders.has(folder); folder = dirname(folder)) this.folders.add(folder);
  }
}

/** A quick no for the thousands of files that a build makes. */
function mayHoldSources(path: string): boolean {
  try {
    return isIndexed(basename(path)) || !lstatSync(path).isFile();
  } catch {
    return false;
  }
}

function leadsToLinkedFiles(root: string, path: string): boolean {
  if (!existsSync(path) || realpathSync(path) === join(realpathSync(root), relative(root, path))) return false;
  return !walkFiles(root, path, { wants: isIndexed, onError: () => {} }).next().done;
}
