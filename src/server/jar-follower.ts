import { resolveClassPaths, type BuildInputs } from '../workspace/class-path/class-paths';
import { Disk, type Observations } from '../workspace/class-path/disk';
import type { SourceIndex } from '../workspace/source-index';
import type { LiveIndex } from './live-index';

/** Nothing tells of a download, so the repository is looked at this often. */
const POLL_MS = 3_000;

/** Keeps the class paths up to date. Its long work takes no turn of the index, so no answer waits for it. */
export class JarFollower {
  isEnabled = true;
  private current?: { inputs: BuildInputs; observations: Observations };
  private timer?: NodeJS.Timeout;
  private isRunning = false;
  private isWantedAgain = false;

  /** `update` makes a change in its turn, and publishes if the change returns true. */
  constructor(
    private readonly index: LiveIndex,
    private readonly update: (change: (index: SourceIndex) => boolean) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Looks now, and from then on at intervals. */
  follow(): void {
    this.isWantedAgain = this.isRunning;
    if (this.isRunning) return;
    clearTimeout(this.timer);
    this.isRunning = true;
    void this.refresh()
      .catch(this.onError)
      .finally(() => {
        this.isRunning = false;
        this.timer = setTimeout(() => this.follow(), this.isWantedAgain ? 0 : POLL_MS).unref();
      });
  }

  private async refresh(): Promise<void> {
    const { index, hasChanged } = await this.index.use((index) => ({ index, hasChanged: index.takeOutsideChanges() }));
    if (hasChanged) this.update((live) => live.rereadOutside());
    if (!this.isEnabled) {
      if (this.current) this.update((live) => live.useClassPaths(new Map()));
      this.current = undefined;
      return;
    }
    const inputs = await this.index.use((live) => live.buildInputs());
    if (this.current?.inputs === inputs && new Disk().confirms(this.current.observations)) return;
    const { classPaths, observations } = await resolveClassPaths(inputs);
    await index.openJars(classPaths);
    this.current = { inputs, observations };
    this.update((live) => live.useClassPaths(classPaths));
  }
}
