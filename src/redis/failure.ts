import { t } from '../language/messages';
import { messageOf } from '../util/errors';
import type { Role } from './profile';

/** What each kind of failure is called on screen. */
export const FAILURE_TITLES = {
  refused: 'Connection refused',
  unreachable: 'Host not reachable',
  timeout: 'Timed out',
  lost: 'Connection lost',
  closed: 'Disconnected',
  'password-needed': 'Password required',
  'wrong-password': 'Wrong password',
  tls: 'TLS failed',
  ssh: 'SSH tunnel failed',
  'unknown-host-key': 'Unknown SSH host key',
  configuration: 'Wrong settings',
  unavailable: 'Server not ready',
  restarted: 'Server restarted',
  denied: 'Not permitted',
  changed: 'Key changed',
  'read-only': 'Read-only connection',
  snapshot: 'Cannot read the file',
  server: 'Server error',
} as const;

type FailureKind = keyof typeof FAILURE_TITLES;

/** A failure whose message is fit to show, and holds no secret. */
export class RedisFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    /** Which password is at fault: sentinels have their own. */
    readonly role?: Role,
  ) {
    super(message);
  }
}

export class UnknownHostKey extends RedisFailure {
  constructor(
    server: string,
    readonly fingerprint: string,
  ) {
    super('unknown-host-key', `The SSH server ${server} is not a known host. Its key is ${fingerprint}.`);
  }
}

/** SELECT was refused. `reply` says why. */
export class DatabaseRefused extends RedisFailure {
  constructor(
    database: number,
    readonly reply: RedisFailure,
  ) {
    super('configuration', `Database ${database} cannot be chosen. ${reply.message}`);
  }
}

/** The server has the command, and an ACL keeps it from this user. */
export class NotGranted extends RedisFailure {}

export function asFailure(error: unknown): RedisFailure {
  return error instanceof RedisFailure ? error : new RedisFailure('server', messageOf(error));
}

/** True where the server could not be used at all, so that another server, or a later try, may do better. */
export function isOutage({ kind }: RedisFailure): boolean {
  return ['refused', 'unreachable', 'timeout', 'lost', 'unavailable'].includes(kind);
}

export function timeoutFailure(server: string, timeoutMs: number): RedisFailure {
  return new RedisFailure('timeout', `Timed out: ${server} did not answer within ${timeoutMs / 1000} s.`);
}

export function socketFailure(error: NodeJS.ErrnoException, server: string): RedisFailure {
  switch (error.code) {
    case 'ECONNREFUSED':
      return new RedisFailure('refused', `Connection refused: nothing is listening at ${server}.`);
    case 'ENOENT':
      return new RedisFailure('refused', `Connection refused: the socket ${server} does not exist.`);
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new RedisFailure('unreachable', `The host name of ${server} could not be resolved.`);
    case 'ETIMEDOUT':
      return new RedisFailure('timeout', `Timed out: ${server} did not answer.`);
    case 'ECONNRESET':
    case 'EPIPE':
      return new RedisFailure('lost', `${server} closed the connection.`);
  }
  if (error.code?.startsWith('ERR_SSL_')) {
    const hint = /CERTIFICATE|UNKNOWN_CA/.test(error.code) ? ' It wants a client certificate that it trusts.' : '';
    return new RedisFailure('tls', `TLS with ${server} failed (${error.code}).${hint}`);
  }
  return new RedisFailure('unreachable', `${server} could not be reached (${error.code ?? error.message}).`);
}

/** Sorts a server's error reply. Redirections keep their text, which the router reads. */
export function replyFailure(reply: string, command: string): RedisFailure {
  // Redis quotes the arguments of a command that it does not know, and those of AUTH are secret.
  if (/^ERR unknown (sub)?command/i.test(reply)) {
    return new RedisFailure('denied', `The server does not offer ${command}.`);
  }
  switch (reply.split(' ', 1)[0]) {
    case 'NOAUTH':
      return new RedisFailure('password-needed', t('The server requires a password.'));
    case 'NOPERM':
      return new NotGranted('denied', `The server refused ${command}: ${reply.slice('NOPERM '.length)}.`);
    case 'WRONGTYPE':
      return new RedisFailure('changed', t('The key now holds another type.'));
    case 'LOADING':
    case 'BUSY':
    case 'MASTERDOWN':
    case 'CLUSTERDOWN':
    case 'TRYAGAIN':
      return new RedisFailure('unavailable', `The server is not ready: ${reply}`);
    default:
      return new RedisFailure('server', reply);
  }
}
