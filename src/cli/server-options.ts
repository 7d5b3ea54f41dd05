import { InvalidArgumentError, type Command } from 'commander';
import { t } from '../language/messages';
import { holdsSecret } from '../util/secrets';
import type { Target } from '../redis/profile';
import { parseRedisUri } from '../redis/uri';
import { localPath } from './paths';

export interface ServerOptions {
  database?: number;
  user?: string;
  sentinelUser?: string;
  replica?: boolean;
  map?: Record<string, string>;
  tls?: boolean;
  cacert?: string;
  cert?: string;
  key?: string;
  sni?: string;
  ssh?: string;
  sshKey?: string;
  sshHostKey?: string;
  sshKnownHosts?: string;
}

const ENVIRONMENT_HELP = `
${t('Environment variables, which keep passwords out of the list of processes:')}
  REDIS_LENS_PASSWORD           ${t('the password, if the URI has none')}
  REDIS_LENS_SENTINEL_PASSWORD  ${t("the sentinels' own password")}
  REDIS_LENS_SSH_PASSWORD       ${t('the SSH password, or the passphrase of --ssh-key')}
  REDIS_LENS_TLS_PASSPHRASE     ${t("the passphrase of the client certificate's key")}`;

/** Adds what a URI cannot say. Call it after the command's own options. `keyFlag` is for a command that has a `--key`. */
export function withServerOptions(command: Command, keyFlag = '--key'): Command {
  return command
    .optionsGroup(t('Connection options:'))
    .option('--database <number>', t('the database in an RDB file or on a server (default: 0)'), databaseNumber)
    .option('--user <name>', t('an ACL user'), plainName)
    .option('--sentinel-user <name>', t('an ACL user of the sentinels'), plainName)
    .option('--replica', t('read from a replica if one is available'))
    .option('--map <announced=reachable>', t('replace an address that a node announces; may be repeated'), addMapping)
    .option('--tls', t('use TLS, as rediss:// does'))
    .option('--cacert <file>', t('trust this CA instead of the public ones'), localPath)
    .option('--cert <file>', t('a client certificate'), localPath)
    .option(`${keyFlag} <file>`, t("the client certificate's key"), localPath)
    .option('--sni <name>', t('the name to expect in the certificate'), hostName)
    .option('--ssh <user@host[:port]>', t('tunnel through this SSH server'))
    .option('--ssh-key <file>', t('a private key; without it, a password or the agent is used'), localPath)
    .option('--ssh-host-key <fingerprint>', t('trust this host key, given as SHA256:…'))
    .option('--ssh-known-hosts <file>', t('use this file instead of ~/.ssh/known_hosts'), localPath)
    .addHelpText('after', ENVIRONMENT_HELP);
}

function databaseNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError(t('It must be a whole number from 0 up.'));
  return Number(text);
}

/** A name is sent to the server and shown in messages. */
function plainName(name: string): string {
  if (holdsSecret(name)) throw new InvalidArgumentError(t('It must be a name, without a password.'));
  return name;
}

/** This name is sent before TLS begins, so anyone on the way can read it. */
function hostName(name: string): string {
  if (!/^[\p{L}\d_.*:-]+$/u.test(name)) throw new InvalidArgumentError(t('It must be a host name.'));
  return name;
}

function addMapping(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, announced, reachable] = /^([^=]+)=([^=]+)$/.exec(pair) ?? [];
  if (!announced || !reachable) throw new InvalidArgumentError(t('It must be host:port=host:port.'));
  return { ...earlier, [announced]: reachable };
}

export function targetOf(uri: string, options: ServerOptions): Target {
  const { profile, secrets } = parseRedisUri(uri);
  const { database = profile.database ?? 0 } = options;
  if (profile.database && profile.database !== database) {
    throw new Error(
      t('The URI names database {inUri}, but --database names {database}.', { inUri: profile.database, database }),
    );
  }
  if (database) profile.database = database;
  profile.username = options.user ?? profile.username;
  profile.sentinelUsername = options.sentinelUser;
  profile.addressMap = options.map;
  if (options.replica) profile.readFrom = 'replica';

  const tls = { caFile: options.cacert, certFile: options.cert, keyFile: options.key, serverName: options.sni };
  const given = Object.entries(tls).filter(([, value]) => value);
  if (options.tls || given.length > 0) profile.tls = { ...profile.tls, ...Object.fromEntries(given) };

  const ssh = { keyFile: options.sshKey, hostKey: options.sshHostKey, knownHostsFile: options.sshKnownHosts };
  if (options.ssh !== undefined || Object.values(ssh).some(Boolean)) {
    const [, username, server] = /^(.+)@([^@]+)$/.exec(options.ssh ?? '') ?? [];
    if (!username || !server) throw new Error(t('A tunnel needs --ssh user@host.'));
    if (username.includes(':')) throw new Error(t('--ssh takes no password or scheme. Set REDIS_LENS_SSH_PASSWORD.'));
    profile.ssh = { server, username, ...ssh };
  }

  const { env } = process;
  return {
    profile,
    secrets: {
      password: secrets.password ?? env.REDIS_LENS_PASSWORD,
      sentinelPassword: env.REDIS_LENS_SENTINEL_PASSWORD,
      sshPassword: env.REDIS_LENS_SSH_PASSWORD,
      tlsPassphrase: env.REDIS_LENS_TLS_PASSPHRASE,
    },
  };
}
