import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parseRedisUri } from '../../src/redis/uri';
import { redisLens } from '../support/cli';
import { tlsServer } from '../support/credentials';
import { scratchFolder } from '../support/scratch';
import { listener, open, relay, scanNames, server } from '../support/servers';

const PASSWORD = 'hunter';

test('no mistake in a command prints the password', async () => {
  const { node } = await server();
  const uri = `redis://:${PASSWORD}@${node}`;
  const folder = scratchFolder();
  const mistakes = [
    [uri],
    ['repair', uri],
    ['repair', `${PASSWORD}@${node}`],
    ['repair', `redis://:a b'${PASSWORD}@c@${node}`],
    ['keys', node, `--password=${PASSWORD}`],
    ['keys', node, `--pw=a b'${PASSWORD}`],
    ['keys', node, `-a${PASSWORD}`],
    ['keys', node, `--uri=${uri}`],
    ['decode', uri],
    ['decode', `app:${PASSWORD}@${node}`],
    ['explain', `REDIS_URL=${uri}`],
    ['check', uri],
    ['check', '.', '--rule', uri],
    ['snapshot', node, uri],
    ['get', node, uri],
    ['repair', 'undo', node, uri],
    ['repair', 'delete', node, '--match', '*', '--write', '--backup-dir', `${folder}/${uri}`],
    ...['--sample', '--workspace', '--cacert', '--sni', '--user', '--map', '--ssh'].map((option) => [
      ...['audit', node],
      ...[option, uri],
    ]),
    ['keys', node, '--ssh', `me:${PASSWORD}@${node}`],
  ];
  for (const args of mistakes) {
    const { stdout, stderr } = await redisLens(args);
    expect(stdout + stderr, args.join(' ')).toMatch(/\w/);
    expect(stdout + stderr, args.join(' ')).not.toContain(PASSWORD);
  }
  expect(readdirSync(folder)).toEqual([]);
});

test('a crash prints no password, and gives status 2', async () => {
  const fault = join(scratchFolder(), 'fault.mjs');
  writeFileSync(
    fault,
    `process.once('beforeExit', () => {
      const error = new Error(process.argv.at(-1) + ' and ' + process.env.REDIS_LENS_PASSWORD);
      Promise.reject(Object.assign(error, { command: { name: 'auth', args: ['${PASSWORD}'] } }));
    });`,
  );
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(fault)}`, REDIS_LENS_PASSWORD: `${PASSWORD}-2` };
  const { status, stderr } = await redisLens(['--version', `redis://:${PASSWORD}@host`], { env });
  expect(stderr).toContain('It crashed. Error: redis://***@host and ***');
  expect(stderr).not.toContain(PASSWORD);
  expect(status).toBe(2);
});

test('a pasted line connects with TLS, and the password is not on the wire', async () => {
  const { port, caFile } = await tlsServer();
  // The server's default user takes any password.
  const { node, traffic } = await relay(port);
  const login = `default:${PASSWORD}@${node}`;
  for (const line of [
    `REDIS_URL=rediss://${login}`,
    `export REDIS_URL="rediss://${login}"`,
    `  url: rediss://${login} # production`,
    `redis-cli --tls -u redis://${login}`,
  ]) {
    // Only the authority is added, and not as an option, since that would turn TLS on.
    const { status, stderr } = await redisLens(['keys', line], { env: { NODE_EXTRA_CA_CERTS: caFile } });
    expect([status, stderr]).toEqual([0, '']);
    const { profile, secrets } = parseRedisUri(line);
    expect(await scanNames(await open({ ...profile, tls: profile.tls && { caFile } }, secrets))).toEqual([]);
  }
  const env = { NODE_EXTRA_CA_CERTS: caFile };
  expect((await redisLens(['keys', `redis://${login}`, '--tls'], { env })).status).toBe(0);
  expect(traffic.roundTrips).toBeGreaterThan(8);
  expect(traffic.sent).not.toContain(PASSWORD);
});

test('a TLS line sends no password to a server without TLS, as a plain line does', async () => {
  const { port } = await server([`requirepass ${PASSWORD}`], { adminOptions: { password: PASSWORD } });
  const { node, traffic } = await relay(port);
  expect((await redisLens(['keys', `REDIS_URL=rediss://:${PASSWORD}@${node}?timeout=1s`])).status).toBe(2);
  expect(traffic.sent).not.toContain(PASSWORD);
  expect((await redisLens(['keys', `redis-cli -u redis://:${PASSWORD}@${node}`])).status).toBe(0);
  expect(traffic.sent).toContain(PASSWORD);
});

test('an ambiguous URI is refused before either host is dialled', async () => {
  const [first, second] = [await listener(), await listener()];
  for (const uri of [
    `redis://u:${PASSWORD}@${first.node}?x=1@${second.node}`,
    `redis://u:${PASSWORD}@${first.node} # ask ops@${second.node}`,
    `redis://u:${PASSWORD}@${first.node}?ssl=true`,
    `rediss:${PASSWORD}@${first.node}`,
  ]) {
    const { status, stderr } = await redisLens(['keys', uri]);
    expect([status, stderr.includes(PASSWORD)]).toEqual([2, false]);
  }
  expect(first.sockets.size + second.sockets.size).toBe(0);
});
