import type * as vscode from 'vscode';
import { t } from '../../language/messages';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import { icon } from '../icon';

/** Where a connection leads, unless its name already says so. */
export function placeOf(saved: SavedConnection): string {
  const { name, profile, snapshot, isRdb } = saved;
  if (isPlacedByDatabase(saved)) return t('database {database}', { database: profile.database ?? 0 });
  if (snapshot !== undefined) return isRdb ? t('RDB file') : t('snapshot');
  const place = describeProfile(profile);
  return place === name ? '' : place;
}

/** Whether the name says all but the database. The name stays when another database is chosen. */
export function isPlacedByDatabase({ name, profile, snapshot, isRdb }: SavedConnection): boolean {
  if (snapshot !== undefined) return Boolean(isRdb && profile.database);
  return (
    describeProfile(profile) !== name && describeProfile({ ...profile, database: 0 }) === name.replace(/\/\d+$/, '')
  );
}

export function withDatabase(connection: string, database: number): string {
  return t('{connection} (database {database})', { connection, database });
}

export function connectionIcon({ snapshot, isRdb }: SavedConnection, colour?: string): vscode.ThemeIcon {
  return icon(snapshot === undefined ? 'database' : isRdb ? 'file-binary' : 'device-camera', colour);
}
