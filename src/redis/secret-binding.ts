import { createHash } from 'node:crypto';
import type { Profile } from './profile';

/** The only fields that have no say in where a password goes. A field that is added later is bound by default. */
const UNBOUND: readonly (keyof Profile)[] = ['database', 'readFrom', 'timeoutMs', 'clientName'];

/** The name under which a connection's secrets are stored. Any edit that could send them elsewhere changes it. */
export function secretKeyOf(name: string, profile: Profile): string {
  const bound = Object.entries(profile).filter(([field]) => !UNBOUND.includes(field as keyof Profile));
  const canonical = JSON.stringify([name, Object.fromEntries(bound)], (_, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return `connection.v1.${createHash('sha256').update(canonical).digest('hex')}`;
}
