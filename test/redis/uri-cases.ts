import { formatAddress } from '../../src/redis/address';
import { seedsOf } from '../../src/redis/profile';
import { parseRedisUri } from '../../src/redis/uri';

export const LETTUCE_READINGS = 'test/fixtures/uris.json';

const CREDENTIALS = [
  'pw@',
  ':pw@',
  'user:pw@',
  'user:@',
  ':@',
  'user:p:w@',
  ':p:w@',
  'p%40s%23s%25%20+@',
  'a%3Ab@',
  'p%C3%A4@',
  "p!$&'()*,;=@",
];
const QUERIES = [
  ...['10s', '500ms', '500', '2m', '1h', '1d', '1500us', '1500000ns', '10S', '5x', '1.5s', '', 's'].map(
    (it) => `timeout=${it}`,
  ),
  ...['TIMEOUT=3s', 'database=4', 'DATABASE=4', 'db=5', 'database=0', 'database=7x', 'database=x', 'db=1&db=2'],
  ...[
    'clientName=shop',
    'CLIENTNAME=Shop',
    'clientName=a@b',
    'clientName=a%2Db',
    'clientName=',
    'libraryName=x&libraryVersion=1',
  ],
  ...['timeout=1s;database=2', 'timeout=1s&clientName=x', 'other=1', 'flag', 'sentinelMasterId=ignored'],
];

/** URIs that are only ever parsed. */
export const URIS = [
  ...['redis', 'rediss', 'redis+ssl', 'redis+tls', 'http'].map((scheme) => `${scheme}://redis.example`),
  ...[
    'redis.example:6380',
    'redis.example:',
    '192.0.2.1:7000',
    '[::1]',
    '[2001:db8::1]:6380',
    'my_host',
    'Redis.Example',
    'redis.example:70000',
    '',
  ].map((host) => `redis://${host}`),
  ...['/', '/0', '/15', '/x', '/-1', '/2#fragment', '#fragment'].map((path) => `redis://redis.example${path}`),
  ...CREDENTIALS.flatMap((credentials) => [
    `redis://${credentials}redis.example:6380/1`,
    `redis://${credentials}my_host`,
    `redis-sentinel://${credentials}a.example,b.example:26380/2#shop`,
    `redis-socket://${credentials}/tmp/redis.sock`,
  ]),
  ...QUERIES.map((query) => `redis://pw@redis.example/3?${query}`),
  ...['NONE', 'CA', 'FULL', 'none', 'maybe'].map((mode) => `rediss://redis.example?verifyPeer=${mode}`),
  ...[
    'a.example#shop',
    'a.example:1,b.example:2,c.example/0#shop',
    'a.example?sentinelMasterId=byQuery#shop',
    'a.example/1?sentinelMasterId=byQuery&timeout=2s',
    'a.example?SENTINELMASTERID=Shop',
    'a.example#my%20master',
    'a.example#my@master',
    '[::1]:26380#shop',
    '[::1]:1,[::2]:2#shop',
    'a.example',
  ].map((rest) => `redis-sentinel://${rest}`),
  'rediss-sentinel://pw@a.example,b.example/1?verifyPeer=CA#shop',
  ...['/tmp/redis.sock?database=2&timeout=1s', '/tmp/my%20dir/r.sock', '/tmp/a@b/r.sock', 'pw@/tmp/a@b/r.sock'].map(
    (rest) => `redis-socket://${rest}`,
  ),
  'redis+socket:///tmp/redis.sock',
  'redis-socket:/tmp/redis.sock',
];

/** Our reading, in the shape in which ReadUris.java prints Lettuce's. */
export function ourReading(uri) {
  const { profile, secrets } = parseRedisUri(uri);
  return {
    nodes: profile.socket ? [] : seedsOf(profile).map(formatAddress),
    socket: profile.socket ?? null,
    master: profile.sentinelMaster ?? null,
    database: profile.database ?? 0,
    username: profile.username ?? null,
    password: secrets.password ?? null,
    tls: profile.tls ? (profile.tls.verify ?? 'full').toUpperCase() : null,
    timeoutMs: profile.timeoutMs ?? 60_000,
    clientName: profile.clientName ?? null,
  };
}
