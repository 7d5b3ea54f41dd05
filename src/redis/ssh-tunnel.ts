import type { Duplex } from 'node:stream';
import { Client, type ClientChannel, type ConnectConfig, type ServerHostKeyAlgorithm } from 'ssh2';
import { t } from '../language/messages';
import { messageOf } from '../util/errors';
import { DEFAULT_PORTS, formatAddress, parseAddress, type Address } from './address';
import { RedisFailure, UnknownHostKey, socketFailure, timeoutFailure } from './failure';
import { fingerprintOf, knownKeysOf, type KnownKey } from './known-hosts';
import { readLocalFile } from './local-file';
import type { SshOptions } from './profile';
import { agentPaths } from './ssh-agents';

const HOST_KEY_ALGORITHMS: readonly ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];

/** A session with an SSH server, which carries a channel to each Redis server. It opens no local port. */
export class SshTunnel {
  isOpen = true;

  private constructor(
    private readonly client: Client,
    private readonly server: string,
  ) {
    client.on('close', () => (this.isOpen = false));
    client.on('error', (error) => isAgentError(error) || this.close());
  }

  static async open(options: SshOptions, password: string | undefined, timeoutMs: number): Promise<SshTunnel> {
    const address = parseAddress(options.server, DEFAULT_PORTS.ssh);
    if (!address) throw new RedisFailure('configuration', t('The SSH server must be given as host or host:port.'));
    const server = formatAddress(address);
    const known = await trustedKeys(options, address);
    const credentials = await credentialsOf(options, password);

    const client = new Client();
    const tunnel = new SshTunnel(client, server);
    let distrust: RedisFailure | undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        client.once('ready', resolve).on('error', (error) => isAgentError(error) || reject(error));
        client.once('close', () => reject(new Error(t('it closed the connection'))));
        client.connect({
          ...address,
          ...credentials,
          username: options.username,
          readyTimeout: timeoutMs,
          keepaliveInterval: timeoutMs,
          keepaliveCountMax: 2,
          algorithms: { serverHostKey: knownAlgorithmsFirst(known) },
          hostVerifier: (key: Buffer) => !(distrust = judgeHostKey(fingerprintOf(key), known, server)),
        });
        client.setNoDelay(true);
      });
    } catch (error) {
      tunnel.close();
      throw distrust ?? sshFailure(error, server, options.username, timeoutMs);
    }
    return tunnel;
  }

  /** `destination` is an address or a socket's path, as the SSH server sees it. */
  forward(destination: Address | string, signal: AbortSignal): Promise<Duplex> {
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(new Error('aborted')));
      const name = typeof destination === 'string' ? destination : formatAddress(destination);
      const opened = (error: Error | undefined, channel: ClientChannel): void => {
        if (error) {
          const kind = /refused/i.test(error.message) ? 'refused' : 'ssh';
          reject(
            new RedisFailure(
              kind,
              t('The SSH server {server} could not reach {name}: {cause}', {
                server: this.server,
                name,
                cause: error.message,
              }),
            ),
          );
        } else if (signal.aborted) channel.destroy();
        else resolve(channel);
      };
      if (typeof destination === 'string') this.client.openssh_forwardOutStreamLocal(destination, opened);
      else this.client.forwardOut('127.0.0.1', 0, destination.host, destination.port, opened);
    });
  }

  close(): void {
    this.isOpen = false;
    this.client.destroy();
  }
}

async function trustedKeys({ hostKey, knownHostsFile }: SshOptions, address: Address): Promise<KnownKey[]> {
  const reading = readLocalFile(knownHostsFile ?? '~/.ssh/known_hosts', t('known-hosts file'));
  const listed = knownKeysOf(String(await (knownHostsFile ? reading : reading.catch(() => ''))), address);
  if (!hostKey) return listed;
  return [{ type: '', fingerprint: hostKey, revoked: false }, ...listed.filter(({ revoked }) => revoked)];
}

async function credentialsOf({ keyFile, username }: SshOptions, password: string | undefined): Promise<ConnectConfig> {
  if (keyFile) return { privateKey: await readLocalFile(keyFile, t('SSH key')), passphrase: password };
  if (password !== undefined) return { password };
  const agents = (await agentPaths()).map((agent) => ({ type: 'agent' as const, username, agent }));
  return { authHandler: [{ type: 'none', username }, ...agents] };
}

/** An agent that is not running, or will not sign. ssh2 goes on to the next. */
function isAgentError({ level }: { level?: string }): boolean {
  return level === 'agent';
}

/** A server has a key of each type, and shows the first type that we ask for. */
function knownAlgorithmsFirst(known: KnownKey[]): ServerHostKeyAlgorithm[] {
  const isKnown = (algorithm: string): boolean =>
    known.some(({ type, revoked }) => !revoked && type === (algorithm.startsWith('rsa-') ? 'ssh-rsa' : algorithm));
  return HOST_KEY_ALGORITHMS.toSorted((a, b) => Number(isKnown(b)) - Number(isKnown(a)));
}

function judgeHostKey(fingerprint: string, known: KnownKey[], server: string): RedisFailure | undefined {
  const same = known.filter((key) => key.fingerprint === fingerprint);
  if (same.some(({ revoked }) => revoked)) {
    return new RedisFailure('ssh', t('The host key of {server} is revoked.', { server }));
  }
  if (same.length > 0) return undefined;
  if (known.every(({ revoked }) => revoked)) return new UnknownHostKey(server, fingerprint);
  return new RedisFailure(
    'ssh',
    t(
      'The host key of {server} has changed to {fingerprint}. Someone may be intercepting the connection, so no credentials were sent.',
      { server, fingerprint },
    ),
  );
}

function sshFailure(error: unknown, server: string, username: string, timeoutMs: number): RedisFailure {
  const { level, code } = error as { level?: string; code?: string };
  if (level === 'client-timeout') return timeoutFailure(t('the SSH server {server}', { server }), timeoutMs);
  if (level === 'client-socket' && code) return socketFailure(error as Error, t('the SSH server {server}', { server }));
  if (level === 'client-authentication') {
    return new RedisFailure(
      'ssh',
      t('The SSH server {server} did not accept the key or password of {username}.', { server, username }),
    );
  }
  return new RedisFailure('ssh', t('SSH to {server} failed: {cause}.', { server, cause: messageOf(error) }));
}
