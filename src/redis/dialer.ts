import { once } from 'node:events';
import { createConnection } from 'node:net';
import type { Duplex } from 'node:stream';
import { formatAddress, parseAddress, type Address } from './address';
import { required, type Command, type Outcome } from './commands';
import { RedisFailure, socketFailure, timeoutFailure } from './failure';
import { Link } from './link';
import { timeoutOf, type Profile, type Role, type SshOptions, type Target } from './profile';
import type { SshTunnel } from './ssh-tunnel';
import { loadTlsContext, startTls } from './tls';

const KEEP_ALIVE_MS = 30_000;

/** Opens links to the servers of one deployment: maps the address, tunnels, secures and logs in. */
export class Dialer {
  readonly profile: Profile;
  private readonly links = new Set<Link>();
  private readonly attempts = new Set<AbortController>();
  private readonly closing = new AbortController();
  private tunnel: Promise<SshTunnel | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly target: Target,
    private readonly writable: boolean,
  ) {
    this.profile = target.profile;
  }

  async open(announced: Address, role: Role = 'data'): Promise<Link> {
    const address = this.mapped(announced);
    const server = this.profile.socket ?? formatAddress(address);
    const socket = await this.connect(address, announced.host, server);
    const link = await Link.over(socket, { server, timeoutMs: timeoutOf(this.profile), writable: this.writable });
    this.links.add(link);
    void link.ended.then(() => this.links.delete(link));
    try {
      this.closing.signal.throwIfAborted();
      await this.logIn(link, role, server);
      return link;
    } catch (error) {
      link.close();
      throw error;
    }
  }

  /** Ends every link and every attempt, for good. */
  close(): void {
    this.closing.abort(new RedisFailure('closed', 'The connection has been closed.'));
    for (const attempt of this.attempts) attempt.abort();
    for (const link of this.links) link.close();
    void this.tunnel.then((tunnel) => tunnel?.close());
  }

  private mapped(address: Address): Address {
    const map = new Map(Object.entries(this.profile.addressMap ?? {}));
    const replacement = map.get(formatAddress(address)) ?? map.get(address.host);
    return (replacement && parseAddress(replacement, address.port)) || address;
  }

  private async connect(address: Address, certifiedHost: string, server: string): Promise<Duplex> {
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
      return tls && context ? await startTls(socket, certifiedHost, tls, context, signal) : socket;
    } catch (error) {
      this.closing.signal.throwIfAborted();
      if (!signal.aborted) throw error instanceof RedisFailure ? error : socketFailure(error as Error, server);
      const { message } = timeoutFailure(server, timeoutOf(this.profile));
      throw new RedisFailure('timeout', socket ? `${message} The port may not speak TLS.` : message);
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
    const { profile, secrets } = this.target;
    const username = role === 'sentinel' ? profile.sentinelUsername : profile.username;
    const password = role === 'sentinel' ? secrets.sentinelPassword : secrets.password;
    const database = role === 'data' ? profile.database : undefined;

    const commands: Command[] = [];
    if (username) commands.push(['AUTH', username, password ?? '']);
    else if (password) commands.push(['AUTH', password]);
    if (database) commands.push(['SELECT', database]);
    commands.push(['PING'], ['CLIENT', 'SETNAME', profile.clientName ?? 'redis-lens']);
    const outcomes = await link.send(commands).catch((failure: RedisFailure) => {
      if (failure.kind !== 'lost' || profile.tls) throw failure;
      throw new RedisFailure('lost', `${failure.message} It may expect TLS (rediss://).`);
    });
    const outcomeOf = (name: string): Outcome | undefined => outcomes[commands.findIndex(([sent]) => sent === name)];

    const who = role === 'sentinel' ? `the sentinel ${server}` : server;
    const [auth, ping, select] = ['AUTH', 'PING', 'SELECT'].map(outcomeOf);
    // These two come unasked, in answer to whatever is sent first.
    if (auth instanceof RedisFailure && /^(DENIED|ERR max number)/.test(auth.message)) throw auth;
    const rejected = auth instanceof RedisFailure && !/no password is set|without any password/.test(auth.message);
    if (rejected && password) {
      const what = username ? `the user ${username} or its password` : 'the password';
      throw new RedisFailure('wrong-password', `Wrong password: ${who} did not accept ${what}.`, role);
    }
    if (rejected || (ping instanceof RedisFailure && ping.kind === 'password-needed')) {
      throw new RedisFailure('password-needed', `A password is required by ${who}.`, role);
    }
    // A user with read commands alone may not PING.
    if (!(ping instanceof RedisFailure && ping.kind === 'denied')) required(ping);
    if (select instanceof RedisFailure) {
      throw new RedisFailure('configuration', `Database ${database} cannot be chosen. ${select.message}`);
    }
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
