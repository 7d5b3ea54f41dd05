import type { KeyStore } from '../model/stored-keys';
import { asFailure } from './failure';
import type { Target } from './profile';
import { connect } from './redis-store';

/** A server has 16 unless it is told otherwise, and each costs a connection. */
const MAX_DATABASES = 256;

/** Opens each other database of a server in turn, read-only, and closes it after its turn. */
export async function* otherDatabases({
  profile,
  secrets,
}: Target): AsyncGenerator<{ database: number; store: KeyStore }> {
  for (let database = 0; database < MAX_DATABASES; database++) {
    if (database === (profile.database ?? 0)) continue;
    const store = await connect({ profile: { ...profile, database }, secrets }).catch(asFailure);
    if (store instanceof Error) {
      // The number is past the last database, the server is a cluster, or the user may not SELECT.
      if (store.kind === 'configuration') return;
      throw store;
    }
    try {
      yield { database, store };
    } finally {
      store.close();
    }
  }
}
