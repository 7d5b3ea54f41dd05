import { basename } from 'node:path';
import { withEdits } from '../../analyze/fixes/edited-project';
import type { ClassPath } from '../../analyze/project/binaries';
import { isBuildFile } from '../../analyze/project/build-file';
import type { Project } from '../../analyze/project/project';
import { compareVersions } from '../../deploy/compare';
import { storedClassesIn } from '../../deploy/stored-classes';
import type { Comparison, StoredClassPlaces } from '../../model/changes';
import type { SourceEdit, SourceLocation } from '../../model/source';
import { groupBy } from '../../util/lists';
import { resolveClassPaths, type BuildInputs } from '../class-path/class-paths';
import type { SourceIndex } from '../source-index';
import type { OldVersion } from './old-version';
import { Overlay } from './overlay';

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Compares a workspace with an old version. A second comparison evaluates only what has changed since the first. */
export class Comparer {
  private readonly before: Overlay;
  private readonly fixed: Overlay;
  private old?: OldVersion;
  /** Those of the old version, if its build files differ. */
  private jars?: { inputs: BuildInputs; classPaths: ReadonlyMap<string, ClassPath> };
  private fixedFiles: readonly string[] = [];

  constructor(private readonly index: SourceIndex) {
    const { binaries } = index.project;
    this.before = new Overlay(index.project, {
      classPathOf: (folder) => (this.jars ? this.jars.classPaths.get(folder) : binaries.classPathOf(folder)),
      // The workspace's class files are those of the new version.
      outputOf: (name, file, folder) => {
        const pathOf = this.old?.pathOf;
        return pathOf && folder ? binaries.outputOf(name, pathOf(file), pathOf(folder)) : undefined;
      },
    });
    this.fixed = new Overlay(index.project, {
      outputOf: (name, file, folder) =>
        this.fixedFiles.includes(file) ? undefined : binaries.outputOf(name, file, folder),
    });
  }

  /** Quick fixes take time to try, so only the changes at the places that `wantsFixes` accepts get them. */
  async compare(old: OldVersion, wantsFixes?: (location: SourceLocation) => boolean): Promise<Comparison> {
    const { project: after } = this.index;
    const differences = new Map([...old.texts].filter(([file, text]) => !isSameText(text, after.sources.text(file))));
    const changedFiles = [...differences.keys()];
    this.old = old;
    this.before.set(differences);
    await this.index.loadGrammars(this.before.own.hasKotlin);
    await this.loadOldJars(changedFiles.some((file) => isBuildFile(basename(file))));

    const fixing = wantsFixes && { wants: wantsFixes, edited: (edits: readonly SourceEdit[]) => this.edited(edits) };
    const found = compareVersions({ before: this.before.project, after, changedFiles }, fixing);
    const unread = [...old.unread, ...[...this.before.own.skipped].map(([file, reason]) => ({ file, reason }))];
    const notRead = unread.map(({ file, reason }) => ({
      key: basename(file),
      location: { file, range: FILE_START },
      reason,
      isChanged: true,
    }));
    return { ...found, against: old.name, notCompared: [...notRead, ...found.notCompared] };
  }

  async storedClassesIn(file: string): Promise<StoredClassPlaces[]> {
    await this.index.loadGrammars();
    return storedClassesIn(file, this.index.project);
  }

  private async loadOldJars(hasOtherBuild: boolean): Promise<void> {
    const { before, index, jars } = this;
    const readsJars = [...index.project.modules.all().values()].some(({ classPath }) => classPath);
    const inputs = hasOtherBuild && readsJars ? index.buildInputs(before.project) : undefined;
    if (inputs === jars?.inputs) return;
    this.jars = inputs && { inputs, classPaths: (await resolveClassPaths(inputs)).classPaths };
    before.project.memo.advance();
  }

  private edited(edits: readonly SourceEdit[]): Project {
    const { sources } = this.index.project;
    const texts = [...groupBy(edits, ({ file }) => file)].map(
      ([file, own]) => [file, withEdits(sources.text(file) ?? '', own)] as const,
    );
    this.fixedFiles = texts.map(([file]) => file);
    this.fixed.set(new Map(texts));
    return this.fixed.project;
  }
}

/** git may store other line ends than the work tree has. */
function isSameText(one: string | undefined, other: string | undefined): boolean {
  return one === other || one?.replaceAll('\r\n', '\n') === other?.replaceAll('\r\n', '\n');
}
