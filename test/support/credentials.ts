import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { Server as SshServer } from 'ssh2';
import { onTestFinished } from 'vitest';
import { findOnPath, freePort, run, stopProcess, waitForOutput } from '../../scripts/lib/processes.mjs';
import { scratchFolder } from './scratch';
import { listener, server } from './servers';

/** A folder for throwaway keys, with a way to run programs in it. */
export function keyFolder() {
  const cwd = scratchFolder();
  return {
    path: (name) => join(cwd, name),
    run: (command, ...args) => run(command, args, { cwd, stdio: 'pipe', encoding: 'utf8' }).stdout,
  };
}

/**
 * A certificate for `names` from a new CA. `config` and `adminOptions` make a server, a replica, a sentinel or a cluster
 * speak only TLS. The client key's passphrase is `open`.
 */
export function certificates({ names = 'IP:127.0.0.1', clientCertificates = false } = {}) {
  const { path, run } = keyFolder();
  const issue = (name, ...more) =>
    run(
      'openssl',
      ...`req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -days 2 -subj /CN=${name}`.split(' '),
      ...['-keyout', `${name}.key`, '-out', `${name}.crt`, ...more],
    );
  const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:FALSE'];
  issue('ca', '-nodes');
  issue('server', '-nodes', ...signed, '-addext', `subjectAltName=${names}`);
  issue('client', '-passout', 'pass:open', ...signed);
  const config = ({ port }) => [
    'port 0',
    `tls-port ${port}`,
    `tls-cert-file ${path('server.crt')}`,
    `tls-key-file ${path('server.key')}`,
    `tls-ca-cert-file ${path('ca.crt')}`,
    `tls-auth-clients ${clientCertificates ? 'yes' : 'no'}`,
    'tls-replication yes',
    'tls-cluster yes',
  ];
  const [ca, cert, key] = ['ca.crt', 'server.crt', 'server.key'].map((name) => readFileSync(path(name)));
  const adminOptions = { tls: { ca, cert, key, checkServerIdentity: () => undefined } };
  return { config, adminOptions, caFile: path('ca.crt'), certFile: path('client.crt'), keyFile: path('client.key') };
}

/** A server that speaks only TLS. It takes the options of `certificates`. */
export async function tlsServer(options = {}) {
  const { config, adminOptions, ...files } = certificates(options);
  return { ...(await server(config, { adminOptions })), ...files };
}

/** A real sshd that only forwards, and accepts only the keys made here. The passphrase of `lockedKeyFile` is `open`. */
export async function sshServer() {
  const folder = keyFolder();
  const { path, run } = folder;
  const makeKey = (name, type = 'ed25519', passphrase = '') =>
    run('ssh-keygen', '-q', '-t', type, '-N', passphrase, '-f', name);
  const publicKey = (name) => readFileSync(path(`${name}.pub`), 'utf8');
  for (const name of ['host', 'user', 'stranger']) makeKey(name);
  makeKey('host-ecdsa', 'ecdsa');
  makeKey('locked', 'ed25519', 'open');
  writeFileSync(path('authorized'), publicKey('user') + publicKey('locked'));

  const port = await freePort();
  const settings = [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${path('host')}`,
    `HostKey ${path('host-ecdsa')}`,
    `AuthorizedKeysFile ${path('authorized')}`,
    ...['PidFile none', 'StrictModes no', 'PasswordAuthentication no', 'KbdInteractiveAuthentication no'],
    ...['UsePAM no', 'MaxSessions 0', 'PermitOpen 127.0.0.1:*', 'LogLevel VERBOSE'],
  ];
  writeFileSync(path('sshd_config'), settings.join('\n'));
  // Run by root, sshd insists on this folder, which its service would have made.
  if (process.getuid() === 0 && process.platform === 'linux') mkdirSync('/run/sshd', { recursive: true });
  const child = spawn(findOnPath('sshd') ?? '/usr/sbin/sshd', ['-D', '-e', '-f', path('sshd_config')]);
  onTestFinished(() => stopProcess(child));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  await waitForOutput(child, /Server listening/);

  const knownHostsLine = (key) => `[127.0.0.1]:${port} ${publicKey(key)}`;
  const knownHostsFile = path('known_hosts');
  writeFileSync(knownHostsFile, knownHostsLine('host'));
  return {
    ...folder,
    options: { server: `127.0.0.1:${port}`, username: userInfo().username, keyFile: path('user'), knownHostsFile },
    lockedKeyFile: path('locked'),
    fingerprint: run('ssh-keygen', '-l', '-f', 'host.pub').split(' ')[1],
    knownHostsLine,
    log: () => log,
  };
}

/** ssh2's own server, as sshd checks a password only against a system account. It forwards to one loopback port. */
export async function passwordSshServer(username, password, onlyPort) {
  const { path, run } = keyFolder();
  run('ssh-keygen', '-q', '-t', 'ed25519', '-N', '', '-f', 'host');
  const ssh = new SshServer({ hostKeys: [readFileSync(path('host'))] }, (client) => {
    client.on('error', () => {});
    client.on('authentication', (login) => {
      if (login.method === 'password' && login.username === username && login.password === password) login.accept();
      else login.reject(['password']);
    });
    client.on('tcpip', (accept, reject, { destPort }) => {
      if (destPort !== onlyPort) return reject();
      const channel = accept();
      pipeline(channel, createConnection(destPort, '127.0.0.1'), channel, () => {});
    });
  });
  const { node } = await listener((socket) => ssh.injectSocket(socket));
  return { server: node, username, hostKey: run('ssh-keygen', '-l', '-f', 'host.pub').split(' ')[1] };
}
