import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { KEY_LIMITS } from '../../src/browse/key-contents';
import { audit } from '../../src/diagnose/audit/audit';
import { KeyCounter } from '../../src/diagnose/key-counter';
import { KeyUses } from '../../src/diagnose/key-uses';
import { isProblem } from '../../src/model/findings';
import { SnapshotStore } from '../../src/snapshot/snapshot-store';
import { writeSnapshot } from '../../src/snapshot/write-snapshot';
import { redisLens } from '../support/cli';
import { decodeWorker, inspectorOn } from '../support/inspector';
import { application, projectOf, written } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { numbered, offers, open, server } from '../support/servers';

const MIB = 1024 * 1024;
const USER = written('jdk', 'object');
const WORD = written('jdk', 'word');
const CALLS = [
  'redis.opsForValue().get("user:" + id)',
  'redis.opsForList().range("users:" + id, 0, -1)',
  'redis.opsForHash().entries("team:" + id)',
  'redis.opsForZSet().range("ranking:" + id, 0, -1)',
];

/** The real stream of a User, whose name has been made longer. The name is the stream's last value. */
function userOf(bytes) {
  const length = Buffer.alloc(8);
  length.writeBigUInt64BE(BigInt(bytes));
  const nameAt = USER.findLastIndex((tag, at) => tag === 0x74 && USER[at + 2] === USER.length - at - 3);
  return Buffer.concat([USER.subarray(0, nameAt), Buffer.of(0x7c), length, Buffer.alloc(bytes, 'n')]);
}

async function snapshotOf(store) {
  const path = join(scratchFolder(), 'all.redis-snapshot');
  await writeSnapshot(store, path);
  return SnapshotStore.open(path);
}

const rulesOf = (findings) => [...new Set(findings.filter(isProblem).map(({ rule }) => rule))].sort();

async function inspectorRules(store, name, options) {
  const { state, inspection } = await inspectorOn(store, name, options);
  let cells = [{ part: 'value' }];
  if (state.contents.kind === 'entries') {
    let batch;
    do batch = await inspection.moreEntries();
    while (batch.status === 'more');
    cells = Array.from({ length: batch.scanned }, (_, entry) => ({ part: 'value', entry }));
  }
  const findings = [];
  for (const cell of cells) {
    findings.push(...(await inspection.openCell(cell, 'remembered')).findings);
    findings.push(...(await inspection.diagnoseCell()).findings);
  }
  return rulesOf(findings);
}

test('the audit, the audit of its snapshot, the key counts, get and the inspector agree on each key', async () => {
  const { admin, profile, url } = await server();
  const { root, source, code } = await projectOf(application('shop', CALLS, { uid: 2 }));
  const filler = Buffer.concat([WORD.subarray(0, 5), Buffer.of(4, 0), Buffer.alloc(1024, 'x')]);
  await admin
    .pipeline([
      ['mset', 'user:1', USER, 'user:2', userOf(1_150_000), 'user:3', USER.subarray(0, 40), 'user:4', WORD],
      ['mset', 'user:5', userOf(KEY_LIMITS.maxBytes), 'user:6', userOf(KEY_LIMITS.maxBytes - USER.length - 16)],
      ['rpush', 'users:1', ...Array(20).fill(filler), ...Array(30).fill(userOf(1024))],
      ['hset', 'team:1', ...numbered('f', 250).flatMap((field) => [field, WORD]), 'lead', USER],
      ['zadd', 'ranking:1', 1, filler, 2, userOf(40_000)],
    ])
    .exec();
  const expected = {
    'user:1': ['uid-mismatch'],
    'user:2': ['uid-mismatch'],
    'user:3': ['truncated', 'uid-mismatch'],
    'user:4': [],
    // It is past the limit, and nobody takes its beginning for damage.
    'user:5': [],
    'user:6': ['uid-mismatch'],
    'users:1': ['uid-mismatch'],
    'team:1': ['uid-mismatch'],
    'ranking:1': ['uid-mismatch'],
  };

  const store = await open(profile);
  const snapshot = await snapshotOf(store);
  const worker = decodeWorker(source);
  await worker.call('judgeBy', source.analysis, {});
  const inWorker = {
    judge: { judgeKeys: (keys) => worker.call('judgeKeys', keys) },
    uses: new KeyUses(source.analysis),
  };
  for (const [name, rules] of Object.entries(expected)) {
    const [got] = (await redisLens(['get', url, name, '--json', '--workspace', root])).lines();
    const found = {
      audit: rulesOf((await audit(store, { code, match: name })).findings),
      editor: rulesOf((await audit(store, { judging: inWorker, match: name })).findings),
      snapshot: rulesOf((await audit(snapshot, { code, match: name })).findings),
      get: rulesOf([...(got.entries ?? [got]).flatMap(({ findings }) => findings), ...got.code.findings]),
      inspector: await inspectorRules(store, name, { source, worker }),
    };
    expect(found, name).toEqual({ audit: rules, editor: rules, snapshot: rules, get: rules, inspector: rules });
  }

  const report = await audit(store, { code });
  expect(report).toMatchObject({ complete: false, endedEarly: false, notChecked: { values: 1, examples: ['user:5'] } });
  const withoutOrder = ({ findings, ...rest }) => ({ ...rest, findings: findings.map(({ id, count }) => [id, count]) });
  expect(withoutOrder(await audit(snapshot, { code }))).toEqual(withoutOrder(report));
  const counts = await (await KeyCounter.take(store)).count(code);
  expect(counts.get(source.analysis.definitions[0].id)).toEqual({ matching: 9, examined: 8, unreadable: 7 });
});

test('a chosen format holds in the audit, get, a repair and the inspector', async () => {
  const { admin, profile, url } = await server();
  await admin.mset('blob:1', USER.subarray(0, 40), 'user:1', USER.subarray(0, 40));
  const formats = { 'blob:*': 'bytes' };
  const option = ['--value-format', 'blob:*=bytes'];

  const [report] = (await redisLens(['audit', url, '--json', ...option])).lines();
  expect(report.findings.map(({ rule, key }) => `${rule} ${key}`)).toEqual(['truncated user:1']);
  for (const choice of [option, ['--format', 'bytes']]) {
    const { status, lines } = await redisLens(['get', url, 'blob:1', '--json', ...choice]);
    expect([status, lines()[0].format]).toEqual([0, 'bytes']);
  }
  const [plan] = (await redisLens(['repair', 'delete', url, '--rule', 'truncated', '--json', ...option])).lines();
  expect(plan.changes.map(({ key }) => key)).toEqual(['user:1']);
  const { inspection } = await inspectorOn(await open(profile), 'blob:1', { formats });
  expect(await inspection.openCell({ part: 'value' }, 'remembered')).toMatchObject({ format: 'bytes', findings: [] });
  expect((await redisLens(['audit', url, '--value-format', 'blob:*=bites'])).stderr).toContain('The formats are');
});

test('a stream that breaks off among the fields of a class is truncated, and nothing else', async () => {
  const { admin, profile } = await server();
  for (let length = 5; length < USER.length; length++) await admin.set(`user:${length}`, USER.subarray(0, length));
  const { code } = await projectOf(application('shop', CALLS, { uid: 1 }));
  const { findings } = await audit(await open(profile), { code });
  expect(findings.map(({ rule, count }) => [rule, count])).toEqual([['truncated', USER.length - 5]]);
});

describe('what is not checked is counted', () => {
  test('the entries of a large collection, alike on a server and in its snapshot', async () => {
    const { admin, profile, url } = await server();
    await admin.rpush('list:1', numbered('item', KEY_LIMITS.maxEntries + 2345));
    await admin.rpush('list:2', numbered('item', KEY_LIMITS.maxEntries));
    await admin.hset('hash:1', ...numbered('f', 2 * (KEY_LIMITS.maxEntries + 55)));
    const store = await open(profile);
    for (const report of [await audit(store), await audit(await snapshotOf(store))]) {
      expect(report).toMatchObject({ scanned: 3, complete: false, notChecked: { entries: 2400, collections: 2 } });
    }
    const { status, stdout } = await redisLens(['audit', url]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('Not checked: 2,400 entries of 2 large collections.'),
    ]);
  });

  test('a value that unpacks past the limit, which is no finding and no reason to delete', async () => {
    const { admin, profile, url } = await server();
    await admin.set('bomb:1', gzipSync(Buffer.alloc(40 * MIB, 'a')));
    expect(await audit(await open(profile))).toMatchObject({ findings: [], notChecked: { values: 1 } });
    const { status, stderr } = await redisLens(['repair', 'delete', url, '--rule', 'truncated']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Left out: 1 key that could not be checked in full')]);
  });

  test('keys whose contents an ACL denies, though it allows their types', async () => {
    const { admin, profile } = await server(['user app on nopass ~* +@read -hscan']);
    await admin.multi().hset('hash:1', 'f', 'v').set('text:1', 'v').exec();
    expect(await audit(await open({ ...profile, username: 'app' }))).toMatchObject({
      scanned: 1,
      endedEarly: true,
      partialBecause: 'The server denied access to 1 key.',
    });
  });

  test('a source file that was skipped', async () => {
    const { admin, url } = await server();
    await admin.set('user:1', USER);
    const large = { 'shop/src/main/java/Large.java': `class Large { /* RedisTemplate ${' '.repeat(6 * MIB)} */ }` };
    const { root } = await projectOf({ ...application('shop', CALLS, { uid: 1 }), ...large });
    const { status, stderr, lines } = await redisLens(['audit', url, '--json', '--workspace', root]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Large.java')]);
    expect(lines()[0]).toMatchObject({ complete: false, findings: [], notChecked: { files: 1 } });
  });

  test('a type that we cannot read', async ({ skip }) => {
    const { admin, url } = await server();
    if (!(await offers(admin, 'VADD'))) skip();
    await admin.call('VADD', 'vs', 'VALUES', 3, 1, 2, 3, 'a');
    await admin.set('text', 'v');
    const { stdout } = await redisLens(['audit', url]);
    expect(stdout).toMatch(/2 keys audited.*\n.*\nNot read: 1 key of the type vectorset\./);
    expect(stdout).toMatch(/^vs +1 key +not read/m);
    expect(await redisLens(['get', url, 'vs'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Not read'),
    });
    expect((await redisLens(['snapshot', url, join(scratchFolder(), 's')])).stdout).toContain('the type: vectorset.');
  });
});
