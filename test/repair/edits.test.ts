import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { keySpellings } from '../../src/decode/key-spellings';
import { parseTtl, spelledLike } from '../../src/repair/edit-input';
import { deployment, everything, inMinutes, jdk, offers, reasons, repairing, YEAR_2100 } from '../support/repair';
import { eventually } from '../support/servers';

async function editing(topology = 'standalone', config = []) {
  const redis = await deployment(topology, config);
  const tools = await repairing(redis);
  const preview = (key, edit) => tools.repairer.previewEdit({ key: Buffer.from(key), edit });
  /** An edit of the entry with this field, index or member, as it is now. */
  const change = async (key, which, value) => {
    const { redisType, entries } = await tools.repairer.read(Buffer.from(key));
    const entry = entries.find(
      (one) => redisType === 'string' || String(one.field ?? one.index ?? one.value) === which,
    );
    return { kind: 'entry', redisType, entry, value: value === undefined ? undefined : Buffer.from(value) };
  };
  const edit = async (key, wanted) => tools.apply(await preview(key, await wanted));
  return { ...redis, ...tools, preview, change, edit, state: () => everything(redis) };
}

test.each(['standalone', 'cluster'])(
  '%s: each entry is changed or removed, keeps its TTL, and is put back',
  async (topology) => {
    const { client, change, edit, undo, state } = await editing(topology);
    await client.set('string', 'a');
    await client.hset('hash', 'f', 'a', 'g', 'b');
    await client.rpush('list', 'a', 'b', 'a', 'b');
    await client.sadd('set', 'a');
    await client.zadd('zset', '0.1', 'a', '-inf', 'b');
    const expires = inMinutes(90);
    for (const key of ['string', 'hash', 'list', 'set', 'zset']) await client.pexpireat(key, expires);
    const before = await state();
    for (const [key, which, value, expected] of [
      ['string', '', '', ''],
      ['hash', 'f', 'x', { f: 'x', g: 'b' }],
      ['hash', 'f', undefined, { g: 'b' }],
      ['list', '2', 'x', ['a', 'b', 'x', 'b']],
      ['list', '2', undefined, ['a', 'b', 'b']],
      ['list', '3', undefined, ['a', 'b', 'a']],
      ['set', 'a', 'x', ['x']],
      ['set', 'a', undefined, undefined],
      ['zset', 'a', 'x', ['b', '-inf', 'x', '0.1']],
      ['zset', 'b', undefined, ['a', '0.1']],
    ]) {
      const result = await edit(key, change(key, which, value));
      expect(await state()).toEqual({
        ...before,
        [key]: expected === undefined ? undefined : { value: expected, expires },
      });
      expect((await undo(result)).done).toHaveLength(1);
      expect(await state()).toEqual(before);
      expect(await undo(result)).toMatchObject({ done: [], skipped: [] });
    }
  },
);

test("a field keeps its own TTL, and gets it back after a removal's undo", async ({ skip }) => {
  const { client, change, edit, undo, state } = await editing();
  if (!(await offers(client, 'HPEXPIREAT'))) skip();
  await client.hset('hash', 'f', 'a', 'g', 'b');
  await client.call('HPEXPIREAT', 'hash', YEAR_2100, 'FIELDS', 1, 'f');
  await edit('hash', change('hash', 'f', 'x'));
  await undo(await edit('hash', change('hash', 'f')));
  expect((await state()).hash.value).toEqual({ f: { value: 'x', expires: YEAR_2100 }, g: 'b' });
});

test('an entry that has changed since it was read is refused, and other fields may change', async () => {
  const { client, change, preview, apply, edit, undo } = await editing();
  await client.hset('session', 'user', 'ann', 'seen', 1);
  const wanted = await change('session', 'user', 'bo');
  const plan = await preview('session', wanted);
  await client.hset('session', 'user', 'cy');
  expect(reasons(await preview('session', wanted))).toEqual(['session changed']);
  expect(await apply(plan)).toMatchObject({ done: [], skipped: [{ reason: 'changed' }] });

  await client.multi().hset('session', 'user', 'ann', 'seen', 2).expire('session', 500).exec();
  const result = await apply(plan);
  await client.hset('session', 'seen', 3);
  await undo(result);
  expect(await client.hgetall('session')).toEqual({ user: 'ann', seen: '3' });

  const second = await edit('session', wanted);
  await client.hset('session', 'user', 'newer');
  expect(reasons(await undo(second))).toEqual(['session newer-write']);
  await client.del('session');
  expect(reasons(await undo(second))).toEqual(['session gone']);
});

test('a write just after the backup is not overwritten', async () => {
  const { client, change, preview, apply } = await editing();
  await client.set('k', 'a');
  const plan = await preview('k', await change('k', '', 'b'));
  const result = await apply(plan, { onProgress: (stage) => stage === 'Backing up' && void client.set('k', 'newer') });
  expect([reasons(result), await client.get('k')]).toEqual([['k changed'], 'newer']);
});

test('two members never become one, and a list that has moved is refused', async () => {
  const { client, change, preview } = await editing();
  await client.multi().sadd('set', 'a', 'b').rpush('list', 'a', 'b').exec();
  expect(reasons(await preview('set', await change('set', 'a', 'b')))).toEqual(['set member-exists']);
  expect(await preview('set', await change('set', 'a', 'a'))).toMatchObject({ changes: [], skipped: [] });
  const wanted = await change('list', '1', 'x');
  await client.lpush('list', 'first');
  expect(reasons(await preview('list', wanted))).toEqual(['list changed']);
});

test("a TTL is set and removed. Undo leaves the application's newer TTL, and restores a key that ours ended", async () => {
  const { client, edit, undo, state } = await editing();
  await client.set('k', 'a', 'PXAT', inMinutes(90));
  const before = await state();
  const expire = (ttlMs) => edit('k', { kind: 'expire', ttlMs });
  for (const [ttlMs, minutes] of [
    [600_000, 10],
    [null, 0],
  ]) {
    const result = await expire(ttlMs);
    expect(Math.ceil(Math.max(0, await client.ttl('k')) / 60)).toBe(minutes);
    await undo(result);
    expect(await state()).toEqual(before);
  }
  const ended = await expire(1);
  await eventually(async () => expect(await client.exists('k')).toBe(0));
  await undo(ended);
  expect(await state()).toEqual(before);

  const result = await expire(600_000);
  await client.expire('k', 5000);
  expect(reasons(await undo(result))).toEqual(['k newer-write']);
});

test('a key is renamed to another slot and back, and never onto another key', async () => {
  const { client, edit, undo, state } = await editing('cluster');
  await client.set('a', '1', 'PXAT', inMinutes(90));
  await client.set('taken', '2');
  const before = await state();
  const rename = (name) => edit('a', { kind: 'rename', target: Buffer.from(name) });
  expect(reasons(await rename('taken'))).toEqual(['a target-exists']);
  const result = await rename('b');
  expect(await state()).toEqual({ b: before.a, taken: before.taken });
  await undo(result);
  expect(await state()).toEqual(before);

  // As a move that was cut short leaves it.
  await client.set('b', '1', 'PXAT', before.a.expires);
  expect((await rename('b')).done).toMatchObject([{ kind: 'finish' }]);
  expect(await state()).toEqual({ b: before.a, taken: before.taken });
});

test('a full cache evicts no key for an edit, unless that is allowed', async () => {
  const { client, change, preview, apply } = await editing('standalone', [
    'maxmemory 10mb',
    'maxmemory-policy allkeys-lru',
  ]);
  await client.mset('k', 'a', 'other', 'b');
  const plan = await preview('k', await change('k', '', randomBytes(3_800_000)));
  expect([reasons(await apply(plan)), await client.dbsize()]).toEqual([['k no-room'], 2]);
  expect(reasons(await apply(plan, { mayEvict: true }))).toEqual([]);
});

test('a version 3 backup is undone, and a backup without edits stays at version 2', async () => {
  const { client, undo, run } = await editing();
  await client.hset('user:1', 'name', '"Bo"', 'age', 30);
  await undo({ backup: join(import.meta.dirname, '../fixtures/version-3.redis-backup') });
  expect(await client.hgetall('user:1')).toEqual({ name: '"Ann"', age: '30' });
  expect(readFileSync((await run('delete')).backup, 'latin1')).toMatch(/^REDIS-LENS-BACKUP 2\n/);
});

describe('what is typed', () => {
  test('a TTL', () => {
    expect(['90', '30m', '1d 12h'].map(parseTtl)).toEqual([90_000, 1_800_000, 129_600_000]);
    for (const typed of ['0', '-5', '1.5h', '5 weeks', '9'.repeat(20)]) {
      expect(() => parseTtl(typed)).toThrow('A TTL is');
    }
  });

  test('a new name is serialized like the old one', () => {
    const long = (name) => Buffer.from(keySpellings(name)[3].bytes);
    const prefixed = (name) => Buffer.concat([Buffer.from('tenant:'), jdk(name)]);
    for (const [old, name, expected] of [
      [Buffer.from('a'), '订', Buffer.from('订')],
      [Buffer.from('"a"'), 'b', Buffer.from('"b"')],
      [jdk('7'), '8', jdk('8')],
      [long('7'), '8', long('8')],
      [prefixed('a'), 'tenant:b', prefixed('b')],
      [Buffer.of(0xff, 1), '\\xff\\x02', Buffer.of(0xff, 2)],
    ]) {
      expect(spelledLike(old, name)).toEqual(expected);
    }
    expect(() => spelledLike(long('7'), 'eight')).toThrow('must be a number');
    expect(() => spelledLike(prefixed('a'), 'b')).toThrow('keep the prefix');
  });
});
