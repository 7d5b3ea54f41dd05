import { sentences, t } from '../language/messages';
import { messageOf } from '../util/errors';
import type { Role } from './profile';

/** What each kind of failure is called on screen. */
export const FAILURE_TITLES = {
  refused: t('Connection refused'),
  unreachable: t('Host not reachable'),
  timeout: t('Timed out'),
  lost: t('Connection lost'),
  closed: t('Disconnected'),
  'password-needed': t('Password required'),
  'wrong-password': t('Wrong password'),
  tls: t('TLS failed'),
  ssh: t('SSH tunnel failed'),
  'unknown-host-key': t('Unknown SSH host key'),
  configuration: t('Wrong settings'),
  unavailable: t('Server not ready'),
  restarted: t('Server restarted'),
  denied: t('Not permitted'),
  changed: t('Key changed'),
  'read-only': t('Read-only connection'),
  snapshot: t('Cannot read the file'),
  server: t('Server error'),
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
    super(
      'unknown-host-key',
      t('The SSH server {server} is not a known host. Its key is {fingerprint}.', { server, fingerprint }),
    );
  }
}

/** SELECT was refused. `reply` says why. */
export class DatabaseRefused extends RedisFailure {
  constructor(
    database: number,
    readonly reply: RedisFailure,
  ) {
    super('configuration', sentences(t('Database {database} cannot be chosen.', { database }), reply.message));
  }
}

/** The server has the command, and an ACL keeps it from this user. */
export class NotGranted extends RedisFailure {}

/** The server lacks the command, or has renamed it. */
export class NotOffered extends RedisFailure {}

export function asFailure(error: unknown): RedisFailure {
  return error instanceof RedisFailure ? error : new RedisFailure('server', messageOf(error));
}

/** True where the server could not be used at all, so that another server, or a later try, may do better. */
export function isOutage({ kind }: RedisFailure): boolean {
  return ['refused', 'unreachable', 'timeout', 'lost', 'unavailable'].includes(kind);
}

export function timeoutFailure(server: string, timeoutMs: number): RedisFailure {
  return new RedisFailure(
    'timeout',
    t('Timed out: {server} did not answer within {seconds} s.', { server, seconds: timeoutMs / 1000 }),
  );
}

export function socketFailure(error: NodeJS.ErrnoException, server: string): RedisFailure {
  switch (error.code) {
    case 'ECONNREFUSED':
      return new RedisFailure('refused', t('Connection refused: nothing is listening at {server}.', { server }));
    case 'ENOENT':
      return new RedisFailure('refused', t('Connection refused: the socket {server} does not exist.', { server }));
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new RedisFailure('unreachable', t('The host name of {server} could not be resolved.', { server }));
    case 'ETIMEDOUT':
      return new RedisFailure('timeout', t('Timed out: {server} did not answer.', { server }));
    case 'ECONNRESET':
    case 'EPIPE':
      return new RedisFailure('lost', t('{server} closed the connection.', { server }));
  }
  if (error.code?.startsWith('ERR_SSL_')) {
    const failed = t('TLS with {server} failed ({code}).', { server, code: error.code });
    const hint =
      /CERTIFICATE|UNKNOWN_CA/.test(error.code) && t('The server requires a client certificate that it trusts.');
    return new RedisFailure('tls', sentences(failed, hint));
  }
  return new RedisFailure(
    'unreachable',
    t('{server} could not be reached ({cause}).', { server, cause: error.code ?? error.message }),
  );
}

/** Sorts a server's error reply. Redirections keep their text, which the router reads. */
export function replyFailure(reply: string, command: string): RedisFailure {
  // Redis quotes the arguments of a command that it does not know, and those of AUTH are secret.
  if (/^ERR unknown (sub)?command/i.test(reply)) {
    return new NotOffered('denied', t('The server does not offer {command}.', { command }));
  }
  switch (reply.split(' ', 1)[0]) {
    case 'NOAUTH':
      return new RedisFailure('password-needed', t('The server requires a password.'));
    case 'NOPERM':
      return new NotGranted(
        'denied',
        t('The server refused {command}: {reply}.', { command, reply: reply.slice('NOPERM '.length) }),
      );
    case 'WRONGTYPE':
      return new RedisFailure('changed', t('The key now holds another type.'));
    case 'LOADING':
    case 'BUSY':
    case 'MASTERDOWN':
    case 'CLUSTERDOWN':
    case 'TRYAGAIN':
      return new RedisFailure('unavailable', t('The server is not ready: {reply}', { reply }));
    default:
      return new RedisFailure('server', reply);
  }
}
