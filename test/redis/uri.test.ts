import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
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
  ['redis://s3cret@a.example,b.example/2', 'only database 0'],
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
