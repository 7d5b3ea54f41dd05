import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SNAPSHOT_EXTENSION } from './format';

/** The file that an argument names, or undefined where it is meant as a server's URI. */
export function snapshotPathOf(argument: string): string | undefined {
  if (/^file:/i.test(argument)) return fileURLToPath(argument);
  // A scheme has at least two letters, which tells it from a Windows drive.
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(argument)) return undefined;
  const looksLikePath = /^([a-z]:[\\/]|\.{0,2}[\\/])/i.test(argument) || argument.endsWith(`.${SNAPSHOT_EXTENSION}`);
  return looksLikePath || existsSync(argument) ? argument : undefined;
}
