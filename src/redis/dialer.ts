import { once } from 'node:events';
import { createConnection } from 'node:net';
import type { Duplex } from 'node:stream';
import { sentences, t } from '../language/messages';
import { formatAddress, parseAddress, type Address } from './address';
import { required, type Command, type Outcome } from './commands';
import { DatabaseRefused, RedisFailure, socketFailure, timeoutFailure } from './failure';
import { HangUps, HungUp, NotPassedOn, despiteHangUps } from './hang-ups';
import { Link } from './link';
import { seedsOf, timeoutOf, type Profile, type Role, type SshOptions, type Target } from './profile';
import type { SshTunnel } from './ssh-tunnel';
import { loadTlsContext, startTls, type Peer } from './tls';

const KEEP_ALIVE_MS = 30_000;

/**
 * Opens links to the servers of one deployment: maps the address, tunnels, secures and logs in. A host that a sentinel
 * or a cluster announces is reached with the same TLS and the same tunnel as the hosts that the user gave.
 */
export class Dialer {
  readonly profile: Profile;
  private readonly links = new Set<Link>();
  private readonly attempts = new Set<AbortController>();
  private readonly closing = new AbortController();
  private readonly hangUps = new Map<string, HangUps>();
  /** The servers that have answered. If one of them fails, the settings are not at fault. */
  private readonly known = new Set<string>();
  private tunnel: Promise<SshTunnel | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly target: Target,
    private readonly writable: boolean,
  ) {
    this.profile = target.profile;
  }

  async open(announced: Address, role: Role = 'data'): Promise<Link> {
    const server = this.nameOf(announced);
    const openBare = (): Promise<Link> => this.openBare(announced, server);
    const hangUps = this.hangUps.get(server) ?? new HangUps(server, openBare, this.authOf(role));
    this.hangUps.set(server, hangUps);
    return despiteHangUps(async () => {
      const link = await openBare().catch((error: unknown) => {
        const isGone = error instanceof RedisFailure && error.kind === 'refused' && this.known.has(server);
        if (!isGone) throw error;
        throw new RedisFailure(
          'refused',
          sentences(t('The connection to {server} was lost.', { server }), error.message),
        );
      });
      hangUps.guard(link);
      try {
        await this.logIn(link, role, server);
        this.known.add(server);
        return link;
      } catch (error) {
        link.close();
        throw error;
      }
    });
  }

  /** A server as messages name it. */
  nameOf(announced: Address): string {
    return this.profile.socket === announced.host ? announced.host : formatAddress(this.mapped(announced));
  }

  /** Ends every link and every attempt, for good. */
  close(): void {
    this.closing.abort(new RedisFailure('closed', t('The connection has been closed.')));
    for (const attempt of this.attempts) attempt.abort();
    for (const link of this.links) link.close();
    void this.tunnel.then((tunnel) => tunnel?.close());
  }

  private async openBare(announced: Address, server: string): Promise<Link> {
    const { socket: path } = this.profile;
    if (path && announced.host !== path) {
      throw new RedisFailure(
        'configuration',
        t(
          'The socket {path} leads to one node of a cluster, and other keys are on {server}. Connect by host and port.',
          { path, server },
        ),
      );
    }
    const peer = { names: this.certifiedNames(announced), isKnown: this.known.has(server) };
    const socket = await this.connect(this.mapped(announced), peer, server);
    const link = await Link.over(socket, { server, timeoutMs: timeoutOf(this.profile), writable: this.writable });
    this.links.add(link);
    void link.ended.then(() => this.links.delete(link));
    if (this.closing.signal.aborted) link.close();
    this.closing.signal.throwIfAborted();
    return link;
  }

  /** The nodes of Azure's clusters announce IP addresses, and have the certificate of the name that the user gave. */
  private certifiedNames({ host }: Address): Peer['names'] {
    const given = seedsOf(this.profile).map((seed) => seed.host);
    return given.includes(host) ? [host] : [host, ...given];
  }

  private authOf(role: Role): Command | undefined {
    const { username, password } = this.credentialsOf(role);
    if (username) return ['AUTH', username, password ?? ''];
    return password ? ['AUTH', password] : undefined;
  }

  private credentialsOf(role: Role): { username?: string; password?: string } {
    const { profile, secrets } = this.target;
    return role === 'sentinel'
      ? { username: profile.sentinelUsername, password: secrets.sentinelPassword }
      : { username: profile.username, password: secrets.password };
  }

  private mapped(address: Address): Address {
    const map = new Map(Object.entries(this.profile.addressMap ?? {}));
    const replacement = map.get(formatAddress(address)) ?? map.get(address.host);
    return (replacement && parseAddress(replacement, address.port)) || address;
  }

  private async connect(address: Address, peer: Peer, server: string): Promise<Duplex> {
    this.closing.signal.throwIfAborted();
    const { ssh, tls, socket: path } = this.profile;
    const context = tls && (await loadTlsContext(tls, this.target.secrets.tlsPassphrase));
    const tunnel = ssh && (await this.openTunnel(ssh));
    // Not AbortSignal.any with AbortSignal.timeout: Node 20 can collect that time-out before it fires.
    const attempt = new AbortController();
    const { signal } = attempt;
    const timer = setTimeout(() => attempt.abort(), timeoutOf(this.profile));
    this.attempts.add(attempt);
    let socket: Duplex | undefined;
    try {
      this.closing.signal.throwIfAborted();
      socket = await (tunnel ? tunnel.forward(path ?? address, signal) : openSocket(path ?? address, signal));
      return tls && context ? await startTls(socket, peer, tls, context, signal) : socket;
    } catch (error) {
      this.closing.signal.throwIfAborted();
      if (!signal.aborted) throw error instanceof RedisFailure ? error : socketFailure(error as Error, server);
      const { message } = timeoutFailure(server, timeoutOf(this.profile));
      throw new RedisFailure('timeout', sentences(message, socket && !peer.isKnown && t('The port may not use TLS.')));
    } finally {
      clearTimeout(timer);
      this.attempts.delete(attempt);
    }
  }

  private openTunnel(options: SshOptions): Promise<SshTunnel> {
    const opening = this.tunnel.then(async (tunnel) => {
      if (tunnel?.isOpen) return tunnel;
      this.closing.signal.throwIfAborted();
      const { SshTunnel } = await import('./ssh-tunnel');
      return SshTunnel.open(options, this.target.secrets.sshPassword, timeoutOf(this.profile));
    });
    this.tunnel = opening.catch(() => undefined);
    return opening;
  }

  private async logIn(link: Link, role: Role, server: string): Promise<void> {
    const { profile } = this;
    const { username, password } = this.credentialsOf(role);
    const database = role === 'data' ? profile.database : undefined;

    const login = this.authOf(role);
    const commands: Command[] = login ? [login] : [];
    if (database) commands.push(['SELECT', database]);
    commands.push(['PING'], ['CLIENT', 'SETNAME', profile.clientName ?? 'redis-lens']);
    const outcomes = await link.send(commands).catch((failure: RedisFailure) => {
      if (failure.kind !== 'lost' || failure instanceof HungUp) throw failure;
      if (this.known.has(server)) {
        throw new RedisFailure(
          'lost',
          t('The connection to {server} was lost, and a new one was closed at once.', { server }),
        );
      }
      if (profile.tls) throw failure;
      const causes = t('It may expect TLS (rediss://), or be a proxy whose server is down.');
      throw new RedisFailure('lost', sentences(failure.message, causes));
    });
    const outcomeOf = (name: string): Outcome | undefined => outcomes[commands.findIndex(([sent]) => sent === name)];

    const who = role === 'sentinel' ? t('the sentinel {server}', { server }) : server;
    const [auth, ping, select] = ['AUTH', 'PING', 'SELECT'].map(outcomeOf);
    if (auth instanceof NotPassedOn) throw auth;
    // These two come unasked, in answer to whatever is sent first.
    if (auth instanceof RedisFailure && /^(DENIED|ERR max number)/.test(auth.message)) throw auth;
    const rejected = auth instanceof RedisFailure && !/no password is set|without any password/.test(auth.message);
    if (rejected && password) {
      const message = username
        ? t('Wrong password: {who} did not accept the user {username} or its password.', { who, username })
        : t('Wrong password: {who} did not accept the password.', { who });
      throw new RedisFailure('wrong-password', message, role);
    }
    const needsPassword = ping instanceof RedisFailure && ping.kind === 'password-needed';
    // Alibaba Tair can answer SENTINEL, and nothing else, without a password.
    if (needsPassword && role === 'sentinel' && !login) return;
    if (rejected || needsPassword) {
      throw new RedisFailure('password-needed', t('A password is required by {who}.', { who }), role);
    }
    // A user with read commands alone may not PING.
    if (!(ping instanceof RedisFailure && ping.kind === 'denied')) required(ping);
    if (database && select instanceof RedisFailure) throw new DatabaseRefused(database, select);
  }
}

async function openSocket(destination: Address | string, signal: AbortSignal): Promise<Duplex> {
  const socket =
    typeof destination === 'string'
      ? createConnection(destination)
      : createConnection({ ...destination, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  try {
    await once(socket, 'connect', { signal });
    return socket;
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
