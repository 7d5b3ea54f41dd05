import { createConnection } from 'node:net';
import { describe, expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { certificates, tlsServer } from '../support/credentials';
import { HANG_UP, NUTCRACKER, commandRelay, twemproxy } from '../support/proxies';
import {
  fill,
  listener,
  numbered,
  offers,
  open,
  readText,
  relay,
  scanNames,
  sentinelOf,
  server,
} from '../support/servers';

async function serverWithKey(config = [], options = {}) {
  const redis = await server(config, options);
  await redis.admin.set('k', 'v');
  return redis;
}

describe.skipIf(!NUTCRACKER)('twemproxy', () => {
  test('is named when keys are listed, and a key can be read by its name', async () => {
    const { node } = await twemproxy(await serverWithKey());
    expect(await redisLens(['keys', node])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${node} closes the connection on SCAN, as a proxy such as twemproxy does.`),
    });
    const { status, lines } = await redisLens(['get', node, 'k', '--json']);
    expect([status, lines().length]).toEqual([0, 1]);
  });

  test('takes a password, and is named if it is sent a user or a database', async () => {
    const redis = await serverWithKey(['requirepass pw'], { adminOptions: { password: 'pw' } });
    const { profile } = await twemproxy(redis, ['redis_auth: pw']);
    const secrets = { password: 'pw' };
    expect(await readText(await open(profile, secrets), 'k')).toBe('v');
    await expect(open(profile)).rejects.toMatchObject({ kind: 'password-needed' });
    await expect(open({ ...profile, username: 'app' }, secrets)).rejects.toThrow(/on AUTH.*twemproxy/);
    await expect(open({ ...profile, database: 1 }, secrets)).rejects.toThrow(/on SELECT.*twemproxy/);
  });
});

test.each([/^CLIENT NO-TOUCH/, /^INFO/, /^(CLIENT|INFO|HELLO|ROLE|CLUSTER|SENTINEL|DBSIZE|MEMORY|READONLY)/])(
  'a proxy that has SCAN, and hangs up on %s, can be read',
  async (lacking) => {
    const { profile } = await commandRelay(await serverWithKey(), (line) => (lacking.test(line) ? HANG_UP : undefined));
    const store = await open(profile);
    expect(await scanNames(store)).toEqual(['k']);
    expect(await store.describe(Buffer.from('k'))).toMatchObject({ redisType: 'string', length: 1 });
    expect(await readText(await open({ ...profile, readFrom: 'replica' }), 'k')).toBe('v');
  },
);

describe("Tair's Sentinel-compatible endpoint", () => {
  async function tair(redis) {
    const endpoint = await commandRelay(redis, (line) => {
      if (line.startsWith('SENTINEL GET-MASTER')) return endpoint.node.split(':');
      return line.startsWith('SENTINEL') ? [] : undefined;
    });
    return endpoint;
  }
  const asSentinel = { topology: 'sentinel', sentinelMaster: 'redis_master' };

  test.each([[[]], [['rename-command HELLO ""', 'user default on nopass ~* +@all -info']]])(
    'is read as a server and as a sentinel, with %j',
    async (config) => {
      const { profile } = await tair(await serverWithKey(config));
      expect(await scanNames(await open(profile))).toEqual(['k']);
      expect(await scanNames(await open({ ...profile, ...asSentinel }))).toEqual(['k']);
    },
  );

  test('may want a password for all but SENTINEL', async () => {
    const { profile } = await tair(await serverWithKey(['requirepass pw'], { adminOptions: { password: 'pw' } }));
    expect(await scanNames(await open({ ...profile, ...asSentinel }, { password: 'pw' }))).toEqual(['k']);
  });
});

test.each(['plain', 'TLS'])('a %s server that is killed behind a forwarded port is not blamed on TLS', async (kind) => {
  const redis = kind === 'TLS' ? await tlsServer() : await server();
  await fill(redis.admin, numbered('key:', 6000));
  // As Docker does, it accepts a connection before it knows that the server is gone.
  const { node } = await listener((socket) => {
    socket.pipe(createConnection(redis.port, '127.0.0.1').on('error', () => socket.destroy())).pipe(socket);
  });
  const store = await open({ nodes: [node], tls: redis.caFile && { caFile: redis.caFile } });
  const failure = await scanNames(store, { afterBatch: () => redis.stop() }).catch((error) => error);
  expect(failure).toMatchObject({ kind: 'lost', message: expect.stringContaining(node) });
  expect(failure.message).not.toContain('TLS');
});

test('a host that a TLS sentinel announces gets no password without TLS', async () => {
  const { config, adminOptions, caFile } = certificates();
  const plain = await server();
  const wire = await relay(plain.port);
  const { node } = await sentinelOf(plain, config, adminOptions);
  const profile = { topology: 'sentinel', nodes: [node], sentinelMaster: 'shop', tls: { caFile }, timeoutMs: 1500 };
  const opening = open({ ...profile, addressMap: { [plain.node]: wire.node } }, { password: 'hunter2' });
  await expect(opening).rejects.toThrow(/use TLS/);
  expect(wire.traffic.sent).not.toBe('');
  expect(wire.traffic.sent).not.toContain('hunter2');
});

describe('keys --type', () => {
  test('lists nothing for a type that the server lacks, and refuses a misspelt one', async () => {
    const { url } = await serverWithKey();
    expect(await redisLens(['keys', url, '--type', 'ReJSON-RL'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(await redisLens(['keys', url, '--type', 'strng'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("No key has the type 'strng'"),
    });
  });

  test.for([
    ['vectorset', ['VADD', 'new', 'VALUES', 3, 1, 2, 3, 'a']],
    ['array', ['ARSET', 'new', 0, 'hello']],
  ])('takes %s', async ([type, command], { skip }) => {
    const { url, admin } = await serverWithKey();
    skip(!(await offers(admin, command[0])));
    await admin.call(...command);
    expect(await redisLens(['keys', url, '--type', type])).toMatchObject({ status: 0, stdout: 'new\n' });
  });
});
