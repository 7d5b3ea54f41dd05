import { t } from '../language/messages';
import { holdsSecret, maskSecrets } from '../util/secrets';
import { describeProfile, type Profile, type Target } from './profile';
import { profileProblem } from './profile-problem';
import { secretKeyOf } from './secret-binding';

const ENTRY_VERSION = 1;

export interface SavedConnection {
  name: string;
  scope: 'user' | 'workspace';
  /** Its place in that scope's list. */
  position: number;
  /** Empty where the entry has a problem. */
  profile: Profile;
  problem?: string;
  /** The path of a snapshot or an RDB file, which stands in place of a server. */
  snapshot?: string;
  isRdb?: boolean;
  /** Where its secrets are stored, if that does not follow from `name` because the name hides a password. */
  secretKey?: string;
}

export function describeConnection({ profile, snapshot }: SavedConnection): string {
  if (snapshot === undefined) return describeProfile(profile);
  return profile.database ? `${snapshot} (database ${profile.database})` : snapshot;
}

export function secretKeyOfSaved({ name, profile, secretKey }: SavedConnection): string {
  return secretKey ?? secretKeyOf(name, profile);
}

/** True if a URI that asks for TLS stands in place of the user and password, and would be sent in clear. */
export function wouldExposePastedUri({ profile, secrets }: Target): boolean {
  const credentials = `${profile.username}:${secrets.password} ${secrets.sentinelPassword}`;
  return !profile.tls && /redis(?:s|\+ssl|\+tls|s-sentinel)\\?:\/\/|redis-cli\s/i.test(credentials);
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
      if (scope === 'workspace' && isTaken(maskSecrets(wanted))) return;
      const name = unusedName(maskSecrets(wanted), isTaken);
      const problem =
        version === ENTRY_VERSION ? problemOf(profile) : t('A newer version of the extension saved this connection.');
      const secrets = holdsSecret(wanted) ? { secretKey: secretKeyOf(wanted, profile) } : {};
      saved.push({ name, scope, position, ...secrets, ...(problem ? { profile: {}, problem } : { profile }) });
    });
  };
  read(user, 'user');
  if (isTrusted) read(workspace, 'workspace');
  return saved;
}

/** Fields are shown in tooltips and messages, and some are sent before TLS begins. */
function problemOf(profile: Profile): string | undefined {
  const problem = profileProblem(profile);
  if (problem) return maskSecrets(problem);
  const fields = Object.entries({ ...profile, ...profile.tls, ...profile.ssh });
  const [field] = fields.find(([, value]) => typeof value === 'string' && holdsSecret(value)) ?? [];
  return field && t('"{field}" holds a password. Passwords are kept in secret storage, not in settings.', { field });
}

export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted} (${count})`;
  return name;
}
