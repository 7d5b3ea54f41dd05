import { isDeepStrictEqual } from 'node:util';
import type { Output } from '../../analyze/project/binaries';
import { DiskBinaries } from '../compiled/disk-binaries';

/** An editor does not watch the jars, and is often told not to watch build output. So they are looked at again. */
export class WatchedBinaries extends DiskBinaries {
  private readonly checks = new Map<string, () => boolean>();

  override stampOf(path: string): string {
    return this.watch(path, () => super.stampOf(path));
  }

  override outputOf(className: string, sourceFile: string, moduleDirectory: string): Output | undefined {
    return this.watch(`${className} ${sourceFile}`, () => super.outputOf(className, sourceFile, moduleDirectory));
  }

  /** True once, if a jar or class file is no longer as the analysis last saw it. */
  takeChanges(): boolean {
    const changed = [...this.checks].filter(([, holds]) => !holds());
    for (const [key] of changed) this.checks.delete(key);
    return changed.length > 0;
  }

  private watch<Answer>(key: string, ask: () => Answer): Answer {
    const answer = ask();
    this.checks.set(key, () => isDeepStrictEqual(ask(), answer));
    return answer;
  }
}
