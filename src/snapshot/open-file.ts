import { open, stat } from 'node:fs/promises';
import { t } from '../language/messages';
import type { FileFacts, KeyStore } from '../model/stored-keys';
import { HEADER_BYTES, headerOf } from '../rdb/header';
import { RDB_EXTENSION } from './format';

/** By its first bytes, since backups have all kinds of names. If they do not tell, its name decides. */
export async function isRdbFile(path: string): Promise<boolean> {
  const beginning = await beginningOf(path).catch(() => Buffer.alloc(0));
  if (String(beginning).startsWith('REDIS-')) return false;
  return headerOf(beginning) !== undefined || new RegExp(`\\.${RDB_EXTENSION}(\\.\\w+)?$`, 'i').test(path);
}

async function beginningOf(path: string): Promise<Buffer> {
  // Opening a pipe would wait for its writer.
  if (!(await stat(path)).isFile()) return Buffer.alloc(0);
  const file = await open(path, 'r');
  const { buffer } = await file.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0).finally(() => file.close());
  return buffer;
}

/** Opens a snapshot, or one database of an RDB file. */
export async function openKeyFile(path: string, database = 0, signal?: AbortSignal): Promise<KeyStore> {
  if (await isRdbFile(path)) return (await import('./rdb/rdb-store')).RdbStore.open(path, database, signal);
  if (database !== 0) {
    throw new Error(t('{path} is not an RDB file, so it has no database {database}.', { path, database }));
  }
  return (await import('./snapshot-store')).SnapshotStore.open(path);
}

/** Each other database of an RDB file that has keys. It is open until the next is asked for. */
export async function* otherDatabasesIn(
  path: string,
  file: FileFacts,
): AsyncGenerator<{ database: number; store: KeyStore }> {
  for (const database of file.databases.keys()) {
    if (database === file.database) continue;
    const store = await openKeyFile(path, database);
    try {
      yield { database, store };
    } finally {
      store.close?.();
    }
  }
}
