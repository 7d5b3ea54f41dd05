import { describeProfile, type Profile } from './profile';
import { profileProblem } from './profile-problem';

const ENTRY_VERSION = 1;

export interface SavedConnection {
  name: string;
  scope: 'user' | 'workspace';
  /** Its place in that scope's list. */
  position: number;
  /** Empty where the entry has a problem. */
  profile: Profile;
  problem?: string;
  /** The path of a snapshot, which stands in place of a server. */
  snapshot?: string;
}

export function describeConnection({ profile, snapshot }: SavedConnection): string {
  return snapshot ?? describeProfile(profile);
}

export function entryOf(name: string, profile: Profile): object {
  return { version: ENTRY_VERSION, name, ...profile };
}

/** Reads the lists in settings. A workspace adds to the user's list only once trusted, and never replaces an entry. */
export function readSavedConnections(user: unknown, workspace: unknown, isTrusted: boolean): SavedConnection[] {
  const saved: SavedConnection[] = [];
  const isTaken = (name: string): boolean => saved.some((other) => other.name === name);
  const read = (entries: unknown, scope: SavedConnection['scope']): void => {
    (Array.isArray(entries) ? (entries as unknown[]) : []).forEach((entry, position) => {
      const { version = ENTRY_VERSION, name: given, ...profile } = Object(entry) as Record<string, unknown>;
      const wanted = typeof given === 'string' && given ? given : `Connection ${position + 1}`;
      if (scope === 'workspace' && isTaken(wanted)) return;
      const name = unusedName(wanted, isTaken);
      const problem =
        version === ENTRY_VERSION ? profileProblem(profile) : 'A newer version of the extension saved this connection.';
      saved.push(problem ? { name, scope, position, profile: {}, problem } : { name, scope, position, profile });
    });
  };
  read(user, 'user');
  if (isTrusted) read(workspace, 'workspace');
  return saved;
}

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted} (${count})`;
  return name;
}
