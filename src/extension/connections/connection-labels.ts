import type * as vscode from 'vscode';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import { icon } from '../icon';

/** Where a connection leads, unless its name already says so. */
export function placeOf({ name, profile, snapshot }: SavedConnection): string {
  const place = snapshot === undefined ? describeProfile(profile) : 'snapshot';
  // The name stays when another database is chosen.
  const isAddress = describeProfile({ ...profile, database: 0 }) === name.replace(/\/\d+$/, '');
  return place === name ? '' : isAddress && snapshot === undefined ? `database ${profile.database ?? 0}` : place;
}

export function connectionIcon({ snapshot }: SavedConnection, colour?: string): vscode.ThemeIcon {
  return icon(snapshot === undefined ? 'database' : 'device-camera', colour);
}
