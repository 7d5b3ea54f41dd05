import { isDeepStrictEqual } from 'node:util';
import { sentences, t } from '../language/messages';
import type { Comparison, StoredClassPlaces } from '../model/changes';
import type { SourceLocation } from '../model/source';
import { messageOf } from '../util/errors';
import { isInside } from '../workspace/file-walk';
import type { SourceIndex } from '../workspace/source-index';
import { Comparer } from '../workspace/versions/comparer';
import { Checkout } from '../workspace/versions/git';
import { versionInCommit, type OldVersion } from '../workspace/versions/old-version';
import type { LiveIndex } from './live-index';

/** The value of the setting that switches the comparison off. */
const OFF = 'off';
/** A commit or a fetch can move the base and change no file, so git is asked this often while a change is shown. */
const POLL_MS = 5_000;

interface Base {
  root: string;
  checkout: Checkout;
  ref: string;
  commit: string;
}

interface Workspace {
  roots(): readonly string[];
  openFiles(): string[];
  /** Says that `comparison` is another. */
  onChange(): void;
  onProblem(message: string): void;
}

/** Keeps the comparison with the branch's base up to date. git runs outside the index's turns, so no lens waits for it. */
export class BaseFollower {
  comparison?: Comparison;
  /** The setting. If it is empty, the base is on the main branch. */
  ref = '';
  /** git can run programs that a repository names. */
  isTrusted = true;
  private old?: OldVersion;
  private readonly comparers = new WeakMap<SourceIndex, Comparer>();
  private readonly reported = new Set<string>();
  private running?: Promise<void>;
  private isWantedAgain = false;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly index: LiveIndex,
    private readonly workspace: Workspace,
  ) {}

  /** Whether the setting names a version, which the user then expects to be compared. */
  get isAskedFor(): boolean {
    return this.ref !== '' && this.ref !== OFF;
  }

  follow(): void {
    this.isWantedAgain = true;
    this.running ??= this.refreshWhileWanted()
      .catch((error: unknown) => {
        this.report(error);
        this.comparison = undefined;
        this.workspace.onChange();
      })
      .finally(() => (this.running = undefined));
  }

  /** The comparison as it is now, with the quick fixes of the changes at some places. */
  async withFixes(wants: (location: SourceLocation) => boolean): Promise<Comparison | undefined> {
    const { old, comparison } = this;
    if (!old || !comparison?.changes.some(({ location }) => wants(location))) return undefined;
    return this.index.use((index) => this.comparerOf(index).compare(old, wants));
  }

  storedClassesIn(file: string): Promise<StoredClassPlaces[]> {
    return this.index.use((index) => this.comparerOf(index).storedClassesIn(file));
  }

  private async refreshWhileWanted(): Promise<void> {
    while (this.isWantedAgain) {
      this.isWantedAgain = false;
      clearTimeout(this.timer);
      const bases = await this.bases();
      const old = (this.old = await this.oldVersion(bases));
      const comparison = old && (await this.index.use((index) => this.comparerOf(index).compare(old)));
      const isSame = isDeepStrictEqual(comparison?.changes ?? [], this.comparison?.changes ?? []);
      this.comparison = comparison?.changes.length ? comparison : undefined;
      if (!isSame) this.workspace.onChange();
      if (this.comparison) this.watch(bases);
    }
  }

  private watch(bases: readonly Base[]): void {
    const look = async (): Promise<void> => {
      const commitsOf = (some: readonly Base[]): string => some.map(({ commit }) => commit).join();
      if (commitsOf(await this.bases()) === commitsOf(bases)) this.watch(bases);
      else this.follow();
    };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void look(), POLL_MS).unref();
  }

  private async bases(): Promise<Base[]> {
    if (this.ref === OFF || !this.isTrusted) return [];
    const baseOf = async (root: string): Promise<Base[]> => {
      try {
        const checkout = await Checkout.open(root, this.ref);
        const base = await checkout.baseOf(this.ref);
        return base ? [{ ...base, root, checkout }] : [];
      } catch (error) {
        // Many folders are no repository, and that matters only to a user who has chosen a ref.
        if (this.ref) this.report(error);
        return [];
      }
    };
    return (await Promise.all(this.workspace.roots().map(baseOf))).flat();
  }

  private async oldVersion(bases: readonly Base[]): Promise<OldVersion | undefined> {
    const index = await this.index.use((live) => live);
    const versions = await Promise.all(
      bases.map((base) => {
        const open = this.workspace.openFiles().filter((file) => isInside(file, base.root));
        return versionInCommit(base.checkout, base, base.root, index, open);
      }),
    );
    const texts = new Map(versions.flatMap((one) => [...one.texts]));
    return versions[0] && { name: versions[0].name, texts, unread: versions.flatMap(({ unread }) => unread) };
  }

  private comparerOf(index: SourceIndex): Comparer {
    if (!this.comparers.has(index)) this.comparers.set(index, new Comparer(index));
    return this.comparers.get(index)!;
  }

  private report(error: unknown): void {
    const message = sentences(t('Stored classes are not compared with the deployed version.'), messageOf(error));
    if (!this.reported.has(message)) this.workspace.onProblem(message);
    this.reported.add(message);
  }
}
