import { sentences, t } from '../language/messages';
import { parseAddress } from './address';
import { TLS_VERIFICATIONS, TOPOLOGIES, type Profile } from './profile';

/** Says what the field `name` must be, or nothing if its value is fine. */
type Check = (value: unknown, name: string) => string | undefined;
interface Shape {
  [field: string]: Check | Shape;
}

const MAX_INT = 2 ** 31 - 1;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isAddress = (value: unknown): boolean => typeof value === 'string' && parseAddress(value, 1) !== undefined;

const text: Check = (value, name) =>
  typeof value === 'string' && value !== '' ? undefined : t('"{name}" must be text.', { name });
const oneOf =
  (choices: readonly unknown[]): Check =>
  (value, name) =>
    choices.includes(value)
      ? undefined
      : t('"{name}" must be one of {choices}.', { name, choices: choices.join(', ') });
const wholeNumber =
  (least: number): Check =>
  (value, name) =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= MAX_INT
      ? undefined
      : t('"{name}" must be a whole number from {least} to {most}.', { name, least, most: MAX_INT });

const PROFILE_SHAPE: Record<keyof Profile, Check | Shape> = {
  topology: oneOf(TOPOLOGIES),
  nodes: (value, name) =>
    Array.isArray(value) && value.every(isAddress) ? undefined : t('"{name}" must be a list of host:port.', { name }),
  socket: text,
  database: wholeNumber(0),
  username: text,
  sentinelMaster: text,
  sentinelUsername: text,
  readFrom: oneOf(['primary', 'replica']),
  addressMap: (value, name) =>
    isRecord(value) && Object.entries(value).flat().every(isAddress)
      ? undefined
      : t('"{name}" must be a map of host:port to host:port.', { name }),
  tls: { verify: oneOf(TLS_VERIFICATIONS), caFile: text, certFile: text, keyFile: text, serverName: text },
  ssh: {
    server: (value, name) => (isAddress(value) ? undefined : t('"{name}" must be host or host:port.', { name })),
    username: text,
    keyFile: text,
    hostKey: text,
    knownHostsFile: text,
  },
  timeoutMs: wholeNumber(1),
  clientName: text,
};

/** Why a value, such as one typed into settings, is no usable profile. It never quotes a value, which may be secret. */
export function profileProblem(value: unknown): string | undefined {
  return shapeProblem(value, PROFILE_SHAPE, '') ?? combinationProblem(value as Profile);
}

function shapeProblem(value: unknown, shape: Shape, path: string): string | undefined {
  if (!isRecord(value)) {
    return path ? t('"{name}" must be an object.', { name: path }) : t('A connection must be an object.');
  }
  for (const [field, member] of Object.entries(value)) {
    if (member === undefined) continue;
    const name = path ? `${path}.${field}` : field;
    const rule = Object.hasOwn(shape, field) ? shape[field] : undefined;
    if (!rule) {
      const hint = /password|passphrase/i.test(field) && t('Passwords are kept in secret storage, not in settings.');
      return sentences(t('"{name}" is not a field of a connection.', { name }), hint);
    }
    const problem = typeof rule === 'function' ? rule(member, name) : shapeProblem(member, rule, name);
    if (problem) return problem;
  }
  return undefined;
}

function combinationProblem(profile: Profile): string | undefined {
  const { topology = 'standalone', nodes = [], socket, tls, ssh } = profile;
  if (!socket && nodes.length === 0) return t('A connection needs a host or a socket.');
  if (socket && (nodes.length > 0 || topology !== 'standalone')) return t('A socket leads to one standalone server.');
  if (topology === 'standalone' && nodes.length > 1) return t('A standalone connection has one host.');
  if (topology === 'sentinel' && !profile.sentinelMaster) {
    return t('A Sentinel connection needs the name of its master.');
  }
  if (tls && !tls.certFile !== !tls.keyFile) {
    return t('A client certificate needs both a certificate file and a key file.');
  }
  if (ssh && !(ssh.server && ssh.username)) return t('An SSH tunnel needs a server and a user.');
  return undefined;
}
