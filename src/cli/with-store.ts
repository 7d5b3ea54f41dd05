import { sentences, t } from '../language/messages';
import type { FileFacts, KeyStore } from '../model/stored-keys';
import { asFailure } from '../redis/failure';
import { parseRedisUri } from '../redis/uri';
import { openKeyFile, otherDatabasesIn } from '../snapshot/open-file';
import { databasesLabel } from '../wording/databases';
import { EXIT, note, raiseExitStatus } from './output';
import { snapshotPathOf } from './paths';
import { targetOf, type ServerOptions } from './server-options';

/** Opens a snapshot or an RDB file, or connects read-only. It closes the store whatever happens. */
export async function withStore<Result>(
  uri: string,
  options: ServerOptions & { allDatabases?: boolean },
  use: (store: KeyStore) => Promise<Result>,
): Promise<Result> {
  const path = snapshotPathOf(uri);
  const store = await (path === undefined ? connectTo(uri, options) : openKeyFile(path, options.database));
  try {
    if (store.file) reportFacts(store.file, options.database === undefined && !options.allDatabases);
    return await use(store);
  } finally {
    store.close?.();
  }
}

/** The databases of a server or an RDB file that `store` is not. */
export async function* otherStores(
  uri: string,
  options: ServerOptions,
  { file }: KeyStore,
): AsyncGenerator<{ database: number; store: KeyStore }> {
  const path = snapshotPathOf(uri);
  if (path === undefined) yield* (await import('../redis/other-databases')).otherDatabases(targetOf(uri, options));
  else if (file) yield* otherDatabasesIn(path, file);
  else note(t('A snapshot holds one database, so no other was searched.'));
}

function reportFacts(file: FileFacts, namesOthers: boolean): void {
  const others = namesOthers && databasesLabel(file);
  if (others) {
    note(t('This is database 0. The file also has keys in {others}. Choose one with --database.', { others }));
  }
  file.notes.forEach(note);
  if (!file.damage) return;
  note(file.damage);
  raiseExitStatus(EXIT.findings);
}

async function connectTo(uri: string, options: ServerOptions): Promise<KeyStore> {
  const target = targetOf(uri, options);
  const { connect } = await import('../redis/redis-store');
  return connect(target).catch((error: unknown) => {
    const { kind, message } = asFailure(error);
    // To most other clients, `name@host` names a user.
    const mayMeanUser =
      kind === 'wrong-password' && process.env.REDIS_LENS_PASSWORD && parseRedisUri(uri).secrets.password;
    throw mayMeanUser
      ? new Error(
          sentences(
            message,
            t('The password in the URI was used, not REDIS_LENS_PASSWORD. To name a user, use --user.'),
          ),
        )
      : error;
  });
}
