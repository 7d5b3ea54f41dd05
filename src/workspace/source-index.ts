import { basename, dirname, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { analyze } from '../analyze/analyze';
import type { ProjectClass } from '../analyze/project/classes';
import { Project } from '../analyze/project/project';
import { RULES } from '../analyze/rules';
import { describeClass, shapeOf } from '../analyze/source-classes';
import { Parsers } from '../analyze/syntax/parsers';
import type { ClassShapes } from '../model/class-shapes';
import type { Analysis } from '../model/definitions';
import type { SourceClass } from '../model/java-types';
import { walkFiles } from './file-walk';
import { isIndexed, SourceFiles } from './source-files';

/** How many files are scanned between two turns of the event loop. */
const SCAN_BATCH = 1_000;

export const RULE_IDS: readonly string[] = RULES.map(({ id }) => id);

/** The source code of a workspace, kept up to date file by file. */
export class SourceIndex {
  private readonly files = new SourceFiles();
  private readonly buffers = new Set<string>();
  private readonly project: Project;

  private constructor(
    private readonly roots: string[],
    private readonly parsers: Parsers,
  ) {
    this.project = new Project(this.files, parsers);
  }

  /** Scans the folders. `grammarDirectory` holds the `.wasm` files. */
  static async open(roots: string[], options: { grammarDirectory: string }): Promise<SourceIndex> {
    const index = new SourceIndex(
      [...new Set(roots.map((root) => resolve(root)))],
      await Parsers.create(options.grammarDirectory),
    );
    for (const root of index.roots) await index.scan(root, root);
    return index;
  }

  /** Gives a file an editor's text, which wins over the disk until `reload`. It may lie outside the roots. */
  setText(file: string, text: string): void {
    if (!isIndexed(basename(file))) return;
    this.buffers.add(file);
    this.files.add(file, text);
    this.project.memo.advance();
  }

  /** Drops a file's buffer and reads the disk again, for a file or folder that was changed, created or deleted. */
  async reload(file: string): Promise<void> {
    const path = basename(file) === '.gitignore' ? dirname(file) : file;
    this.buffers.delete(path);
    const stale = this.files.has(path) ? [path] : this.files.filesBelow(path);
    for (const one of stale) if (!this.buffers.has(one)) this.files.remove(one);
    for (const root of this.roots) {
      if (isInside(path, root)) await this.scan(root, path);
      else if (isInside(root, path)) await this.scan(root, root);
    }
    this.project.memo.advance();
  }

  /** Evaluates only what has changed since the last call, and what depends on that. */
  async analyze(): Promise<Analysis> {
    await this.loadGrammars();
    const analysis = analyze(this.project);
    return {
      ...analysis,
      skipped: [...[...this.files.skipped].map(([file, reason]) => ({ file, reason })), ...analysis.skipped],
    };
  }

  /** A class by its binary or qualified name. Only its own file is parsed. */
  async findClass(name: string): Promise<SourceClass | undefined> {
    await this.loadGrammars();
    const { classes } = this.project;
    const found = classes.of(classes.qualified(name));
    return found && describeClass(found, this.project);
  }

  /** The classes with a simple name, in any package. A nested class is named with its outer ones: `Order$Line`. */
  async findClassesNamed(name: string): Promise<SourceClass[]> {
    await this.loadGrammars();
    const isNamed = (candidate: ProjectClass): boolean =>
      candidate.name === name || candidate.name.endsWith(`.${name}`);
    return this.files
      .declaring(name.split('$')[0]!)
      .flatMap(({ file }) => this.project.classes.parsed(file).classes.filter(isNamed))
      .map((found) => describeClass(found, this.project));
  }

  /** The workspace's classes as the Kryo reader asks for them. Each is parsed when it is first asked for. */
  async classShapes(): Promise<ClassShapes> {
    await this.loadGrammars();
    const { classes } = this.project;
    return {
      get: (name) => {
        const found = classes.of(classes.qualified(name));
        return found && shapeOf(found, this.project);
      },
    };
  }

  /** The packages that the workspace's own files declare. */
  packages(): Set<string> {
    return this.files.packages();
  }

  private async loadGrammars(): Promise<void> {
    await this.parsers.load('java');
    if (this.files.hasKotlin) await this.parsers.load('kotlin');
  }

  private async scan(root: string, path: string): Promise<void> {
    const onError = (folder: string, reason: string): void =>
      void this.files.skipped.set(folder, `It cannot be read: ${reason}`);
    let count = 0;
    for (const file of walkFiles(root, path, { wants: isIndexed, onError })) {
      if (!this.buffers.has(file)) this.files.add(file);
      if (++count % SCAN_BATCH === 0) await setImmediate();
    }
  }
}

function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
