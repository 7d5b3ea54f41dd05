import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseRedisUri } from '../../src/redis/uri';
import { LETTUCE_READINGS, ourReading } from './uri-cases';

const readings = JSON.parse(readFileSync(LETTUCE_READINGS, 'utf8'));

test.each(readings.filter(({ reading }) => reading))('$uri means what it means to Lettuce', ({ uri, reading }) => {
  expect(ourReading(uri)).toEqual(reading);
});

test.each([
  ['redis.example:6380', { nodes: ['redis.example:6380'] }],
  [' REDIS://redis.example \n', { nodes: ['redis.example:6379'] }],
  ['redis://my_host:6380', { nodes: ['my_host:6380'] }],
  ['redis://a.example:7000,b.example', { topology: 'cluster', nodes: ['a.example:7000', 'b.example:6379'] }],
])('beyond Lettuce, %j is read as it was meant', (uri, profile) => {
  expect(parseRedisUri(uri).profile).toEqual(profile);
});

test.each([
  ['http://s3cret@redis.example', 'begins with redis://'],
  ['redis://s3cret@', 'needs a host'],
  ['redis://s3cret@redis.example:70000', 'port must be'],
  ['redis://s3cret@redis.example/x', 'database number'],
  ['redis://s3cret@redis.example/99999999999', 'whole number'],
  ['redis-sentinel://s3cret@a.example', 'name of its master'],
  ['rediss://s3cret@redis.example?verifyPeer=maybe', 'FULL, CA or NONE'],
])('%s is refused, without being quoted', (uri, cause) => {
  expect(() => parseRedisUri(uri)).toThrow(cause);
  expect(() => parseRedisUri(uri)).not.toThrow('s3cret');
});

test('any password survives, escaped or pasted in as it is', () => {
  const password = fc.string({ minLength: 1, unit: fc.constantFrom(...'aZ19@#%:/? &,é') });
  const rest = fc.constantFrom(
    'redis://|redis.example:6380/1?timeout=2s',
    'redis-sentinel://|a.example,b.example/1#shop',
  );
  fc.assert(
    fc.property(password, rest, fc.constantFrom('', 'user'), (password, rest, user) => {
      const read = (written) => parseRedisUri(rest.replace('|', () => `${user}:${written}@`));
      const { profile } = read('plain');
      expect(read(encodeURIComponent(password))).toEqual({ profile, secrets: { password } });
      if (!/%[\da-f]{2}/i.test(password)) expect(read(password)).toEqual({ profile, secrets: { password } });
    }),
    { seed: 5, numRuns: 2000 },
  );
});

describe('a pasted line', () => {
  const uri = 'rediss://default:s3cret@redis.example:6380/1';
  const meant = {
    profile: { nodes: ['redis.example:6380'], tls: {}, username: 'default', database: 1 },
    secrets: { password: 's3cret' },
  };

  test.each([
    ...[
      'REDIS_URL=|',
      'export REDIS_URL="|"',
      "REDIS_URL='|' # ask ops@corp.example",
      'REDIS_URL=| # ops@corp.example',
    ],
    ...['"|"', "'|'", '`|`', 'set "REDIS_URL=|"', '$env:REDIS_URL = "|"', 'ENV REDIS_URL |', 'export REDIS_URL="|";'],
    ...['    url: |', 'url: "|"', '- REDIS_URL=|', '- "REDIS_URL=|"', '"url": "|",', 'url: ${REDIS_URL:|}', 'redis: |'],
    ...['spring.data.redis.url = |', 'spring.data.redis.url |', '-Dspring.redis.url=|', 'redis=|', 'url:|'],
    ...['redis-cli -u |', '$ valkey-cli -c -u "|"', "/usr/bin/redis-cli --no-auth-warning -u '|'"],
    String.raw`spring.redis.url=rediss\://default\:s3cret@redis.example\:6380/1`,
    'redis-cli --tls -u redis://default:s3cret@redis.example:6380/1',
    'redis-cli -u redis://default:s3cret@redis.example:6380/1 --tls',
    'redis://default:s3cret@redis.example:6380/1 --tls',
    'redis-cli -h redis.example -p 6380 -n 1 --user default -a s3cret --tls',
    "REDISCLI_AUTH='s3cret' redis-cli -h redis.example -p 6380 -n 1 --user default --tls",
  ])('%s is read as its URI', (line) => {
    expect(parseRedisUri(line.replace('|', uri))).toEqual(meant);
  });

  test("redis-cli's TLS options and socket are kept", () => {
    expect(parseRedisUri('redis-cli -h ::1 --cacert "my ca.pem" --sni a.example --insecure').profile).toEqual({
      nodes: ['[::1]:6379'],
      tls: { caFile: 'my ca.pem', serverName: 'a.example', verify: 'none' },
    });
    expect(parseRedisUri("redis-cli -s /run/r.sock --pass 'a $b'")).toEqual({
      profile: { socket: '/run/r.sock' },
      secrets: { password: 'a $b' },
    });
  });

  test.each([
    ['redis://u:s3cret@ss?x=1@redis.example', 'more than one way'],
    ['redis://u:s3cret@ss/1?db=1@redis.example:99999', 'more than one way'],
    ['redis://u:1?s3cret=1@redis.example', 'more than one way'],
    ['redis://u:s3cret@ss?clientName=1@redis.example:6379', 'more than one way'],
    ['redis-sentinel://u:s3cret@ss#x@a.example?sentinelMasterId=shop', 'more than one way'],
    ['redis-socket://s3cret@/x@/run/r.sock', 'more than one way'],
    ['redis://:s3cret@redis.example # ask ops@corp.example', 'more than one way'],
    ['redis://:s3cret@redis.example MAIL=ops@corp.example', 'more than one way'],
    ['redis://:s3cret@a.example,rediss://:s3cret@b.example', 'more than one way'],
    ['redis://rediss://:s3cret@redis.example', 'more than one way'],
    ['URL=rediss://:s3cret@a.example OTHER=redis://b@b.example', 'more than one way'],
    ['URL=rediss://:s3cret@a.example\nOTHER=b@b.example', 'several lines'],
    ['URL=rediss://:${s3cret}@redis.example', 'a variable'],
    ['redis://:s3cret@redis.example?ssl=true', 'asks for TLS'],
    ['redis://:s3cret@redis.example?ssl_cert_reqs=required', 'asks for TLS'],
    ...[
      'rediss:s3cret@redis.example',
      'rediss//:s3cret@redis.example',
      'URL=:s3cret@redis.example',
      '# URL=rediss://:s3cret@redis.example',
      'URL="rediss://:s3cret@redis.example',
      'connect to rediss://:s3cret@redis.example',
      '\u200brediss://:s3cret@redis.example',
      'a.example:6380,ssl=True,password=s3cret@b',
    ].map((text) => [text, 'begins with redis://']),
    ['REDIS_PASSWORD=s3cret', 'needs a host'],
    ['redis-cli -u redis://:s3cret@a.example -h b.example', 'more than once'],
    ['redis-cli -h a.example -h b.example -a s3cret', 'repeats'],
    ['redis-cli -u redis://:s3cret@a b@redis.example', 'Only these options'],
    ['redis-cli -h a.example -pass s3cret', 'Only these options'],
    ['redis-cli -h a.example -a s3cret --tls-ciphers x', 'Only these options'],
    ['redis-cli -h a.example -a $s3cret', 'a variable'],
    ['redis-cli -h a.example -a "s3cret --tls', 'not closed'],
    [`redis://${'s3cret'.repeat(3000)}@redis.example`, 'the limit'],
  ])('refusal %#', (text, cause) => {
    expect(() => parseRedisUri(text)).toThrow(cause);
    expect(() => parseRedisUri(text)).not.toThrow('s3cret');
  });

  test('whatever stands around a TLS URI, it is refused or leads to that host with TLS', () => {
    const pieces = [...' =:"\'#@-/?,;\t$', 'URL', 'export ', 'redis-cli ', '-u ', 'b.example', ' # '];
    const noise = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
    let accepted = 0;
    const leadsThere = (before, after) => {
      let profile;
      try {
        ({ profile } = parseRedisUri(`${before}${uri} ${after}`));
      } catch {
        return;
      }
      accepted++;
      expect(profile).toEqual(meant.profile);
    };
    fc.assert(fc.property(noise, noise, leadsThere), { seed: 5, numRuns: 20_000 });
    expect(accepted).toBeGreaterThan(500);
  });
});
