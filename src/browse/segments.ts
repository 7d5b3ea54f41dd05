const COLON = 0x3a;
/** Folders are made from this much of a name. */
export const LONGEST_FOLDER_PATH = 1024;

/**
 * Where the folder that begins at `start` ends, its colons included; -1 where the rest is the key's own label.
 * Colons inside braces or brackets do not count: they belong to a hash tag, to JSON or to a `SimpleKey [a:b]`.
 */
export function endOfFolder(name: string, start: number): number {
  const limit = Math.min(name.length, LONGEST_FOLDER_PATH);
  let depth = 0;
  for (let at = start; at < limit; at++) {
    const code = name.charCodeAt(at);
    if (code === COLON && depth === 0 && at > start) {
      while (at < limit && name.charCodeAt(at) === COLON) at++;
      return at < limit ? at : -1;
    }
    if (code === 0x5b || code === 0x7b) depth++;
    else if ((code === 0x5d || code === 0x7d) && depth > 0) depth--;
  }
  return -1;
}
