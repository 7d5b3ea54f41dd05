import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';
import { keyFolder, tlsServer } from '../support/credentials';
import { eventually, listener, open, readText, relay, scanNames, sentinelOf, server } from '../support/servers';

const failureOf = (profile, secrets) =>
  open(profile, secrets).then(
    () => expect.unreachable(),
    (failure) => failure,
  );

describe('logging in', () => {
  test('a password, an ACL user and a database', async () => {
    const config = ['requirepass top', 'user app on >secret ~* +@all'];
    const { admin, profile } = await server(config, { adminOptions: { password: 'top', db: 3 } });
    await admin.set('in-three', '3');
    expect(await scanNames(await open(profile, { password: 'top' }))).toEqual([]);
    const asUser = await open({ ...profile, username: 'app', database: 3 }, { password: 'secret' });
    expect(await scanNames(asUser)).toEqual(['in-three']);
  });

  test.each(['p@ss', 'p#ss', '100%', 'two words', 'a/b?c', 'pässwörd'])(
    'the password %s, escaped or not',
    async (password) => {
      const { admin, node } = await server();
      await admin.config('SET', 'requirepass', password);
      for (const written of [password, encodeURIComponent(password)]) {
        const { profile, secrets } = parseRedisUri(`redis://${written}@${node}`);
        expect(await (await open(profile, secrets)).countKeys()).toBe(0);
      }
    },
  );

  test('a password that the server does not need is no obstacle', async () => {
    expect(await (await open((await server()).profile, { password: 'spare' })).countKeys()).toBe(0);
  });

  test('a Unix socket', async () => {
    const redis = await server(({ directory }) => [`unixsocket ${join(directory, 'r.sock')}`]);
    await redis.admin.set('k', 'by socket');
    const { profile } = parseRedisUri(`redis-socket://${join(redis.directory, 'r.sock')}`);
    expect(await readText(await open(profile), 'k')).toBe('by socket');
  });

  test('an IPv6 host', async ({ skip }) => {
    const { admin, port } = await server(['bind 127.0.0.1 -::1']);
    const { profile } = parseRedisUri(`redis://[::1]:${port}`);
    const store = await open(profile).catch((failure) =>
      skip(/EADDRNOTAVAIL|ENETUNREACH|EAFNOSUPPORT/.test(failure.message)),
    );
    expect(await store.countKeys()).toBe(0);
    expect(await admin.client('LIST')).toMatch(/addr=\[::1\].* name=redis-lens/);
  });

  test('the address map leads elsewhere', async () => {
    const { port } = await server();
    const { node, traffic } = await relay(port);
    await open({ nodes: [`127.0.0.1:${port}`], addressMap: { [`127.0.0.1:${port}`]: node } });
    expect(traffic.sent).toContain('ping');
  });
});

describe('a failure says which it was', () => {
  test('refused', async () => {
    const node = `127.0.0.1:${await freePort()}`;
    expect(await failureOf({ nodes: [node] })).toMatchObject({
      kind: 'refused',
      message: expect.stringContaining(node),
    });
    expect((await failureOf({ socket: keyFolder().path('none.sock') })).kind).toBe('refused');
  });

  test('time-out', async () => {
    const { node } = await listener();
    expect(await failureOf({ nodes: [node], timeoutMs: 200 })).toMatchObject({
      kind: 'timeout',
      message: `Timed out: ${node} did not answer within 0.2 s.`,
    });
  });

  test('a missing or wrong password, which it never quotes', async () => {
    const { profile } = await server(['requirepass right']);
    expect((await failureOf(profile)).kind).toBe('password-needed');
    expect((await failureOf({ ...profile, username: 'app' })).kind).toBe('password-needed');
    const renamed = await server(['rename-command AUTH ""']);
    for (const tried of [profile, { ...profile, username: 'app' }, renamed.profile]) {
      const failure = await failureOf(tried, { password: 'hunter2' });
      expect(failure.kind).toBe('wrong-password');
      expect(inspect(failure, { depth: 9 })).not.toContain('hunter2');
    }
  });

  test('a database that does not exist, rather than showing database 0', async () => {
    const failure = await failureOf({ ...(await server()).profile, database: 99 });
    expect(failure.message).toMatch(/Database 99 cannot be chosen.*out of range/);
  });

  test('a port that is not Redis', async () => {
    const { node } = await listener((socket) =>
      socket.on('data', () => socket.write('HTTP/1.1 400 Bad Request\r\n\r\n')),
    );
    expect((await failureOf({ nodes: [node] })).message).toBe(`${node} does not answer as Redis does.`);
  });

  test('a sentinel given as a server, and a server given as a cluster', async () => {
    const primary = await server();
    expect((await failureOf((await sentinelOf(primary)).profile)).message).toContain('redis-sentinel://');
    expect((await failureOf({ ...primary.profile, topology: 'cluster' })).message).toContain('not part of a cluster');
  });

  test('a server with no room for another client', async () => {
    const { admin, profile } = await server(['maxclients 1']);
    await admin.ping();
    expect((await failureOf(profile, { password: 'any' })).message).toMatch(
      /max number of clients|closed the connection/,
    );
  });

  test('an abandoned attempt ends at once, and leaves no socket', async () => {
    const { node, sockets } = await listener((socket) => socket.resume());
    const cancellation = new AbortController();
    const attempt = connect({ profile: { nodes: [node], timeoutMs: 600_000 }, secrets: {} }, cancellation);
    await eventually(() => expect(sockets.size).toBe(1));
    cancellation.abort();
    await expect(attempt).rejects.toMatchObject({ kind: 'closed' });
    await eventually(() => expect([...sockets][0].destroyed).toBe(true));
  });
});

describe('TLS', () => {
  test('certificates are verified by default', async () => {
    const { profile, caFile } = await tlsServer();
    expect((await failureOf({ ...profile, tls: {} })).message).toContain('certificate is not trusted');
    expect((await failureOf({ ...profile, tls: { verify: 'ca' } })).kind).toBe('tls');
    expect(await (await open({ ...profile, tls: { caFile } })).countKeys()).toBe(0);
    expect(await (await open({ ...profile, tls: { verify: 'none' } })).countKeys()).toBe(0);
  });

  test('so is the name in them', async () => {
    const { profile, caFile } = await tlsServer({ names: 'DNS:redis.example' });
    expect((await failureOf({ ...profile, tls: { caFile } })).message).toContain('for another name');
    expect(await (await open({ ...profile, tls: { caFile, verify: 'ca' } })).countKeys()).toBe(0);
    expect(await (await open({ ...profile, tls: { caFile, serverName: 'redis.example' } })).countKeys()).toBe(0);
  });

  test('a client certificate', async () => {
    const { profile, caFile, certFile, keyFile } = await tlsServer({ clientCertificates: true });
    expect((await failureOf({ ...profile, tls: { caFile } })).message).toContain('client certificate');
    const withCertificate = { ...profile, tls: { caFile, certFile, keyFile } };
    expect((await failureOf(withCertificate)).message).toContain('passphrase');
    expect(await (await open(withCertificate, { tlsPassphrase: 'open' })).countKeys()).toBe(0);
  });

  test('TLS on one side only, and a missing file', async () => {
    const secured = await tlsServer();
    expect((await failureOf(secured.profile)).message).toContain('may expect TLS');
    expect((await failureOf({ ...(await server()).profile, tls: {}, timeoutMs: 1000 })).message).toMatch(
      /not (seem to )?use TLS/,
    );
    const caFile = `${secured.caFile}.missing`;
    expect((await failureOf({ ...secured.profile, tls: { caFile } })).message).toContain(`${caFile} could not be read`);
  });
});
