import { expect, test } from 'vitest';
import { KeyListing } from '../../src/browse/key-listing';
import { selectKeys } from '../../src/browse/select-keys';
import { decodeKey } from '../../src/decode/key-name';
import { audit } from '../../src/diagnose/audit/audit';
import { CountedKeys } from '../../src/diagnose/audit/counted-keys';
import { confirming, keysOfRule, ofRule } from '../../src/diagnose/audit/faulty-keys';
import { patternIn } from '../../src/diagnose/audit/tally';
import { countIdOf, KeyCounter } from '../../src/diagnose/key-counter';
import { redisLens } from '../support/cli';
import { application, projectOf, written } from '../support/project';
import { jdk, repairing } from '../support/repair';
import { fill, numbered, open, server } from '../support/servers';

const USER = written('jdk', 'object');
const namesOf = (keys) => keys.map((key) => decodeKey(key).name).sort();

/** What the tree lists for a clicked number, and what a repair or an export then takes. */
async function opened(store, keys) {
  const filter = { counted: { label: '', keys } };
  const listing = new KeyListing(store, filter, () => {});
  await listing.load(Infinity);
  const taken = [];
  for await (const batch of selectKeys(store, filter)) taken.push(...batch);
  expect(listing.index.size).toBe(taken.length);
  return namesOf(taken);
}

test('each count in the code, and each row of an audit, opens exactly the keys that it counted', async () => {
  const { admin, profile } = await server();
  await fill(admin, ['product:1001', 'product:1002', ...numbered('product:', 3).map((name) => `${name}:stock`)]);
  await admin.zadd('product:ranking', 1, 'a');
  const calls = ['redis.opsForValue().get("product:" + id)', 'redis.opsForValue().get("product:" + id + ":stock")'];
  const { source, code } = await projectOf(application('shop', calls));
  const store = await open(profile);

  const counts = await (await KeyCounter.take(store)).count(code);
  expect(await opened(store, counts.keysOf.get(countIdOf(source.analysis.uses[0])))).toEqual([
    'product:1001',
    'product:1002',
  ]);
  expect(counts.size).toBe(3);
  for (const [id, { matching }] of counts) expect(await opened(store, counts.keysOf.get(id))).toHaveLength(matching);

  for (const sample of [4, undefined]) {
    const counted = new CountedKeys();
    const { groups } = await audit(store, { counted, sample });
    for (const { pattern, keys } of groups) {
      expect(await opened(store, counted.ofGroup(pattern))).toHaveLength(keys);
      // As after a reload, when only the report is left.
      if (!sample) expect(await opened(store, (name) => patternIn(groups)(name) === pattern)).toHaveLength(keys);
    }
  }
});

test('a card holds one fault, and its keys are those that have it', async () => {
  const { admin, profile } = await server();
  const withUid = (uid) => Buffer.from(USER).fill(uid, USER.indexOf('User') + 11, USER.indexOf('User') + 12);
  for (const name of numbered('user:1', 4)) await admin.set(name, written('jackson2Generic', 'object'));
  for (const name of numbered('user:2', 3)) await admin.set(jdk(name), USER);
  await admin.mset('user:20', USER, 'user:32', withUid(2), 'user:33', withUid(3));
  await admin.hset(jdk('user:40'), jdk('name'), USER);
  const { code } = await projectOf(application('shop', ['redis.opsForValue().get("user:" + id)'], { uid: 1 }));
  const counted = new CountedKeys();
  const { findings } = await audit(await open(profile), { code, counted });

  const cards = findings
    .filter(({ rule }) => rule !== 'mixed-formats')
    .map(({ id, message, misnamed }) => [namesOf(counted.ofFinding(id)).join(), misnamed, message]);
  // Those that the template only misses are healthy.
  expect(namesOf(await keysOfRule(await open(profile), 'unreadable-by-template', { code }))).toEqual(
    numbered('user:1', 4),
  );
  expect(cards).toHaveLength(8);
  expect(cards).toEqual(
    expect.arrayContaining([
      ['user:10,user:11,user:12,user:13', undefined, expect.stringContaining('the value is Typed JSON')],
      ['user:21,user:22', 'keys', expect.stringContaining('gets null')],
      ['user:20', 'keys', expect.stringContaining('reads another key')],
      ['user:20', undefined, expect.stringContaining('exists twice')],
      ['user:32', undefined, expect.stringContaining('serialVersionUID 2,')],
      ['user:33', undefined, expect.stringContaining('serialVersionUID 3,')],
      ['user:20,user:21,user:22,user:40', 'keys', expect.stringContaining('key name is JDK')],
      ['user:40', 'fields', expect.stringContaining('field names')],
    ]),
  );
});

test('a key that is mended after it was judged is not deleted', async () => {
  const redis = await server();
  const names = numbered('user:', 60);
  await redis.admin.mset(names.flatMap((name) => [name, USER.subarray(0, 40)]));
  const { repairer, apply } = await repairing(redis);
  const keys = await keysOfRule(repairer.store, 'truncated', {});
  await redis.admin.mset(names.slice(10).flatMap((name) => [name, USER]));
  const confirm = confirming(repairer.store, {}, ofRule('truncated'));
  const { done, skipped } = await apply(await repairer.preview({ action: 'delete', keys: [keys], confirm }));
  expect([done.length, skipped.length, await redis.admin.dbsize()]).toEqual([10, 50, 50]);
});

test('a repair refuses a rule that it does not know or cannot judge, and patterns combine', async () => {
  const { admin, url } = await server();
  await fill(admin, ['a:1', 'b:1', 'c:1']);
  const run = (...args) => redisLens(['repair', 'delete', url, ...args]);
  expect(await run('--rule', 'trunkated')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The rules are'),
  });
  expect(await run('--rule', 'uid-mismatch')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs --workspace'),
  });
  const [plan] = (await run('--match', 'a:*', '--match', 'c:*', '--json')).lines();
  expect(plan.changes.map(({ key }) => key).sort()).toEqual(['a:1', 'c:1']);
});

test('a word that stands where the keys differ is taken for an id', async () => {
  const { admin, profile } = await server();
  const users = ['alice', 'bob', 'carol', 'dave', 'erin'];
  const names = users.flatMap((user) => [
    `profile:${user}:avatar`,
    `profile:${user}:bio`,
    `app:login:${user}`,
    `app:token:${user}`,
  ]);
  await fill(admin, [...names, 'app:config:theme', 'app:flags:theme']);
  const store = await open(profile);
  const { groups } = await audit(store);
  expect(groups.map(({ pattern, keys }) => `${pattern} ${keys}`).sort()).toEqual([
    'app:config:* 1',
    'app:flags:* 1',
    'app:login:* 5',
    'app:token:* 5',
    'profile:*:avatar 5',
    'profile:*:bio 5',
  ]);
  for (const { pattern, keys } of groups) {
    expect(await opened(store, (name) => patternIn(groups)(name) === pattern)).toHaveLength(keys);
  }
});
