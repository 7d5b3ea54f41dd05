import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import type { Connections } from '../connections';
import type { ChosenKeys } from '../keys/chosen-keys';
import { repairableConnection } from './allow-writes';

/** A connection, and the server and database to which it led when the keys were chosen. */
export type Place = Pick<ChosenKeys, 'connection' | 'server' | 'database'>;

/** Fills in what a place leaves open, so that each later step runs where the first did. */
export function pinned(connections: Connections, place: Place): Required<Place> {
  const { profile } = connectionAt(connections, place);
  return { connection: place.connection, server: describeProfile(profile), database: profile.database ?? 0 };
}

/** The saved connection, on the place's database. Throws if it does not lead to the place's server. */
export function connectionAt(connections: Connections, { connection, server, database }: Place): SavedConnection {
  const saved = repairableConnection(connections, connection);
  const profile = database === undefined ? saved.profile : { ...saved.profile, database };
  const now = describeProfile(profile);
  if (server !== undefined && server !== now) {
    throw new Error(`These keys were chosen on ${server}, but ${connection} now leads to ${now}. Choose them again.`);
  }
  return { ...saved, profile };
}

export function placeLabel({ connection, server }: Required<Place>): string {
  return connection === server ? server : `${connection} (${server})`;
}
