import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  entryOf,
  readSavedConnections,
  secretKeyOfSaved,
  wouldExposePastedUri,
} from '../../src/redis/saved-connections';
import { secretKeyOf } from '../../src/redis/secret-binding';

const mine = entryOf('Cache', { nodes: ['mine.example:6379'] });
const ssh = { server: 'bastion.example', username: 'me', hostKey: 'SHA256:a' };

test('a workspace adds connections only once trusted, and never redirects one', () => {
  const workspace = [entryOf('Cache', { nodes: ['theirs.example:6379'] }), entryOf('Team', { socket: '/tmp/r.sock' })];
  const own = { name: 'Cache', scope: 'user', position: 0, profile: { nodes: ['mine.example:6379'] } };
  expect(readSavedConnections([mine], workspace, false)).toEqual([own]);
  expect(readSavedConnections([mine], workspace, true)).toMatchObject([
    own,
    { name: 'Team', scope: 'workspace', position: 1 },
  ]);
});

test.each([
  [{ ...mine, version: 2 }, 'newer version'],
  [{ ...mine, password: 's3cret' }, 'secret storage'],
  [{ ...mine, nodes: ['redis://s3cret@redis.example'] }, '"nodes" must be a list of host:port'],
  [{ ...mine, database: -1 }, '"database" must be a whole number'],
  [{ ...mine, tls: true }, '"tls" must be an object'],
  [{ ...mine, tls: { verify: false } }, '"tls.verify" must be one of full, ca, none'],
  [{ ...mine, tls: { certFile: 'a' } }, 'both a certificate file and a key file'],
  [{ ...mine, ssh: { server: 'a' } }, 'a server and a user'],
  [{ ...mine, topology: 'sentinel' }, 'name of its master'],
  [null, 'a host or a socket'],
])('the entry %j is kept, with its problem', (entry, problem) => {
  const [broken, next] = readSavedConnections([entry, mine], undefined, true);
  expect(broken.problem).toContain(problem);
  expect(JSON.stringify(broken)).not.toContain('s3cret');
  expect(next.problem).toBeUndefined();
  expect(next.name).not.toBe(broken.name);
});

test('a password is bound to everything that decides where it goes', () => {
  const profile = { nodes: ['mine.example:6379'], username: 'app', tls: {}, ssh };
  const keyWith = (changes) => secretKeyOf('Cache', { ...profile, ...changes });
  const redirections = [
    { nodes: ['theirs.example:6379'] },
    { nodes: ['mine.example:6380'] },
    { username: 'admin' },
    { topology: 'sentinel' },
    { tls: undefined },
    { tls: { verify: 'none' } },
    { tls: { caFile: 'theirs.pem' } },
    { addressMap: { 'mine.example': 'theirs.example' } },
    { ssh: { ...ssh, server: 'theirs.example' } },
    { ssh: { ...ssh, hostKey: 'SHA256:b' } },
  ];
  expect(new Set([{}, ...redirections].map(keyWith)).size).toBe(redirections.length + 1);

  const reordered = Object.fromEntries(Object.entries(ssh).reverse());
  expect(keyWith({ database: 3, timeoutMs: 1, readFrom: 'replica', socket: undefined, ssh: reordered })).toBe(
    keyWith({}),
  );
});

test("each field in the setting's schema is one that is read", () => {
  const { contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { properties } = contributes.configuration.properties['redisLens.connections'].items;
  const entries = Object.entries(properties).flatMap(([field, schema]) =>
    schema.properties ? Object.keys(schema.properties).map((inner) => ({ [field]: { [inner]: 1 } })) : { [field]: 1 },
  );
  expect(entries.length).toBeGreaterThan(20);
  for (const { problem } of readSavedConnections(entries, [], true)) expect(problem).not.toContain('not a field');
});

test('a password in a name is hidden, and its stored secrets are still found', () => {
  const [name, profile] = ['redis://:s3cret@a.example', { nodes: ['a.example:1'] }];
  const [saved] = readSavedConnections([{ name, ...profile }], undefined, true);
  expect(saved).toMatchObject({ name: 'redis://***@a.example', profile });
  expect(secretKeyOfSaved(saved)).toBe(secretKeyOf(name, profile));
});

test('a password in any other field is neither shown nor sent', () => {
  const uri = 'redis://:s3cret@a.example';
  const entries = [{ socket: uri }, { nodes: ['a.example'], tls: { serverName: uri } }, { [uri]: true }];
  const saved = readSavedConnections(entries, undefined, true);
  expect(saved.map(({ problem }) => problem)).toEqual([
    expect.stringContaining('"socket" holds a password'),
    expect.stringContaining('"serverName" holds a password'),
    expect.stringContaining('is not a field'),
  ]);
  expect(JSON.stringify(saved)).not.toContain('s3cret');
});

test.each([
  ['REDIS_URL=rediss', '//default:s3cret', true],
  ['url', ' rediss://default:s3cret', true],
  ['redis-cli --tls -u redis', '//default:s3cret', true],
  ['redis', '//s3cret', false],
])('the user %j with the password %j is a pasted line: %s', (username, password, isExposed) => {
  expect(wouldExposePastedUri({ profile: { username }, secrets: { password } })).toBe(isExposed);
});
