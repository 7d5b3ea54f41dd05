import { t } from '../language/messages';
import { DEFAULT_PORTS, formatAddress, parseAddress } from './address';
import { uriInLine } from './pasted-line';
import { TLS_VERIFICATIONS, type Profile, type Target } from './profile';
import { profileProblem } from './profile-problem';
import { readRedisCliCommand } from './redis-cli-command';

// Lettuce's RedisURI is the reference: neither `URL` nor ioredis reads its host lists, sockets or `password@host`.
// No error here quotes the URI, which may hold a password.

interface Scheme {
  kind: 'standalone' | 'sentinel' | 'socket';
  tls?: true;
}

const SCHEMES = new Map<string, Scheme>([
  ['redis', { kind: 'standalone' }],
  ['rediss', { kind: 'standalone', tls: true }],
  ['redis+ssl', { kind: 'standalone', tls: true }],
  ['redis+tls', { kind: 'standalone', tls: true }],
  ['redis-sentinel', { kind: 'sentinel' }],
  ['rediss-sentinel', { kind: 'sentinel', tls: true }],
  ['redis-socket', { kind: 'socket' }],
  ['redis+socket', { kind: 'socket' }],
]);

const MILLISECONDS: Readonly<Record<string, number>> = {
  ns: 1e-6,
  us: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** Room for the longest access tokens. */
const MAX_LENGTH = 16_384;

const NEEDS_SCHEME = t('A Redis URI begins with redis://, rediss://, redis-sentinel:// or redis-socket://.');
const AMBIGUOUS = t(
  'The URI can be read in more than one way. In a password or a name, write @ as %40, ? as %3F, # as %23 and a space as %20.',
);

/** Without a scheme, these before the `@` are more likely a setting's name or a mistyped scheme than a password. */
const NOT_BARE_CREDENTIALS = /[\s="'`]|:\/|\/\/|^(?:redis|valkey)s?(?:[+-](?:ssl|tls|sentinel|socket))?[^\w.-]/i;
/** What would pass for part of a password if an `@` followed it. */
const SWALLOWED_TEXT = [
  // Another URI.
  /redis[a-z+-]{0,12}:\/\//i,
  // Any words after a host with a dot or a port.
  /(?:(?:^|@)[\w-]+(?:\.\w|:\d{3})|@\[|@localhost)[^\s@]*\s/i,
  // A comment, an option or a setting after a plain name.
  /@[\w-]{4}[^\s@]*\s+(?:#|-|[\w.]+=)/,
];
/** The parameters whose value may hold an `@`, as in `clientName=me@laptop`. */
const NAME_PARAMETER = /[?&;](?:clientName|libraryName|sentinelMasterId)=[\w.@-]*(?=[&;#]|$)/gi;

/**
 * Reads a URI as Lettuce does. It also takes `host:port` alone, passwords that were pasted in unescaped, the line of a
 * configuration file and a redis-cli command. It refuses text that leaves the host or the use of TLS in doubt.
 */
export function parseRedisUri(uri: string): Target {
  const text = uri.trim();
  if (text.length > MAX_LENGTH) throw new Error(t('The URI is longer than 16,384 characters, which is the limit.'));
  if (/[\r\n]/.test(text)) throw new Error(t('The text has several lines. Paste the one with the URI.'));
  const target = readRedisCliCommand(text, readUri) ?? readUri(uriInLine(text) ?? text);
  const problem = profileProblem(target.profile);
  if (problem) throw new Error(problem);
  return target;
}

function readUri(uri: string): Target {
  const [, schemeName, rest = ''] = /^(?:([a-z][a-z+-]*):(?:\/\/|(?=\/)))?(.*)$/is.exec(uri) ?? [];
  const scheme = SCHEMES.get(schemeName?.toLowerCase() ?? 'redis');
  if (!scheme) throw new Error(NEEDS_SCHEME);

  const at = endOfCredentials(rest, scheme);
  const credentials = rest.slice(0, Math.max(at, 0));
  if (!schemeName && NOT_BARE_CREDENTIALS.test(credentials)) throw new Error(NEEDS_SCHEME);
  if (SWALLOWED_TEXT.some((pattern) => pattern.test(credentials))) throw new Error(AMBIGUOUS);
  const [, hosts = '', path = '', query = '', fragment = ''] =
    /^([^/?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(rest.slice(at + 1)) ?? [];

  const profile: Profile =
    scheme.kind === 'socket' ? { socket: percentDecode(path) } : serversOf(hosts, percentDecode(path), scheme);
  if (scheme.tls) profile.tls = {};
  if (scheme.kind === 'sentinel' && fragment) profile.sentinelMaster = percentDecode(fragment);
  for (const parameter of percentDecode(query).split(/[&;]/)) applyParameter(profile, parameter);
  if (profile.database === 0) delete profile.database;

  const { username, password } = credentialsOf(percentDecode(credentials));
  if (username) profile.username = username;
  return { profile, secrets: password ? { password } : {} };
}

/** A duration such as `10s` or `500`, in whole milliseconds. Undefined where it is none, or is zero. */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d+)(.*)$/.exec(text.toLowerCase()) ?? [];
  const milliseconds = Number(amount) * (Object.hasOwn(MILLISECONDS, unit) ? (MILLISECONDS[unit] ?? 1) : 1);
  return milliseconds > 0 ? Math.min(Math.ceil(milliseconds), LONGEST_TIMEOUT_MS) : undefined;
}

/** The index of the `@` before the hosts, or -1. A later `@` may belong to a path, a parameter or a master's name. */
function endOfCredentials(rest: string, { kind }: Scheme): number {
  const authority = /^[^/?#]*/.exec(rest)?.[0] ?? '';
  const at = authority.lastIndexOf('@');
  const hosts = authority.slice(at + 1);
  const tail = rest.slice(authority.length);
  const plausibleTail = kind === 'sentinel' ? /^(\/\d*)?(\?\w+=[^#]*)?(#[^#]*)?$/ : /^(\/\d*)?(\?\w+=.*)?$/;
  const standsAlone =
    kind === 'socket'
      ? hosts === ''
      : hosts.split(',').every((host) => parseAddress(host, 1)) && plausibleTail.test(tail);
  if (!standsAlone) return rest.lastIndexOf('@');
  if (mayEndPassword(tail.replace(NAME_PARAMETER, ''), kind, at >= 0)) throw new Error(AMBIGUOUS);
  return at;
}

/** Whether an `@` in the text after the hosts could as well be the end of an unescaped password. */
function mayEndPassword(tail: string, kind: Scheme['kind'], hasCredentials: boolean): boolean {
  if (kind === 'socket') return tail.includes('@/');
  const isMasterName = kind === 'sentinel' && !hasCredentials && /^[^@#]*#[\w.@-]*$/.test(tail);
  return tail.includes('@') && !isMasterName;
}

function serversOf(hosts: string, path: string, { kind }: Scheme): Profile {
  const sentinel = kind === 'sentinel';
  const nodes = hosts.split(',').map((host) => {
    const address = parseAddress(host, sentinel ? DEFAULT_PORTS.sentinel : DEFAULT_PORTS.redis);
    if (!address) throw new Error(t('The URI needs a host, and its port must be from 1 to 65535.'));
    return formatAddress(address);
  });
  const profile: Profile = { nodes };
  // Lettuce's cluster client reads a list of hosts as seeds.
  if (sentinel || nodes.length > 1) profile.topology = sentinel ? 'sentinel' : 'cluster';
  if (!/^(\/\d*)?$/.test(path)) throw new Error(t("The URI's path must be a database number, as in /0."));
  if (path.length > 1) profile.database = Number(path.slice(1));
  return profile;
}

function applyParameter(profile: Profile, parameter: string): void {
  const [, name = '', value = ''] = /^([^=]*)=(.+)$/s.exec(parameter) ?? [];
  switch (name.toLowerCase()) {
    case 'timeout': {
      const timeoutMs = parseDuration(value);
      if (timeoutMs) profile.timeoutMs = timeoutMs;
      break;
    }
    case 'database':
    case 'db': {
      const digits = /^\d+/.exec(value)?.[0];
      if (digits) profile.database = Number(digits);
      break;
    }
    case 'clientname':
      profile.clientName = value;
      break;
    case 'sentinelmasterid':
      if (profile.topology === 'sentinel') profile.sentinelMaster = value;
      break;
    case 'verifypeer': {
      const verify = TLS_VERIFICATIONS.find((mode) => mode === value.toLowerCase());
      if (!verify) throw new Error(t('verifyPeer must be FULL, CA or NONE.'));
      if (profile.tls) profile.tls = verify === 'full' ? {} : { verify };
      break;
    }
  }
  // Lettuce ignores the parameters with which other clients ask for TLS, and would send the password in clear.
  const asksForTls =
    /^(?:use_?)?(?:ssl|tls)|^secure$|^verifyPeer$/i.test(name) && !/^(?:false|no|off|0|none)$/i.test(value);
  if (asksForTls && !profile.tls) {
    throw new Error(
      t('A parameter of the URI asks for TLS, but its scheme does not. For TLS, begin it with rediss://.'),
    );
  }
}

function credentialsOf(userInfo: string): { username?: string; password?: string } {
  const colon = userInfo.indexOf(':');
  const password = userInfo.slice(colon + 1);
  return password ? { username: userInfo.slice(0, Math.max(colon, 0)), password } : {};
}

/** Text with a `%` that begins no escape was not escaped at all, and is left as it is. */
function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
