import type * as vscode from 'vscode';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import { icon } from '../icon';

/** Where a connection leads, unless its name already says so. */
export function placeOf({ name, profile, snapshot }: SavedConnection): string {
  const place = snapshot === undefined ? describeProfile(profile) : 'snapshot';
  return place === name ? '' : place;
}

export function connectionIcon({ snapshot }: SavedConnection, colour?: string): vscode.ThemeIcon {
  return icon(snapshot === undefined ? 'database' : 'device-camera', colour);
}
