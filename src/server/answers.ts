import { isDeepStrictEqual } from 'node:util';
import type { Analysis } from '../model/definitions';
import type { ClassReport } from '../model/diagnosis';
import type { SeverityOverrides } from '../model/findings';
import { withSeverities } from '../model/rule-settings';
import { reportAnyClasses } from '../workspace/every-class';
import type { SourceIndex } from '../workspace/source-index';

/**
 * The answers that the client has had, to tell whether they still hold. A file that is opened, closed, saved or touched
 * is read again, and mostly leaves them as they were.
 */
export class Answers {
  private latest?: Analysis;
  private isInDoubt = false;
  private isOutdated = false;
  /** The classes that the client has asked about since it was last told of a change. */
  private readonly asked = new Set<string>();
  /** What was known of them before the index was read again, in the order of `asked`. */
  private reports: { names: string[]; report: ClassReport }[] = [];

  /** `change` says whether it has touched the index, and so does the result. `isEdit` if a text is known to differ. */
  async apply(index: SourceIndex, change: () => boolean | Promise<boolean>, isEdit: boolean): Promise<boolean> {
    const names = [...this.asked].slice(this.reports.reduce((count, { names }) => count + names.length, 0));
    if (names.length > 0 && !this.isOutdated) {
      this.reports.push({ names, report: await reportAnyClasses(index, names) });
    }
    if (!(await change())) return false;
    this.isInDoubt = true;
    this.isOutdated ||= isEdit;
    return true;
  }

  async analysis(index: SourceIndex, overrides: SeverityOverrides): Promise<Analysis> {
    if (this.latest && !this.isInDoubt) return this.latest;
    const analysis = withSeverities(await index.analyze(), overrides);
    this.isOutdated ||= this.latest !== undefined && !isDeepStrictEqual(this.latest, analysis);
    this.isInDoubt = false;
    return (this.latest = analysis);
  }

  classes(index: SourceIndex, names: string[]): Promise<ClassReport> {
    for (const name of names) this.asked.add(name);
    return reportAnyClasses(index, names);
  }

  /** True once for each change. Call it after `analysis`. */
  async takeOutdated(index: SourceIndex): Promise<boolean> {
    for (const { names, report } of this.reports) {
      this.isOutdated ||= !isDeepStrictEqual(report, await reportAnyClasses(index, names));
    }
    if (!this.isOutdated) return false;
    this.isOutdated = false;
    this.asked.clear();
    this.reports = [];
    return true;
  }
}
