import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { holdsSecret } from '../../util/secrets';
import { DEFAULT_PORTS, formatAddress, parseAddress } from '../../redis/address';
import { DEFAULT_TIMEOUT_MS, defaultPortOf, type Profile, type Secrets } from '../../redis/profile';
import { parseDuration } from '../../redis/uri';
import type { NamedTarget } from './connection-settings';

/** One row of the connection form. `edit` asks for a new value and writes it into the draft. */
export interface Field {
  label: string;
  shown: string;
  edit(): Promise<void>;
}

type Validator = (text: string) => string | undefined;

const SOCKET_PATH = /^(\/|\\\\)/;

export const validateDatabase: Validator = (text) =>
  /^\d{0,9}$/.test(text) ? undefined : t('Enter a number from 0 up.');

/** For any field but a password's: its text is saved in settings, and shown. */
export const refuseSecret: Validator = (text) =>
  holdsSecret(text)
    ? t('This holds a password. To use a URI, paste it into the first box of Add Connection.')
    : undefined;

function text(
  label: string,
  value: string | undefined,
  set: (text?: string) => void,
  prompt = '',
  validate?: Validator,
): Field {
  const edit = async (): Promise<void> => {
    const validateInput = (typed: string): string | undefined => refuseSecret(typed) ?? validate?.(typed.trim());
    const answer = await vscode.window.showInputBox({
      title: label,
      value,
      prompt,
      validateInput,
      ignoreFocusOut: true,
    });
    if (answer !== undefined) set(answer.trim() || undefined);
  };
  return { label, shown: value ?? '', edit };
}

function secret(label: string, secrets: Secrets, name: keyof Secrets): Field {
  const edit = async (): Promise<void> => {
    const prompt = t('Kept in secret storage. Leave empty for none.');
    const answer = await vscode.window.showInputBox({ title: label, prompt, password: true, ignoreFocusOut: true });
    if (answer !== undefined) secrets[name] = answer || undefined;
  };
  return { label, shown: secrets[name] ? '••••••••' : '', edit };
}

function choice<T extends string>(label: string, value: T, names: Record<T, string>, set: (value: T) => void): Field {
  const edit = async (): Promise<void> => {
    const items = (Object.keys(names) as T[]).map((option) => ({ label: names[option], option }));
    const picked = await vscode.window.showQuickPick(items, { title: label, ignoreFocusOut: true });
    if (picked) set(picked.option);
  };
  return { label, shown: names[value], edit };
}

const listOf = (text = ''): string[] => text.split(/[\s,]+/).filter(Boolean);
const isAddress = (text: string): boolean => parseAddress(text, 1) !== undefined;

/** The form's rows by section, for what the draft says now. */
export function fieldsOf(draft: NamedTarget, isNameTaken: (name: string) => boolean): Record<string, Field[]> {
  const { profile, secrets } = draft;
  const validateName: Validator = (name) => (isNameTaken(name) ? t('Another connection has this name.') : undefined);
  return {
    server: [
      text('Name', draft.name, (name = draft.name) => (draft.name = name), '', validateName),
      ...serverFields(profile),
    ],
    credentials: [
      text('User', profile.username, (name) => (profile.username = name), t('Leave empty for the default user.')),
      secret('Password', secrets, 'password'),
      ...(profile.topology === 'sentinel'
        ? [
            text('Sentinel user', profile.sentinelUsername, (name) => (profile.sentinelUsername = name)),
            secret('Sentinel password', secrets, 'sentinelPassword'),
          ]
        : []),
    ],
    network: [...tlsFields(profile, secrets), ...sshFields(profile, secrets), ...networkFields(profile)],
  };
}

function serverFields(profile: Profile): Field[] {
  const { topology = 'standalone' } = profile;
  const kinds = {
    standalone: 'Standalone',
    replicated: 'Master and replicas',
    sentinel: 'Sentinel',
    cluster: 'Cluster',
  };
  const setServers = (servers = ''): void => {
    profile.socket = SOCKET_PATH.test(servers) ? servers : undefined;
    const addresses = listOf(servers).flatMap((node) => parseAddress(node, defaultPortOf(profile)) ?? []);
    profile.nodes = profile.socket ? undefined : addresses.map(formatAddress);
  };
  const fields = [
    choice('Kind', topology, kinds, (kind) => {
      profile.topology = kind === 'standalone' ? undefined : kind;
    }),
    text(
      { standalone: 'Server', replicated: 'Servers', sentinel: 'Sentinels', cluster: 'Seed nodes' }[topology],
      profile.socket ?? profile.nodes?.join(', '),
      setServers,
      topology === 'standalone' ? t('host:port, or the path of a Unix socket.') : t('host:port, host:port…'),
      (servers) => (SOCKET_PATH.test(servers) || listOf(servers).every(isAddress) ? undefined : t('Enter host:port.')),
    ),
  ];
  if (topology === 'sentinel') {
    fields.push(text('Master name', profile.sentinelMaster, (name) => (profile.sentinelMaster = name)));
  }
  const setDatabase = (digits?: string): unknown => (profile.database = Number(digits) || undefined);
  const databaseHint = topology === 'cluster' ? t('A cluster has other databases than 0 only from Valkey 9.') : '';
  fields.push(text('Database', String(profile.database ?? 0), setDatabase, databaseHint, validateDatabase));
  if (topology !== 'standalone' || profile.readFrom) {
    const sources = { primary: 'The master', replica: 'A replica, where one answers' };
    fields.push(choice('Read from', profile.readFrom ?? 'primary', sources, (source) => (profile.readFrom = source)));
  }
  return fields;
}

function tlsFields(profile: Profile, secrets: Secrets): Field[] {
  const { tls } = profile;
  const modes = { off: 'Off', full: 'On', ca: 'On, without checking the name', none: 'On, with no checks (unsafe)' };
  const mode = choice('TLS', tls ? (tls.verify ?? 'full') : 'off', modes, (verify) => {
    profile.tls = verify === 'off' ? undefined : { ...tls, verify: verify === 'full' ? undefined : verify };
  });
  if (!tls) return [mode];
  const pem = t('The path of a PEM file.');
  return [
    mode,
    text('CA certificate', tls.caFile, (path) => (tls.caFile = path), `${pem} Leave empty for the public CAs.`),
    text('Name in the certificate', tls.serverName, (name) => (tls.serverName = name), t('Leave empty for the host.')),
    text('Client certificate', tls.certFile, (path) => (tls.certFile = path), pem),
    text('Client key', tls.keyFile, (path) => (tls.keyFile = path), pem),
    ...(tls.keyFile ? [secret('Client key passphrase', secrets, 'tlsPassphrase')] : []),
  ];
}

function sshFields(profile: Profile, secrets: Secrets): Field[] {
  const { ssh } = profile;
  const partsOf = (login = ''): string[] => /^([^:]+)@([^@]+)$/.exec(login)?.slice(1) ?? [];
  const setLogin = (login?: string): void => {
    const [username = '', host = ''] = partsOf(login);
    const address = parseAddress(host, DEFAULT_PORTS.ssh);
    const server = address && formatAddress(address);
    // A key that was trusted for one server says nothing about another.
    const hostKey = server === ssh?.server ? ssh?.hostKey : undefined;
    profile.ssh = server ? { ...ssh, server, username, hostKey } : undefined;
  };
  const tunnel = text(
    'SSH tunnel',
    ssh && `${ssh.username}@${ssh.server}`,
    setLogin,
    t('user@host or user@host:port. Leave empty for none.'),
    (login) => (!login || isAddress(partsOf(login)[1] ?? '') ? undefined : t('Enter user@host.')),
  );
  if (!ssh) return [tunnel];
  return [
    tunnel,
    text('SSH key', ssh.keyFile, (path) => (ssh.keyFile = path), t('A path. Leave empty for a password or the agent.')),
    secret(ssh.keyFile ? 'SSH key passphrase' : 'SSH password', secrets, 'sshPassword'),
    text('SSH host key', ssh.hostKey, (key) => (ssh.hostKey = key), t('SHA256:… Leave empty to use known_hosts.')),
  ];
}

function networkFields(profile: Profile): Field[] {
  const pairsOf = (text?: string): string[][] => listOf(text).map((pair) => pair.split('='));
  const mapping = Object.entries(profile.addressMap ?? {}).map((pair) => pair.join('='));
  return [
    text(
      'Address mapping',
      mapping.join(', '),
      (pairs) =>
        (profile.addressMap = pairs ? (Object.fromEntries(pairsOf(pairs)) as Record<string, string>) : undefined),
      'For nodes that announce an address that does not work from here: announced:port=reachable:port, …',
      (pairs) =>
        pairsOf(pairs).every((pair) => pair.length === 2 && pair.every(isAddress)) ? undefined : t('Enter a=b.'),
    ),
    text(
      'Time-out',
      `${profile.timeoutMs ?? DEFAULT_TIMEOUT_MS}ms`.replace(/000ms$/, 's'),
      (limit) => (profile.timeoutMs = limit ? parseDuration(limit) : undefined),
      t('How long the server may stay silent.'),
      (limit) => (/^([1-9]\d*(ms|s|m))?$/.test(limit) ? undefined : t('Enter a time such as 10s or 500ms.')),
    ),
  ];
}
