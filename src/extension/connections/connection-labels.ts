import type * as vscode from 'vscode';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import { icon } from '../icon';

/** Where a connection leads, unless its name already says so. */
export function placeOf({ name, profile, snapshot, isRdb }: SavedConnection): string {
  if (snapshot !== undefined) {
    return !isRdb ? 'snapshot' : profile.database ? `database ${profile.database}` : 'RDB file';
  }
  const place = describeProfile(profile);
  // The name stays when another database is chosen.
  const isAddress = describeProfile({ ...profile, database: 0 }) === name.replace(/\/\d+$/, '');
  return place === name ? '' : isAddress ? `database ${profile.database ?? 0}` : place;
}

export function connectionIcon({ snapshot, isRdb }: SavedConnection, colour?: string): vscode.ThemeIcon {
  return icon(snapshot === undefined ? 'database' : isRdb ? 'file-binary' : 'device-camera', colour);
}
