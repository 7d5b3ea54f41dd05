import { createHash, createHmac } from 'node:crypto';
import { DEFAULT_PORTS, type Address } from './address';

export interface KnownKey {
  type: string;
  fingerprint: string;
  revoked: boolean;
}

/** As `ssh-keygen -l` prints it. */
export function fingerprintOf(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

/** The keys that an OpenSSH known_hosts file lists for a server. ssh2 leaves this to its caller. */
export function knownKeysOf(knownHosts: string, { host, port }: Address): KnownKey[] {
  const name = (port === DEFAULT_PORTS.ssh ? host : `[${host}]:${port}`).toLowerCase();
  return knownHosts.split('\n').flatMap((line) => {
    const words = line.trim().split(/\s+/);
    const marker = words[0]?.startsWith('@') ? words.shift() : undefined;
    const [hosts, type, key] = words;
    if (!hosts || !type || !key || hosts.startsWith('#') || marker === '@cert-authority') return [];
    if (!listsHost(hosts, name)) return [];
    return [{ type, fingerprint: fingerprintOf(Buffer.from(key, 'base64')), revoked: marker === '@revoked' }];
  });
}

function listsHost(hosts: string, name: string): boolean {
  if (hosts.startsWith('|1|')) {
    const [, , salt = '', hash] = hosts.split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const matching = hosts.split(',').filter((pattern) => {
    const source = pattern.replace(/^!/, '').replace(/[^\w*?]/g, '\\$&');
    return new RegExp(`^${source.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'i').test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}
