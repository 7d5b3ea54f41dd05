import { isDeepStrictEqual } from 'node:util';
import { resolveClassPaths, type BuildInputs } from '../workspace/class-path/class-paths';
import { Disk, type Observations } from '../workspace/class-path/disk';
import { withSettingsFile } from '../workspace/class-path/maven/settings';
import type { SourceIndex } from '../workspace/source-index';
import type { LiveIndex } from './live-index';
import { pollPause } from './poll-pause';

export interface JarOptions {
  isEnabled: boolean;
  /** The `settings.xml` that the editor is told to use. */
  mavenSettings?: string;
}

/** Keeps the class paths up to date. Its long work takes no turn of the index, so no lens waits for it. */
export class JarFollower {
  private options: JarOptions = { isEnabled: true };
  private current?: { inputs: BuildInputs; options: JarOptions; observations: Observations };
  private isPollDue = true;
  private running: Promise<void> = Promise.resolve();
  private queued?: Promise<void>;

  /** `update` makes a change in its turn, and publishes if the change returns true. */
  constructor(
    private readonly index: LiveIndex,
    private readonly update: (change: (index: SourceIndex) => boolean) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** False if the options were the same already. */
  configure(options: JarOptions): boolean {
    if (isDeepStrictEqual(options, this.options)) return false;
    this.options = options;
    return true;
  }

  /** Once it has resolved, the next turn of the index sees the class paths of the present build files. */
  follow(): Promise<void> {
    this.queued ??= this.running = this.running.then(() => {
      this.queued = undefined;
      return this.refresh().catch(this.onError);
    });
    return this.queued;
  }

  private async refresh(): Promise<void> {
    if (this.isPollDue) await this.index.use((index) => this.poll(index));
    const { options, current } = this;
    if (!options.isEnabled) {
      this.current = undefined;
      return this.update((index) => index.useClassPaths(new Map()));
    }
    const { index, inputs } = await this.index.use((index) => ({ index, inputs: index.buildInputs() }));
    if (current?.inputs === inputs && current.options === options) return;
    const { classPaths, observations } = await resolveClassPaths(inputs, this.environment());
    await index.openJars(classPaths);
    this.current = { inputs, options, observations };
    this.update((live) => live.useClassPaths(classPaths));
  }

  /** Nothing tells of a download or a build, so the disk is looked at again and again. */
  private poll(index: SourceIndex): void {
    const start = performance.now();
    if (index.takeOutsideChanges()) this.update((live) => live.rereadOutside());
    if (this.current && !new Disk(this.environment()).confirms(this.current.observations)) this.current = undefined;
    const pause = pollPause(performance.now() - start);
    this.isPollDue = false;
    setTimeout(() => {
      this.isPollDue = true;
      void this.follow();
    }, pause).unref();
  }

  private environment(): NodeJS.ProcessEnv {
    return withSettingsFile(process.env, this.options.mavenSettings);
  }
}
