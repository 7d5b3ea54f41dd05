// In a large workspace the first analysis takes seconds. It runs file by file, so an open file need not wait for it.
import { pauser } from '../util/pause';
import type { LiveIndex } from './live-index';

/** With fewer files that touch Redis, the whole analysis is quick, and early lenses would only flicker. */
const LARGE = 50;

export class FirstIndex {
  private work?: Promise<void>;
  private isDone = false;

  constructor(private readonly index: LiveIndex) {}

  /** Resolves when each file has been evaluated once. Other requests get their turns meanwhile. */
  finished(): Promise<void> {
    return (this.work ??= this.evaluateAll().finally(() => (this.isDone = true)));
  }

  /** Whether a question about the whole workspace would have to wait long. */
  async isSlow(): Promise<boolean> {
    return !this.isDone && (await this.files()).length > LARGE;
  }

  private files(): Promise<string[]> {
    return this.index.use(({ project }) => project.sources.relevantFiles());
  }

  private async evaluateAll(): Promise<void> {
    const pause = pauser();
    for (const file of (await this.isSlow()) ? await this.files() : []) {
      await this.index.use((index) => index.serializersIn(file));
      await pause();
    }
  }
}
