const MIN_PAUSE_MS = 3_000;
const MAX_PAUSE_MS = 60_000;
const SHARE = 0.02;

/** How long to wait after a look at the disk. On a slow disk it grows, so that looking takes a small share of the time. */
export function pollPause(lookMs: number): number {
  return Math.min(Math.max(lookMs / SHARE, MIN_PAUSE_MS), MAX_PAUSE_MS);
}
