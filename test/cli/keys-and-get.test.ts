import { describe, expect, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { loadSampleData } from '../../scripts/lib/sample-data.mjs';
import { redisLens } from '../support/cli';
import { sshServer, tlsServer } from '../support/credentials';
import { commandCounts, fill, numbered, server } from '../support/servers';

const JDK_TWIN = Buffer.from('\xac\xed\x00\x05t\x00\tvc:501381', 'latin1');

async function shop() {
  const redis = await server();
  await loadSampleData(redis.port);
  return redis;
}

const names = (result) =>
  result
    .lines()
    .map(({ name }) => name)
    .sort();

describe('keys', () => {
  test('lists every key once, with its decoded name, format and bytes', async () => {
    const { url, admin } = await shop();
    const result = await redisLens(['keys', url, '--json']);
    expect(result.status).toBe(0);
    const stored = (await admin.keysBuffer('*')).map((key) => key.toString('hex'));
    expect(
      result
        .lines()
        .map(({ hex }) => hex)
        .sort(),
    ).toEqual(stored.sort());
    expect(result.lines()).toContainEqual({ name: 'vc:501381', format: 'jdk', hex: JDK_TWIN.toString('hex') });
  });

  test('the glob matches decoded names, whatever their spelling', async () => {
    const { url, admin } = await server();
    await fill(admin, [
      JDK_TWIN,
      'vc:1',
      '"vc:2"',
      Buffer.concat([Buffer.from('tenant_'), JDK_TWIN]),
      'app:vc:3',
      'other',
    ]);
    await admin.sadd('vc:set', 'x');
    const list = async (...args) => names(await redisLens(['keys', url, '--json', '--match', 'vc:*', ...args]));
    expect(await list()).toEqual(['tenant_vc:501381', 'vc:1', 'vc:2', 'vc:501381', 'vc:set']);
    expect(await list('--any-prefix', '--format', 'string', '--type', 'string')).toEqual(['app:vc:3', 'vc:1']);
    expect(await commandCounts(admin)).not.toHaveProperty('keys');
  });

  test('text is safe for a terminal, and a limit says that there is more', async () => {
    const { url, admin } = await server();
    await fill(admin, [JDK_TWIN, 'a\u001b[2J\u009b\nb']);
    const { stdout } = await redisLens(['keys', url]);
    expect(stdout.split('\n').sort()).toEqual(['', expect.stringMatching(/^a[ -~]+b/), 'vc:501381  (JDK key)']);
    const limited = await redisLens(['keys', url, '--json', '--limit', '1']);
    expect([limited.lines().length, limited.stderr]).toEqual([1, expect.stringContaining('more keys match')]);
  });
});

describe('get', () => {
  test('prints each spelling that exists', async () => {
    const { url } = await shop();
    const result = await redisLens(['get', url, 'vc:501381', '--json']);
    expect(result.status).toBe(0);
    expect(result.lines()).toMatchObject([
      { key: 'vc:501381', keyFormat: 'string', redisType: 'string', complete: true },
      { key: 'vc:501381', keyFormat: 'jdk', format: 'jdk', hex: JDK_TWIN.toString('hex'), complete: true },
    ]);
    expect((await redisLens(['get', url, '--hex', JDK_TWIN.toString('hex')])).stdout).toContain(
      String.raw`JDK key, stored as "\xac\xed\x00\x05t\x00\tvc:501381"`,
    );
    expect(await redisLens(['get', url, 'absent', '--json'])).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('No key'),
    });
  });

  test('finds a serialized key behind a plain prefix, and in other databases on request', async () => {
    const { url, admin } = await server(['databases 4']);
    for (const database of [0, 1, 3]) {
      await admin
        .multi()
        .select(database)
        .set(Buffer.concat([Buffer.from('codes:'), JDK_TWIN]), 'v')
        .exec();
    }
    const found = async (...args) =>
      (await redisLens(['get', `${url}/1`, 'codes:vc:501381', '--json', ...args]))
        .lines()
        .map(({ key, database }) => `${database} ${key}`);
    expect(await found()).toEqual(['1 codes:vc:501381']);
    expect(await found('--all-databases')).toEqual([1, 0, 3].map((database) => `${database} codes:vc:501381`));
  });

  test('decodes fields and values separately, and keeps numbers exact', async () => {
    const { url, admin } = await server();
    await admin.multi().hset('h', JDK_TWIN, '{"id":9007199254740993}').expire('h', 500).exec();
    const result = await redisLens(['get', url, 'h', '--json']);
    expect(result.stdout).toContain('"value":{"id":9007199254740993}');
    const [line] = result.lines();
    expect(line).toMatchObject({
      redisType: 'hash',
      length: 1,
      entries: [{ field: 'vc:501381', fieldFormat: 'jdk', format: 'json' }],
    });
    expect(line.ttl).toSatisfy((seconds) => seconds > 400 && seconds <= 500);
  });

  test('a partial or damaged result says so, with status 1', async () => {
    const { url, admin } = await server();
    await admin.rpush('list', numbered('item', 500));
    await admin.set('cut', JDK_TWIN.subarray(0, 10));
    await admin.set('big', 'word '.repeat(2_000_000));
    const get = async (...args) => {
      const result = await redisLens(['get', url, '--json', ...args]);
      return { status: result.status, ...result.lines()[0] };
    };
    expect(await get('list', '--limit', '300')).toMatchObject({
      status: 1,
      ttl: -1,
      truncated: true,
      entries: { length: 300 },
    });
    expect(await get('list', '--limit', '500')).toMatchObject({ status: 0, truncated: false, complete: true });
    expect(await get('cut')).toMatchObject({ status: 1, truncated: false, complete: false });
    const beginning = await get('big');
    expect([beginning.status, beginning.truncated, beginning.length, beginning.value.length]).toEqual([
      1,
      true,
      1e7,
      2 ** 23,
    ]);
    expect((await get('big', '--all')).value.length).toBe(1e7);
  });

  test('works for a user who may read only the plain spelling', async () => {
    const { url, admin } = await server(['user app on >pw ~vc:* +@read']);
    await admin.set('vc:1', 'mine');
    const get = (key) =>
      redisLens(['get', url, key, '--json', '--user', 'app'], { env: { REDIS_LENS_PASSWORD: 'pw' } });
    expect((await get('vc:1')).lines()).toMatchObject([{ value: 'mine' }]);
    expect(await get('other')).toMatchObject({ status: 2, stderr: expect.stringContaining('refused') });
  });
});

describe('connecting', () => {
  test('a failure has status 2, names its cause and never shows the password', async () => {
    const { node } = await server(['requirepass right']);
    const cases = {
      [`redis://hunter2@${node}`]: 'Wrong password',
      [`redis://hunter2@127.0.0.1:${await freePort()}`]: 'Connection refused',
      [`redis://hunter2@${node}/abc`]: 'database number',
      [`http://hunter2@${node}`]: 'begins with redis://',
    };
    for (const [uri, cause] of Object.entries(cases)) {
      const { status, stdout, stderr } = await redisLens(['keys', uri]);
      expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
      expect(stderr).not.toContain('hunter2');
    }
  });

  test('a user who is written where Lettuce reads a password is told so', async () => {
    const { node } = await server(['requirepass right']);
    const { stderr } = await redisLens(['keys', `redis://default@${node}`], { env: { REDIS_LENS_PASSWORD: 'right' } });
    expect(stderr).toContain('To name a user, use --user');
  });

  test('the built command line goes through SSH and TLS', async () => {
    const [redis, { options, fingerprint }] = await Promise.all([tlsServer({ clientCertificates: true }), sshServer()]);
    const args = [
      ...['keys', `rediss://${redis.node}`, '--cacert', redis.caFile, '--cert', redis.certFile, '--key', redis.keyFile],
      ...['--ssh', `${options.username}@${options.server}`, '--ssh-key', options.keyFile],
      ...['--ssh-known-hosts', options.knownHostsFile, '--ssh-host-key', fingerprint],
    ];
    expect(await redisLens(args, { env: { REDIS_LENS_TLS_PASSPHRASE: 'open' } })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});
