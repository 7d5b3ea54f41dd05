import { t } from '../../language/messages';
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

/** Up to 3.4, Boot ignores the database in a URL. Up to 4.1, it ignores the database of a master with replicas. */
export type BootVersion = '3.4' | '4.1' | '4.2';

/** The connection that Spring Boot makes of its properties. */
export function targetOf(read: ReadProperty, boot: BootVersion): Target {
  const word = (name: string): string | undefined => read(name)?.trim() || undefined;
  const isOn = (name: string): boolean => {
    // Boot would not start. To take it for "off" would send the password in clear.
    if (!/^(true|on|yes|1|false|off|no|0)$/i.test(word(name) ?? 'off')) {
      throw new Error(t('{name} must be true or false.', { name }));
    }
    return /^(true|on|yes|1)$/i.test(word(name) ?? '');
  };
  const url = word('url');
  const fromUrl = url === undefined ? undefined : parseRedisUri(withoutQuery(url));

  const profile = serversOf(word) ?? { nodes: fromUrl?.profile.nodes ?? [hostAndPort(word)] };
  const database = fromUrl && boot !== '3.4' ? fromUrl.profile.database : Number(word('database') ?? 0);
  const hasDatabases = profile.topology === 'replicated' ? boot === '4.2' : profile.topology !== 'cluster';
  if (database !== 0 && hasDatabases) profile.database = database;
  profile.username = fromUrl ? fromUrl.profile.username : word('username');
  const tlsByProperty = word('ssl.enabled') ? isOn('ssl.enabled') : isOn('ssl') || word('ssl.bundle');
  if (fromUrl?.profile.tls ?? tlsByProperty) profile.tls = {};

  const problem = profileProblem(profile);
  if (problem) throw new Error(problem);
  const password = fromUrl ? fromUrl.secrets.password : read('password') || undefined;
  return { profile, secrets: { password, sentinelPassword: read('sentinel.password') || undefined } };
}

function withoutQuery(url: string): string {
  const start = url.indexOf('?', url.lastIndexOf('@') + 1);
  return start < 0 ? url : url.slice(0, start);
}

function hostAndPort(word: ReadProperty): string {
  const address = parseAddress(word('host') ?? 'localhost', DEFAULT_PORTS.redis);
  const port = word('port') ?? String(address?.port);
  if (!address || !/^\d+$/.test(port)) throw new Error(t('The host or the port is not valid.'));
  return formatAddress({ host: address.host, port: Number(port) });
}

function serversOf(word: ReadProperty): Profile | undefined {
  const nodesOf = (name: string): string[] | undefined =>
    word(name)
      ?.split(',')
      .map((node) => node.trim())
      .filter(Boolean);
  const [sentinels, seeds, replicated] = ['sentinel.nodes', 'cluster.nodes', 'masterreplica.nodes'].map(nodesOf);
  if (sentinels) {
    const sentinelMaster = word('sentinel.master');
    return { topology: 'sentinel', nodes: sentinels, sentinelMaster, sentinelUsername: word('sentinel.username') };
  }
  if (seeds) return { topology: 'cluster', nodes: seeds };
  return replicated && { topology: 'replicated', nodes: replicated };
}
