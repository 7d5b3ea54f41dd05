import { statSync } from 'node:fs';
import { pauser } from '../../util/pause';
import { walkFiles } from '../../workspace/file-walk';
import { isIndexed } from '../../workspace/source-files';
import { pollPause } from '../poll-pause';

/** From each file to its size and time of change. */
type Stamps = Map<string, string>;

/** Notices changes on the disk for a client that watches no files, such as Neovim on Linux. */
export class DiskPoller {
  private stamps = new Map<string, Stamps>();

  constructor(
    private readonly roots: () => readonly string[],
    private readonly onChange: (files: string[]) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  start(): void {
    const started = performance.now();
    void this.poll()
      .catch(this.onError)
      .then(() => setTimeout(() => this.start(), pollPause(performance.now() - started)).unref());
  }

  private async poll(): Promise<void> {
    const latest = new Map<string, Stamps>();
    for (const root of this.roots()) {
      const now = await stampsBelow(root);
      // The index reads a new root by itself.
      const before = this.stamps.get(root) ?? now;
      latest.set(root, now);
      this.onChange([...before.keys(), ...now.keys()].filter((file) => before.get(file) !== now.get(file)));
    }
    this.stamps = latest;
  }
}

async function stampsBelow(root: string): Promise<Stamps> {
  const stamps: Stamps = new Map();
  const pause = pauser();
  for (const file of walkFiles(root, root, { wants: isIndexed, onError: () => {} })) {
    try {
      const { size, mtimeMs, ctimeMs } = statSync(file);
      stamps.set(file, `${size} ${mtimeMs} ${ctimeMs}`);
    } catch {
      // It has gone since the folder was read, or cannot be reached. Either way it counts as deleted.
    }
    await pause();
  }
  return stamps;
}
