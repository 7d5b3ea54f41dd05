// A project that differs from another in a few files, and shares all the rest.
import type { Binaries } from '../../analyze/project/binaries';
import { Project } from '../../analyze/project/project';
import type { Sources } from '../../analyze/project/sources';
import { SourceFiles } from '../source-files';

/** The text of each file that differs. It is undefined for a file that this version lacks. */
export type Differences = ReadonlyMap<string, string | undefined>;

export class Overlay {
  readonly project: Project;
  readonly own = new SourceFiles();
  private differences: Differences = new Map();

  constructor(base: Project, binaries: Partial<Binaries>) {
    this.project = new Project(this.over(base.sources), base.parsers, { ...base.binaries, ...binaries });
  }

  /** Call it after the base has changed, too. */
  set(differences: Differences): void {
    for (const file of this.differences.keys()) if (!differences.has(file)) this.own.remove(file);
    for (const [file, text] of differences) {
      if (text === undefined) this.own.remove(file);
      else if (text !== this.differences.get(file)) this.own.add(file, text);
    }
    this.differences = differences;
    this.project.memo.advance();
  }

  private over(base: Sources): Sources {
    const { own } = this;
    const holderOf = (file: string): Sources => (this.differences.has(file) ? own : base);
    const merged = (list: (sources: Sources) => string[]): string[] =>
      [...list(base).filter((file) => !this.differences.has(file)), ...list(own)].sort();
    return {
      text: (file) => holderOf(file).text(file),
      summary: (file) => holderOf(file).summary(file),
      declaring: (name) =>
        [...base.declaring(name).filter(({ file }) => !this.differences.has(file)), ...own.declaring(name)].sort(
          (a, b) => (a.file < b.file ? -1 : 1),
        ),
      relevantFiles: () => merged((sources) => sources.relevantFiles()),
      mentioning: (words) => merged((sources) => sources.mentioning(words)),
      foreignFiles: () => merged((sources) => sources.foreignFiles()),
      supportFiles: () => merged((sources) => sources.supportFiles()),
      namedResources: () => [...new Set([...base.namedResources(), ...own.namedResources()])].sort(),
    };
  }
}
