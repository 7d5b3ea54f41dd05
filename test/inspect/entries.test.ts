import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { STRING_PREVIEW_BYTES } from '../../src/model/stored-keys';
import { SnapshotStore } from '../../src/snapshot/snapshot-store';
import { writeSnapshot } from '../../src/snapshot/write-snapshot';
import { decodeWorker, inspectorOn } from '../support/inspector';
import { jdk } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { numbered, open, server } from '../support/servers';
import { useShopData } from '../support/shop';

const shop = useShopData();
const previews = (rows) => rows.map(({ value }) => value.preview);

async function allRows(inspection, query, reversed) {
  let batch = await inspection.findEntries(query, reversed);
  const rows = [...batch.rows];
  while (batch.status === 'more') rows.push(...(batch = await inspection.moreEntries()).rows);
  return rows;
}

async function wholeJson(key, { maxLength = 10_000_000, signal, ...options } = {}) {
  const { inspection } = await inspectorOn(shop.store, key, options);
  await inspection.findEntries('no entry holds this');
  return inspection.collectionJson(decodeWorker(), maxLength, signal);
}

test.each([1, 200, 201, 450])('%i ordered entries are read from either end, live and in a snapshot', async (count) => {
  const { admin, profile } = await server();
  const values = numbered('v', count);
  await admin.rpush('list', values);
  await admin.zadd('zset', ...values.flatMap((value, at) => [at, value]));
  await admin.pipeline(values.map((value, at) => ['xadd', 'stream', `1-${at}`, 'a', value, 'b', value])).exec();
  const live = await open(profile);
  const path = join(scratchFolder(), 'ordered.redis-snapshot');
  await writeSnapshot(live, path);
  const worker = decodeWorker();
  for (const store of [live, await SnapshotStore.open(path)]) {
    for (const key of ['list', 'zset', 'stream']) {
      const { inspection } = await inspectorOn(store, key, { worker });
      const lines = async (reversed) =>
        (await allRows(inspection, '', reversed)).map((row) => [row.position, row.field?.preview, row.value.preview]);
      const linesOf = (value, at) =>
        key === 'stream' ? ['a', 'b'].map((field) => [`1-${at}`, field, value]) : [[`${at}`, undefined, value]];
      expect(await lines(false)).toEqual(values.map(linesOf).flat());
      expect(await lines(true)).toEqual(values.map(linesOf).reverse().flat());
      expect(await lines(undefined)).toEqual(await lines(key === 'stream'));
    }
  }
});

test('scores, whole indexes and the dates of a session are searched', async () => {
  await shop.redis.zadd('due', 1700000001000, 'a', 1700000002000, 'b');
  await shop.redis.rpush('letters', ...'abcdefghijkl');
  const [session] = await shop.redis.keys('spring:session:sessions:*');
  const find = async (key, query) => allRows((await inspectorOn(shop.store, key)).inspection, query);
  expect(await find('due', '0001000')).toMatchObject([{ position: '1700000001000' }]);
  expect(previews(await find('letters', '1'))).toEqual(['b']);
  expect((await find(session, '2025-10-09t08:53:20')).map(({ field }) => field.preview)).toContain('creationTime');
});

test('a preview or a name that is cut ends in an ellipsis', async () => {
  const digits = '1234567890'.repeat(30);
  await shop.redis.hset('long', digits, `{"${digits}":${digits}}`, 'noise', Buffer.alloc(300, 0xfe));
  const { inspection } = await inspectorOn(shop.store, 'long');
  const rows = await allRows(inspection, '');
  const numbers = rows.find(({ field }) => field.preview !== 'noise');
  await inspection.openCell({ part: 'value', entry: numbers.id }, 'auto');
  const [{ label, text }] = await inspection.ask('rows', 'value', 1, 1);
  for (const shown of [...previews(rows), numbers.field.preview, label, text]) expect(shown).toMatch(/…$/);
});

test('a whole hash is copied, past its first page and with exact numbers', async () => {
  await shop.redis.hset('wide', ...numbered('f', 1500).flatMap((field) => [jdk(field), '{"id":9007199254740993}']));
  const { text, entries, incomplete } = await wholeJson('wide');
  expect([entries, incomplete]).toEqual([1500, 0]);
  expect(Object.keys(JSON.parse(text)).sort()).toEqual(numbered('f', 1500).sort());
  expect(text).toContain('\n  "f1499": {\n    "id": 9007199254740993\n  }');
});

test('each type has its shape, and a session is its attributes', async () => {
  await shop.redis.zadd('scores', '-inf', 'low', 1700000001000, '{"a":1.10}');
  await shop.redis.xadd('log', '5-1', 'a', 'x\ny', jdk('b'), jdk('z'));
  await shop.redis.xadd('log', '5-2', 'a', '[]');
  await shop.redis.xadd('drained', 'MAXLEN', 0, '*', 'a', 'b');
  await shop.redis.sadd('one', jdk('member'));
  const parsed = async (key) => JSON.parse((await wholeJson(key)).text);
  expect((await wholeJson('scores')).text.replace(/\s/g, '')).toBe(
    '[{"member":"low","score":"-inf"},{"member":{"a":1.10},"score":1700000001000}]',
  );
  expect(await parsed('log')).toEqual([
    { id: '5-1', fields: { a: 'x\ny', b: 'z' } },
    { id: '5-2', fields: { a: [] } },
  ]);
  expect([await parsed('drained'), await parsed('one')]).toEqual([[], ['member']]);
  expect((await wholeJson('orders:recent')).text).toContain('"number": 9007199254740993');
  const [session] = await shop.redis.keys('spring:session:sessions:*');
  expect(await parsed(session)).toMatchObject({ creationTime: 1760000000000 });
  expect(Object.keys(await parsed(session))).toHaveLength(await shop.redis.hlen(session));
});

test('twin fields are both copied, a chosen format holds, and damaged values are counted', async () => {
  const user = await shop.redis.getBuffer('user:42');
  await shop.redis.hset('twins', 'a', '[1]', jdk('a'), '[2]');
  await shop.redis.rpush('hurt', user, user.subarray(0, 200));
  expect(JSON.parse((await wholeJson('twins', { formats: { twins: 'string' } })).text)).toEqual({
    a: '[1]',
    '\\xac\\xed\\x00\\x05t\\x00\\x01a': '[2]',
  });
  expect(await wholeJson('hurt')).toMatchObject({ entries: 2, incomplete: 1 });
});

test('a collection past a limit is refused, not cut', async () => {
  await shop.redis.rpush('many', numbered('', 100_001));
  await shop.redis.rpush('bomb', gzipSync('a'.repeat(100_000)));
  await expect(wholeJson('many')).rejects.toThrow(/more than 100,000 entries.*nothing was copied/);
  await expect(wholeJson('orders:recent', { maxLength: 100 })).rejects.toThrow('longer than 100 bytes');
  await expect(wholeJson('bomb', { maxLength: 10_000 })).rejects.toThrow('too large to decode');
  await expect(wholeJson('orders:recent', { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
});

test('a value that is too large to judge says that it was not checked', async () => {
  await shop.redis.set('huge', 'a'.repeat(STRING_PREVIEW_BYTES + 1));
  const { inspection } = await inspectorOn(shop.store, 'huge');
  const notChecked = async (part) => (await inspection.openCell({ part }, 'auto')).notChecked;
  expect(await notChecked('value')).toMatch(/^Not checked: only the beginning/);
  expect(await notChecked('key')).toBeUndefined();
  await inspection.loadWholeValue();
  expect(await notChecked('value')).toBeUndefined();
});
