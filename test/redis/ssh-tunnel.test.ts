import { spawn } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort, run, stopProcess, waitForOutput } from '../../scripts/lib/processes.mjs';
import { knownKeysOf } from '../../src/redis/known-hosts';
import { passwordSshServer, sshServer, tlsServer } from '../support/credentials';
import { eventually, fill, numbered, open, readText, relay, scanNames, sentinelOf, server } from '../support/servers';

test('reads through a real sshd, from a port, a sentinel and TLS', async () => {
  const [redis, sshd, secured] = await Promise.all([server(), sshServer(), tlsServer()]);
  const keys = numbered('k', 5000);
  await fill(redis.admin, keys);
  const ssh = sshd.options;
  const store = await open({ ...redis.profile, ssh });
  expect(await scanNames(store)).toEqual(keys.toSorted());
  expect(await store.summarize(keys.map((key) => Buffer.from(key)))).toHaveLength(5000);
  expect(sshd.log()).toContain('Accepted publickey');

  const { node } = await sentinelOf(redis);
  expect(await readText(await open({ topology: 'sentinel', nodes: [node], sentinelMaster: 'shop', ssh }), 'k1')).toBe(
    'v',
  );
  expect(await (await open({ ...secured.profile, tls: { caFile: secured.caFile }, ssh })).countKeys()).toBe(0);
});

test('the host key is checked before any credentials are sent', async () => {
  const [{ profile }, sshd] = await Promise.all([server(), sshServer()]);
  const tryWith = (knownHosts, more = {}) => {
    writeFileSync(sshd.options.knownHostsFile, knownHosts);
    return open({ ...profile, ssh: { ...sshd.options, ...more } });
  };
  await expect(tryWith('')).rejects.toMatchObject({ kind: 'unknown-host-key', fingerprint: sshd.fingerprint });
  await expect(tryWith(sshd.knownHostsLine('stranger'))).rejects.toThrow('has changed');
  await expect(tryWith(sshd.knownHostsLine('host'), { hostKey: 'SHA256:other' })).rejects.toThrow('has changed');
  const revoked = `@revoked ${sshd.knownHostsLine('host')}`;
  await expect(tryWith(revoked, { hostKey: sshd.fingerprint })).rejects.toThrow('is revoked');
  expect(sshd.log()).not.toContain('publickey');

  await tryWith('', { hostKey: sshd.fingerprint });
  // Known by a key that is not the one that a client would ask for first, and hashed as ssh-keygen does it.
  await tryWith(sshd.knownHostsLine('host-ecdsa'));
  sshd.run('ssh-keygen', '-H', '-f', 'known_hosts');
  expect(await (await open({ ...profile, ssh: sshd.options })).countKeys()).toBe(0);
});

test('a locked key, the agent, and credentials that are not accepted', async () => {
  const [{ profile }, sshd] = await Promise.all([server(), sshServer()]);
  const using = (keyFile, sshPassword) => open({ ...profile, ssh: { ...sshd.options, keyFile } }, { sshPassword });
  await using(sshd.lockedKeyFile, 'open');
  await expect(using(sshd.lockedKeyFile)).rejects.toThrow(/passphrase/);
  await expect(using(sshd.path('stranger'))).rejects.toThrow('did not accept');
  await expect(using(undefined, 'guess')).rejects.toThrow('did not accept');

  const agent = spawn('ssh-agent', ['-D', '-a', sshd.path('agent')]);
  onTestFinished(() => stopProcess(agent).finally(vi.unstubAllEnvs));
  await waitForOutput(agent, /Agent pid/);
  vi.stubEnv('SSH_AUTH_SOCK', sshd.path('agent'));
  run('ssh-add', [sshd.options.keyFile], { stdio: 'pipe' });
  expect(await (await using(undefined)).countKeys()).toBe(0);
});

test.each(['openssh-ssh-agent', 'pageant.me.0f3c'])('on Windows, the agent at the pipe %s is found', async (pipe) => {
  const [{ profile }, sshd] = await Promise.all([server(), sshServer()]);
  const agent = spawn('ssh-agent', ['-D', '-a', sshd.path('agent')]);
  onTestFinished(() => stopProcess(agent));
  await waitForOutput(agent, /Agent pid/);
  run('ssh-add', [sshd.options.keyFile], { stdio: 'pipe', env: { ...process.env, SSH_AUTH_SOCK: sshd.path('agent') } });

  // Here the path of a pipe is a file name in the current folder.
  const pipes = '\\\\.\\pipe\\';
  mkdirSync(sshd.path(pipes));
  writeFileSync(sshd.path(`${pipes}/${pipe}`), '');
  symlinkSync('agent', sshd.path(pipes + pipe));
  const folder = process.cwd();
  onTestFinished(() => {
    process.chdir(folder);
    vi.unstubAllEnvs();
  });
  process.chdir(sshd.path('.'));
  vi.stubEnv('SSH_AUTH_SOCK', '').stubEnv('USERNAME', 'Me');

  const withAgent = { ...profile, ssh: { ...sshd.options, keyFile: undefined } };
  await expect(open(withAgent)).rejects.toThrow('did not accept');
  onTestFinished(() => platform.mockRestore());
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  expect(await (await open(withAgent)).countKeys()).toBe(0);
});

test('logs in with a password', async () => {
  const { admin, port, profile } = await server();
  await admin.set('k', 'v');
  const ssh = await passwordSshServer('deploy', 'pässword', port);
  expect(await readText(await open({ ...profile, ssh }, { sshPassword: 'pässword' }), 'k')).toBe('v');
  await expect(open({ ...profile, ssh }, { sshPassword: 'other' })).rejects.toThrow('did not accept');
});

test('says which end failed, and opens a broken tunnel again', async () => {
  const [redis, sshd] = await Promise.all([server(), sshServer()]);
  const closed = `127.0.0.1:${await freePort()}`;
  await expect(open({ nodes: [closed], ssh: sshd.options })).rejects.toThrow(`could not reach ${closed}`);
  await expect(open({ ...redis.profile, ssh: { ...sshd.options, server: closed } })).rejects.toThrow(
    `nothing is listening at the SSH server ${closed}`,
  );

  const wire = await relay(Number(sshd.options.server.split(':')[1]));
  const store = await open({
    ...redis.profile,
    ssh: { ...sshd.options, server: wire.node, hostKey: sshd.fingerprint },
  });
  for (const socket of wire.sockets) socket.destroy();
  await redis.admin.set('k', 'again');
  await eventually(async () => expect(await readText(store, 'k')).toBe('again'));
  expect(wire.sockets.size).toBe(2);
});

test.each([
  ['bastion.example', 22, true],
  ['other.example,*.example', 22, true],
  ['*.example,!bastion.*', 22, false],
  ['bastion.example', 2222, false],
  ['[bastion.example]:2222', 2222, true],
  ['bastionXexample', 22, false],
  ['# bastion.example', 22, false],
  ['@cert-authority *.example', 22, false],
])('the known_hosts pattern %s for port %i', (hosts, port, listed) => {
  expect(knownKeysOf(`${hosts} ssh-ed25519 AAAA\r\n`, { host: 'Bastion.example', port })).toHaveLength(Number(listed));
});
