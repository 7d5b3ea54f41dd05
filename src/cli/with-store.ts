import type { KeyStore } from '../model/stored-keys';
import { asFailure } from '../redis/failure';
import { parseRedisUri } from '../redis/uri';
import { SnapshotStore } from '../snapshot/snapshot-store';
import { snapshotPathOf } from './paths';
import { targetOf, type ServerOptions } from './server-options';

/** Opens a snapshot, or connects read-only and disconnects whatever happens. */
export async function withStore<Result>(
  uri: string,
  options: ServerOptions,
  use: (store: KeyStore) => Promise<Result>,
): Promise<Result> {
  const snapshot = snapshotPathOf(uri);
  if (snapshot !== undefined) return use(await SnapshotStore.open(snapshot));
  const target = targetOf(uri, options);
  const { connect } = await import('../redis/redis-store');
  const store = await connect(target).catch((error: unknown) => {
    const { kind, message } = asFailure(error);
    // To most other clients, `name@host` names a user.
    const mayMeanUser =
      kind === 'wrong-password' && process.env.REDIS_LENS_PASSWORD && parseRedisUri(uri).secrets.password;
    throw mayMeanUser ? new Error(`${message} It was the one in the URI; to name a user, use --user.`) : error;
  });
  try {
    return await use(store);
  } finally {
    store.close();
  }
}
