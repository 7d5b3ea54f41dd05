import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { discoverConnections } from '../../../src/workspace/connections/discover';
import { BOOT_CASES, BOOT_READINGS, REPLICA_READINGS } from './boot-cases';

function discover(files) {
  const pathOf = (name) => (name.startsWith('/') ? name : `shop/src/main/resources/${name}`);
  return discoverConnections(
    Object.entries(files).map(([name, text]) => ({ path: pathOf(name), bytes: Buffer.from(text) })),
  );
}

const offers = async (files) => (await discover(files)).connections.map(({ name, summary }) => `${name}: ${summary}`);
const only = async (files) => {
  const { connections, problems } = await discover(files);
  expect([connections.length, problems]).toEqual([1, []]);
  return connections[0];
};

describe('agrees with real Spring Boot', () => {
  test.each(JSON.parse(readFileSync(BOOT_READINGS, 'utf8')))(
    '$name $profile $platform',
    async ({ name, profile, platform, reading }) => {
      const { connections } = await discover(BOOT_CASES[name].files);
      const wanted = platform ? `shop on ${platform}` : profile && `shop (${profile})`;
      const found = wanted ? connections.find((it) => it.name === wanted) : connections[0];
      expect(found.questions).toEqual([]);
      const { profile: ours, secrets } = found.resolve(new Map());
      const given = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value));
      const { nodes, database, username, sentinelMaster: master, sentinelUsername, tls } = ours;
      expect(given({ nodes, database, username, master, sentinelUsername, tls: Boolean(tls), ...secrets })).toEqual(
        given(reading),
      );
    },
  );

  test.each(JSON.parse(readFileSync(REPLICA_READINGS, 'utf8')))(
    '$boot $settings',
    async ({ boot, settings, database }) => {
      const { connections } = await discover({ 'application.properties': settings.join('\n') });
      const found = connections.find(({ name }) => name === (boot === '4.2.0' ? 'shop' : 'shop, Boot 4.1 and earlier'));
      expect(found.resolve(new Map()).profile.database ?? 0).toBe(database);
    },
  );
});

describe('what is offered', () => {
  test('each distinct connection once, the active profile first', async () => {
    const files = {
      'application.yml': 'spring.profiles.active: ${ENV:dev}',
      'application-dev.yml': 'spring.redis.host: dev.example',
      'application-prod.yml': 'spring.redis: {host: prod.example, database: 2, ssl: true}',
      'application-same.yml': 'spring.redis.host: dev.example',
      'application-other.yml': 'spring.redis.timeout: 5s\nspring.data.redis.repositories.enabled: false',
      '/billing/src/test/resources/bootstrap.yml': 'spring:\n  profiles: legacy\n  redis.port: 7000',
    };
    expect(await offers(files)).toEqual([
      'billing test (legacy): localhost:7000',
      'shop (dev): dev.example:6379',
      'shop (prod): prod.example:6379/2',
    ]);
    expect((await discover(files)).connections[2].resolve(new Map()).profile.tls).toEqual({});
  });

  test('application overrides bootstrap', async () => {
    const files = {
      'bootstrap.properties': 'spring.redis.host=a.example\nspring.redis.port=1',
      'application.yml': 'spring.redis.port: 2',
    };
    expect(await offers(files)).toEqual(['shop: a.example:2']);
  });

  test("both readings of a URL's database, where the version of Boot decides", async () => {
    const url = 'redis.url=redis://redis.example:6379/4';
    expect(await offers({ 'application.properties': `spring.data.${url}` })).toEqual([
      'shop: redis.example:6379/4',
      'shop, Boot 3.4 and earlier: redis.example:6379',
    ]);
    expect(await offers({ 'application.properties': `spring.${url}` })).toEqual(['shop: redis.example:6379']);
  });

  test('master and replicas', async () => {
    const found = await only({
      'application.properties': 'spring.data.redis.masterreplica.nodes=a.example:1,b.example:2',
    });
    expect(found.resolve(new Map()).profile).toEqual({ topology: 'replicated', nodes: ['a.example:1', 'b.example:2'] });
  });
});

describe('files as people save them', () => {
  const texts = {
    'application.yml': 'spring:\n  redis:\n    host: redis.example  \n    password: pä密\n',
    'application.properties': 'spring.redis.host = redis.example  \nspring.redis.password=pä密\n',
  };
  const encodings = {
    BOM: (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };
  test.each(Object.keys(encodings).flatMap((encoding) => Object.keys(texts).map((file) => [file, encoding])))(
    '%s with %s',
    async (file, encoding) => {
      const found = await only({ [file]: encodings[encoding](texts[file]) });
      const isLatin1 = file.endsWith('.properties') && !encoding.startsWith('UTF-16');
      expect(found.resolve(new Map())).toEqual({
        profile: { nodes: ['redis.example:6379'] },
        secrets: { password: isLatin1 ? Buffer.from('pä密').toString('latin1') : 'pä密' },
      });
    },
  );

  test('a broken file is reported by line, unquoted, and spoils no other', async () => {
    const { connections, problems } = await discover({
      'application.yml': 'spring.redis.host: redis.example',
      'application-bad.yml': 'a: 1\nspring.redis.password: "s3cret',
      'application-port.yml': 'spring.redis.port: many',
    });
    expect(connections).toHaveLength(1);
    expect(problems.map(({ reason }) => reason)).toEqual([
      'Line 2 is not valid YAML.',
      'The host or the port is not valid.',
    ]);
  });
});

describe('what the files leave open is asked for', () => {
  test('variables, Maven placeholders and encrypted values', async () => {
    const found = await only({
      'application.yml':
        'spring:\n  profiles.active: @env@\n  redis:\n    host: @redis.host@\n    port: ${PORT}\n    password: ENC(abc=)\n    other: [@a@, @b@]',
    });
    expect(found.summary).toBe('@redis.host@:${PORT}');
    expect(found.questions.map(({ name, isSecret }) => [name, isSecret])).toEqual([
      ['@redis.host@', false],
      ['PORT', false],
      ['spring.redis.password', true],
    ]);
    const answers = new Map(found.questions.map(({ name }, at) => [name, ['redis.example', '7', '${as typed}'][at]]));
    expect(found.resolve(answers)).toEqual({
      profile: { nodes: ['redis.example:7'] },
      secrets: { password: '${as typed}' },
    });
    expect(() => found.resolve(answers.set('PORT', 'x'))).toThrow('not valid');
  });

  test('never from the environment, and a URL is never shown', async () => {
    vi.stubEnv('HOST', 'from-environment.example');
    onTestFinished(vi.unstubAllEnvs);
    const found = await only({
      'application.properties': 'spring.redis.url=redis://s3cret@${HOST}:1\nspring.redis.host=${UNUSED}',
    });
    expect(found).toMatchObject({ summary: 'asks for HOST', questions: [{ name: 'HOST' }] });
  });

  test('a name that is partly open is asked for whole', async () => {
    const found = await only({ 'application.properties': 'spring.redis.host=${hosts.${ENV}}\nhosts.dev=a.example' });
    expect(found.questions.map(({ name }) => name)).toEqual(['hosts.${ENV}']);
    expect(found.resolve(new Map([['hosts.${ENV}', 'b.example']])).profile.nodes).toEqual(['b.example:6379']);
  });

  test('an answer that is neither true nor false does not turn TLS off', async () => {
    const found = await only({
      'application.properties': 'spring.data.redis.password=p\nspring.data.redis.ssl.enabled=${TLS}',
    });
    expect(() => found.resolve(new Map([['TLS', 'ture']]))).toThrow('must be true or false');
  });

  test('a URL in place of the host is not shown', async () => {
    const found = await only({ 'application.properties': 'spring.redis.host=redis://:s3cret@${HOST}' });
    expect(found.summary).not.toContain('s3cret');
  });

  test('placeholders that refer to each other, or multiply, end', async () => {
    const doubling = Array.from({ length: 40 }, (_, at) => `p${at}=\${p${at + 1}}\${p${at + 1}}`).join('\n');
    const found = await only({
      'application.properties': `spring.redis.host=\${a}\na=\${b}\nb=\${a}\nspring.redis.password=\${p0}\n${doubling}`,
    });
    expect(found.questions[0].name).toBe('a');
  });
});

const repeated = (count, piece) => Array.from({ length: count }, (_, n) => piece(n)).join('');

test.each([
  ['aliases cannot be expanded', `a: &a\n${repeated(6, (n) => `  k${n}: *a\n`)}`],
  ['aliases cannot be expanded', 'a: &a {<<: *a}'],
  ['aliases cannot be expanded', `a0: &a0 x\n${repeated(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`)}`],
  ['levels deep', '['.repeat(200_000)],
  ['more than 500 documents', repeated(5000, (n) => `---\nspring.profiles: p${n}\n`)],
  ['more than 100 profiles', `spring.profiles.include: ${repeated(20_000, (n) => `p${n},`)}`],
  ['first 200 combinations', repeated(5000, (n) => `spring.profiles.group.g${n}: a\n`)],
])('a file that would expand without end is refused: %s', async (reason, text) => {
  const { problems } = await discover({ 'application.yml': text });
  expect(problems).toEqual([
    { path: expect.stringContaining('application.yml'), reason: expect.stringContaining(reason) },
  ]);
});
