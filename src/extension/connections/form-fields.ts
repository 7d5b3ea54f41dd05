import * as vscode from 'vscode';
import { sentences, t } from '../../language/messages';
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
  /^\d{0,9}$/.test(text) ? undefined : t('Enter a whole number, 0 or more.');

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
    [t('server')]: [
      text(t('Name'), draft.name, (name = draft.name) => (draft.name = name), '', validateName),
      ...serverFields(profile),
    ],
    [t('credentials')]: [
      text(t('User'), profile.username, (name) => (profile.username = name), t('Leave empty for the default user.')),
      secret(t('Password'), secrets, 'password'),
      ...(profile.topology === 'sentinel'
        ? [
            text(t('Sentinel user'), profile.sentinelUsername, (name) => (profile.sentinelUsername = name)),
            secret(t('Sentinel password'), secrets, 'sentinelPassword'),
          ]
        : []),
    ],
    [t('network')]: [...tlsFields(profile, secrets), ...sshFields(profile, secrets), ...networkFields(profile)],
  };
}

function serverFields(profile: Profile): Field[] {
  const { topology = 'standalone' } = profile;
  const kinds = {
    standalone: t('Standalone'),
    replicated: t('Master and replicas'),
    sentinel: t('Sentinel'),
    cluster: t('Cluster'),
  };
  const setServers = (servers = ''): void => {
    profile.socket = SOCKET_PATH.test(servers) ? servers : undefined;
    const addresses = listOf(servers).flatMap((node) => parseAddress(node, defaultPortOf(profile)) ?? []);
    profile.nodes = profile.socket ? undefined : addresses.map(formatAddress);
  };
  const fields = [
    choice(t('Kind'), topology, kinds, (kind) => {
      profile.topology = kind === 'standalone' ? undefined : kind;
    }),
    text(
      { standalone: t('Server'), replicated: t('Servers'), sentinel: t('Sentinels'), cluster: t('Seed nodes') }[
        topology
      ],
      profile.socket ?? profile.nodes?.join(', '),
      setServers,
      topology === 'standalone'
        ? t('host:port, or the path of a Unix socket.')
        : t('One or more host:port, separated by commas.'),
      (servers) => (SOCKET_PATH.test(servers) || listOf(servers).every(isAddress) ? undefined : t('Enter host:port.')),
    ),
  ];
  if (topology === 'sentinel') {
    fields.push(text(t('Master name'), profile.sentinelMaster, (name) => (profile.sentinelMaster = name)));
  }
  const setDatabase = (digits?: string): unknown => (profile.database = Number(digits) || undefined);
  const databaseHint =
    topology === 'cluster' ? t('A cluster has only database 0, unless it runs Valkey 9 or later.') : '';
  fields.push(text(t('Database'), String(profile.database ?? 0), setDatabase, databaseHint, validateDatabase));
  if (topology !== 'standalone' || profile.readFrom) {
    const sources = { primary: t('The master'), replica: t('A replica, if one answers') };
    fields.push(
      choice(t('Read from'), profile.readFrom ?? 'primary', sources, (source) => (profile.readFrom = source)),
    );
  }
  return fields;
}

function tlsFields(profile: Profile, secrets: Secrets): Field[] {
  const { tls } = profile;
  const modes = {
    off: t('Off'),
    full: t('On'),
    ca: t('On, without checking the host name'),
    none: t('On, with no checks (unsafe)'),
  };
  const mode = choice('TLS', tls ? (tls.verify ?? 'full') : 'off', modes, (verify) => {
    profile.tls = verify === 'off' ? undefined : { ...tls, verify: verify === 'full' ? undefined : verify };
  });
  if (!tls) return [mode];
  const pem = t('The path of a PEM file.');
  return [
    mode,
    text(
      t('CA certificate'),
      tls.caFile,
      (path) => (tls.caFile = path),
      sentences(pem, t('Leave empty for the public CAs.')),
    ),
    text(
      t('Name in the certificate'),
      tls.serverName,
      (name) => (tls.serverName = name),
      t('Leave empty to use the host name.'),
    ),
    text(t('Client certificate'), tls.certFile, (path) => (tls.certFile = path), pem),
    text(t('Client key'), tls.keyFile, (path) => (tls.keyFile = path), pem),
    ...(tls.keyFile ? [secret(t('Client key passphrase'), secrets, 'tlsPassphrase')] : []),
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
    t('SSH tunnel'),
    ssh && `${ssh.username}@${ssh.server}`,
    setLogin,
    t('user@host or user@host:port. Leave empty for none.'),
    (login) => (!login || isAddress(partsOf(login)[1] ?? '') ? undefined : t('Enter user@host.')),
  );
  if (!ssh) return [tunnel];
  return [
    tunnel,
    text(
      t('SSH key'),
      ssh.keyFile,
      (path) => (ssh.keyFile = path),
      t('The path of a key file. Leave empty to use a password or the SSH agent.'),
    ),
    secret(ssh.keyFile ? t('SSH key passphrase') : t('SSH password'), secrets, 'sshPassword'),
    text(t('SSH host key'), ssh.hostKey, (key) => (ssh.hostKey = key), t('SHA256:… Leave empty to use known_hosts.')),
  ];
}

function networkFields(profile: Profile): Field[] {
  const pairsOf = (text?: string): string[][] => listOf(text).map((pair) => pair.split('='));
  const mapping = Object.entries(profile.addressMap ?? {}).map((pair) => pair.join('='));
  return [
    text(
      t('Address mapping'),
      mapping.join(', '),
      (pairs) =>
        (profile.addressMap = pairs ? (Object.fromEntries(pairsOf(pairs)) as Record<string, string>) : undefined),
      t(
        'If a node announces an address that you cannot reach, map it to another, such as redis-1:6379=localhost:7001. Separate pairs with commas.',
      ),
      (pairs) =>
        pairsOf(pairs).every((pair) => pair.length === 2 && pair.every(isAddress))
          ? undefined
          : t('Enter host:port=host:port.'),
    ),
    text(
      t('Timeout'),
      `${profile.timeoutMs ?? DEFAULT_TIMEOUT_MS}ms`.replace(/000ms$/, 's'),
      (limit) => (profile.timeoutMs = limit ? parseDuration(limit) : undefined),
      t('How long to wait for an answer from the server.'),
      (limit) => (/^([1-9]\d*(ms|s|m))?$/.test(limit) ? undefined : t('Enter a time such as 10s or 500ms.')),
    ),
  ];
}
