import { unusedName, type SavedConnection } from '../redis/saved-connections';

// The files that are open in a workspace, as its state keeps them. Each kind has its own list, so that a release that
// knows only snapshots is not given RDB files.

export const OPENED_FILES_STATE = { snapshot: 'redisLens.snapshots.v1', rdb: 'redisLens.rdbFiles.v1' } as const;
export type OpenedKind = keyof typeof OPENED_FILES_STATE;
export const OPENED_KINDS = Object.keys(OPENED_FILES_STATE) as OpenedKind[];

export interface OpenedFile {
  name: string;
  path: string;
  /** Of an RDB file. Absent for 0. */
  database?: number;
}

/** The connections to servers, and after them the files, each under a name that no other has. */
export function withOpenedFiles(
  servers: readonly SavedConnection[],
  stored: (key: string) => readonly OpenedFile[],
): SavedConnection[] {
  const all = [...servers];
  for (const kind of OPENED_KINDS) {
    stored(OPENED_FILES_STATE[kind]).forEach(({ name: wanted, path, database }, position) => {
      const name = unusedName(wanted, (name) => all.some((other) => other.name === name));
      all.push({ name, scope: 'user', position, profile: { database }, snapshot: path, isRdb: kind === 'rdb' });
    });
  }
  return all;
}
