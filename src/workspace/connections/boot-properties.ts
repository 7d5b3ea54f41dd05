import { DEFAULT_PORTS, formatAddress, parseAddress } from '../../redis/address';
import type { Profile, Target } from '../../redis/profile';
import { profileProblem } from '../../redis/profile-problem';
import { parseRedisUri } from '../../redis/uri';

/** Spring Boot 3 and later, then 1 and 2. */
export const PREFIXES = ['spring.data.redis.', 'spring.redis.'] as const;

/** A file that sets none of these says nothing about where Redis is. */
export const LOCATING_PROPERTIES = [
  ...['url', 'sentinel.nodes', 'cluster.nodes', 'masterreplica.nodes'],
  ...['host', 'port', 'password', 'database'],
];

/** The resolved value of a property, named without its prefix. */
type ReadProperty = (name: string) => string | undefined;

/** The properties that Boot reads for this connection. A URL overrides some, so their placeholders need no answer. */
export function propertiesInUse(has: (name: string) => boolean): string[] {
  const shared = ['database', 'ssl', 'ssl.enabled', 'ssl.bundle'];
  const credentials = has('url') ? ['url'] : ['username', 'password'];
  if (has('sentinel.nodes')) {
    return ['sentinel.nodes', 'sentinel.master', 'sentinel.username', 'sentinel.password', ...credentials, ...shared];
  }
  const servers = ['cluster.nodes', 'masterreplica.nodes'].find(has);
  return [...(servers ? [servers] : has('url') ? [] : ['host', 'port']), ...credentials, ...shared];
}

/** The connection that Spring Boot makes of its properties. Up to Boot 3.4 it ignores the database in a URL. */
export function targetOf(read: ReadProperty, urlChoosesDatabase: boolean): Target {
  const word = (name: string): string | undefined => read(name)?.trim() || undefined;
  const isOn = (name: string): boolean => /^(true|on|yes|1)$/i.test(word(name) ?? '');
  const url = word('url');
  const fromUrl = url === undefined ? undefined : parseRedisUri(url.replace(/\?[^@]*$/, ''));

  const profile = serversOf(word) ?? { nodes: fromUrl?.profile.nodes ?? [hostAndPort(word)] };
  const database = fromUrl && urlChoosesDatabase ? fromUrl.profile.database : Number(word('database') ?? 0);
  if (database !== 0 && (!profile.topology || profile.topology === 'sentinel')) profile.database = database;
  profile.username = fromUrl ? fromUrl.profile.username : word('username');
  const tlsByProperty = word('ssl.enabled') ? isOn('ssl.enabled') : isOn('ssl') || word('ssl.bundle');
  if (fromUrl?.profile.tls ?? tlsByProperty) profile.tls = {};

  const problem = profileProblem(profile);
  if (problem) throw new Error(problem);
  const password = fromUrl ? fromUrl.secrets.password : read('password') || undefined;
  return { profile, secrets: { password, sentinelPassword: read('sentinel.password') || undefined } };
}

function hostAndPort(word: ReadProperty): string {
  const address = parseAddress(word('host') ?? 'localhost', DEFAULT_PORTS.redis);
  const port = word('port') ?? String(address?.port);
  if (!address || !/^\d+$/.test(port)) throw new Error('The host or the port is not valid.');
  return formatAddress({ host: address.host, port: Number(port) });
}

function serversOf(word: ReadProperty): Profile | undefined {
  const nodesOf = (name: string): string[] | undefined =>
    word(name)
      ?.split(/\s*,\s*/)
      .filter(Boolean);
  const [sentinels, seeds, replicated] = ['sentinel.nodes', 'cluster.nodes', 'masterreplica.nodes'].map(nodesOf);
  if (sentinels) {
    const sentinelMaster = word('sentinel.master');
    return { topology: 'sentinel', nodes: sentinels, sentinelMaster, sentinelUsername: word('sentinel.username') };
  }
  if (seeds) return { topology: 'cluster', nodes: seeds };
  return replicated && { topology: 'replicated', nodes: replicated };
}
