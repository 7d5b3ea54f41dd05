// What was learned of jars and POMs. Any file of it may be deleted or damaged, and is then worked out again.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Raise it if the form or the meaning of anything in the cache changes. */
export const CACHE_VERSION = 1;

const MAX_BYTES = 32 * 2 ** 20;
/** What a disk spends on the smallest file. */
const BLOCK_BYTES = 4096;
/** A digest, or the name of a draft that was left behind. The user may have chosen a folder with other files. */
const OWN_FILE = /^(?:[\da-f]{40}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;

export function defaultCacheFolder(): string {
  const { REDIS_LENS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const shared =
    process.platform === 'darwin'
      ? join(homedir(), 'Library', 'Caches')
      : LOCALAPPDATA || XDG_CACHE_HOME || join(homedir(), '.cache');
  return REDIS_LENS_CACHE || join(shared, 'redis-serialization-lens');
}

export class DiskCache {
  private readonly folder: string;
  /** How much more may be written before the size of the whole is looked at. */
  private allowance = 0;

  constructor(
    private readonly root = defaultCacheFolder(),
    private readonly maxBytes = MAX_BYTES,
  ) {
    this.folder = join(root, `v${CACHE_VERSION}`);
  }

  /** Nothing, unless it was stored with the same `stamp`. */
  get(key: string, stamp: string): unknown {
    try {
      const text = readFileSync(this.fileOf(key), 'utf8');
      const json = text.slice(text.indexOf('\n') + 1);
      return text.startsWith(`${digestOf(stamp + json)}\n`) ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, stamp: string, value: unknown): void {
    const json = JSON.stringify(value);
    const draft = join(this.folder, randomUUID());
    try {
      mkdirSync(this.folder, { recursive: true });
      try {
        writeFileSync(draft, `${digestOf(stamp + json)}\n${json}`);
        renameSync(draft, this.fileOf(key));
      } finally {
        rmSync(draft, { force: true });
      }
      this.allowance -= Math.max(json.length, BLOCK_BYTES);
      if (this.allowance < 0) this.prune();
    } catch {
      // A full or read-only disk only makes the next run slower.
    }
  }

  /** Deletes the oldest files, of any version of the cache, and leaves room for a quarter more. */
  private prune(): void {
    this.allowance = this.maxBytes / 4;
    const versions = readdirSync(this.root, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && /^v\d+$/.test(entry.name),
    );
    const files = versions.flatMap(({ name }) => ownFilesIn(join(this.root, name)));
    let room = this.maxBytes - this.allowance;
    for (const { path, size } of files.sort((a, b) => b.time - a.time)) {
      room -= Math.max(size, BLOCK_BYTES);
      if (room < 0) rmSync(path, { force: true });
    }
  }

  private fileOf(key: string): string {
    return join(this.folder, digestOf(key));
  }
}

function ownFilesIn(folder: string): { path: string; size: number; time: number }[] {
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = OWN_FILE.test(name) ? statSync(path, { throwIfNoEntry: false }) : undefined;
    return stats?.isFile() ? { path, size: stats.size, time: stats.mtimeMs } : [];
  });
}

function digestOf(text: string): string {
  return createHash('sha1').update(text).digest('hex');
}
