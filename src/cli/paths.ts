import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { t } from '../language/messages';
import type { ShowPath } from '../wording/printed-place';
import { RDB_EXTENSION, SNAPSHOT_EXTENSION } from '../snapshot/format';

/** A scheme has at least two letters, which tells it from a Windows drive. */
const HOLDS_URI = /[a-z][a-z\d]\\?:\/\//i;

/** The path that an argument names. A `file:` URI, as editors and file managers copy one, will do for any. */
export function localPath(argument: string): string {
  if (!/^file:\//i.test(argument)) {
    // A folder would be made with the password in its name.
    if (HOLDS_URI.test(argument)) {
      throw new Error(t('{argument} is a URI, but a file or folder is needed here.', { argument }));
    }
    return argument;
  }
  try {
    return fileURLToPath(argument);
  } catch (error) {
    throw new Error(t('{argument} does not name a file on this machine.', { argument }), { cause: error });
  }
}

const BEGINS_AS_PATH = /^([a-z]:[\\/]|\.{0,2}[\\/])/i;
/** `backups/monday`, where `host/2` names a database and `pass/word@host` a password. */
const RELATIVE_PATH = /^[^@:?]*[\\/](?!\d*$)[^@:?]*$/;
const ENDS_AS_FILE = new RegExp(`\\.(${SNAPSHOT_EXTENSION}|${RDB_EXTENSION})$`, 'i');

/** The file that an argument names, or undefined where it is meant as a server's URI. */
export function snapshotPathOf(argument: string): string | undefined {
  if (/^file:\//i.test(argument)) return localPath(argument);
  if (HOLDS_URI.test(argument) || /^\S*redis-cli\s/.test(argument)) return undefined;
  const looksLikePath = [BEGINS_AS_PATH, RELATIVE_PATH, ENDS_AS_FILE].some((pattern) => pattern.test(argument));
  return looksLikePath || existsSync(argument) ? argument : undefined;
}

/** The top of the git work tree that holds a folder. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

/** Paths as they are printed: relative to `folder`, with forward slashes. */
export function pathsFrom(folder: string): ShowPath {
  return (file) => relative(resolve(folder), file).replaceAll(sep, '/');
}
