import { sentences, t } from '../language/messages';
import type { KeyStore } from '../model/stored-keys';
import { DatabaseRefused, NotGranted, RedisFailure, asFailure } from './failure';
import type { Target } from './profile';
import { connect } from './redis-store';
import { UnprovenReplica } from './topology/reader';

/** A server has 16 unless it is told otherwise, and each costs a connection. */
const MAX_DATABASES = 256;

/** Opens each other database of a server in turn, read-only, and closes it after its turn. */
export async function* otherDatabases({
  profile,
  secrets,
}: Target): AsyncGenerator<{ database: number; store: KeyStore }> {
  for (let database = 0; ; database++) {
    if (database === (profile.database ?? 0)) continue;
    const store = await connect({ profile: { ...profile, database }, secrets }).catch(asFailure);
    // The caller has read this replica's own database, so it has synced, and this one is just empty.
    if (store instanceof UnprovenReplica && database < MAX_DATABASES) continue;
    if (store instanceof DatabaseRefused) {
      // The number is past the last database, or the server has only one.
      if (!(store.reply instanceof NotGranted)) return;
      throw new RedisFailure(
        'denied',
        sentences(t('Not all databases were read.'), store.message, t('Grant this user +select.')),
      );
    }
    if (store instanceof Error) throw store;
    try {
      if (database >= MAX_DATABASES) {
        throw new RedisFailure(
          'server',
          t('Only the first {count} databases were read. The server has more.', { count: MAX_DATABASES }),
        );
      }
      yield { database, store };
    } finally {
      store.close();
    }
  }
}
