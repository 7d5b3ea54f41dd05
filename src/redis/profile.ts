import { DEFAULT_PORTS, formatAddress, parseAddress, type Address } from './address';

export const TOPOLOGIES = ['standalone', 'replicated', 'sentinel', 'cluster'] as const;
export type Topology = (typeof TOPOLOGIES)[number];

/** `full` checks the certificate's chain and its name, `ca` the chain alone. */
export const TLS_VERIFICATIONS = ['full', 'ca', 'none'] as const;
export type TlsVerification = (typeof TLS_VERIFICATIONS)[number];

export interface TlsOptions {
  verify?: TlsVerification;
  caFile?: string;
  certFile?: string;
  keyFile?: string;
  /** The name to expect in the certificate, where it is not the host that is dialled. */
  serverName?: string;
}

export interface SshOptions {
  /** `host` or `host:port`. */
  server: string;
  username: string;
  keyFile?: string;
  /** A fingerprint such as `SHA256:…`. Without it, the server's key must be in the known-hosts file. */
  hostKey?: string;
  knownHostsFile?: string;
}

/** How to reach a deployment. It holds no secret, so it can be saved and logged. */
export interface Profile {
  /** Standalone by default. A standalone server that turns out to be in a cluster is treated as its seed. */
  topology?: Topology;
  /** `host:port` of the server, of each replicated server, of the sentinels or of the cluster's seeds. */
  nodes?: string[];
  /** The path of a Unix socket, in place of `nodes`. */
  socket?: string;
  database?: number;
  username?: string;
  sentinelMaster?: string;
  sentinelUsername?: string;
  /** With `replica`, the primary is read only while no replica answers. */
  readFrom?: 'primary' | 'replica';
  /** From the `host:port` or `host` that a deployment announces to the one that reaches it from here. */
  addressMap?: Record<string, string>;
  tls?: TlsOptions;
  ssh?: SshOptions;
  timeoutMs?: number;
  clientName?: string;
}

export interface Secrets {
  password?: string;
  sentinelPassword?: string;
  /** The SSH user's password, or the passphrase of `ssh.keyFile`. */
  sshPassword?: string;
  tlsPassphrase?: string;
}

export type Role = 'data' | 'sentinel';

/** A profile with its secrets. */
export interface Target {
  profile: Profile;
  secrets: Secrets;
}

export const DEFAULT_TIMEOUT_MS = 5000;

export function timeoutOf(profile: Profile): number {
  return profile.timeoutMs ?? DEFAULT_TIMEOUT_MS;
}

export function defaultPortOf(profile: Profile): number {
  return profile.topology === 'sentinel' ? DEFAULT_PORTS.sentinel : DEFAULT_PORTS.redis;
}

/** The addresses to begin with. A socket's path stands in as a host. */
export function seedsOf(profile: Profile): Address[] {
  if (profile.socket) return [{ host: profile.socket, port: 0 }];
  return (profile.nodes ?? []).flatMap((node) => parseAddress(node, defaultPortOf(profile)) ?? []);
}

/** Where a profile leads, in a few words. */
export function describeProfile(profile: Profile): string {
  const [first, ...others] = seedsOf(profile);
  const servers = profile.socket ?? `${first ? formatAddress(first) : ''}${others.length ? ` +${others.length}` : ''}`;
  const master = profile.topology === 'sentinel' ? `${profile.sentinelMaster} at ` : '';
  const database = profile.database ? `/${profile.database}` : '';
  return `${master}${servers}${database}${profile.ssh ? ` via ${profile.ssh.server}` : ''}`;
}
