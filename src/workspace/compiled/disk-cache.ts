// What was learned of jars and POMs. Any file of it may be deleted or damaged, and is then worked out again.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Raise it if the form or the meaning of anything in the cache changes. */
export const CACHE_VERSION = 1;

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

  constructor(root = defaultCacheFolder()) {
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
    } catch {
      // A full or read-only disk only makes the next run slower.
    }
  }

  private fileOf(key: string): string {
    return join(this.folder, digestOf(key));
  }
}

function digestOf(text: string): string {
  return createHash('sha1').update(text).digest('hex');
}
